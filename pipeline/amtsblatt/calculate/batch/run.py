"""From a customer file to its bills."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from amtsblatt.calculate.batch.files import CustomerFile, read_customers
from amtsblatt.calculate.batch.frame import AMOUNTS, bill_frame
from amtsblatt.calculate.results import Remarks
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Tariffs

_OVERLONG = "the row has more cells than the header; a decimal comma may have split a number."


def bill_file(
    tariffs: Tariffs, path: Path, defaults: Mapping[str, Any]
) -> tuple[pd.DataFrame, Remarks, CustomerFile]:
    """The bills are indexed by row number."""
    source = read_customers(path)
    try:
        bills, remarks = bill_frame(tariffs, source.customers, defaults, source.decimal_mark)
    except AmtsblattError as error:
        raise AmtsblattError(f"{path}: {error}") from None
    if source.decimal_mark:
        meaning = "3500" if source.decimal_mark == "," else "three and a half"
        remarks.assume(f"The decimal mark is '{source.decimal_mark}', so 3.500 is {meaning}.")
    if source.overlong:
        slipped = bills.index.isin(source.overlong)
        bills["error"] = bills["error"].cat.add_categories(_OVERLONG).mask(slipped, _OVERLONG)
        bills["complete"] &= ~slipped
        for name in AMOUNTS:
            bills[name] = bills[name].mask(slipped)
    return bills, remarks, source
