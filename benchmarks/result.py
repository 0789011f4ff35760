"""A row of the benchmarks' table."""

from collections.abc import Iterable
from typing import NamedTuple


class Result(NamedTuple):
    what: str
    measured: str
    baseline: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


def seconds(duration: float) -> str:
    return f"{duration:.2f} s"


def faster(what: str, ours: float, name: str, theirs: float, target: float) -> Result:
    ratio = theirs / ours
    baseline = f"{name}: {seconds(theirs)}"
    return Result(
        what, seconds(ours), baseline, f"{ratio:.1f}× as fast", f"≥ {target}", ratio >= target
    )


def slower(what: str, ours: float, name: str, theirs: float, target: float | None) -> Result:
    ratio = ours / theirs
    row = Result(what, seconds(ours), f"{name}: {seconds(theirs)}", f"{ratio:.1f}× the time")
    return row._replace(target=f"≤ {target}", met=ratio <= target) if target else row


def markdown(results: Iterable[Result]) -> str:
    verdicts = {True: "yes", False: "**no**", None: ""}
    rows = [Result._fields, ["---"] * len(Result._fields)]
    rows += [(*result[:-1], verdicts[result.met]) for result in results]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
