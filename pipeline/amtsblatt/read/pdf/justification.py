"""Closes the gaps that are only the stretched spaces of justified text, and part no cells."""

from itertools import pairwise

from amtsblatt.read.pdf.pieces import Line, Phrase
from amtsblatt.read.wording import HEADER_WORD, LIST_MARK, STATEMENT, ends_open, is_label

_WIDEST_SPACE = 6.0


def unjustified(lines: list[Line]) -> list[Line]:
    return [
        _closed(line, lines[max(index - 2, 0) : index] + lines[index + 1 : index + 3])
        if len(line.phrases) > 1
        else line
        for index, line in enumerate(lines)
    ]


def _closed(line: Line, neighbours: list[Line]) -> Line:
    """The whole line may be justified, or only the label before its figures."""
    is_flush = any(
        abs(other.right - line.right) < 0.3 * line.size
        and len(other.phrases) == 1
        and len(other.text) > 25
        for other in neighbours
    )
    gaps = _even_gaps(line.phrases)
    is_dense = len(gaps) > 4 and gaps[-1] < 1.5 * line.size
    if gaps and (is_flush or is_dense) and is_label(line.text):
        return Line([_as_one(line.phrases)])
    if _is_loosely_typed(line, neighbours):
        return Line([_as_one(line.phrases)])
    count = next(
        (at for at, phrase in enumerate(line.phrases) if phrase.value or phrase.text.isdigit()),
        len(line.phrases),
    )
    label = line.phrases[:count]
    if (
        count < 2
        or not _even_gaps(label)
        or HEADER_WORD.search(label[-1].text)
        or (not is_label(label[-1].text) and not ends_open(label[-1].text))
    ):
        return line
    if not any(ends_open(word.text) for phrase in label for word in phrase.words):
        return line
    return Line([_as_one(label), *line.phrases[count:]])


def _is_loosely_typed(line: Line, neighbours: list[Line]) -> bool:
    """A sentence with a few spaces too many around its amount, with no row above or below."""
    widest = max(b.left - a.right for a, b in pairwise(line.phrases))
    is_sentence = STATEMENT.search(line.text) and not line.phrases[0].grid
    return (
        bool(is_sentence)
        and widest < 2.5 * line.size
        and not any(other.values for other in neighbours)
    )


def _even_gaps(phrases: list[Phrase]) -> list[float]:
    """The gaps between their words in rising order, if there are several and all are alike."""
    if phrases[0].cell != phrases[-1].cell:
        return []
    size = phrases[0].size
    words = [word for phrase in phrases for word in phrase.words]
    words = words[bool(LIST_MARK.match(phrases[0].text)) :]
    gaps = sorted(gap for a, b in pairwise(words) if (gap := b.left - a.right) > 0.1 * size)
    is_even = len(gaps) > 1 and gaps[-1] < min(
        1.1 * gaps[len(gaps) // 3] + 0.15 * size, _WIDEST_SPACE * size
    )
    return gaps if is_even else []


def _as_one(phrases: list[Phrase]) -> Phrase:
    for phrase in phrases[1:]:
        phrase.words[0].spaced = True
    words = [word for phrase in phrases for word in phrase.words]
    return Phrase(words, phrases[0].cell, phrases[0].grid)
