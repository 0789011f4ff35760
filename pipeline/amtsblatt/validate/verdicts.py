"""What the checks find out about the prices of one notice."""

from collections.abc import Sequence
from typing import Any

from amtsblatt.model.records import Finding, Price, finding_at
from amtsblatt.model.values import Condition, Severity


class Verdicts:
    """A doubt outweighs any confirmation, whichever comes first."""

    def __init__(self, prices: Sequence[Price]) -> None:
        self._prices = {price.id: price for price in prices}
        self.findings: list[Finding] = []

    @property
    def prices(self) -> list[Price]:
        return list(self._prices.values())

    @property
    def amounts(self) -> list[Price]:
        return [price for price in self._prices.values() if price.printed != "at_cost"]

    def _update(self, price: Price, **columns: Any) -> None:
        self._prices[price.id] = self._prices[price.id].model_copy(update=columns)

    def confirm(self, price: Price) -> None:
        if self._prices[price.id].status == "unchecked":
            self._update(price, status="checked")

    def doubt(self, price: Price, code: str, message: str) -> None:
        self._update(price, status="review")
        self.report(price, "review", code, message, price_id=price.id)

    def report(
        self, price: Price, severity: Severity, code: str, message: str, price_id: str = ""
    ) -> None:
        self.findings.append(
            finding_at(
                price.source,
                price.place,
                severity,
                code,
                message,
                price_id=price_id,
                quote=price.quote,
                key=price.id,
            )
        )

    def link(self, component: Price, wholes: Sequence[Price]) -> None:
        ids = (*self._prices[component.id].part_of, *(whole.id for whole in wholes))
        self._update(component, part_of=tuple(dict.fromkeys(ids)))

    def add_condition(self, price: Price, condition: Condition) -> None:
        conditions = (*self._prices[price.id].conditions, condition)
        self._update(price, conditions=tuple(dict.fromkeys(conditions)))
