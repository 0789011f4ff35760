"""The charges of a step that are paid by time: base, meter and capacity."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from amtsblatt.calculate.lookup import described, name_of, prefer
from amtsblatt.calculate.requests import BillRequest
from amtsblatt.calculate.results import Remarks
from amtsblatt.calculate.scales import covering, slices
from amtsblatt.calculate.supply.bands import Band
from amtsblatt.calculate.supply.companions import closest, fitting, one_for_each_band
from amtsblatt.calculate.supply.meters import is_accessory, named_meters, usual_meter
from amtsblatt.calculate.supply.plan import Item
from amtsblatt.calculate.supply.rates import EXTRAS, Choice
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.tariffs import Charge

# Below this many euros, a base charge that names no period could as well be monthly.
_SURELY_YEARLY = 40


def is_base(charge: Charge) -> bool:
    """A base charge, or the fixed part of a capacity charge."""
    flat_capacity = charge.kind == "capacity_charge" and not charge.per
    return (charge.kind == "base_charge" or flat_capacity) and EXTRAS.isdisjoint(charge.conditions)


@dataclass(frozen=True)
class FixedCharges:
    """Works out the fixed items that go with one usage rate."""

    rate: Charge
    band: Band
    choice: Choice
    request: BillRequest
    remarks: Remarks

    def items(self) -> list[Item]:
        by_time = [
            charge
            for charge in self.choice.sheet.charges
            if charge.kind in ("base_charge", "meter_charge", "capacity_charge")
        ]
        charges = fitting(by_time, self.rate, self.choice)
        charges += self._only_base(by_time, charges)
        # A meter that is named counts even if the sheet lists it under another way of metering.
        meters = [c for c in by_time if c in charges or (c.kind == "meter_charge" and not c.tariff)]
        named = named_meters(self.request.meters, meters, self.remarks)
        regular = [c for c in charges if EXTRAS.isdisjoint(c.conditions) and c.net is not None]
        base = []
        if "average_price" not in self.rate.conditions:
            base = [*self._base(regular, named), *self._capacity(regular)]
        items = [replace(item, under_cap="falls_away") for item in base]
        items += self._meters(regular, named, has_base=bool(base))
        for charge in charges:
            if "on_top" in charge.conditions and not charge.per:
                items.append(self._item(charge))
            elif "minimum" in charge.conditions or charge.net is None:
                reason = f"{described([charge])} may apply and is not calculated."
                if not is_accessory(charge):
                    self.remarks.leave_open(charge.kind, reason, [charge])
        return items

    def _only_base(self, by_time: list[Charge], fit: list[Charge]) -> list[Charge]:
        """The one base charge of a sheet holds for all its rates, whichever it stands under."""
        bases = [charge for charge in by_time if is_base(charge)]
        if len(bases) != 1 or bases[0] in fit or bases[0].metering == "demand":
            return []
        if not fitting([bases[0].model_copy(update={"metering": None})], self.rate, self.choice):
            return []
        self.remarks.assume(f"'{name_of(bases[0])}' holds for this way of metering too.")
        return bases

    def _item(self, charge: Charge, count: Decimal = Decimal(1)) -> Item:
        if charge.net is None or charge.period not in ("year", "day", ""):
            raise AmtsblattError(f"{described([charge])} cannot be billed for a period.")
        item = Item(charge, "day" if charge.period == "day" else "year", count)
        if charge.period:
            return item
        if charge.net >= _SURELY_YEARLY or charge.per == "m2":
            self.remarks.warn(f"'{name_of(charge)}' names no period; it is taken to be yearly.")
            return item
        reason = (
            f"'{name_of(charge)}' ({charge.place}) does not say whether it is monthly or yearly. "
            f"Set the unit of {charge.price_id} with `amtsblatt correct`."
        )
        return replace(item, objection=reason)

    def _banded(self, charges: Sequence[Charge], count: Decimal = Decimal(1)) -> Iterator[Item]:
        found = closest(charges, self.rate, self.choice)
        chosen = one_for_each_band(found, self.rate, self.band, self.choice, self.remarks)
        for charge, band in chosen:
            yield replace(self._item(charge, count), band=band)
        edges = sorted(band for _, band in chosen)
        lows = [self.band.low, *(band.high for band in edges)]
        highs = [*(band.low for band in edges), self.band.high]
        for low, high in zip(lows, highs, strict=True):
            if chosen and low < high:
                reason = f"no band of '{name_of(chosen[0][0])}' covers this yearly consumption."
                yield Item(chosen[0][0], "year", band=Band(low, high), objection=reason)

    def _by_meter(self, charges: list[Charge], named: Sequence[Charge]) -> list[Charge]:
        found = [charge for charge in charges if charge in named]
        unnamed = [charge for charge in charges if not charge.meter_type and charge not in found]
        if found and unnamed and all(charge.meter for charge in found):
            self.remarks.warn(f"These name no meter and are not billed: {described(unnamed)}.")
        if found or not charges:
            return found
        found = closest(charges, self.rate, self.choice)
        return usual_meter(found, self.choice.metering == "demand", self.remarks)

    def _by_size(self, charges: list[Charge], regular: Sequence[Charge]) -> list[Charge]:
        """Where flat prices are graded by kW or by dwellings, those for this customer."""
        for scale, size in (("kw", self.request.kw), ("dwellings", self.request.dwellings)):
            graded = [charge for charge in charges if charge.scale == scale]
            if not graded:
                continue
            if size is None:
                if scale == "kw" and len(graded) > 1:
                    raise AmtsblattError(f"give --kw to choose from: {described(graded)}.")
                self.remarks.assume(f"The smallest size applies; --{scale} sets it.")
            continued = any(c.per.casefold() == scale.removesuffix("s") for c in regular)
            found = covering(graded, size or Decimal(1), open_ended=continued)
            if not found:
                raise AmtsblattError(f"--{scale} {size} is beyond {described(graded)}.")
            return found
        return charges

    def _base(self, regular: list[Charge], named: Sequence[Charge]) -> Iterator[Item]:
        bases = [charge for charge in regular if charge.kind == "base_charge"]
        each = [c for c in bases if c.per == "dwelling" or "per_dwelling" in c.conditions]
        flat = [c for c in bases if not c.per and c not in each and not is_accessory(c)]
        if fixed_part := [c for c in regular if is_base(c) and c not in bases]:
            yield from self._banded(self._by_size(fixed_part, regular))
        dwellings = self.request.dwellings
        continues_flat = any(charge.scale_from and charge.scale_from > 1 for charge in each)
        by_dwelling = each and (dwellings or not flat)
        if flat and (not by_dwelling or (continues_flat and all(c.scale_from for c in each))):
            yield from self._banded(self._by_meter(self._by_size(flat, regular), named))
        if each and not dwellings:
            self.remarks.assume("One dwelling, on one meter; --dwellings bills by dwellings.")
        if by_dwelling:
            found = closest(each, self.rate, self.choice)
            for alike, count in slices(found, dwellings or Decimal(1), counted=True):
                yield from self._banded(alike, count)
        for charge in bases:
            if charge.per not in ("", "dwelling", "kW"):
                reason = f"{described([charge])} depends on a quantity that is not known."
                self.remarks.leave_open(charge.kind, reason, [charge])

    def _capacity(self, regular: list[Charge]) -> Iterator[Item]:
        charges = [c for c in regular if c.kind == "capacity_charge" and c.per not in ("", "kW")]
        per_kw = [c for c in regular if c.per == "kW" and c.kind != "meter_charge"]
        kw = self.request.kw
        needed = self.request.sector == "heat" or self.choice.metering == "demand"
        if kw is None:
            if per_kw and needed:
                raise AmtsblattError(f"give --kw, since the tariff has {described(per_kw)}.")
            if per_kw:
                self.remarks.assume("Demand is not metered; --kw adds the capacity charge.")
        elif per_kw:
            found = closest(per_kw, self.rate, self.choice)
            included = [c.scale_to for c in regular if c.scale == "kw" and not c.per and c.scale_to]
            tiers = slices(found, kw, included=max(included, default=Decimal(0)))
            if sum(count for _, count in tiers) and kw > max(c.scale_to or kw for c in found):
                raise AmtsblattError(f"--kw {kw} is beyond {described(found)}.")
            if len(tiers) > 1:
                self.remarks.assume("Each kW is charged at the price of the tier that it lies in.")
            for alike, count in tiers:
                yield from self._banded(alike, count)
        elif not any(charge.scale == "kw" for charge in (self.rate, *regular)):
            self.remarks.warn("The tariff has no price per kW, so --kw changes nothing.")
        if charges and needed and not per_kw:
            reason = f"{described(charges)} depends on a quantity that is not known."
            self.remarks.leave_open("capacity_charge", reason, charges)

    def _meters(self, regular: list[Charge], named: list[Charge], has_base: bool) -> Iterator[Item]:
        devices = [c for c in regular if c.kind == "meter_charge" and not c.per]
        main = [c for c in named if c.kind == "meter_charge" and not is_accessory(c)]
        if not main:
            main = [charge for charge in devices if not is_accessory(charge)]
            if "average_price" in self.rate.conditions:
                main = [charge for charge in main if not charge.tariff and not charge.band_to]
            optional = all(charge.meter_type in ("modern", "smart") for charge in main)
            if main and has_base and optional and self.choice.metering != "demand":
                self.remarks.assume("The base charge covers the meter; --meter adds a newer one.")
                main = []
            main = self._by_meter(self._by_size(main, []), named)
            yield from self._banded(main) if main else ()
        else:
            for meter_type in dict.fromkeys((c.meter_type, c.size) for c in main):
                yield from self._banded([c for c in main if (c.meter_type, c.size) == meter_type])
        for charge in named:
            if is_accessory(charge):
                if charge.per:
                    raise AmtsblattError(f"{described([charge])} cannot be billed for a period.")
                yield self._item(charge)
        switches = [charge for charge in devices if charge.meter_type == "switch"]
        if self.request.kwh_offpeak is not None and switches and not set(switches) & set(named):
            switch = prefer(switches, lambda charge: charge.metering)[0]
            if self.request.meters:
                self.remarks.warn(f"Two rates may need '{name_of(switch)}'; --meter adds it.")
            else:
                self.remarks.assume(f"Two rates need '{name_of(switch)}'.")
                yield self._item(switch)
