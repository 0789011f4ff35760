"""Run a suite with Great Expectations: in memory, without analytics, and imported only here."""

import copy
import gc
import os
import warnings
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from functools import cache
from importlib import import_module
from typing import Any

from amtsblatt.validate.expectations import DERIVED_COLUMNS


@cache
def load_engine() -> Any:
    """Takes seconds, so call it early if there is something to wait for anyway."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    collecting = gc.isenabled()
    gc.disable()  # the import makes a great many objects and hardly any garbage
    try:
        with warnings.catch_warnings(action="ignore"), _statistics_deferred():
            return _batch_definition()
    finally:
        if collecting:
            gc.enable()


class _OnFirstUse:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> object:
        return getattr(import_module(self._module), name)


@contextmanager
def _statistics_deferred() -> Iterator[None]:
    """`scipy.stats` is a third of the import, and serves only tests that no suite has."""
    scipy = vars(import_module("scipy"))
    stand_in = _OnFirstUse("scipy.stats")
    scipy.setdefault("stats", stand_in)
    try:
        yield
    finally:
        if scipy.get("stats") is stand_in:
            del scipy["stats"]


def _batch_definition() -> Any:
    from great_expectations import get_context
    from great_expectations.data_context.types import base

    settings = base.DataContextConfig(
        store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=base.ProgressBarsConfig(globally=False),
    )
    context = get_context(mode="ephemeral", project_config=settings)
    asset = context.data_sources.add_pandas("dataset").add_dataframe_asset("table")
    return asset.add_batch_definition_whole_dataframe("rows")


def failures(
    suite: Mapping[str, Any], rows: Sequence[object], keys: Mapping[str, Container[str]]
) -> Iterator[tuple[str, int]]:
    """The description of each expectation that fails, with the index of each row that fails it."""
    if not rows:
        return
    batches = load_engine()
    import pandas as pd
    from great_expectations.core import ExpectationSuite

    frame = pd.DataFrame(_columns(suite, rows, keys))
    with warnings.catch_warnings(action="ignore"):
        outcome = batches.get_batch({"dataframe": frame}).validate(
            ExpectationSuite(**copy.deepcopy(dict(suite))),
            result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False},
        )
    for result in outcome.results:
        if not result.success:
            rule = result.expectation_config.description
            if not (indexes := result.result.get("unexpected_index_list")):
                raise RuntimeError(f"could not check: {rule} {result.exception_info}")
            yield from ((rule, index) for index in indexes)


def _columns(
    suite: Mapping[str, Any], rows: Sequence[object], keys: Mapping[str, Container[str]]
) -> dict[str, list[Any]]:
    """Just those that the suite names. `keys` has the values of each `table.key` to be joined."""
    columns: dict[str, list[Any]] = {}
    for arguments in (expectation["kwargs"] for expectation in suite["expectations"]):
        for name in filter(None, map(arguments.get, ("column", "column_A", "column_B"))):
            if name in keys:
                own = columns[arguments["column_A"]]
                columns[name] = [value if value in keys[name] else None for value in own]
            elif name not in columns:
                columns[name] = [_cell(row, name) for row in rows]
    return columns


def _cell(row: object, name: str) -> object:
    """Amounts and dates are only compared here, which floats do rightly and quickly."""
    value = DERIVED_COLUMNS[name](row) if name in DERIVED_COLUMNS else getattr(row, name)
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, date):
        return value.toordinal()
    return None if value == "" else value
