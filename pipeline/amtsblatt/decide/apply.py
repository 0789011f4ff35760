"""Applies a decisions file to the rows of its document."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from amtsblatt.decide import anchors
from amtsblatt.decide.anchors import Original
from amtsblatt.decide.decision import Decision
from amtsblatt.decide.file import SUFFIX, parse_decisions
from amtsblatt.decide.prices import approved_price, oddity
from amtsblatt.decide.values import NOTICE_FIELDS, PRICE_FIELDS, explain, parse_values
from amtsblatt.model.blocks import Document, Place
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.records import Finding, Notice, Price, Tables, finding_at, stable_id
from amtsblatt.model.values import Severity

_ANSWERS = {"utility": "utility", "sector": "sector", "date": "valid_from"}


def apply_decisions(
    tables: Tables,
    toml: str,
    source: str,
    *,
    content: bytes = b"",
    document: Document | None = None,
) -> Tables:
    """A decision that is stale or invalid changes nothing and becomes a finding.

    `content` and `document` tell a changed source from a changed pipeline. Without them, only
    decisions whose words and values are still the same are applied.
    """
    if not toml.strip():
        return tables
    return Settlement(Original(source, tables, content, document), toml).tables


def apply_dismissals(
    findings: Sequence[Finding], decisions: Mapping[str, str]
) -> tuple[Finding, ...]:
    """For the findings that arise between documents. `decisions` is the TOML of each source."""
    dismissed = set()
    for source in {finding.source for finding in findings} & decisions.keys():
        own = [finding for finding in findings if finding.source == source]
        for decision in parse_decisions(decisions[source], source):
            if decision.action == "dismiss" and decision.scope == "dataset":
                dismissed.add(anchors.find_finding(decision, own, intact=False))
    return tuple(_dismissed(finding) if finding in dismissed else finding for finding in findings)


def _dismissed(finding: Finding) -> Finding:
    message = f"Dismissed by a person: {finding.message}"
    return finding.model_copy(update={"severity": "note", "message": message})


class Settlement:
    """The rows after all decisions, and what became of each decision."""

    def __init__(self, original: Original, toml: str) -> None:
        self.decisions = parse_decisions(toml, original.source)
        self.outcomes: dict[int, str] = {}
        """By a decision's index, the id of what it settled, or of the finding that it caused."""
        self.problems: dict[int, str] = {}
        self._original = original
        self._notices = {notice.id: notice for notice in original.tables.notices}
        self._prices = {price.id: price for price in original.tables.prices}
        self._findings = list(original.tables.findings)
        # Assignments go first, so that a correction of one row wins over them.
        order = sorted(enumerate(self.decisions), key=lambda entry: entry[1].action != "assign")
        for index, decision in order:
            self.outcomes[index] = self._outcome(index, decision)

    @property
    def tables(self) -> Tables:
        doubted = {finding.price_id for finding in self._findings if finding.severity == "review"}
        answered = {f.price_id for f in self._original.tables.findings if f.severity == "review"}
        answered -= doubted
        prices = []
        for price in self._prices.values():
            parents = tuple(parent for parent in price.part_of if parent in self._prices)
            status = "approved" if price.id in answered else price.status
            prices.append(price.model_copy(update={"part_of": parents, "status": status}))
        return replace(
            self._original.tables,
            notices=tuple(self._notices.values()),
            prices=tuple(prices),
            findings=tuple(self._findings),
        )

    def _outcome(self, index: int, decision: Decision) -> str:
        handler = {"assign": self._assign, "add": self._add, "dismiss": self._dismiss}
        name = f"Decision {index + 1} in {self._original.source}{SUFFIX} ({decision.action})"
        try:
            if decision.set and decision.action in ("approve", "drop", "dismiss"):
                raise AmtsblattError('it takes no values; use action = "correct"')
            settled = handler.get(decision.action, self._settle_row)(decision)
        except AmtsblattError as error:
            self.problems[index] = str(error)
            message = f"{name} was not applied: {error}."
            return self._report(index, "review", "invalid_decision", message)
        price = self._prices.get(settled or "")
        if price and decision.set and (warning := oddity(price)):
            self._report(index, "note", "unusual_decision", f"{name}: {warning}")
        if settled is not None:
            return settled
        intact = self._original.unchanged_since(decision)
        if intact and decision.action == "dismiss":
            message = f"{name} is no longer needed: the finding is gone."
            return self._report(index, "note", "obsolete_decision", message)
        cause = "the pipeline now reads this differently" if intact else "its source text changed"
        message = f"{name} was not applied: {cause}. Decide again, and withdraw this one."
        return self._report(index, "review", "stale_decision", message)

    def _report(self, index: int, severity: Severity, code: str, message: str) -> str:
        decision = self.decisions[index]
        key = decision.id, decision.quote, decision.set, self.decisions[:index].count(decision)
        source, quote = self._original.source, decision.quote
        finding = finding_at(source, decision.place, severity, code, message, quote=quote)
        self._findings.append(finding.model_copy(update={"id": stable_id("f", source, code, key)}))
        return self._findings[-1].id

    def _settle_row(self, decision: Decision) -> str | None:
        found = anchors.find_price(decision, self._original)
        if found is None:
            return None
        if found.id in self.outcomes.values():
            raise AmtsblattError("an earlier decision is about the same row")
        if decision.action != "drop":
            seen = parse_values(decision.read, PRICE_FIELDS)
            vouched = {name: seen[name] for name in anchors.VOUCHED_FOR if name in seen}
            if "printed" in vouched:
                vouched = {"net": None, "gross": None} | vouched
            row = self._prices[found.id].model_dump() | vouched
            self._prices[found.id] = approved_price(row, parse_values(decision.set, PRICE_FIELDS))
        self._findings = [finding for finding in self._findings if finding.price_id != found.id]
        if decision.action == "drop":
            del self._prices[found.id]
            message = f"A person dropped the row '{found.label}'. {decision.note}".strip()
            self._findings.append(
                finding_at(
                    found.source, found.place, "note", "dropped_row", message,
                    quote=found.quote, key=found.id,
                )
            )  # fmt: skip
        return found.id

    def _add(self, decision: Decision) -> str | None:
        original = self._original
        if not decision.quote:
            raise AmtsblattError("it needs the source's words as quote")
        place = anchors.find_place(decision, original)
        if place is None:
            return None
        values = parse_values(decision.set, PRICE_FIELDS)
        notice = self._notice_at(place, values)
        row = {
            "id": decision.id or stable_id("p", original.source, decision.quote, decision.set),
            "notice_id": notice.id,
            "source": original.source,
            "utility": notice.utility,
            "sector": notice.sector[0] if len(notice.sector) == 1 else None,
            "label": decision.quote,
            "valid_from": notice.valid_from,
            "quote": decision.quote,
            **place._asdict(),
        }
        price = approved_price(row, {"printed": None} | values)
        for twin in [old for old in self._prices.values() if _is_twin(old, price)]:
            # The pipeline has learnt to read this price itself.
            price = price.model_copy(update={"id": twin.id})
        self._notices[notice.id], self._prices[price.id] = notice, price
        self._findings = [finding for finding in self._findings if not _claims(price, finding)]
        return price.id

    def _notice_at(self, place: Place, values: dict[str, Any]) -> Notice:
        """The last one above the place, or a new one if the pipeline saw none."""
        notices, source = list(self._notices.values()), self._original.source
        if not notices:
            named = {name: values[name] for name in ("utility", "valid_from") if name in values}
            return Notice(
                id=stable_id("n", source), source=source, page=place.page, line=place.line, **named
            )
        above = anchors.notices_above(place, notices)
        fitting = [notice for notice in above if values.get("sector") in notice.sector]
        return (fitting or above or notices[:1])[-1]

    def _dismiss(self, decision: Decision) -> str | None:
        if decision.scope == "dataset":
            return decision.id
        intact = self._original.unchanged_since(decision)
        if decision.checksum and not (intact or decision.quote):
            return None  # with no words to go by, an unread page may be any other page now
        found = anchors.find_finding(decision, self._original.tables.findings, intact)
        self._findings = [_dismissed(one) if one == found else one for one in self._findings]
        return found.id if found else None

    def _assign(self, decision: Decision) -> str | None:
        values = parse_values(decision.set, NOTICE_FIELDS)
        notices = anchors.find_notices(decision, self._original)
        for notice in notices:
            self._assign_to(self._notices[notice.id], values)
        if not notices:
            return None
        return notices[0].id if decision.id or decision.quote else self._original.source

    def _assign_to(self, notice: Notice, values: dict[str, Any]) -> None:
        sectors = {"sector": (values["sector"],)} if "sector" in values else {}
        try:
            self._notices[notice.id] = Notice.model_validate(notice.model_dump() | values | sectors)
        except ValidationError as error:
            raise AmtsblattError(explain(error)) from error
        own = [price for price in self._prices.values() if price.notice_id == notice.id]
        for price in own:
            changes = {name: values[name] for name in values if name in Price.model_fields}
            if price.valid_from not in (None, notice.valid_from):
                changes.pop("valid_from", None)
            if price.sector and len(notice.sector) > 1:
                changes.pop("sector", None)
            self._prices[price.id] = price.model_copy(update=changes)
        ids, notices = {price.id for price in own}, self._original.tables.notices

        def is_answered(finding: Finding) -> bool:
            if answering_field(finding) not in values:
                return False
            if finding.price_id:
                return finding.price_id in ids
            return (anchors.notice_of(finding, notices) or notice).id == notice.id

        self._findings = [finding for finding in self._findings if not is_answered(finding)]


def answering_field(finding: Finding) -> str | None:
    """The field of a notice that settles the finding, by a word in its code."""
    return next((_ANSWERS[word] for word in finding.code.split("_") if word in _ANSWERS), None)


def _is_twin(old: Price, new: Price) -> bool:
    fields = ("page", "line", "sector", "kind", "unit", "net", "groups", "band_to", "meter")
    return all(getattr(old, name) == getattr(new, name) for name in fields)


def _claims(price: Price, finding: Finding) -> bool:
    if finding.price_id:
        return finding.price_id == price.id
    if finding.code != "unclaimed_amount" or finding.page != price.page:
        return False
    figures = re.findall(r"\d[\d.]*(?:,\d+)?", finding.message)
    amounts = {Decimal(figure.replace(".", "").replace(",", ".")) for figure in figures}
    same_words = anchors.words(finding.quote) == anchors.words(price.quote)
    at_the_spot = finding.line == price.line if finding.line else same_words
    return at_the_spot and bool(amounts & {price.net, price.gross})
