"""Tell an edited document from another of its name, where nobody knows the old one's path."""

from collections.abc import Mapping

from amtsblatt.model.records import Notice, Tables
from amtsblatt.normalize import unify_utilities
from amtsblatt.runner.plan import Plan
from amtsblatt.runner.published import Published
from amtsblatt.runner.task import Reading, decode_readings


def find_strangers(plan: Plan, readings: Mapping[str, Reading], published: Published) -> set[str]:
    """The dataset's sources that share no utility and date with the file of their name."""
    rows, _ = decode_readings(readings)
    return {
        old
        for source, tables in rows.items()
        if _differ(published.rows_of(old := plan.namesakes[source]).notices, tables.notices)
    }


def _differ(old: tuple[Notice, ...], new: tuple[Notice, ...]) -> bool:
    notices = unify_utilities(Tables(notices=old + new)).notices
    subjects = [(notice.utility, notice.valid_from) for notice in notices]
    return bool(old) and set(subjects[: len(old)]).isdisjoint(subjects[len(old) :])
