"""Phrases to the text of a cell, in which every figure keeps its own box."""

import re
from collections.abc import Sequence
from dataclasses import replace

from amtsblatt.model.blocks import Box, Cell, Run
from amtsblatt.read.pdf.frame import Frame
from amtsblatt.read.pdf.pieces import ASCENT, DESCENT, Phrase
from amtsblatt.read.wrapping import is_hyphenated

_FIGURE = re.compile(r"[0-9]")
_COMPOUND = re.compile(r"\w-$")


def make_cell(phrases: Sequence[Phrase], joints: Sequence[str], frame: Frame) -> Cell:
    """`joints` stand between the phrases, unless a word is hyphenated there."""
    text = ""
    runs: list[Run] = []
    for phrase, joint in zip(phrases, ("", *joints), strict=True):
        text = _ready_for(text, phrase.text, joint)
        runs += _runs(phrase, len(text), frame)
        text += phrase.text
    return Cell(text, tuple(runs))


def appended(cell: Cell, more: Cell, joint: str) -> Cell:
    text = _ready_for(cell.text, more.text, joint)
    runs = (Run(run.offset + len(text), run.place) for run in more.runs)
    return replace(cell, text=text + more.text, runs=(*cell.runs, *runs))


def _ready_for(text: str, more: str, joint: str) -> str:
    if text[-1:] == "-":
        if is_hyphenated(text[-20:], more):
            return text[:-1]
        if _COMPOUND.search(text[-2:]) and more[0].isupper():
            return text
    return text + joint


def _runs(phrase: Phrase, offset: int, frame: Frame) -> list[Run]:
    top, bottom = phrase.base - ASCENT * phrase.size, phrase.base + DESCENT * phrase.size
    if len(phrase.words) == 1 or not _FIGURE.search(phrase.text):
        return [Run(offset, frame.place(Box(phrase.left, top, phrase.right, bottom)))]
    spans: list[tuple[int, float, float]] = []
    before, was_figure = None, True
    for word in phrase.words:
        joint = word.joint(before) if before else ""
        offset += len(joint)
        is_figure = bool(_FIGURE.search(word.text))
        if not spans or (joint and (is_figure or was_figure)):
            spans.append((offset, word.left, word.right))
            was_figure = is_figure
        else:
            spans[-1] = (*spans[-1][:2], word.right)
        offset += len(word.text)
        before = word
    return [Run(at, frame.place(Box(left, top, right, bottom))) for at, left, right in spans]
