"""One name for each utility, however its documents spell it."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from rapidfuzz.distance import OSA

from amtsblatt.german.lexicon import fold, vocabulary
from amtsblatt.model.records import Tables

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
        and ours[0] == theirs[0]
        and OSA.distance(ours, theirs) == 1
        and (len(ours) != len(theirs) or sorted(ours) == sorted(theirs))
    )


def _same(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    if len(ours) != len(theirs):
        return "".join(ours) == "".join(theirs)
    return all(
        one == other
        or _is_slip(one, other)
        or {one, other} in ({w, w + "es"} for w in (one, other))
        for one, other in zip(ours, theirs, strict=True)
    )


def usual_spellings(names: Iterable[str]) -> dict[str, str]:
    """For each name the most frequent of its spellings, whatever the order of the names."""
    counts = Counter(name for name in names if name)
    known: dict[tuple[str, ...], str] = {}
    usual = {}
    for name in sorted(counts, key=lambda name: (name.isupper(), -counts[name], -len(name), name)):
        words = _words(name)
        if words not in known:
            known[words] = next((known[other] for other in known if _same(words, other)), name)
        usual[name] = known[words]
    return usual


def unify_utilities(tables: Tables) -> Tables:
    """The same rows, with each utility under one name."""
    usual = usual_spellings(notice.utility for notice in tables.notices)
    changed = {name: {"utility": new} for name, new in usual.items() if name != new}
    return replace(
        tables,
        notices=tuple(
            row.model_copy(update=changed[row.utility]) if row.utility in changed else row
            for row in tables.notices
        ),
        prices=tuple(
            row.model_copy(update=changed[row.utility]) if row.utility in changed else row
            for row in tables.prices
        ),
    )
