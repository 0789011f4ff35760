"""The few lines with which `ingest` ends."""

import shlex
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from amtsblatt.cli.options import DEFAULT_DATA
from amtsblatt.runner.outcome import Counts, Outcome

_NAMES_SHOWN = 3


def summarize(outcome: Outcome, out: Path) -> str:
    counts = outcome.counts
    lines = [
        f"{'Updated' if outcome.changed else 'No changes in'} {out}",
        f"  Documents  {_documents(outcome)}",
        f"  Notices    {counts.notices:,}, from {_some(counts.utilities, 'utility', 'utilities')}",
        f"  Prices     {counts.prices:,}, of which {counts.checked:,} confirmed by the "
        "document's own arithmetic",
        f"  To review  {_to_review(counts)}",
        *(f"  {label:<9}  {text}" for label, text in _remarks(outcome, out)),
    ]
    if steps := _next_steps(outcome):
        data = "" if out == DEFAULT_DATA else f" --data {shlex.quote(str(out))}"
        width = max(len(command) for command, _ in steps) + len(data)
        lines += ["", "Next", *(f"  {_program()} {c + data:<{width}}   {why}" for c, why in steps)]
    return "\n".join(lines)


def _program() -> str:
    """After `make ingest` the program is in .venv, and not on the PATH."""
    called = Path(sys.argv[0])
    if shutil.which("amtsblatt") or called.name != "amtsblatt":
        return "amtsblatt"
    here = Path.cwd()
    return shlex.quote(str(called.relative_to(here) if called.is_relative_to(here) else called))


def _some(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def _names(names: Sequence[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")


def _documents(outcome: Outcome) -> str:
    parts = {
        "read now": outcome.processed,
        "unchanged": outcome.documents - outcome.processed,
    }
    detail = ", ".join(f"{number:,} {what}" for what, number in parts.items() if number)
    return f"{outcome.documents:,} ({detail})" if detail else "0"


def _to_review(counts: Counts) -> str:
    if not counts.findings_to_review:
        return "nothing"
    findings = _some(counts.findings_to_review, "finding")
    if not counts.prices_to_review:
        return findings
    return f"{findings}, with {_some(counts.prices_to_review, 'price')} in doubt"


def _remarks(outcome: Outcome, out: Path) -> list[tuple[str, str]]:
    copies = [f"{copy} = {original}" for copy, original in outcome.duplicates]
    unread = outcome.counts.unread_pages
    remarks = [
        (outcome.errors, "Refused", f"{_some(len(outcome.errors), 'file')}; see the errors above"),
        (unread, "Not read", f"{_some(unread, 'page')}; see {out / 'findings.csv'}"),
        (copies, "Duplicate", f"{_names(copies)} (counted once)"),
        (outcome.absent, "Not found", f"{_names(outcome.absent)} (rows kept; --prune drops them)"),
        (outcome.removed, "Removed", _names(outcome.removed)),
        (outcome.skipped, "Skipped", f"{_some(outcome.skipped, 'file')} of other types"),
    ]
    return [(label, text) for applies, label, text in remarks if applies]


def _next_steps(outcome: Outcome) -> list[tuple[str, str]]:
    steps = [
        (outcome.changed, "diff", "see what changed"),
        (outcome.counts.findings_to_review, "review", "settle the findings"),
        (outcome.counts.prices, "tariffs", "list the tariffs that bills can use"),
    ]
    return [(command, why) for applies, command, why in steps if applies]
