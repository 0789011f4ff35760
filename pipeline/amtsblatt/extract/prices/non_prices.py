"""Knows the amounts that are no price: changes, thresholds, fines, examples, VAT itself."""

import re
from collections.abc import Sequence

from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.dates import mentions
from amtsblatt.german.vat import TAX

CHANGE = "the size of a change"
THRESHOLD = "a threshold"
TAX_AMOUNT = "the VAT in a price"
REACH = 200

_FLAGS = re.VERBOSE | re.IGNORECASE
_HEDGE = r"(?:\ (?:ca\.|rund|rd\.|etwa|knapp|gut|nur|jeweils|weitere|insgesamt|durchschnittlich))*"
_BY = re.compile(
    rf"(?:\bum|\b(?:erhöhung|senkung|anstieg|steigerung|anhebung|plus)\ von){_HEDGE}\ ?\(?$|(?:^|\t)\+\ ?$",
    _FLAGS,
)
_MORE_OR_LESS = re.compile(r"\ (?:mehr|weniger|teurer|günstiger|billiger)\b", _FLAGS)
_CONDITIONAL = re.compile(
    r"^[\W\d]*(?:werden|sind|für|sofern|wenn|falls|soweit|wird|\w+t\ (?:der|die|das|ein\w*))\b|\bbei\b|\bjede[nrs]?\b|ermäßig",
    _FLAGS,
)
_BOUND = re.compile(
    r"(?:\b(?:bis(?:\ zu|\ einschl\w*\.?)?|über|unter|ab|mehr\ als|weniger\ als|zwischen)|[<>≤≥])\ ?$",
    _FLAGS,
)
_DEBT = re.compile(
    r"\b(?:(?:forderung(?:en|shöhe)?|\w*rückst[aä]nde?s?|\w*wert(?:es)?)(?:\ (?:von|in\ höhe\ von|mindestens))+|(?:der|die)\ durch|mindestrate\D{0,20})\ ?$",
    _FLAGS,
)
_BOUND_AFTER = re.compile(
    r"\ ?(?:bis\ ?$|[-–]\ $|(?:nicht\ )?(?:übersteig|überschreit|unterschreit)|teilbar|in\ verzug|im\ rückstand|(?:auf|ab)?gerundet)",
    _FLAGS,
)
_FACTOR = re.compile(r"\ ?[*x×·]\ ?\(?\d", _FLAGS)
_FORMULA = re.compile(r"\b[A-Z][A-Za-z]{0,5}[0₀o]\ ?=\ ?$")
_AFTER_FACTOR = re.compile(r"(?:faktor:?|\ [*x×·])\ ?\(?$", _FLAGS)
_RATIO = re.compile(r"[A-Z]\w{0,5} ?/ ?[A-Z][A-Za-z]{0,5}[0₀]")
_TAX_ALONE = re.compile(
    rf"""(?:^|\t|[,(+])\W*(?:(?:zzgl|zuzüglich|plus|davon|darin|enthaltene|gesetzl\w*|die|\d+\ ?%)\.?\ ?)*
    {TAX}(?:betrag|anteil)?(?:\W|\d|zzt|z\.|zt|derzeit|von|in|eur|euro|ct|cent|kwh|jahr|monat)*$""",
    _FLAGS,
)
_TAX_NEXT = re.compile(rf"\ ?{TAX}", _FLAGS)


def is_tax_label(text: str) -> bool:
    return len(text) < REACH and bool(_TAX_ALONE.fullmatch(text.replace("\t", " ")))


def non_price_reason(line: Line, figures: Sequence[Figure], index: int, alone: bool) -> str:
    """Why a figure is no price, by its own line, or "". `alone`: no amounts follow below."""
    figure = figures[index]
    if figure.value is None:
        return ""
    floor = figures[index - 1].end if index else 0
    ceiling = figures[index + 1].start if index + 1 < len(figures) else len(line.text)
    before = line.text[max(floor, figure.start - REACH) : figure.start]
    after = line.text[figure.end : min(ceiling, figure.end + REACH)]
    around = line.text[max(figure.start - 2 * REACH, 0) : figure.end + REACH]
    in_formula = not figure.unit.currency and (
        _RATIO.search(around)
        or _AFTER_FACTOR.search(line.text[max(figure.start - 12, 0) : figure.start])
    )
    if in_formula or _FACTOR.match(line.text, figure.end) or _FORMULA.search(before):
        return "a factor in a formula"
    if _TAX_NEXT.match(after) or (index and not figure.side and _TAX_ALONE.search(before)):
        return TAX_AMOUNT
    if _BY.search(before) and not (_CONDITIONAL.search(around) and not mentions(around)):
        if not (before.strip() == "+" and index == 0) and "discount" not in _label_kinds(line):
            return CHANGE
    if _MORE_OR_LESS.match(after):
        return CHANGE
    if not figure.unit.form and figure.unit.currency == "EUR":
        is_bound = _BOUND.search(before) and (len(figures) > 1 or not alone or after.strip(" .*"))
        is_range_end = index == 1 and before.strip() in ("-", "–") and len(figures) > 2
        is_range_start = _BOUND_AFTER.match(after) and (
            after.strip() not in "-–" or len(figures) > 2
        )
        if is_bound or is_range_end or is_range_start or _DEBT.search(before):
            return THRESHOLD
    if figure.value == 0 and before.rstrip().lower().endswith("mindestens"):
        return THRESHOLD
    reasons = scope_of(around if line.role == "sentence" else line.text[: figures[0].start]).reasons
    names_price = scope_of(before).kinds and line.role != "sentence"
    return reasons[0] if reasons and not names_price else ""


def _label_kinds(line: Line) -> tuple[str, ...]:
    return scope_of(line.text).kinds if line.role != "sentence" else ()
