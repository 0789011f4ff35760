"""Finds what a user's words mean, and lists the choices where they mean several things."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import takewhile
from operator import eq
from typing import TypeVar

from amtsblatt.calculate.typed import plain
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Charge, Tariffs
from amtsblatt.model.values import Sector

T = TypeVar("T")

_MOST_CHOICES = 24
_LONGEST_NAME = 70
_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d_]+")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", ",": "."})


@lru_cache(maxsize=4096)
def _spaced(text: str) -> str:
    letters = unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS)
    return f" {' '.join(_TOKEN.findall(letters))} "


def _closeness(wanted: str, name: str) -> int:
    """3 for the same words, 2 for whole words in the name, 1 for part of a word, else 0."""
    words, within = _spaced(wanted), _spaced(name)
    if not words.strip():
        return 0
    if words in within:
        return 3 if words == within else 2
    # A number is never part of another: Q3/10 is not in Q3/100.
    part = " " * words[1].isdigit() + words.strip() + " " * words[-2].isdigit()
    return int(part in within)


def matching(wanted: str, things: Iterable[T], *names: Callable[[T], str]) -> list[T]:
    """The things whose name is closest to the text; among equals, by the earliest of `names`."""
    scored = [
        (max((_closeness(wanted, name(thing)), -at) for at, name in enumerate(names)), thing)
        for thing in things
    ]
    best = max((score for score, _ in scored), default=(0, 0))
    return [thing for score, thing in scored if score == best and score[0]]


def prefer(things: Sequence[T], wanted: Callable[[T], object]) -> list[T]:
    """Those that are wanted, or all if none is."""
    return [thing for thing in things if wanted(thing)] or list(things)


def listed(choices: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(choices))
    more = len(distinct) - _MOST_CHOICES
    return "; ".join(distinct[:_MOST_CHOICES]) + (f"; and {more} more" if more > 0 else "")


def name_of(charge: Charge) -> str:
    """The label, with the tariff and the meter if it does not have them."""
    extras = [
        extra for extra in (charge.tariff, charge.meter) if not _closeness(extra, charge.label)
    ]
    return ", ".join(filter(None, [charge.label, *extras])) or charge.kind.replace("_", " ")


def _excerpt(name: str, others: Iterable[str]) -> str:
    """A long name, cut to the stretch in which it first differs from the others."""
    shared = max((sum(takewhile(bool, map(eq, name, other))) for other in others), default=0)
    start = name.rfind(" ", 0, max(shared - _LONGEST_NAME // 3, 0)) + 1
    end = start + _LONGEST_NAME
    return "…" * (start > 0) + name[start:end] + "…" * (end < len(name))


def described(charges: Iterable[Charge]) -> str:
    """Charges as choices: each with its amount, and its id, by which it can always be named."""

    charges = list(charges)
    names = Counter(name_of(charge) for charge in set(charges))

    def one(charge: Charge) -> str:
        name = name_of(charge)
        if names[name] > 1 and len({other.section for other in charges}) > 1:
            name = f"{charge.section.rpartition(' > ')[2]}: {name}"
        if len(name) > _LONGEST_NAME:
            name = _excerpt(name, names.keys() - {name})
        amount = "at cost" if charge.net is None else f"{plain(charge.net)} {charge.unit}"
        return f"'{name}' ({amount}, {charge.price_id})"

    return listed(map(one, charges))


def find_utility(tariffs: Tariffs, text: str | None, sector: Sector | None = None) -> str:
    """The one utility that the text names, or the only one that has the sector."""
    names = sorted({timeline.utility for timeline in tariffs.timelines})
    if not names:
        raise AmtsblattError("the dataset has no prices. Ingest a price sheet first.")
    in_sector = {t.utility for t in tariffs.timelines if sector in (None, t.sector)}
    if text:
        # A sheet may bear the town's name only in its logo, which leaves the file's name.
        sources = [(t.utility, v.source) for t in tariffs.timelines for v in t.versions]
        found = matching(text, names, str) or sorted(
            {utility for utility, _ in matching(text, sources, lambda pair: pair[1])}
        )
        if not found:
            raise AmtsblattError(
                f"no utility is called '{text}'. The dataset has: {listed(names)}."
            )
        names = found
    names = prefer(names, in_sector.__contains__)
    files = {version.source for timeline in tariffs.timelines for version in timeline.versions}
    names = prefer(names, lambda name: not text or name not in files)
    if len(names) > 1:
        raise AmtsblattError(f"several utilities fit. Choose with --utility: {listed(names)}.")
    return names[0]
