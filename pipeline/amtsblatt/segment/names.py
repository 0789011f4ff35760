"""The name of the utility that a text belongs to."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from amtsblatt.german.lexicon import vocabulary

LONGEST_NAME = 6
"""In words, before the legal form."""

_WORDS = {key: [word.casefold() for word in words] for key, words in vocabulary("names").items()}
_BREAKS = frozenset(_WORDS["breaks"])
_FORMS = {form.casefold(): form for form in vocabulary("names")["legal_forms"]}
_FORM = "|".join(re.escape(form) for form in sorted(_FORMS, key=len, reverse=True))
_HEAD = "|".join(_WORDS["heads"])

_LEGAL_FORM = re.compile(rf" ({_FORM})(?![\w-])", re.IGNORECASE)
_HEAD_END = re.compile(rf"({_HEAD})(?:n|e?s)?(?![\w-])", re.IGNORECASE)

_WORD = r"[^\W\d][\w.’'/-]{0,40}"
_TOWN_BY_RIVER = re.compile(r"werke (?:\w+ )?[\w-]+ (?:am|an|an der|im|in der|ob der)$", re.I)
# In capitals, only its form tells "VOM WASSERWERK GESTELLTE" from a name.
_PARTICIPLE = re.compile(r"(?:ZU|AN|AB|AUS|EIN)?GE\w{2,}(?:[^T]TE[NR]?|SSEN(?:E[NR]?)?)\.?")
_INFLECTED = re.compile(r"(?<=werke)n\b|(?<=ische|liche|nigte|unale)n(?= )", re.IGNORECASE)
_WORDS_BEFORE = re.compile(
    rf"(?<![\w.-])(?:(?:{_WORD},?|&|\({_WORD}\)) ){{0,{LONGEST_NAME}}}(?:{_WORD}|\({_WORD}\))?$"
)
_TRADES_BEFORE = re.compile(
    r"(?<![\w-])(?:\w{3,20}-,? ){0,3}(?:(?<=- )(?:und|u\.|&) )?[\w-]{0,30}$", re.I
)
_PURPOSE = re.compile(
    r"(?: (?:zur|für))? (?:\w{3,20}-,? (?:und )?){0,2}"
    r"\w{0,20}(?:versorgung|entsorgung|beseitigung|behandlung|wasser)\b(?!-)"
    r"(?: und \w{0,20}(?:sorgung|beseitigung|behandlung|wasser)\b)?",
    re.IGNORECASE,
)
_LINK = re.compile(
    r" (?:der (?=Stadt |Gemeinde |\w+[ -]Gruppe)|[-–] (?=\w+[ -]Gruppe)|[„\"])?", re.I
)
_PLACE = re.compile(rf"{_WORD}(?: {_WORD}){{0,3}}")
_AUTHORITY = re.compile(
    r"\b(?:Orts|Samt|Verbands|Markt|Kreis|Hanse)?(?:Stadt|Gemeinde|(?<=der )Markt)(?= )", re.I
)
_DOMAIN = re.compile(r"(?:www\.|@)([a-zäöü0-9-]{3,60})\.(?:de|com|net|eu|info)\b", re.IGNORECASE)


def _has(key: str, name: str) -> bool:
    folded = name.casefold()
    return any(part in folded for part in _WORDS[key])


def _place_after(text: str, position: int) -> str:
    link = _LINK.match(text, position)
    match = _PLACE.match(text, link.end()) if link else None
    if not link or not match:
        return ""
    first, *rest = match[0].split()
    is_break = first.casefold().rstrip(".") in _BREAKS or _HEAD_END.search(first)
    if is_break or first[0].islower() or _PARTICIPLE.fullmatch(first):
        return ""
    words = [first]
    for word in rest:
        last = words[-1].casefold()
        is_suffix = word.casefold().rstrip(".") in _WORDS["place_suffixes"] and last[-1] != "."
        if not (last in _WORDS["place_prefixes"] or last.endswith("-") or is_suffix):
            break
        words.append(word)
    article = link[0] if link[0].casefold() == " der " else " "
    return article + " ".join(words).replace("- ", "-").rstrip(".-")


def _headed_names(text: str) -> Iterator[str]:
    """Names such as "Stadtwerke Nord", in the nominative."""
    lowered = text.lower()
    for head in _HEAD_END.finditer(text) if any(h in lowered for h in _WORDS["heads"]) else ():
        before = _TRADES_BEFORE.search(text[max(head.start() - 90, 0) : head.start()])
        name = (before[0] if before else "") + head[1]
        if name.casefold().split()[-1] in (*_WORDS["false_heads"], "werke", "betriebe"):
            continue
        purpose = _PURPOSE.match(text, head.end())
        if place := _place_after(text, purpose.end() if purpose else head.end()):
            yield name + (purpose[0] if purpose else "") + place


def _companies(text: str) -> Iterator[str]:
    """Names that end in a legal form."""
    for form in _LEGAL_FORM.finditer(text):
        before = _WORDS_BEFORE.search(text[max(form.start() - 120, 0) : form.start()])
        words = before[0].split() if before else []
        start = len(words)
        while start:
            word = words[start - 1].casefold()
            joins = start > 1 and (
                (word == "und" and _has("trades", words[start - 2]))
                or _TOWN_BY_RIVER.search(" ".join(words[max(start - 4, 0) : start]))
            )
            is_end = word.endswith((".", ",")) and len(word) > 4 and not word.endswith("-,")
            if (
                (word in _BREAKS and not joins)
                or is_end
                or word.endswith(tuple(_WORDS["title_ends"]))
                or word in _FORMS
            ):
                break
            start -= 1
        words = words[start:]
        heads = [i for i, word in enumerate(words) if _HEAD_END.search(word) and i < len(words) - 1]
        if heads and not words[heads[0]].casefold().startswith(("werke", "betriebe")):
            is_compound = any(word.endswith(("-", "-,")) for word in words[: heads[0]])
            words = words if is_compound else words[heads[0] :]
        if words:
            name = _INFLECTED.sub("", " ".join(words))
            yield f"{name} {_FORMS.get(form[1].casefold(), form[1])}"


def _most_named(names: Iterable[str]) -> str:
    """A short form of a name counts for the full one."""
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for name in names:
        if not _has("bystanders", name):
            spellings[name.casefold()][name] += 1
    frequent = sorted(spellings, key=lambda key: -spellings[key].total())[:50]

    def weight(key: str) -> tuple[int, bool]:
        short_forms = (other for other in frequent if key.startswith(other + " "))
        count = spellings[key].total() + max((spellings[o].total() for o in short_forms), default=0)
        return count * (3 if _has("trades", key) else 1), key.split()[-1] in _FORMS

    if not frequent:
        return ""
    best = spellings[max(frequent, key=weight)]
    return max(best, key=lambda name: (not name.split()[0].isupper(), best[name]))


def utility_in(texts: Iterable[str]) -> str:
    """The company or association that is named most, or nothing."""
    names: list[str] = []
    for text in texts:
        names += _companies(text)
        names += _headed_names(text)
    return _most_named(names)


def usual_form(name: str, others: Sequence[str]) -> str:
    """The first of the others that differs only in hyphens, case or an added legal form."""

    def bare(text: str) -> str:
        return re.sub(r"\W", "", _LEGAL_FORM.sub("", text).casefold())

    same = [other for other in others if bare(other) == bare(name)]
    return next((other for other in same if _LEGAL_FORM.search(other)), same[0] if same else name)


def authority_in(texts: Iterable[str]) -> str:
    """The town that is named most; it runs the utility where its statute names no other."""
    return _most_named(
        match[0] + place
        for text in texts
        for match in _AUTHORITY.finditer(text)
        if (place := _place_after(text, match.end()))
    )


def utility_of_address(texts: Sequence[str]) -> str:
    """The name in a web or mail address, spelt out if it has the form "stadtwerke-nord"."""
    domains = Counter(match[1].lower() for text in texts for match in _DOMAIN.finditer(text))
    for domain, _ in domains.most_common():
        if _has("foreign_sites", domain) or _has("bystanders", domain):
            continue
        head, _, place = re.sub("^(?:sw|stw)-", "stadtwerke-", domain).partition("-")
        return f"{head.title()} {place.title()}" if place and _has("trades", head) else domain
    return ""
