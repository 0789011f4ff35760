"""Net and gross at the precision in which they are printed."""

from decimal import ROUND_HALF_UP, Decimal

CENT = Decimal("0.01")


def last_digit(amount: Decimal) -> Decimal:
    """The value of the last printed digit."""
    return Decimal(1).scaleb(int(amount.as_tuple().exponent))


def _rounded_like(value: Decimal, model: Decimal) -> Decimal:
    return value.quantize(last_digit(model), ROUND_HALF_UP)


def _factor(percent: Decimal) -> Decimal:
    return 1 + percent / 100


def fits(net: Decimal, gross: Decimal, percent: Decimal) -> bool:
    """Whether either side, rounded half up, follows from the other."""
    factor = _factor(percent)
    return _rounded_like(net * factor, gross) == gross or _rounded_like(gross / factor, net) == net


def nearly_fits(net: Decimal, gross: Decimal, percent: Decimal) -> bool:
    """Whether the two are a rounding slip apart."""
    return net > 1 and abs(net * _factor(percent) - gross) <= 2 * CENT


def gross_of(net: Decimal, percent: Decimal) -> Decimal:
    return (net * _factor(percent)).quantize(min(last_digit(net), CENT), ROUND_HALF_UP)


def net_of(gross: Decimal, percent: Decimal) -> Decimal:
    """Small rates keep more digits, so that a bill from the net meets the printed gross."""
    digit = min(last_digit(gross), CENT)
    net = gross / _factor(percent)
    plain = net.quantize(digit, ROUND_HALF_UP)
    return plain if gross_of(plain, percent) == gross else net.quantize(digit / 100, ROUND_HALF_UP)
