"""Collects the lines and the open items of a quote."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from amtsblatt.calculate.lookup import described, matching, name_of, prefer
from amtsblatt.calculate.requests import QuoteRequest
from amtsblatt.calculate.results import Line, Remarks, to_cent
from amtsblatt.calculate.trust import objection, vat_on, warnings_about
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import InForce
from amtsblatt.model.tariffs import Charge
from amtsblatt.model.values import Condition, Kind

ONE = Decimal(1)
NOT_STANDARD: frozenset[Condition] = frozenset(
    {"alteration", "surcharge", "out_of_hours", "shared_trench", "minimum", "maximum"}
)


def named_by(text: str, charges: Sequence[Charge]) -> list[Charge]:
    return matching(text, charges, lambda c: c.price_id, name_of, lambda c: c.section)


@dataclass
class Worksheet:
    request: QuoteRequest
    state: InForce
    lines: list[Line] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)

    def of_kind(self, kind: Kind) -> list[Charge]:
        return [charge for charge in self.state.charges if charge.kind == kind]

    def standard(self, kind: Kind) -> list[Charge]:
        """The amounts of a kind that an ordinary new connection can be charged."""
        return [
            charge
            for charge in self.of_kind(kind)
            if charge.net is not None
            and not charge.period
            and NOT_STANDARD.isdisjoint(charge.conditions)
        ]

    def variant(self, charges: Sequence[Charge]) -> list[Charge]:
        """Those that the request's words name, as far as they name any."""
        found = list(charges)
        for text in self.request.variants:
            found = named_by(text, found) or found
        return found

    def one_of(self, charges: Sequence[Charge]) -> Charge | None:
        """The charge that applies. If that is the customer's choice, an open item lists them."""
        found = self.variant(charges)
        sizes = {charge.size for charge in found if charge.size}
        if len(sizes) > 1 and all(charge.size for charge in found):
            found = [charge for charge in found if charge.size == min(sizes)]
            self.remarks.assume("The pipe has the smallest size; --variant chooses another.")
        if len({charge.net for charge in found}) == 1:
            return prefer(found, lambda charge: charge.status != "review")[0]
        reason = f"Several prices could apply. Choose with --variant: {described(found)}."
        self.remarks.leave_open(found[0].kind, reason, found)
        return None

    def add(self, charges: Sequence[Charge], quantity: Decimal = ONE, unit: str = "") -> bool:
        """Charge one of the alternatives, or credit it if it is a discount."""
        charge = self.one_of(charges)
        if charge is None or charge.net is None:
            return False
        if reason := objection(charge, self.state):
            raise AmtsblattError(reason)
        request = self.request
        price = -abs(charge.net) if charge.kind == "discount" else charge.net
        self.lines.append(
            Line(
                kind=charge.kind,
                label=name_of(charge),
                quantity=quantity,
                unit=unit or charge.per or "flat",
                price=price,
                net=to_cent(quantity * price),
                vat_percent=vat_on(charge, request.sector, request.on),
                price_ids=(charge.price_id,),
                places=(charge.place,),
            )
        )
        self.remarks.warn(*warnings_about([charge], self.state, request.on, request.known_on))
        return True

    def needs(self, option: str, charges: Sequence[Charge]) -> None:
        reason = f"Give {option} to calculate {described(charges)}."
        self.remarks.leave_open(charges[0].kind, reason, charges)

    def beyond(self, size: str, charges: Sequence[Charge]) -> None:
        reason = (
            f"{size} is beyond {described(charges)}; the utility makes an offer or bills at cost."
        )
        self.remarks.leave_open(charges[0].kind, reason, charges)

    def unpriced(self, kind: Kind, what: str) -> None:
        at_cost = [
            charge
            for charge in self.of_kind(kind)
            if charge.net is None and NOT_STANDARD.isdisjoint(charge.conditions)
        ]
        reason = (
            f"{what} is billed at cost or on offer ({at_cost[0].place})."
            if at_cost
            else f"{what} has no published price; ask the utility."
        )
        self.remarks.leave_open(kind, reason, at_cost)
