"""Compares two wordings, and tells a change of words from the noise of typesetting and OCR."""

import re
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from rapidfuzz.distance import OSA

from amtsblatt.german.lexicon import fold

Mark = Literal["same", "removed", "added", "noise"]

SHORTEST_MISREAD_WORD = 6

# One letter turns these into words of another meaning: eine/keine, zwei/drei, vier/vierzehn.
_WEIGHTY = re.compile(r"^kein|^nicht|^(zwei|drei|vier|funf|sechs|sieben|acht|neun|zehn|elf|zwolf)")
_FIGURE = re.compile(r"(?:(?<!\w)-)?\d+(?:[.,]\d+)*|[<>≤≥=+]")
_CROSS_REFERENCE = re.compile(r"(?i)^\(?(ziff(ern?)?|nr|nummer|punkt|abschnitt)\.?$")
_CLAUSE_NUMBER = re.compile(r"^(\d+|[IVX]+)(\.\d+)*\.?[,;)]*$")
_ENUMERATOR = re.compile(r"^(\(?[a-z]\)|\(\d{1,2}\))$")


class Passage(NamedTuple):
    """Noise has the new wording as its text."""

    mark: Mark
    text: str


def compare_wording(old: str, new: str) -> tuple[Passage, ...]:
    before, after = old.split(), new.split()
    matcher = SequenceMatcher(None, before, after, autojunk=False)
    edits: list[tuple[Mark, list[str], list[str]]] = []
    for tag, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        gone, come = before[old_start:old_end], after[new_start:new_end]
        if tag == "equal":
            edits.append(("same", gone, come))
        elif _is_noise(gone, come, before[old_start - 1] if old_start else ""):
            edits.append(("noise", gone, come))
        else:
            edits.append(("added", gone, come))
    passages = []
    for mark, gone, come in _without_islands(edits):
        if mark == "added":
            passages.append(Passage("removed", " ".join(gone)))
        passages.append(Passage(mark, " ".join(come)))
    return tuple(passage for passage in passages if passage.text)


def is_real_change(passages: tuple[Passage, ...]) -> bool:
    return any(passage.mark in ("removed", "added") for passage in passages)


def shortened(passages: tuple[Passage, ...], context: int = 8) -> tuple[Passage, ...]:
    """With only a few of the unchanged words round each change."""
    short = []
    for index, (mark, text) in enumerate(passages):
        words = text.split()
        if mark == "same" and len(words) > 2 * context + 2:
            head = words[:context] if index else []
            tail = words[-context:] if index < len(passages) - 1 else []
            text = " ".join([*head, "…", *tail])
        short.append(Passage(mark, text))
    return tuple(short)


def _without_islands(
    edits: list[tuple[Mark, list[str], list[str]]],
) -> list[tuple[Mark, list[str], list[str]]]:
    """A rewritten sentence reads better whole than cut at every "der" that it kept by chance."""
    joined: list[tuple[Mark, list[str], list[str]]] = []
    for mark, gone, come in edits:
        if mark == "added" and len(joined) > 1 and joined[-2][0] == "added":
            (_, first_gone, first_come), (_, kept_gone, kept_come) = joined[-2:]
            changed = len(first_gone + first_come + gone + come)
            if len(kept_come) <= 2 and changed > 4:
                gone, come = first_gone + kept_gone + gone, first_come + kept_come + come
                del joined[-2:]
        joined.append((mark, gone, come))
    return joined


def _is_noise(gone: list[str], come: list[str], preceding: str) -> bool:
    gone, come = ([word for word in words if not _ENUMERATOR.match(word)] for words in (gone, come))
    if _CROSS_REFERENCE.match(preceding) and len(gone) == len(come) == 1:
        return bool(_CLAUSE_NUMBER.match(gone[0]) and _CLAUSE_NUMBER.match(come[0]))
    old, new = " ".join(gone), " ".join(come)
    old, new = (re.sub(r"(?<=\d),0+\b", "", text) for text in (old, new))
    if _FIGURE.findall(old) != _FIGURE.findall(new):
        return False
    old_words, new_words = fold(old).split(), fold(new).split()
    if fold("".join(old_words)) == fold("".join(new_words)):
        return True
    return len(old_words) == len(new_words) and all(map(_is_misread, old_words, new_words))


def _is_misread(old: str, new: str) -> bool:
    if old == new:
        return True
    weighty = [match[0] if (match := _WEIGHTY.match(word)) else "" for word in (old, new)]
    if weighty[0] != weighty[1] or min(len(old), len(new)) < SHORTEST_MISREAD_WORD:
        return False
    return OSA.distance(old.replace("rn", "m"), new.replace("rn", "m")) <= 1
