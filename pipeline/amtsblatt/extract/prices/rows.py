"""Gathers lines into rows: amounts with their label and all that stands above them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from amtsblatt.extract.prices.figures import Figure, find_figures
from amtsblatt.extract.prices.lines import Line, line_of
from amtsblatt.extract.prices.non_prices import TAX_AMOUNT, non_price_reasons
from amtsblatt.extract.prices.outline import Context, Outline, without_numbering
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.german.phrases import is_sentence
from amtsblatt.german.units import is_unit_word, without_units
from amtsblatt.german.vat import SIDE_WORDS

LONGEST_LABEL_LINES = 6
SHORTEST_LABEL = 24

_SIDE = re.compile(SIDE_WORDS, re.VERBOSE | re.IGNORECASE)
_LETTERS = re.compile(r"[^\W\d_]{2}")
_SIZE = re.compile(r"(?<![\d.,])\d+(?![\d.)]*\))(?!\.\d\b)(?!\.(?!\d))")
# A reference to a clause in a cell of its own, a dash for no price, a web page's path, a footer.
_NOISE = re.compile(
    r"""(?:\d\d?(?:\.\d\d?){1,3}\b[ +]*)+ | [-–—\t ]+ | [^>›]+\ [>›]\ [^\d>›][^>›]*\ [>›]\ .*
    | [^\d]{0,40}\ entfällt | seite\ \d+\b.* | .*\bseite\ \d+(?:\ von\ \d+)?""",
    re.VERBOSE | re.IGNORECASE,
)
_PER = re.compile(r"(?:je|pro) ")
_SIDE_ALONE = re.compile(rf"\W*{SIDE_WORDS}\W*", re.VERBOSE | re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    line: Line
    figures: tuple[Figure, ...]
    label: str
    contexts: tuple[Context, ...]
    """What stands above, the nearest first."""
    above: tuple[Context, ...] = ()
    """The lines since the last price, in order, if the amounts have no label in their own line."""
    carried: str = ""
    """The cells to the left that were printed once, in a row above."""
    position: int = 0

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self.label)

    @property
    def group(self) -> int:
        return next((context.group for context in self.contexts if context.is_title), 0)

    @cached_property
    def titles(self) -> tuple[Context, ...]:
        return tuple(context for context in self.contexts if context.is_title)

    @cached_property
    def near_titles(self) -> tuple[Context, ...]:
        """The last titles printed, and the numbered headings that are still open."""
        group = self.group
        return tuple(title for title in self.titles if title.group == group or title.is_ranked)


@dataclass
class Gathered:
    rows: list[Row] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    """Every line, with or without prices. A row's `position` counts in these."""
    non_prices: list[tuple[Figure, str]] = field(default_factory=list)


def has_words(text: str) -> bool:
    """Whether there is more than numbering, units, "netto" and punctuation."""
    rest = without_units(_SIDE.sub(" ", without_numbering(text[:400])))
    return bool(_LETTERS.search(rest) or _SIZE.search(rest))


def _is_bare(line: Line, figures: Sequence[Figure]) -> bool:
    """Whether the line holds amounts and nothing else."""
    if not figures or line.role == "sentence" or figures[0].value is None:
        return False
    starts = [figure.start for figure in figures] + [len(line.text)]
    ends = [0] + [figure.end for figure in figures]
    gaps = (line.text[end:start] for end, start in zip(ends, starts, strict=True))
    return not any(_LETTERS.search(without_units(gap)) or _SIZE.search(gap) for gap in gaps if gap)


def _joined(lines: Sequence[Line]) -> Line:
    slices = [part for line in lines for part in line.slices]
    line = line_of(slices, lines[0].block, "plain")
    return replace(line, text=line.text.replace("\t", " "))


def _next_label_at(line: Line) -> int:
    """Where a table broke inside its cells, a line ends with the label of the next row."""
    figures = find_figures(line) if len(line.slices) == 1 and line.text[-1] not in ".!" else []
    tail = line.text[figures[-1].end :].lstrip() if figures else ""
    is_label = len(tail) >= SHORTEST_LABEL and tail[0].isupper() and not is_sentence(tail)
    return len(line.text) - len(tail) if is_label and scope_of(tail).kinds and len(figures) > 1 else 0


def _with_labels_moved(lines: Sequence[Line]) -> Iterator[Line]:
    moved: list[Line] = []
    for line in lines:
        cut = _next_label_at(line)
        whole = line.slices[0]
        own = line_of([whole._replace(end=whole.start + cut - 1)], line.block, "plain") if cut else line
        if moved and len(line.slices) == 1:
            yield replace(_joined([*moved, own]), block=line.block)
        else:
            yield from (*moved, own)
        moved = [line_of([whole._replace(start=whole.start + cut)], line.block, "plain")] * bool(cut)
    yield from moved


