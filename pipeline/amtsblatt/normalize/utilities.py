"""One name for each utility, however its documents spell it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from rapidfuzz.distance import OSA

from amtsblatt.german.lexicon import fold, vocabulary
from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Finding, Notice, Tables, finding_at

# Short names of towns are often one letter apart, so only a long word may have a slip.
SHORTEST_WORD_WITH_SLIP = 9
_ABBREVIATION = re.compile(r"\(\s*[A-ZÄÖÜ]{2,}[A-Za-z]?\s*\)")


def _words(name: str) -> tuple[str, ...]:
    legal_forms = fold(" ".join(vocabulary("tariffs")["utility"]["legal_forms"])).split()
    words = fold(_ABBREVIATION.sub(" ", name)).split()
    return tuple(word for word in words if word not in legal_forms) or (name,)


def _is_slip(ours: str, theirs: str) -> bool:
    """One letter is lost, swapped or inflected. A changed one may well be another town."""
    return (
        max(len(ours), len(theirs)) >= SHORTEST_WORD_WITH_SLIP
        and OSA.distance(ours, theirs) == 1
        and (len(ours) != len(theirs) or sorted(ours) == sorted(theirs))
    )


def _same(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    return all(
        one == other
        or _is_slip(one, other)
        or {one, other} in ({w, w + "es"} for w in (one, other))
        for one, other in zip(ours, theirs, strict=True)
    )


def usual_spellings(names: Iterable[str]) -> dict[str, str]:
    """For each name the most frequent of its spellings, whatever the order of the names."""
    counts = Counter(name for name in names if name)
    known: dict[str, str] = {}
    by_initials: dict[str, list[tuple[tuple[str, ...], str]]] = defaultdict(list)
    usual = {}
    for name in sorted(counts, key=lambda name: (name.isupper(), -counts[name], -len(name), name)):
        words = _words(name)
        letters = "".join(words)
        if letters not in known:
            alike = by_initials["".join(word[0] for word in words)]
            known[letters] = next((its for other, its in alike if _same(words, other)), name)
            alike.append((words, known[letters]))
        usual[name] = known[letters]
    return usual


def _respelt(notices: Iterable[Notice], usual: dict[str, str]) -> Iterator[Finding]:
    """Two towns can be one letter apart, so a person gets to see what was taken for a slip."""
    for notice in notices:
        name = usual.get(notice.utility, "")
        ours, theirs = (set(re.findall(r"\w+", text.casefold())) for text in (notice.utility, name))
        if ours - theirs and theirs - ours:
            message = f"'{notice.utility}' is taken to be '{name}'. Check that it is one utility."
            place = Place(notice.page, notice.line)
            yield finding_at(
                notice.source, place, "note", "utility_respelt", message, key=notice.id
            )


def unify_utilities(tables: Tables) -> Tables:
    """The same rows, with each utility under one name."""
    usual = usual_spellings(notice.utility for notice in tables.notices)
    changed = {name: {"utility": new} for name, new in usual.items() if name != new}
    return replace(
        tables,
        findings=(*tables.findings, *_respelt(tables.notices, usual)),
        notices=tuple(
            row.model_copy(update=changed[row.utility]) if row.utility in changed else row
            for row in tables.notices
        ),
        prices=tuple(
            row.model_copy(update=changed[row.utility]) if row.utility in changed else row
            for row in tables.prices
        ),
    )
