"""Lines of prose to headings, list items and paragraphs."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from amtsblatt.model.blocks import Block, BlockKind
from amtsblatt.read.pdf.cells import make_cell
from amtsblatt.read.pdf.frame import Frame
from amtsblatt.read.pdf.pieces import Line, same_size
from amtsblatt.read.wording import LIST_MARK, MAYBE_MONEY, SECTION_MARK, STATEMENT, ends_open

_LARGER = 1.14
_WRAP_PITCH = 1.6
_WIDEST_PITCH = 2.0
_LONGEST_HEADING = 300
_INDENT = 14.0
_SENTENCE_END = ".:!?;"
_ORDINAL = re.compile(r"\d+\. (?:Jan|Feb|März|Apr|Mai|Ju[nl]i|Aug|Sep|Okt|Nov|Dez)|\d\d?\.\d\d?\. ")


class Passage(NamedTuple):
    block: Block
    size: float
    runs_on: bool
    """Its last line is full and ends no sentence, so it may go on in the next column or page."""


def read_prose(
    lines: list[Line], extent: tuple[float, float], body_size: float, frame: Frame
) -> Iterator[Passage]:
    """`extent` is the left and right edge of the column."""
    parted = [_unrelated_parts(line) for line in lines]
    lines = [line for line, *_ in parted]
    usual = _usual_pitch(lines, extent[1])
    group: list[Line] = []
    joints: list[str] = []
    for line, *aside in parted:
        if group and (joint := _joint(group, line, usual, extent, body_size)):
            joints.append(joint)
        elif group:
            yield _passage(group, joints, extent, body_size, frame)
            group, joints = [], []
        group.append(line)
        if aside:
            yield _passage(aside, [], extent, body_size, frame)
    yield _passage(group, joints, extent, body_size, frame)


def _usual_pitch(lines: list[Line], right: float) -> float:
    """The distance of lines within a paragraph, from those that plainly run on."""
    pitches = sorted(
        pitch
        for line, below in pairwise(lines)
        if 0.9 < (pitch := (below.base - line.base) / line.size) < _WIDEST_PITCH
        and line.text[-1] not in _SENTENCE_END
        and _is_full(line, below, right)
        and (pitch < _WRAP_PITCH or below.text[0].islower() or ends_open(line.text))
    )
    return pitches[len(pitches) // 3] if pitches else 1.25


def _unrelated_parts(line: Line) -> list[Line]:
    """A title and the name in the letterhead may share a baseline, but not their type."""
    for at, (before, phrase) in enumerate(pairwise(line.phrases), 1):
        if (
            phrase.left - before.right > 3 * line.size
            and not same_size(before, phrase)
            and not line.values
        ):
            return [Line(line.phrases[:at]), Line(line.phrases[at:])]
    return [line]


def _is_full(line: Line, below: Line, right: float) -> bool:
    """Whether the first word below would not have fitted on the line."""
    word = len(below.text.partition(" ")[0]) + 2
    return line.right + word * (below.right - below.left) / len(below.text) * 1.2 > right


def _is_centred(line: Line, extent: tuple[float, float]) -> bool:
    before, after = line.left - extent[0], extent[1] - line.right
    return before > 2 * line.size and abs(before - after) < 2.5 * line.size


def _joint(
    group: list[Line], line: Line, usual: float, extent: tuple[float, float], body_size: float
) -> str:
    """What joins the line to the paragraph above: a space, a newline, or nothing at all."""
    last = group[-1]
    pitch = (line.base - last.base) / max(last.size, line.size)
    is_open = ends_open(last.text)
    if len(line.values) == len(line.phrases) and last.text[-1] != "." and not last.values:
        # An amount on a line of its own completes the sentence above.
        return " " if pitch < 3.5 and not (last.bold and last.size > _LARGER * body_size) else ""
    if not same_size(last, line) or pitch > _WIDEST_PITCH or line.left > last.right + 6 * line.size:
        return ""
    is_prominent = last.bold or last.size > _LARGER * body_size
    runs_on = is_open or line.text[0].islower()
    is_full = _is_full(last, line, extent[1])
    if (
        pitch > 1.22 * usual
        and not ((is_prominent or is_open or is_full) and runs_on)
        and not (last.bold and line.bold and pitch < _WRAP_PITCH)
    ):
        return ""
    mid_sentence = is_open or (is_full and last.text[-1] not in _SENTENCE_END and not is_prominent)
    if mark := LIST_MARK.match(line.text):
        is_ordinal = (
            mark[0][0].isdigit()
            and line.left >= last.left - 1
            and (len(group) > 1 or not LIST_MARK.match(last.text) or line.left > last.left + 1)
        )
        is_wrapped = mid_sentence and is_ordinal and last.text[-1] != ","
        return " " if is_wrapped or last.text[-1] == "-" or _ORDINAL.match(line.text) else ""
    if SECTION_MARK.match(line.text) and (
        SECTION_MARK.fullmatch(line.text) or (line.bold and not mid_sentence)
    ):
        return ""
    if last.bold != line.bold and not (
        is_open or (is_full and (len(group) > 1 or runs_on) and last.text[-1] not in _SENTENCE_END)
    ):
        return ""
    if is_full or is_open or (is_prominent and last.text[-1] not in ".!?"):
        return " "
    if SECTION_MARK.fullmatch(last.text):
        return " " if len(group) == 1 and _is_centred(line, extent) else ""
    if last.text[-1] in _SENTENCE_END:
        return " " if line.text[0].islower() and last.text[-1] == "." else ""
    if runs_on or (len(last.text) > 45 and not MAYBE_MONEY.search(last.text[-20:])):
        return " "
    return "" if MAYBE_MONEY.search(last.text) else "\n"


def _passage(
    group: list[Line],
    joints: list[str],
    extent: tuple[float, float],
    body_size: float,
    frame: Frame,
) -> Passage:
    phrases = [phrase for line in group for phrase in line.phrases]
    if len(phrases) > len(group):
        joints = [
            between
            for line, joint in zip(group, ["", *joints], strict=True)
            for between in [joint, *" " * (len(line.phrases) - 1)]
        ][1:]
    cell = make_cell(phrases, joints, frame)
    first, last = group[0], group[-1]
    kind: BlockKind = "paragraph"
    depth = 0
    if _is_heading(group, cell.text, extent, body_size):
        kind = "heading"
    elif LIST_MARK.match(cell.text) and cell.text[0] not in "*¹²³⁴⁵⁶⁷⁸⁹":
        kind, depth = "item", min(int((first.left - extent[0]) / _INDENT), 4)
    is_full = last.right > extent[1] - 0.15 * (extent[1] - extent[0]) and len(last.text) > 20
    runs_on = kind != "heading" and (
        ends_open(last.text) or (is_full and last.text[-1] not in _SENTENCE_END + '"“')
    )
    return Passage(Block(kind, ((cell,),), depth), first.size, runs_on)


def _is_heading(
    group: list[Line], text: str, extent: tuple[float, float], body_size: float
) -> bool:
    first = group[0]
    if len(text) > _LONGEST_HEADING or len(group) > 6 or not any(map(str.isalnum, text)):
        return False
    if SECTION_MARK.fullmatch(first.text):
        return True
    is_larger = first.size > _LARGER * body_size
    is_capitals = len(group) == 1 and len(text) > 8 and text.isupper()
    is_centred_section = SECTION_MARK.match(text) and len(group) == 1 and _is_centred(first, extent)
    if not (is_larger or is_capitals or is_centred_section or all(line.bold for line in group)):
        return False
    is_sentence = (text[-1] == "." and len(text) > 60) or (
        text[-1] in ".:" and STATEMENT.search(text)
    )
    return not is_sentence and not any(line.values for line in group)