def _runs(lines: Sequence[Line]) -> Iterator[tuple[Line, bool]]:
    """Joins the cells of a table that came one to a line. Tells whether amounts stand alone."""
    bare = [_is_bare(line, find_figures(line)) for line in lines]
    run: list[Line] = []
    for index, line in enumerate(lines):
        is_single = len(line.slices) == 1
        precedes_amount = bare[index + 1 : index + 2] == [True]
        is_unit = is_single and len(line.text) < 30 and not has_words(line.text)
        if _SIDE_ALONE.fullmatch(line.text[:60]):
            # After several amounts, "brutto" heads the next column.
            is_unit = precedes_amount and not (len(run) > 1 and bare[index - 2])
        if is_single and (bare[index] or (run and is_unit)):
            run.append(line)
            continue
        if run:
            yield _joined(run), True
            run = []
        yield line, bare[index]
    if run:
        yield _joined(run), True


def _label_lines(above: Sequence[Context]) -> list[Context]:
    """The last line above some amounts, and those that it continues."""
    taken: list[Context] = []
    for context in reversed(above[-LONGEST_LABEL_LINES:]):
        text = context.line.text
        if not context.is_title or (taken and context.line.role in ("sentence", "row")):
            break
        if context.line.role == "row" and len(context.line.slices) > 2:
            break
        taken.insert(0, context)
        if has_words(text) and not (text[0].islower() or text[0] in "(=" or is_unit_word(text)):
            break
    return taken


def _money_columns(outline: Outline, line: Line) -> set[int]:
    if line.role != "row":
        return set()
    return {
        column
        for context in outline.contexts[-4:]
        if context.line.block == line.block and context.line.role == "row"
        for part in context.line.slices
        if any(unit.currency for unit in scope_of(part.text).units)
        for column in range(part.cell.column, part.cell.column + part.cell.span)
    }


def _carried(line: Line, previous: Row | None, position: int) -> str:
    if not previous or previous.position != position - 1 or previous.line.role != "row":
        return ""
    column = line.slices[0].cell.column
    left = [part.text for part in previous.line.slices if part.cell.column < column]
    if not left or line.role != "row":
        return previous.carried if column == previous.line.slices[0].cell.column else ""
    return (
        "\t".join([previous.carried, *left]).strip() if column <= previous.figures[0].column else ""
    )


def gather_rows(lines: Sequence[Line]) -> Gathered:
    gathered, outline = Gathered(), Outline()
    runs = list(_runs(list(_with_labels_moved(lines))))
    for position, (line, _) in enumerate(runs):
        gathered.lines.append(line)
        found = find_figures(line, _money_columns(outline, line))
        is_label = any(is_bare for _, is_bare in runs[position + 1 : position + 2])
        judged = list(zip(found, non_price_reasons(line, found, is_label), strict=True))
        gathered.non_prices += [(figure, reason) for figure, reason in judged if reason]
        figures = tuple(figure for figure, reason in judged if not reason)
        previous = gathered.rows[-1] if gathered.rows else None
        if figures and line.role == "sentence" and figures[0].value is None:
            # A sentence on charging at cost ends no table, and may lead in to one.
            label, contexts = line.text[: figures[0].start], tuple(reversed(outline.contexts))
            gathered.rows.append(Row(line, figures, label, contexts, position=position))
            outline.add(line)
        elif figures:
            gathered.rows.append(_row(line, figures, outline, previous, position))
            if line.role == "sentence":
                outline.add(line, has_prices=True)
        elif previous and _is_trailer(line, previous, position, is_label):
            _append_to_labels(gathered.rows, line)
        elif all(why != TAX_AMOUNT for _, why in judged) and not _NOISE.fullmatch(line.text[:200]):
            outline.add(line)
    return gathered


def _append_to_labels(rows: list[Row], line: Line) -> None:
    """A unit below a table is that of all its rows."""
    block = rows[-1].line.block
    for at in range(len(rows) - 1, -1, -1):
        if rows[at].line.block != block:
            break
        rows[at] = replace(rows[at], label=f"{rows[at].label} {line.text}")
        if line.block == block or not _PER.match(line.text):
            break


def _is_trailer(line: Line, previous: Row, position: int, is_label: bool) -> bool:
    """The rest of a label, printed after its amounts."""
    if previous.position != position - 1 or len(line.slices) > 1:
        return False
    if _PER.match(line.text) and scope_of(line.text).units and line.role != "sentence":
        return not is_label and not previous.figures[-1].unit.form and not previous.scope.units
    in_brackets = line.text.startswith("(") and line.text.rstrip(".").endswith(")")
    return in_brackets and line.role != "sentence" and not any(scope_of(line.text).validity)


def _row(
    line: Line, figures: tuple[Figure, ...], outline: Outline, previous: Row | None, position: int
) -> Row:
    label = line.text[: figures[0].start]
    fresh = outline.just_above()
    above = fresh if line.role != "sentence" and not has_words(label) else []
    carried = _carried(line, previous, position)
    if taken := _label_lines(above):
        texts = (context.line.text for context in taken)
        label = " ".join([*(f"je {t}" if is_unit_word(t) else t for t in texts), label])
        outline.take(taken)
    elif not above:
        outline.close_siblings(line)
        if fresh and label[:1].islower() and fresh[-1].line.role == "plain":
            # A label may begin in the line above.
            carried = f"{fresh[-1].line.text} {label}"
    outline.pass_prices()
    contexts = tuple(reversed(outline.contexts))
    return Row(line, figures, label.strip(), contexts, tuple(above), carried, position)
