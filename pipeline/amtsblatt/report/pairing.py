"""Pairs the rows of two versions, the most alike first."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Row = TypeVar("Row")


def pair_up(
    old: Sequence[Row], new: Sequence[Row], likeness: Callable[[Row, Row], float | None]
) -> list[tuple[Row | None, Row | None]]:
    """In the new order, then what is gone. A likeness of None rules a pair out."""
    scored = [
        (-score, abs(old_index - new_index), old_index, new_index)
        for old_index, before in enumerate(old)
        for new_index, after in enumerate(new)
        if (score := likeness(before, after)) is not None
    ]
    partners: dict[int, Row] = {}
    taken: set[int] = set()
    for _, _, old_index, new_index in sorted(scored):
        if new_index not in partners and old_index not in taken:
            partners[new_index] = old[old_index]
            taken.add(old_index)
    pairs: list[tuple[Row | None, Row | None]] = [
        (partners.get(index), row) for index, row in enumerate(new)
    ]
    return pairs + [(row, None) for index, row in enumerate(old) if index not in taken]
