"""Knows the amounts that are no price: changes, thresholds, fines, examples, VAT itself."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import scope_of
from amtsblatt.german.dates import mentions
from amtsblatt.german.vat import TAX

CHANGE = "the size of a change"
TAX_AMOUNT = "the VAT in a price"
REACH = 200
_OF_NAMED = ("a worked example", CHANGE, "a fine", "a limit of liability")
_OF_RATES = ("an index value", "a worked example")

_FLAGS = re.VERBOSE | re.IGNORECASE
_BY = re.compile(
    r"""(?: \bum | \b(?:erhöhung|senkung|anstieg|steigerung|anhebung|plus|minus)\ von )
    (?:\ (?:ca\.|rund|rd\.|etwa|knapp|gut|nur|jeweils|weitere|insgesamt|durchschnittlich))*\ ?\(?$
    | \t\+\ ?$""",
    _FLAGS,
)
_MORE_OR_LESS = re.compile(r"\ (?:mehr|weniger|teurer|günstiger|billiger)\b", _FLAGS)
# "Gräbt der Kunde selbst, sinkt der Preis um …" states a price, and no change over time.
_CONDITIONAL = re.compile(
    r"""^[\W\d]*(?:werden|sind|für|sofern|wenn|falls|soweit|wird|ohne|\w+t\ (?:der|die|das
      |k?ein\w*|uns)|\w+en\ (?:wir|sie)(?=.{10,120},\ \w+t\ sich))\b
    | \bbei\b | \bjede[nrs]?\b | ermäßig""",
    _FLAGS,
)
_BOUND = re.compile(
    r"""(?: \b(?:bis(?:\ zu|\ einschl\w*\.?)?|über|unter|ab|mehr\ als|weniger\ als|zwischen)
    | [<>≤≥] )\ ?$""",
    _FLAGS,
)
_DEBT = re.compile(
    r"""\b(?: (?:forderung(?:en|shöhe)?|\w{0,20}rückst[aä]nde?[sn]?|\w{0,20}wert(?:es)?)
              (?:\ (?:von|in\ höhe\ von|mindestens))+
            | (?:der|die)\ durch | mindestrate\D{0,20} )\ ?$""",
    _FLAGS,
)
_ARREARS = re.compile(
    r"rückstand|i[nm]\ verzug|abschläg|zahlungsverpflichtung|\ offen\b|\ raten\b", _FLAGS
)
_BOUND_AFTER = re.compile(
    r"""\ ?(?: bis\ ?$ | (?:nicht\ )?(?:übersteig|überschreit|unterschreit) | teilbar
    | i[nm]\ verzug | im\ rückstand | (?:auf|ab)?gerundet )""",
    _FLAGS,
)
_MARKS = re.compile(r" ?(?:DM|Pf|Pfennig)\b")
_TIMES = re.compile(r"\ ?[*x×·]\ ?\(?\d", _FLAGS)
_BASE_VALUE = re.compile(
    r"\b[A-Z][A-Za-z]{0,5} ?[0₀] ?= ?[^=]{0,40}$|^[A-Z]{1,2} = .{0,30}(?i:lohn|tarif)"
)
_FACTOR = re.compile(
    r"(?:faktor(?:en)?:.{0,24}|faktor|zustandszahl|z-zahl|ph-wert|\bz\ ?=|brennwert"
    r"|cos\ ?(?:φ|phi))\W{0,20}$"
    r"|\ [*x×·]\ ?\(?$",
    _FLAGS,
)
_RATIO = re.compile(r"[A-Z]\w{0,5} ?/ ?[A-Z][A-Za-z]{0,5}[0₀]|= .{0,40} [x×*] \(")
_TAX_ALONE = re.compile(
    rf"""(?:^|\t|[,(+])\W{{0,4}}
    (?:(?:zzgl|zuzüglich|plus|davon|darin|enthaltene|gesetzl\w*|die|\d+\ ?%
        |z\.\ ?zt?|zzt|derzeit|zurzeit)\.?\ ?){{0,4}}
    {TAX}(?:betrag|anteil)?(?:\W|\d|zzt|z\.|zt|derzeit|von|in|eur|euro|ct|cent|kwh|jahr|monat)*$""",
    _FLAGS,
)
_TAX_NEXT = re.compile(rf"\ ?{TAX}", _FLAGS)
_LETTER = re.compile(r"[^\W\d]{3}")


class _Setting(NamedTuple):
    """A figure with the words of its line."""

    line: Line
    figures: Sequence[Figure]
    at: int
    before: str
    after: str
    around: str


def is_tax_label(text: str) -> bool:
    return len(text) < REACH and bool(_TAX_ALONE.fullmatch(text.replace("\t", " ")))


def non_price_reasons(line: Line, figures: Sequence[Figure], is_label: bool) -> list[str]:
    """For each figure why it is no price, or "". `is_label`: bare amounts follow below."""
    is_tax_row = bool(figures) and is_tax_label(line.text[: figures[0].start])
    reasons: list[str] = []
    for at, figure in enumerate(figures):
        floor = figures[at - 1].end if at else 0
        ceiling = figures[at + 1].start if at + 1 < len(figures) else len(line.text)
        before = line.text[max(floor, figure.start - REACH) : figure.start]
        after = line.text[figure.end : min(ceiling, figure.end + REACH)]
        around = line.text[max(figure.start - 2 * REACH, 0) : figure.end + REACH]
        is_other_side = line.role == "sentence" and not _LETTER.search(before)
        if figure.value is None:
            reasons.append("")
        elif is_tax_row and not figure.side:
            reasons.append(TAX_AMOUNT)
        elif reasons[-1:] == [TAX_AMOUNT] and before.rstrip().endswith("="):
            reasons.append("")
        elif is_other_side and reasons[-1:] == [CHANGE]:
            reasons.append(CHANGE)
        else:
            reasons.append(_reason(_Setting(line, figures, at, before, after, around), is_label))
    return reasons


def _reason(setting: _Setting, is_label: bool) -> str:
    line, figures, at, before, after, around = setting
    if _MARKS.match(after) and not figures[at].unit.currency:
        return "an amount in Deutsche Mark"
    if _is_in_formula(setting):
        return "a value in a formula"
    if _TAX_NEXT.match(after) or (at and not figures[at].side and _TAX_ALONE.search(before)):
        return TAX_AMOUNT
    if _is_change(setting):
        return CHANGE
    if _is_threshold(setting, is_label):
        return "a threshold"
    if line.role == "sentence":
        # A rate for each kWh or m³ is not made a subsidy or a saving by a word in its sentence.
        is_rate = bool(figures[at].unit.quantity)
        clause = next((part for part in around.split("; ") if figures[at].printed in part), around)
        is_named = bool(scope_of(before[-40:]).kinds) and not scope_of(before[-60:]).reasons
        reasons = [why for why in scope_of(clause).reasons if not is_named or why in _OF_NAMED]
        return next((why for why in reasons if not is_rate or why in _OF_RATES), "")
    label = scope_of(line.text[: figures[0].start])
    is_price = scope_of(before).kinds or _names_surcharge(before)
    return "" if is_price else next(iter(label.reasons), "")


def _names_surcharge(text: str) -> bool:
    return "surcharge" in scope_of(text).cues("conditions")


def _is_in_formula(setting: _Setting) -> bool:
    line, figures, at, before, _, around = setting
    if _TIMES.match(line.text, figures[at].end) or _BASE_VALUE.search(before):
        return True
    label = line.text[max(figures[0].start - 40, 0) : figures[0].start]
    lead = line.text[max(figures[at].start - 30, 0) : figures[at].start]
    is_factor = _FACTOR.search(lead) or (line.role != "sentence" and _FACTOR.search(label))
    return not figures[at].unit.currency and bool(is_factor or _RATIO.search(around))


def _is_change(setting: _Setting) -> bool:
    line, _, _, before, after, around = setting
    figure, last = setting.figures[setting.at], setting.figures[setting.at - 1]
    is_added = setting.at and before.strip() == "+" and figure.unit.agrees_with(last.unit)
    is_added = is_added and not line.text.startswith("+")
    if _MORE_OR_LESS.match(after) or (is_added and "=" not in around):
        return True
    lead = around.partition(after)[0] if after.startswith(" und ") else around
    if not _BY.search(before[-60:]) or (_CONDITIONAL.search(lead) and not mentions(around)):
        return False
    return line.role == "sentence" or "discount" not in scope_of(line.text).kinds


def _is_threshold(setting: _Setting, is_label: bool) -> bool:
    _, figures, at, before, after, around = setting
    figure = figures[at]
    is_arrears = figure.value == 0 or _ARREARS.search(around)
    if is_arrears and before.rstrip().lower().endswith(("mindestens", "wenigstens")):
        return True
    if figure.unit.form or figure.unit.currency != "EUR":
        return False
    # "Hausanschluss ab 1.500 €" alone in its line is a price.
    has_company = len(figures) > 1 or is_label or bool(after.strip(" .*"))
    is_range = len(figures) > 2 and (before if at else after).strip() in ("-", "–") and at < 2
    is_bound = has_company and not figure.side and _BOUND.search(before[-30:])
    return bool(is_bound or is_range or _BOUND_AFTER.match(after) or _DEBT.search(before[-60:]))
