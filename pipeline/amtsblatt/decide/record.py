"""Turns what a person typed into entries of the decisions file, if they hold."""

from collections.abc import Mapping
from typing import Any

from amtsblatt.decide import anchors
from amtsblatt.decide.anchors import Original
from amtsblatt.decide.apply import Settlement
from amtsblatt.decide.decision import Action, Decision
from amtsblatt.decide.file import edited
from amtsblatt.decide.values import NOTICE_FIELDS, PRICE_FIELDS, parse_values, spell
from amtsblatt.model.blocks import Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Finding, Notice, Price, stable_id

Target = Price | Finding | Notice | str
"""A row of the dataset, or a whole document by its source."""

DECISION_CODES = ("stale_decision", "invalid_decision", "obsolete_decision")
_TAKEN_OVER = ("sector", "kind", "unit", "label", "vat_percent", "valid_from")


class Draft:
    """The decisions file of one document, while a person changes it."""

    def __init__(self, original: Original, toml: str) -> None:
        self._original = original
        self._settlement = Settlement(original, toml)
        self.toml = toml

    def settle(self, action: Action, price: Price, typed: Mapping[str, str], note: str) -> str:
        """Approves, corrects or drops a row. A second correction adds to the first."""
        changes = _spelt(typed, PRICE_FIELDS)
        indexes = self._about(price.id)
        earlier = self._settlement.decisions[indexes[0]] if indexes else None
        kept = earlier.set if earlier and action != "drop" else {}
        note = note or (earlier.note if earlier and action != "drop" else "")
        read = next((row for row in self._original.tables.prices if row.id == price.id), None)
        if read is None and earlier is None:
            raise self._out_of_date()
        if earlier and earlier.action == "add" and (action != "drop" or read is None):
            if action == "drop":
                return self.withdraw(price.id)
            update = {"set": kept | changes, "note": note}
            return self._write(earlier.model_copy(update=update), indexes)
        assert read is not None
        decision = self._anchored(
            "correct" if kept else action,
            read.place,
            id=read.id,
            set=kept | changes,
            note=note,
            quote=read.quote,
            read=anchors.reading(read),
            alike=anchors.lookalikes(read, self._original.tables.prices),
        )
        return self._write(decision, indexes)

    def add(
        self, beside: Target, typed: Mapping[str, str], note: str, quote: str, at: Place
    ) -> str:
        """Beside a row, the new price takes over what describes it, but not its amounts."""
        values = _spelt(typed, PRICE_FIELDS)
        if isinstance(beside, Price):
            taken = {name: getattr(beside, name) for name in _TAKEN_OVER}
            values = {k: spell(value) for k, value in taken.items() if value is not None} | values
        if isinstance(beside, Price | Finding):
            quote, at = quote or beside.quote, at if any(at) else Place(beside.page, beside.line)
        if not quote:
            raise AmtsblattError("say where the price stands: give --quote with the source's words")
        if not any(at):
            places = self._original.places_of(quote)
            if len(places) != 1:
                raise AmtsblattError(
                    f"{self._original.source} says '{quote}' {len(places)} times; "
                    "quote it exactly, or give --line or --page"
                )
            at = places[0]
        new_id = stable_id("p", self._original.source, at, quote, sorted(values.items()))
        decision = self._anchored("add", at, id=new_id, set=values, note=note, quote=quote)
        return self._write(decision, [])

    def dismiss(self, finding: Finding, note: str) -> str:
        if finding.code in DECISION_CODES:
            return self.withdraw(finding.id)
        own = next((one for one in self._original.tables.findings if one.id == finding.id), None)
        decision = self._anchored(
            "dismiss",
            Place(finding.page, finding.line),
            id=finding.id,
            note=note,
            quote=finding.quote,
            read={"code": finding.code, "message": (own or finding).message},
            scope="document" if own else "dataset",
        )
        return self._write(decision, self._about(finding.id))

    def assign(self, target: Notice | str, typed: Mapping[str, str], note: str) -> str:
        """Sets the utility, sector or a date of one notice, or of all in the document."""
        tables = self._original.tables
        whole = isinstance(target, str)
        name = target if isinstance(target, str) else target.id
        notices = [notice for notice in tables.notices if whole or notice.id == name]
        if not notices:
            raise AmtsblattError(f"{self._original.source} has no utility's notice to assign to")
        indexes = self._about(name)
        kept = self._settlement.decisions[indexes[0]].set if indexes else {}
        decision = self._anchored(
            "assign",
            Place() if whole else Place(notices[0].page, notices[0].line),
            id="" if whole else name,
            set=kept | _spelt(typed, NOTICE_FIELDS),
            note=note,
            quote="" if whole else notices[0].title,
            read={"fingerprint": anchors.fingerprint(tables, notices)},
        )
        return self._write(decision, indexes)

    def withdraw(self, name: str) -> str:
        indexes = self._about(name) or [
            index for index, one in enumerate(self._settlement.decisions) if one.id == name
        ]
        if not indexes:
            raise AmtsblattError(f"{self._original.source} has no decision about {name}")
        self.toml = edited(self.toml, indexes)
        self._settlement = Settlement(self._original, self.toml)
        return name

    def price(self, price_id: str) -> Price | None:
        """The row as the next ingest will write it."""
        return next((row for row in self._settlement.tables.prices if row.id == price_id), None)

    def _about(self, name: str) -> list[int]:
        return [index for index, outcome in self._settlement.outcomes.items() if outcome == name]

    def _anchored(self, action: Action, place: Place, **keys: Any) -> Decision:
        checksum = self._original.checksum
        return Decision(action=action, page=place.page, line=place.line, checksum=checksum, **keys)

    def _write(self, decision: Decision, replaced: list[int]) -> str:
        decisions = self._settlement.decisions
        replaced = replaced + [index for index, one in enumerate(decisions) if one == decision]
        toml = edited(self.toml, replaced, [decision])
        settlement = Settlement(self._original, toml)
        index = len(settlement.decisions) - 1
        if index in settlement.problems:
            raise AmtsblattError(settlement.problems[index])
        self.toml, self._settlement = toml, settlement
        return settlement.outcomes[index]

    def _out_of_date(self) -> AmtsblattError:
        return AmtsblattError(
            f"{self._original.source} no longer gives this row; run `amtsblatt ingest` first"
        )


def _spelt(typed: Mapping[str, str], allowed: tuple[str, ...]) -> dict[str, object]:
    return {name: spell(value) for name, value in parse_values(typed, allowed).items()}
