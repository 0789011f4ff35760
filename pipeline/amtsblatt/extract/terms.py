"""The facts in a notice's clauses: periods, ways to pay, interest, shares."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from amtsblatt.extract.fuel_mix import fuel_mix
from amtsblatt.german.amounts import parse_number
from amtsblatt.german.lexicon import lexicon
from amtsblatt.german.periods import NUMBER, PERIOD, count_of, period_days
from amtsblatt.german.sentences import sentences
from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Term
from amtsblatt.model.segments import Segment
from amtsblatt.model.values import TermName
from amtsblatt.segment.lines import LONGEST_TITLE, Line, lines_of

LIST_LINES = 8
CALORIFIC_RANGE = (8, 14)


def _pattern(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE | re.VERBOSE)


_DUE = _pattern(
    rf"""({PERIOD})\snach\s(?:\w+\s)?(?:Zugang|Erhalt|Zustellung|Bekanntgabe|Rechnungs\w+)
    (?=.{{0,160}}?(?:fällig|zahlbar|zu\szahlen|zu\sbegleichen|zu\sentrichten))
    | fällig.{{0,40}}?({PERIOD})\snach\s(?:Zugang|Erhalt|Zustellung|Bekanntgabe)"""
)
_ONE_OFF = _pattern(r"^.{0,30}(?:Baukostenzuschuss|Beitrag\b|Erstattungsanspruch)")
_NOTICE = _pattern(
    rf"""Kündigungsfrist\b(?!\W+(?:keine|entfällt))[^.]{{0,80}}?({PERIOD})
    | Frist\svon\s({PERIOD})[^.]{{0,100}}?(?:gekündigt|kündigen|kündbar)"""
)
_OTHER_NOTICE = _pattern(r"unterjährig|umzug|auszug|preisänderung|preisanpassung|außerordentlich")
# "5 Prozentpunkte, als Unternehmer 9 Prozentpunkte über dem Basiszinssatz" names two margins.
_MARGIN = _pattern(
    rf"""(?<![\d,])(\d{{1,2}},\d{{1,2}}|{NUMBER})(?:
        \s?(?:%|Prozent|v\.\s?H\.)[\s-]{{0,3}}(?:Punkten?\s?)?(?:p\.\s?a\.\s|jährlich\s)?
        (?:über\s(?:dem\s)?(?:\w+\s){{0,2}}Basiszins\w* | (?=,|und\b|bzw|für\b|bei\b|\())
      | (?<=[rn]\s\d)(?=\sund\s(?:bei|für)|,\s(?:bei|für))
    )"""
)
_BASE_RATE = _pattern(r"über\s(?:\w+\s){0,3}Basiszins\w*")
_DEBTOR_FOLLOWS = _pattern(r"\s?\(?(?:für|bei|gegenüber)\s\w+")
_CHOICE = _pattern(
    r"wahlweise|wahl\szwischen|"
    r"zahlungsweise|zahlungsmöglichkeit|zahlungsart|zahlung\w*\s.{0,80}(?:durch|per|mittels)\b"
)
_BILLED = _pattern(r"rechnung|abgerechnet|\brechnet\b|abzurechnen")
_BEST_PRICE = _pattern(
    r"best-?(?:preis)?-?abrechnung|günstigsten?\s(?:\w+\s)?(?:Tarif|Preisstufe|Preisregelung)|Tarif.{0,60}am\sgünstigsten"
)
_NO_BEST_PRICE = _pattern(r"keine\s(?:\w+\s)?best|abrechnung\s(?:\w+\s){0,3}nicht\b")
_BKZ = _pattern(r"Baukostenzusch|\bBKZ\b")
_SHARE = _pattern(
    rf"(?<![\d,])({NUMBER})\s?(?:%|Prozent|v\.\s?H\.|vom\sHundert)\s(?:der|dieser)\s.{{0,90}}?kosten"
)
_FREE_KW = _pattern(
    r"""(?<![\d,.])(\d{1,3})\s?(?:kW|Kilowatt)\s(?:übersteig|überschreit|hinausgeh)
    | \bnur\s.{0,60}?(?:über|oberhalb\svon|mehr\sals)\s(\d{1,3})\s?kW\b
    | (?:ersten|Freigrenze\svon|Sockel\w*\svon)\s(\d{1,3})\s?kW\b(?=.{0,60}(?:kein|frei))"""
)
_CALORIFIC = _pattern(
    r"Brennwert.{0,90}?(?<![\d,.])(\d{1,2}(?:,\d{1,4})?)\s?kWh\s?(?:/|je|pro)\s?N?m"
)


class _Fact(NamedTuple):
    name: TermName
    value: str
    unit: str
    offset: int = 0


class _Context(NamedTuple):
    sentence: str
    following: Sequence[Line]
    """The lines that may finish the sentence."""
    about_bkz: bool


def _first_group(match: re.Match[str]) -> str:
    return next(group for group in match.groups() if group)


def _periods(context: _Context) -> Iterator[_Fact]:
    text = context.sentence
    if (due := _DUE.search(text)) and not _ONE_OFF.search(text):
        yield _Fact("payment_due_days", str(period_days(_first_group(due))), "days", due.start())
    if (notice := _NOTICE.search(text)) and not _OTHER_NOTICE.search(text):
        yield _Fact(
            "notice_period_days", str(period_days(_first_group(notice))), "days", notice.start()
        )


def _interest(context: _Context) -> Iterator[_Fact]:
    """The debtor is named before each margin, or after each. One for all is the consumer's."""
    text = context.sentence
    if text.lower().endswith(("über", "über dem")):
        text += " " + "".join(line.text for line in context.following[:1])
    last = max((rate.end() for rate in _BASE_RATE.finditer(text)), default=0)
    margins = list(_MARGIN.finditer(text, 0, last))
    debtors = lexicon("clauses", "debtors")
    named_first = bool(margins and debtors.named(text[: margins[0].start()]))
    for index, margin in enumerate(margins):
        start = margins[index - 1].end() if index else 0
        end = margins[index + 1].start() if index + 1 < len(margins) else len(text)
        before, after = (
            debtors.named(text[start : margin.start()]),
            debtors.named(text[margin.end() : end]),
        )
        follows = not named_first and (
            _DEBTOR_FOLLOWS.match(text, margin.end()) or len(margins) == 1
        )
        named = after[:1] if follows else before[-1:]
        is_business = named == ["business"] if named else index > 0
        name: TermName = "interest_margin_business" if is_business else "interest_margin_consumer"
        points = parse_number(margin[1]) if margin[1][0].isdigit() else count_of(margin[1])
        yield _Fact(name, str(points), "percentage points", margin.start())


def _joined(table: str, named: Sequence[str]) -> str:
    return "+".join(m for m in lexicon("clauses", table).meanings if m in named and m != "none")


def _payment_methods(context: _Context) -> Iterator[_Fact]:
    if not _CHOICE.search(context.sentence):
        return
    methods = lexicon("clauses", "payment_methods")
    named = methods.named(context.sentence)
    if not context.sentence.endswith("."):
        for line in context.following:
            found = methods.named(line.text) or methods.misspelt(line.text[:LONGEST_TITLE])
            if not found or line.amounts:
                break
            named += found
    if "+" in (value := _joined("payment_methods", named)):
        yield _Fact("payment_methods", value, "")


def _billing_intervals(context: _Context) -> Iterator[_Fact]:
    if _BILLED.search(context.sentence) and "abschl" not in context.sentence.lower():
        named = lexicon("clauses", "billing_intervals").named(context.sentence)
        is_choice = len({*named} - {"yearly"}) > 1
        is_rule = re.search(
            r"\bjährlich\s(?:\w+\s){0,3}abgerechnet", context.sentence, re.IGNORECASE
        )
        if is_choice or is_rule:
            yield _Fact("billing_intervals", _joined("billing_intervals", named), "")


def _tariff_facts(context: _Context) -> Iterator[_Fact]:
    text = context.sentence
    if best := _BEST_PRICE.search(text):
        value = "false" if _NO_BEST_PRICE.search(text) else "true"
        yield _Fact("best_price_billing", value, "", best.start())
    if calorific := _CALORIFIC.search(text):
        kwh = parse_number(calorific[1])
        if CALORIFIC_RANGE[0] <= kwh <= CALORIFIC_RANGE[1]:
            yield _Fact("calorific_value", str(kwh), "kWh/m3", calorific.start(1))


def _bkz(context: _Context) -> Iterator[_Fact]:
    if context.about_bkz:
        if share := _SHARE.search(context.sentence):
            yield _Fact("bkz_share_percent", str(count_of(share[1])), "%", share.start())
        if free := _FREE_KW.search(context.sentence):
            yield _Fact("bkz_free_kw", _first_group(free), "kW", free.start())


# Each rule runs only on lines with one of its words, which spares most lines all patterns.
_RULES: tuple[tuple[tuple[str, ...], Callable[[_Context], Iterator[_Fact]]], ...] = (
    (("fällig", "zahl", "begleich", "entricht", "künd"), _periods),
    (("punkt", "basiszins"), _interest),
    (("zahl", "wahl"), _payment_methods),
    (("jährlich",), _billing_intervals),
    (("best", "günstigst", "brennwert"), _tariff_facts),
    (("%", "prozent", "v.", "hundert", "kw", "kilowatt"), _bkz),
)


def _facts(lines: Sequence[Line]) -> Iterator[tuple[_Fact, Place, str]]:
    last_bkz = -LIST_LINES
    for index, line in enumerate(lines):
        lowered = line.text.lower()
        if _BKZ.search(lowered):
            last_bkz = index
        rules = [rule for words, rule in _RULES if any(word in lowered for word in words)]
        following = lines[index + 1 : index + 1 + LIST_LINES]
        for offset, sentence in sentences(line.text) if rules else ():
            context = _Context(sentence, following, index - last_bkz <= 2)
            for fact in (fact for rule in rules for fact in rule(context)):
                start = max(fact.offset - LONGEST_TITLE // 2, 0)
                quote = " ".join(sentence[start : start + LONGEST_TITLE].split())
                yield fact, line.place_at(offset + fact.offset), quote
    for name, percent, line in fuel_mix(lines):
        yield _Fact(name, str(percent), "%"), line.place, " ".join(line.text.split())


def extract_terms(segment: Segment) -> tuple[Term, ...]:
    """One term of each name: the first that the notice states. Billing intervals add up."""
    terms: dict[TermName, Term] = {}
    for fact, place, quote in _facts(lines_of(segment.blocks)) if segment.about_utility else ():
        value, earlier = fact.value, terms.get(fact.name)
        if earlier:
            value = _joined("billing_intervals", f"{earlier.value}+{value}".split("+"))
            if fact.name != "billing_intervals" or value == earlier.value:
                continue
        terms[fact.name] = Term(
            notice_id=segment.notice.id,
            name=fact.name,
            value=value,
            unit=fact.unit,
            page=place.page,
            line=place.line,
            quote=quote,
        )
    return tuple(terms.values())
