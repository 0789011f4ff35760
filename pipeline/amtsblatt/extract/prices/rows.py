"""Gathers lines into rows: amounts with their label and all that stands above them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from amtsblatt.extract.prices.figures import Figure, find_figures
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.mending import mended_lines
from amtsblatt.extract.prices.non_prices import TAX_AMOUNT, non_price_reasons
from amtsblatt.extract.prices.outline import Context, Outline
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.units import is_unit_word, opens_with_measure

LONGEST_LABEL_LINES = 6

# A reference to a clause in a cell of its own, a dash for no price, a web page's path, a footer.
_NOISE = re.compile(
    r"""(?:\d\d?(?:\.\d\d?){1,3}\b[ +]*)+ | [-–—\t ]+ | [^>›]+\ [>›]\ [^\d>›][^>›]*\ [>›]\ .*
    | [^\d]{0,40}\ entfällt | seite\ \d+\b.* | .*\bseite\ \d+(?:\ von\ \d+)?""",
    re.VERBOSE | re.IGNORECASE,
)
_BROKEN_WORD = re.compile(r"(?<=[a-zäöüß]{2})-(?=$|\t| (?:€|EUR|Euro|[Cc]t|Cent))")
_PER = re.compile(r"(?:je|pro) ")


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
    opening: str = ""
    """The line above, if the label may go on from it."""

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self.label)

    @cached_property
    def mixed_columns(self) -> set[int]:
        """Those in which an amount and "nach Aufwand" share a cell."""
        at_cost = {figure.column for figure in self.figures if figure.value is None}
        priced = {figure.column for figure in self.figures if figure.value is not None}
        return at_cost & priced if self.line.role == "row" else set()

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
    runs = list(mended_lines(lines))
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
        elif previous and (label := _rejoined(previous, line, position)):
            gathered.rows[-1] = replace(previous, label=label)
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


def _rejoined(previous: Row, line: Line, position: int) -> str:
    """The label whose last word broke off before its amounts, and ends in this line."""
    goes_on = (
        previous.position == position - 1 and line.text[:1].islower() and line.role != "sentence"
    )
    label, count = _BROKEN_WORD.subn(lambda _: line.text, previous.label, 1) if goes_on else ("", 0)
    return label if count else ""


def _is_trailer(line: Line, previous: Row, position: int, is_label: bool) -> bool:
    """The rest of a label, printed after its amounts."""
    if previous.position != position - 1 or len(line.slices) > 1:
        return False
    if _PER.match(line.text) and scope_of(line.text).units and line.role != "sentence":
        is_apart = previous.above or previous.line.role == "row" or line.text.endswith(".")
        return (
            bool(is_apart)
            and not is_label
            and not line.text.endswith(",")
            and not previous.figures[-1].unit.form
            and not previous.scope.units
        )
    in_brackets = line.text.startswith("(") and line.text.rstrip(".").endswith(")")
    return in_brackets and line.role != "sentence" and not any(scope_of(line.text).validity)


def _row(
    line: Line, figures: tuple[Figure, ...], outline: Outline, previous: Row | None, position: int
) -> Row:
    label = line.text[: figures[0].start]
    fresh = outline.just_above()
    above = fresh if line.role != "sentence" and not has_words(label) else []
    carried, opening = _carried(line, previous, position), ""
    if taken := _label_lines(above):
        texts = (context.line.text for context in taken)
        label = " ".join(
            [*(f"je {t}" if is_unit_word(t) or opens_with_measure(t) else t for t in texts), label]
        )
        outline.take(taken)
    elif not above:
        outline.close_siblings(line)
        is_cut = fresh and fresh[-1].line.role == "sentence" and fresh[-1].line.text[-1].isalpha()
        if fresh and label[:1].islower() and (fresh[-1].line.role == "plain" or is_cut):
            opening = carried = fresh[-1].line.text
    outline.pass_prices()
    contexts = tuple(reversed(outline.contexts))
    return Row(line, figures, label.strip(), contexts, tuple(above), carried, position, opening)
