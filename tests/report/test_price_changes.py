from decimal import Decimal

from amtsblatt.report.cells import price_cells
from amtsblatt.report.price_changes import compare_readings, compare_versions
from support.review_rows import notice, price

OLD, NEW = notice(2024), notice(2025)


def summary(changes):
    return [(c.change, c.old and str(c.old.net), c.new and str(c.new.net)) for c in changes]


def rate(of, net, **fields):
    return price(of, "usage_rate", net, "ct/kWh", **fields)


def test_bands_are_matched_by_their_bounds_not_their_names_or_order():
    old = [
        rate(OLD, "6.10", tariff="Tarif A I", band_to=5000),
        rate(OLD, "5.10", tariff="Tarif A II", band_to=20000),
    ]
    new = [
        rate(NEW, "5.20", tariff="lindengas I", band_to=20000),
        rate(NEW, "6.3000", tariff="mini", band_to=5000),
    ]
    changes = compare_versions(old, new)
    assert summary(changes) == [("changed", "5.10", "5.20"), ("changed", "6.10", "6.3000")]
    assert (changes[0].difference, changes[0].percent) == (Decimal("0.10"), Decimal("2.0"))


def test_a_moved_band_limit_is_a_change_even_at_the_same_price():
    (change,) = compare_versions(
        [rate(OLD, "6.10", band_to=5000)], [rate(NEW, "6.10", band_to=4000)]
    )
    assert change.details == ("band to: 5.000 → 4.000",)


def test_another_unit_or_more_digits_is_no_change():
    old = [price(OLD, "base_charge", "10.00", "EUR/month"), rate(OLD, "9.5")]
    new = [
        price(NEW, "base_charge", "120.00", "EUR/year"),
        price(NEW, "usage_rate", "95.00", "EUR/MWh"),
    ]
    assert compare_versions(old, new) == []


def test_the_difference_is_in_the_new_unit():
    old, new = (
        price(OLD, "base_charge", "10.00", "EUR/month"),
        price(NEW, "base_charge", "132.00", "EUR/year"),
    )
    (change,) = compare_versions([old], [new])
    assert price_cells(change)[1:5] == ("10,00 €/month", "132,00 €/year", "+12,00", "+10,0 %")


def test_two_groups_that_now_share_a_row_give_one_change():
    old = [rate(OLD, "30.00", groups=(group,)) for group in ("agriculture", "commercial")]
    new = [rate(NEW, "31.00", groups=("agriculture", "commercial"))]
    assert summary(compare_versions(old, new)) == [("changed", "30.00", "31.00")]


def test_a_fee_that_was_printed_twice_is_not_removed():
    old = [price(OLD, "reconnection", "40.00", line=line) for line in (3, 9)]
    new = [price(NEW, "reconnection", "45.00")]
    assert summary(compare_versions(old, new)) == [("changed", "40.00", "45.00")]


def test_another_meter_register_or_time_of_day_is_another_price():
    old = [
        price(OLD, "base_charge", "9.00", "EUR/month", meter="Q3 4"),
        rate(OLD, "20.00", meter_register="offpeak"),
        price(OLD, "reconnection", "90.00", conditions=("out_of_hours",)),
        price(OLD, "other", "5.00", label="Adressermittlung"),
    ]
    new = [
        price(NEW, "base_charge", "22.00", "EUR/month", meter="Q3 10"),
        rate(NEW, "30.00"),
        price(NEW, "reconnection", "50.00"),
        price(NEW, "other", "8.00", label="Leitungsauskunft"),
    ]
    assert [c.change for c in compare_versions(old, new)] == ["added"] * 4 + ["removed"] * 4


def test_a_fee_that_goes_to_cost_or_gains_vat():
    old = [price(OLD, "reconnection", "40.00"), price(OLD, "dunning", "3.00", vat_percent=0)]
    new = [price(NEW, "reconnection", None), price(NEW, "dunning", "3.00")]
    to_cost, taxed = map(price_cells, compare_versions(old, new))
    assert (to_cost.old, to_cost.new, to_cost.difference) == ("40,00 €", "at cost", "")
    assert taxed.notes == ("VAT %: 0 → 19",)


def standing(of, base, *meters):
    return [price(of, "base_charge", base, "EUR/year")] + [
        price(of, "meter_charge", net, "EUR/year", label=f"Zähler {net}") for net in meters
    ]


def test_a_base_charge_that_absorbed_the_meter_charge_is_no_rise():
    base, other, meter = compare_versions(
        standing(OLD, "50.00", "18.00", "30.00"), standing(NEW, "80.00")
    )
    assert (base.offset, other.offset, meter.offset) == (True, False, True)
    cells = price_cells(base)
    assert (cells.difference, cells.percent, cells.trend) == ("(+30,00)", "", "")
    assert "only absorbed the meter charge of 30,00 €/year" in base.note


def test_a_meter_charge_that_is_split_off_is_no_fall():
    base, _ = compare_versions(standing(OLD, "80.00"), standing(NEW, "50.00", "30.00"))
    assert base.note.startswith("No real fall")


def test_a_rise_beyond_the_meter_charge_is_not_explained_away():
    base, _ = compare_versions(standing(OLD, "50.00", "30.00"), standing(NEW, "95.00"))
    assert not base.offset
    assert "compare the bills" in base.note


def test_a_row_read_again_shows_every_field_that_changed_but_not_its_id_or_place():
    row = price(OLD, "disconnection", "40.00", status="review")
    moved = row.model_copy(update={"id": "p-new", "line": 70, "quote": "anders"})
    assert compare_readings([row], [moved]) == []
    corrected = row.model_copy(update={"id": "p-new", "kind": "reconnection", "status": "approved"})
    (change,) = compare_readings([row], [corrected])
    assert change.details == ("kind: disconnection → reconnection", "status: review → approved")


def test_a_price_that_may_be_lost_in_a_garbled_row_is_not_simply_called_removed():
    new = [price(NEW, "disconnection", "45.00", status="review")]
    _, removed = compare_versions([price(OLD, "reconnection", "40.00")], new)
    assert "may only be misread" in removed.note
