"""An entry is the figures of one price, with its scopes from near to far."""

from dataclasses import dataclass
from functools import cached_property

from amtsblatt.extract.prices.figures import Figure
from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.rows import Row
from amtsblatt.extract.prices.scopes import LONGEST_SCOPE, Scope, scope_of
from amtsblatt.extract.prices.words import has_words
from amtsblatt.german.units import UnitParts
from amtsblatt.german.vat import Side


@dataclass(frozen=True)
class Entry:
    row: Row
    figures: tuple[Figure, ...]
    """One figure, or the net and the gross."""
    before: Scope
    after: Scope
    label: Scope
    columns: tuple[Scope, ...]
    stub: Scope
    side: Side | None
    """What the figure's own words or its column say."""
    label_follows: bool = False
    place_in_row: int = 0
    prices_in_row: int = 1
    has_stale_header: bool = False
    """A title was printed after the header of its column."""

    @property
    def first(self) -> Figure:
        return min(self.figures, key=lambda figure: figure.start)

    @property
    def in_prose(self) -> bool:
        return self.row.line.role == "sentence"

    @cached_property
    def unit(self) -> UnitParts:
        return self.figures[0].unit.filled_from(self.figures[-1].unit)

    @cached_property
    def phrases(self) -> tuple[Scope, ...]:
        """The words of this price alone."""
        phrases = (self.after, self.before) if self.label_follows else (self.before, self.after)
        return tuple(phrase for phrase in phrases if phrase.text)

    @cached_property
    def subject(self) -> Scope:
        """The words that would name the price, if any do."""
        return next(
            (s for s in (self.before, self.label, self.after) if has_words(s.text)), self.label
        )

    @cached_property
    def own(self) -> tuple[Scope, ...]:
        """Its phrases, its row's label and its column's headers."""
        left = f"{self.row.opening} {self.row.label}" if self.row.opening else self.row.carried
        scopes = (*self.phrases, self.label, *self.columns, scope_of(left))
        return tuple(dict.fromkeys(scope for scope in scopes if scope.text))

    @property
    def words(self) -> tuple[Scope, ...]:
        """As `own`, but without the words that name an earlier price of the line."""
        return (
            self.phrases
            if self.in_prose
            or (self.place_in_row and self.before.kinds and not self.columns and not self.row.above)
            else self.own
        )

    @cached_property
    def near(self) -> tuple[Scope, ...]:
        """The last titles above. Of a row of headers, only the first cell speaks for all."""
        return tuple(_title_scope(title.line, self) for title in self.row.near_titles)

    @cached_property
    def titles(self) -> tuple[Scope, ...]:
        return tuple(_title_scope(title.line, self) for title in self.row.titles)

    @cached_property
    def tail(self) -> Scope:
        """The end of the line, which may speak for all of its amounts."""
        end = self.row.figures[-1].end
        return scope_of(self.row.line.text[end : end + LONGEST_SCOPE])

    @cached_property
    def paragraph(self) -> tuple[Scope, ...]:
        """The sentences before it in the same paragraph, the nearest first."""
        block = self.row.line.block
        is_prose = self.row.line.role != "row"
        return tuple(c.scope for c in self.row.contexts if c.line.block == block and is_prose)


def _title_scope(line: Line, entry: Entry) -> Scope:
    is_same_table = line.role == entry.row.line.role == "row" and line.block == entry.row.line.block
    if (
        is_same_table
        and line.slices[0].cell.column >= entry.row.figures[0].column > 0
        and (entry.columns or len(line.slices) == 1)
    ):
        return scope_of("")
    if line.role == "row" and len(line.slices) > 2 and entry.columns:
        first = line.slices[0]
        is_stub = first.cell.column < entry.row.figures[0].column and scope_of(first.text).units
        worded = (p.text for p in line.slices[:2] if has_words(p.text) or is_stub)
        return scope_of(next(worded, ""))
    return scope_of(line.text)
