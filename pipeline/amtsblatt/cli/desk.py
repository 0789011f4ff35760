"""Finds what a person names in the dataset, and files the decision beside its document."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

import typer

from amtsblatt.dataset import source_paths
from amtsblatt.dataset.load import load_dataset
from amtsblatt.dataset.publish import writing
from amtsblatt.decide.anchors import Original
from amtsblatt.decide.decision import Action
from amtsblatt.decide.file import decisions_path, parse_decisions, read_decisions, write_atomically
from amtsblatt.decide.prices import oddity
from amtsblatt.decide.record import Draft, Target
from amtsblatt.ingest import trace_document
from amtsblatt.model.blocks import Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Finding, Notice, Price
from amtsblatt.report.naming import describe_row

SHORTEST_ID = 6


@contextmanager
def open_desk(data: Path) -> Iterator["Desk"]:
    """Nothing is written unless every decision of the command holds."""
    desk = Desk(data)
    with writing(data):
        yield desk
        desk.save()


class Desk:
    def __init__(self, data: Path) -> None:
        documents, self._tables, _ = load_dataset(data)
        self._digests = {document.source: document.sha256 for document in documents}
        self._paths = source_paths(data)
        self._drafts: dict[str, Draft] = {}
        self._done: list[str] = []

    def settle(self, action: Action, name: str, typed: Mapping[str, str], note: str) -> None:
        price = self._find(name)
        if not isinstance(price, Price):
            other = "dismiss" if isinstance(price, Finding) else "correct"
            raise AmtsblattError(f"{name} is no price row; did you mean `amtsblatt {other}`?")
        draft = self._draft(price.source)
        with _about(name):
            settled = draft.settle(action, price, typed, note)
        done = {"approve": "Approved", "correct": "Corrected", "drop": "Dropped"}[action]
        self._confirm(done, draft.price(settled) or price, warn=bool(typed))

    def correct(self, name: str, typed: Mapping[str, str], note: str) -> None:
        target = self._find(name)
        if isinstance(target, Notice | str):
            self._draft(_source(target)).assign(target, typed, note)
            self._done.append(f"Set {', '.join(typed)} of {name}")
        else:
            self.settle("correct", name, typed, note)

    def add(self, name: str, typed: Mapping[str, str], note: str, quote: str, at: Place) -> None:
        target = self._find(name)
        draft = self._draft(_source(target))
        price = draft.price(draft.add(target, typed, note, quote, at))
        if price:
            self._confirm("Added", price, warn=True)

    def dismiss(self, name: str, note: str) -> None:
        finding = self._find(name, through_findings=False)
        if not isinstance(finding, Finding):
            raise AmtsblattError(f"{name} is no finding; did you mean `amtsblatt approve`?")
        with _about(name):
            self._draft(finding.source).dismiss(finding, note)
        self._done.append(f"Dismissed {finding.id}: {finding.message}")

    def withdraw(self, name: str) -> None:
        # A dropped row is no longer in the dataset, but its id is in the decisions file.
        for source, path in self._paths.items():
            if any(one.id == name for one in parse_decisions(read_decisions(path), source)):
                self._draft(source).withdraw(name)
                break
        else:
            target = self._find(name, through_findings=False)
            self._draft(_source(target)).withdraw(target if isinstance(target, str) else target.id)
        self._done.append(f"Withdrew the decision about {name}")

    def save(self) -> None:
        for source, draft in self._drafts.items():
            write_atomically(decisions_path(self._paths[source]), draft.toml)
        typer.echo("\n".join(self._done))
        files = ", ".join(str(decisions_path(self._paths[source])) for source in self._drafts)
        typer.echo(f"Saved in {files}. The next ingest applies it.", err=True)

    def _confirm(self, done: str, price: Price, warn: bool) -> None:
        self._done.append(f"{done} {price.id}: {describe_row(price)}")
        if warn and (warning := oddity(price)):
            typer.echo(f"warning: {warning}", err=True)

    def _find(self, name: str, through_findings: bool = True) -> Target:
        """The finding about a row stands for that row."""
        tables = self._tables
        rows: list[Price | Finding | Notice] = [*tables.prices, *tables.findings, *tables.notices]
        found: dict[str, Target] = {
            row.id: row for row in rows if len(name) >= SHORTEST_ID and row.id.startswith(name)
        }
        for source in self._digests:
            path = self._paths.get(source)
            if name in (source, Path(source).name) or (path and path == Path(name).resolve()):
                found[source] = source
        if len(found) > 1 and name not in found:
            raise AmtsblattError(f"'{name}' fits several: {', '.join(list(found)[:8])}")
        if not found:
            raise AmtsblattError(
                f"the dataset has no row, finding or document '{name}'; "
                "`amtsblatt diff` lists what is open"
            )
        target = found.get(name) or next(iter(found.values()))
        if through_findings and isinstance(target, Finding):
            return next((row for row in tables.prices if row.id == target.price_id), target)
        return target

    def _draft(self, source: str) -> Draft:
        if source not in self._drafts:
            if source not in self._paths:
                raise AmtsblattError(
                    f"the document {source} is not on this machine; ingest it from where it lies"
                )
            content = self._paths[source].read_bytes()
            if sha256(content).hexdigest() != self._digests.get(source):
                raise AmtsblattError(f"{source} changed since it was read; ingest it again first")
            trace = trace_document(content, source)
            original = Original(source, trace.tables, content, trace.document)
            self._drafts[source] = Draft(original, read_decisions(self._paths[source]))
        return self._drafts[source]


def _source(target: Target) -> str:
    return target if isinstance(target, str) else target.source


@contextmanager
def _about(name: str) -> Iterator[None]:
    try:
        yield
    except AmtsblattError as error:
        raise AmtsblattError(f"{name}: {error}") from None
