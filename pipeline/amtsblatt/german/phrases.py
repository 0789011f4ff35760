"""Sentences, footnote marks and the stock phrases of price lists."""

import re

from amtsblatt.german.lexicon import vocabulary
from amtsblatt.german.sentences import sentences

AT_COST = re.compile(
    r"""nach\ aufwand | \b(?:
        (?:nach|n\.|gemäß|gem\.|entsprechend|laut|lt\.)\ (?:de[mn]\ )?(?:[a-zäöü.]{4,20}\ ?){0,2}
            (?:zeit-?|material-?)?aufwand
      | n(?:ach|\.)\ ?aufw\.
      | tats(?:ächliche[mnr]?|ächl\.|\.)\ (?:aufwand|kosten) | aufwandsabhängig | aufwandsbezogen
      | (?:nach|auf|a\.|gemäß|laut|lt\.)\ (?:gesonderte[mr]\ |individuelle[mr]\ )?(?:anfrage
        |angebot|vereinbarung)
      | individuelle[smnr]?\ (?:angebot|kalkulation)
        | (?:individuell|eigens|gesondert)\ (?:kalkuliert|ermittelt)
      | (?<=\t)individuell(?=\t|$) | selbstkosten$ | nach\ aufmaß
      | auf\ nachweis$
      | individuell\ berechnet | einzelkalkulation | einzelfall\ ermittelt | kosten\ laut
        | nach\ rechnung\ de
      | tatsächliche[nr]\ höhe | erstattet\ [^.;]{0,30}\ die\ kosten\ für\ die\ (?:er|her)stellung
    )""",
    re.VERBOSE | re.IGNORECASE,
)

MARK = (
    r"(?:\*{1,4}\)?|⁽?[¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ][⁰¹²³⁴⁵⁶⁷⁸⁹]?⁾?\)?|(?<![\d,.])[1-9]\)|\([1-9*xo]\)|\[[1-9]\])"
)
_MARKS = re.compile(rf"(?<![mM]){MARK}|(?<=[mM])(?:\*+|[¹⁴⁵⁶⁷⁸⁹]|[²³]⁾)")
_BRACKETS = re.compile(r"\([^()]{2,200}\)")
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "⁽⁾()[]")

_VERB = re.compile(rf"\b(?:{'|'.join(vocabulary('sentences')['verbs'])})\b", re.IGNORECASE)
_SHORTEST_SENTENCE = 4
_FORMULA = re.compile(r"= ?[A-Z]{1,4} ?[0₀] ?[x×*·(+]")
_PRICE_SIGN = re.compile(
    r",[-–—\d]|, [-–—]|\.[-–—]|€|eur|cent|ct\b|aufw|kosten|anfrage|angebot|vereinbarung"
    r"|kalkul|ermittelt"
    r"|individuell|aufmaß|nachweis|höhe|rechnung"
)
_DITTO = re.compile(
    r"\b(?:wie vor|desgl|dito|dto|ebenso|diese[rs] (?:satz|preis|betrag)|beträgt (?:er|sie|es)\b"
    r"|(?:er|sie|es) sich auf)",
    re.IGNORECASE,
)
_FULL_STOP = re.compile(r"[a-zäöüß]{4}\.$")
_SMALL_WORD = re.compile(r" [a-zäöü]{3,}(?= )")
_OPENS_SENTENCE = re.compile(
    r"(?<!\.\. )(?:[A-ZÄÖÜ„*]|\((?![a-zäöü]{3})"
    r"|(?:\d{1,2}\.\d{0,2}|(?:- \d+ - )?§ \d+\w?) [A-ZÄÖÜ])"
)


def may_hold_price(text: str) -> bool:
    """A quick test, which spares most of a statute's text the slower ones."""
    return _PRICE_SIGN.search(text.lower()) is not None


def footnote_marks(text: str) -> list[str]:
    """Each mark as its digits or stars. The "2)" that closes a bracket is none."""
    return [plain_mark(mark) for mark in _MARKS.findall(_BRACKETS.sub(" ", text))]


def plain_mark(mark: str) -> str:
    return mark.translate(_DIGITS)


def without_marks(text: str) -> str:
    return re.sub(r"(?<![mM])[¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ]+⁾?|[⁽⁾]|\*+\)?", "", text)


def refers_back(text: str) -> bool:
    """Whether the words stand for the last price's name: "dito", "beträgt sie"."""
    return _DITTO.search(text) is not None


def is_formula(text: str) -> bool:
    """A clause that moves a price with an index: "AP = AP0 x (…)"."""
    return _FORMULA.search(text[:300]) is not None


def is_sentence(text: str) -> bool:
    words = _BRACKETS.sub("", text[:2000])
    is_complete = (
        _FULL_STOP.search(words[-12:]) and len(_SMALL_WORD.findall(words)) >= _SHORTEST_SENTENCE - 1
    )
    return words.count(" ") >= _SHORTEST_SENTENCE - 1 and bool(is_complete or _VERB.search(words))


def sentence_starts(text: str) -> list[int]:
    """The offset of each sentence but the first."""
    return [at for at, _ in sentences(text) if at and _OPENS_SENTENCE.match(text, at)]
