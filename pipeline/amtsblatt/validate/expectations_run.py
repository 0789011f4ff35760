"""Run a suite with Great Expectations: in memory, without analytics, and imported only here."""

import copy
import gc
import os
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.util import LazyLoader, find_spec, module_from_spec
from typing import Any

from amtsblatt.validate.expectations import DERIVED_COLUMNS


@cache
def load_engine() -> Any:
    """Takes seconds, so call it early if there is something to wait for anyway."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    collecting = gc.isenabled()
    gc.disable()  # the import makes a great many objects and hardly any garbage
    try:
        with warnings.catch_warnings(action="ignore"):
            return _batch_definition()
    finally:
        if collecting:
            gc.enable()


def _defer_import(name: str) -> None:
    """Let a module load when it is first used instead of when it is first imported."""
    spec = None if name in sys.modules else find_spec(name)
    if spec and spec.loader:
        spec.loader = LazyLoader(spec.loader)
        module = sys.modules[name] = module_from_spec(spec)
        spec.loader.exec_module(module)
        package, _, own_name = name.rpartition(".")
        setattr(sys.modules[package], own_name, module)


def _batch_definition() -> Any:
    _defer_import("scipy.stats")  # a third of the import, for statistical tests that no suite has
    from great_expectations.data_context import get_context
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
    suite: Mapping[str, Any], rows: Sequence[object], parameters: Mapping[str, list[str]]
) -> Iterator[tuple[str, int]]:
    """The description of each expectation that fails, with the index of each row that fails it."""
    if not rows:
        return
    batches = load_engine()
    import pandas as pd
    from great_expectations.core import ExpectationSuite

    names = {
        name
        for expectation in suite["expectations"]
        for argument, name in expectation["kwargs"].items()
        if argument.startswith("column")
    }
    frame = pd.DataFrame({name: [_cell(row, name) for row in rows] for name in sorted(names)})
    with warnings.catch_warnings(action="ignore"):
        outcome = batches.get_batch({"dataframe": frame}).validate(
            ExpectationSuite(**copy.deepcopy(dict(suite))),
            result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False},
            expectation_parameters=dict(parameters),
        )
    for result in outcome.results:
        if not result.success:
            rule = result.expectation_config.description
            if not (indexes := result.result.get("unexpected_index_list")):
                raise RuntimeError(f"could not check: {rule} {result.exception_info}")
            yield from ((rule, index) for index in indexes)


def _cell(row: object, name: str) -> object:
    """Amounts and dates are only compared here, which floats do rightly and quickly."""
    value = DERIVED_COLUMNS[name](row) if name in DERIVED_COLUMNS else getattr(row, name)
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, date):
        return value.toordinal()
    return None if value == "" else value
