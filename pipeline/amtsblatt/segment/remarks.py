"""What is found out about a notice, with the remarks on how sure that is."""

from datetime import date
from typing import NamedTuple

from amtsblatt.model.blocks import Place
from amtsblatt.model.values import Severity


class Remark(NamedTuple):
    severity: Severity
    code: str
    message: str
    place: Place
    quote: str = ""


class Effect(NamedTuple):
    valid_from: date | None
    replaces: date | None
    remarks: tuple[Remark, ...] = ()
