"""The fuel mix (Stromkennzeichnung), where its table has survived."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple, cast

from amtsblatt.german.amounts import parse_number
from amtsblatt.german.lexicon import lexicon
from amtsblatt.model.values import TermName
from amtsblatt.segment.lines import LONGEST_TITLE, Line

ROUNDING = Decimal("0.6")
"""By how many points the printed shares may miss 100."""
LONGEST_GAP = 2

_SHARE = re.compile(r"(?<![\d,.])(\d{1,3}(?:,\d{1,2})?)\s?%")
_NATIONAL = re.compile(r"deutschland|bundes|vergleich", re.IGNORECASE)


class Share(NamedTuple):
    name: TermName
    percent: Decimal
    line: Line


def _row(line: Line) -> tuple[TermName, list[Decimal]] | None:
    first = _SHARE.search(line.text) if len(line.text) <= LONGEST_TITLE else None
    fuels = lexicon("clauses", "fuels").named(line.text) if first else []
    if len(fuels) != 1:
        return None
    return cast(TermName, fuels[0]), [parse_number(share) for share in _SHARE.findall(line.text)]


def _own_column(above: Sequence[Line]) -> int:
    """The supplier's mix is the first column, unless the national average stands there."""
    for line in reversed(above):
        national = [bool(_NATIONAL.search(cell.text)) for cell in line.cells]
        if len(national) > 1 and any(national):
            return int(not national[-1] and national.index(True) == len(national) - 2 <= 1)
    return 0


def _tables(lines: Sequence[Line]) -> Iterator[dict[TermName, tuple[int, list[Decimal]]]]:
    table: dict[TermName, tuple[int, list[Decimal]]] = {}
    last = 0
    for index, line in enumerate(lines):
        if row := _row(line):
            if table and (row[0] in table or index - last > LONGEST_GAP):
                yield table
                table = {}
            table[row[0]] = index, row[1]
            last = index
    if table:
        yield table


def fuel_mix(lines: Sequence[Line]) -> list[Share]:
    """The first mix whose shares add up to 100; a scrambled chart gives none."""
    for table in _tables(lines):
        start = min(index for index, _ in table.values())
        column = _own_column(lines[max(start - 3, 0) : start])
        widths: set[int] = {len(shares) for _, shares in table.values()}
        if len(table) < 2 or len(widths) > 1 or column >= min(widths):
            continue
        mix = [Share(name, shares[column], lines[index]) for name, (index, shares) in table.items()]
        if abs(sum((share.percent for share in mix), Decimal(0)) - 100) <= ROUNDING:
            return mix
    return []
