"""Sentences, footnote marks and the stock phrases of price lists."""

import re

AT_COST = re.compile(
    r"""\b(?:
        (?:nach|gemäß|gem\.|entsprechend|laut|lt\.)\ (?:de[mn]\ )?(?:[a-zäöü.]{4,20}\ ){0,2}
            (?:zeit-?|material-?)?aufwand
      | tats(?:ächliche[mnr]?|\.)\ (?:aufwand|kosten) | aufwandsabhängig | aufwandsbezogen
      | (?:nach|auf|gemäß|laut|lt\.)\ (?:gesonderte[mr]\ |individuelle[mr]\ )?(?:anfrage|angebot|vereinbarung)
      | individuelle[smnr]?\ (?:angebot|kalkulation) | (?:individuell|eigens|gesondert)\ (?:kalkuliert|ermittelt)
      | individuell\ berechnet | einzelkalkulation | einzelfall\ ermittelt | kosten\ laut
      | tatsächliche[nr]\ höhe | erstattet\ [^.;]{0,30}\ die\ kosten\ für\ die\ (?:er|her)stellung
    )""",
    re.VERBOSE | re.IGNORECASE,
)

MARK = r"(?:\*{1,4}\)?|⁽?[¹²³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹]?⁾?\)?|(?<![\d,.])[1-9]\)|\([1-9*]\)|\[[1-9]\])"
_MARKS = re.compile(rf"(?<![mM]){MARK}|(?<=[mM])(?:\*+|[¹⁴⁵⁶⁷⁸⁹]|[²³]⁾)")
_BRACKETS = re.compile(r"\([^()]{2,200}\)")
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "⁽⁾()[]")

_VERB = re.compile(
    r"""\b(?:ist|sind|wird|werden|wurden?|beträgt|betragen|beläuft|belaufen|gilt|gelten|kostet
      |berechne[nt]|erheb[et]n?|zahl[et]n?|enthält|enthalten|beinhalte[nt]|f[äa]ll[et]n?|komm[et]n?
      |kann|können|muss|müssen|hat|haben|erhält|erhalten|liegt|liegen|setz[et]n?|erfolg[et]n?
      |unterlieg[et]n?|versteh[et]n?|ergibt|ergeben|steig[et]n?|sink[et]n?|erhöh[et]n?|bleib[et]n?
      |erstatte[nt]|fließ[et]n?|schließ[et]n?|umfass[et]n?|besteh[et]n?|tritt|treten|wir|sich)\b""",
    re.VERBOSE | re.IGNORECASE,
)
_SHORTEST_SENTENCE = 4
_FULL_STOP = re.compile(r"[a-zäöüß]{4}\.$")
_SMALL_WORD = re.compile(r" [a-zäöü]{3,}(?= )")
_STOP = re.compile(r"(?<=[.!?])[)“\"]? +(?=[A-ZÄÖÜ„*(])")
_LAST_WORD = re.compile(r"([^\s(/-]{0,30})[.!?]$")
_ABBREVIATIONS = frozenset(
    """abs art bzw ca einschl entspr evtl exkl gem gesetzl ggf incl inkl jährl lfd lt max mind
    monatl mtl nr rd sog tel vgl zuzügl zzgl zzt zt ziff zus insbes angef tats landw gew ges z.b
    z.zt i.d.r i.h.v d.h u.a pos sonst bzgl derz""".split()  # noqa: SIM905
)
_OPENER = re.compile(
    r"(?:d(?:ie|er|as|ies\w{0,2}|afür|amit)|für|bei|in|im|wird|ist|alle|es|wir|sie|auf|zu[mr]?"
    r"|ein\w{0,2}|soweit|sofern|wenn|ab|mit|je)\b",
    re.IGNORECASE,
)


def footnote_marks(text: str) -> list[str]:
    """Each mark as its digits or stars. The "2)" that closes a bracket is none."""
    return [plain_mark(mark) for mark in _MARKS.findall(_BRACKETS.sub(" ", text))]


def plain_mark(mark: str) -> str:
    return mark.translate(_DIGITS)


def without_marks(text: str) -> str:
    return re.sub(r"(?<![mM])[¹²³⁴⁵⁶⁷⁸⁹]+⁾?|[⁽⁾]|\*+\)?", "", text)


def is_sentence(text: str) -> bool:
    words = _BRACKETS.sub("", text[:2000])
    is_complete = (
        _FULL_STOP.search(words[-12:]) and len(_SMALL_WORD.findall(words)) >= _SHORTEST_SENTENCE - 1
    )
    return words.count(" ") >= _SHORTEST_SENTENCE - 1 and bool(is_complete or _VERB.search(words))


def sentence_starts(text: str) -> list[int]:
    """The offset of each sentence but the first."""
    starts = []
    for stop in _STOP.finditer(text):
        last = _LAST_WORD.search(text[max(stop.start() - 31, 0) : stop.start()])
        word = last[1].lower() if last else ""
        if word in _ABBREVIATIONS or stop.start() <= len(word) + 3:
            continue
        is_whole_word = len(word) > 4 and word.isalpha()
        if is_whole_word or word.endswith(("€", ")", "kwh")) or _OPENER.match(text, stop.end()):
            starts.append(stop.end())
    return starts
