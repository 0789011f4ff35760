"""Table rows in text: cells between tabs or pipes, some of them over several lines."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from amtsblatt.german.amounts import find_amounts
from amtsblatt.german.phrases import is_sentence
from amtsblatt.model.blocks import Cell, Place, Row, Run
from amtsblatt.read.aligned import aligned_rows
from amtsblatt.read.markup import strip_markup
from amtsblatt.read.wrapping import is_hyphenated

LONGEST_CELL_LINES = 8
LONGEST_ROW_LINES = 16
LONGEST_CELL_START = 56

_RULER = re.compile(r"[-=_:+| \t]*")
_PIPE = re.compile(r"(?<!\\)\|")
_BULLET_BEFORE_PIPE = re.compile(r"^\s*[-*] +(?=\|)")
_STACKED = re.compile(r"[-–•] ")


class TextLine(NamedTuple):
    number: int
    text: str


def joined_cell(
    parts: Sequence[TextLine], joint: Callable[[str, str], str], column: int = 0
) -> Cell:
    """One cell from pieces of several lines, each of which keeps its place."""
    pieces: list[str] = []
    runs: list[Run] = []
    length = 0
    for number, text in (part for part in parts if part.text):
        if pieces and is_hyphenated(pieces[-1], text):
            pieces[-1] = pieces[-1][:-1]
            length -= 1
        elif pieces:
            pieces.append(joint(pieces[-1], text))
            length += 1
        runs.append(Run(length, Place(line=number)))
        pieces.append(text)
        length += len(text)
    return Cell("".join(pieces), tuple(runs), column)


def _cell_joint(before: str, after: str) -> str:
    return "\n" if _STACKED.match(after) or find_amounts(before) else " "


def _row(cells: Sequence[Sequence[TextLine]]) -> Row:
    stripped = ([TextLine(n, strip_markup(text)) for n, text in parts] for parts in cells)
    made = (joined_cell(parts, _cell_joint, column) for column, parts in enumerate(stripped))
    return tuple(cell for cell in made if cell.text)


def _pipe_row(lines: Sequence[TextLine]) -> Row:
    cells: list[list[TextLine]] = [[]]
    for number, text in lines:
        first, *others = _PIPE.split(text)
        cells[-1].append(TextLine(number, first))
        cells += [[TextLine(number, other)] for other in others]
    return _row(cells[1:] if lines[0].text.lstrip().startswith("|") else cells)


def _completed_length(lines: Sequence[TextLine], start: int, pipes: int) -> int:
    """The lines that make one row with as many pipes as the last, if several do."""
    window = [text.strip() for _, text in lines[start : start + LONGEST_ROW_LINES + 1]]
    if "|" not in window[0] and len(window[0]) > LONGEST_CELL_START:
        return 0  # a caption
    above = lines[start - 1].text
    pipes -= above.startswith("|-") and not window[0].startswith("|")
    for length, text in enumerate(window[:LONGEST_ROW_LINES], 1):
        pipes -= text.count("|")
        if not text or pipes < 0 or (length > 1 and text[0] == "|") or _RULER.fullmatch(text):
            break
        if text[-1] == "|" and not pipes:
            is_header = any("---" in below for below in window[length : length + 1])
            return length if length > 1 and not is_header else 0
    return 0


def _row_length(lines: Sequence[TextLine], start: int) -> int:
    """A row that opens with a pipe runs on to the line that closes with one."""
    if not lines[start].text.lstrip().startswith("|"):
        return 1
    above = (text.count("|") for _, text in lines[max(start - LONGEST_CELL_LINES, 0) : start])
    pipes_left = max(above, default=0) or len(lines[start].text)
    for length, (_, text) in enumerate(lines[start : start + LONGEST_CELL_LINES], 1):
        pipes_left -= text.count("|")
        if length > 1 and (not text.strip() or text.lstrip().startswith("|") or pipes_left < -1):
            break
        if text.rstrip().endswith("|"):
            return length
        if length == 1 and find_amounts(text):
            break
    return 1


def table_rows(lines: Sequence[TextLine]) -> Iterator[Row | TextLine]:
    """Each row of a table, which is empty for a ruler, and every other line as it is."""
    lines = [TextLine(number, _BULLET_BEFORE_PIPE.sub("", text)) for number, text in lines]
    aligned = aligned_rows([text for _, text in lines])
    index = pipes = 0
    while index < len(lines):
        number, text = lines[index]
        length = 1
        if _RULER.fullmatch(text):
            is_inside = "|" in text or ("\t" in text and text.strip()) or index in aligned
            yield () if is_inside else lines[index]
        elif index in aligned and not (len(aligned[index]) == 1 and is_sentence(text)):
            yield aligned[index]
        elif pipes and (completed := _completed_length(lines, index, pipes)):
            length = completed
            yield _pipe_row(lines[index : index + length])
        elif _PIPE.search(text):
            length = _row_length(lines, index)
            yield _pipe_row(lines[index : index + length])
        elif "\t" in text.strip() or ("\t" in text and _beside_tabs(lines, index)):
            yield _row([[TextLine(number, piece)] for piece in text.split("\t")])
        elif _is_wrapped_label(lines, index):
            length = 2
            yield _pipe_row(lines[index : index + length])
        else:
            yield lines[index]
        whole = "".join(text for _, text in lines[index : index + length])
        pipes = whole.count("|") if whole.rstrip().endswith("|") else 0
        index += length


def _is_wrapped_label(lines: Sequence[TextLine], index: int) -> bool:
    """Between rows without outer pipes, a line whose words go on in the next row."""
    around = [text.strip() for _, text in lines[max(index - 1, 0) : index + 2]]
    if len(around) < 3 or not around[1] or around[1].endswith(":") or is_sentence(around[1]):
        return False
    goes_on = around[2][:1] == "(" or around[1][-1] == "," or is_hyphenated(around[1], around[2])
    return goes_on and around[0].count("|") == around[2].count("|") > 0


def _beside_tabs(lines: Sequence[TextLine], index: int) -> bool:
    """One cell with tabs around it is a row only in the company of others."""
    around = lines[max(index - 2, 0) : index + 3]
    return any("\t" in text.strip() for _, text in around)
