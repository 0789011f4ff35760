"""Which rows a customer is billed with."""

import pytest

from amtsblatt.model.errors import AmtsblattError
from support.sheets import (
    base,
    billed,
    capped,
    meter,
    nets,
    rate,
    row,
    said,
    sheet,
    tariffs_of,
    zones,
)


def on(sector, *rows, **fields):
    return tariffs_of(sheet(sector, "2019-01-01", *rows, **fields))


def test_a_household_is_the_default_and_says_so():
    tariffs = on(
        "electricity",
        rate("30"),
        base("90", groups=["household"]),
        base("150", groups=["agriculture", "commercial"]),
    )
    assert billed(tariffs, kwh=100, group="Gewerbe").net == 180
    assert billed(tariffs, kwh=100).net == 120
    assert said(billed(tariffs, kwh=100).assumptions, "household")


def test_two_rates_bring_the_usual_meter_and_its_switch():
    result = billed(tariffs_of(capped()), kwh=2000, kwh_offpeak=1000)
    assert nets(result) == ["452.00", "191.00", "66.00", "25.76", "22.00"]
    assert said(result.assumptions, "Drehstromzähler")
    assert said(result.assumptions, "Tarifschaltung")


def test_off_peak_consumption_stays_outside_the_cap():
    result = billed(tariffs_of(capped()), kwh=100, kwh_offpeak=5000, meters=["wechsel", "schalt"])
    assert nets(result) == ["45.54", "955.00", "20.00", "22.00"]


@pytest.mark.parametrize(("name", "reason"), [("zähler", "several meters"), ("G4", "no meter")])
def test_an_unclear_meter_lists_the_choices(name, reason):
    with pytest.raises(AmtsblattError, match=f"{reason}.*Wechselstromzähler"):
        billed(tariffs_of(capped()), kwh=1, meters=[name])


def test_the_smallest_water_meter_is_the_usual_one():
    sizes = {"Qn 6": "20", "Qn 2,5": "8", "Q3=4": "8", "Q3=10": "20", "Q3=100": "90"}
    bases = [base(net, "EUR/month", meter=name) for name, net in sizes.items()]
    tariffs = on("water", rate("2", "EUR/m3"), *bases)
    assert billed(tariffs, m3=0).net == 96
    assert billed(tariffs, m3=0, meters=["Q3/10"]).net == 240


def test_a_modern_meter_is_charged_only_when_named():
    tariffs = on("electricity", rate("30"), base("90"), meter("Moderne Messeinrichtung", "17"))
    assert billed(tariffs, kwh=0).net == 90
    assert billed(tariffs, kwh=0, meters=["modern"]).net == 107


def test_a_base_charge_may_have_bands_of_its_own():
    bands = [base("100", meter="iMSys", band_to=3000), base("130", meter="iMSys", band_to=6000)]
    tariffs = on("electricity", rate("10"), base("90", meter="Standardzähler"), *bands)
    assert billed(tariffs, kwh=4000).net == 490
    assert billed(tariffs, kwh=4000, meters=["iMSys"]).net == 530
    with pytest.raises(AmtsblattError, match="no band"):
        billed(tariffs, kwh=7000, meters=["iMSys"])


@pytest.mark.parametrize(("m3", "lines"), [(80, ["160.00"]), (600, ["200.00", "600.00", "100.00"])])
def test_zones_price_each_slice(m3, lines):
    assert nets(billed(tariffs_of(zones()), m3=m3)) == [*lines, "60.00"]


@pytest.mark.parametrize(
    "bands",
    [
        ({"band_to": 4000}, {"band_from": 4001}),
        ({"band_from": 0}, {"band_from": 4001}),
        ({"band_to": 4000}, {"band_from": 4000, "band_to": 9000}),
    ],
)
def test_steps_meet_and_unlabelled_base_charges_go_by_their_order(bands):
    tariffs = on("gas", rate("10", **bands[0]), base("50"), rate("8", **bands[1]), base("90"))
    assert nets(billed(tariffs, kwh=4000)) == ["400.00", "50.00"]
    assert nets(billed(tariffs, kwh="4000,5")) == ["320.04", "90.00"]


def test_a_consumption_beyond_the_bands_is_refused():
    with pytest.raises(AmtsblattError, match="only for 0 to 30000 kWh"):
        billed(on("electricity", rate("30", band_to=30000)), kwh=30001)


def test_bestabrechnung_among_tariffs_without_bands():
    rows = [
        rate("10", tariff="K"),
        base("20", tariff="K"),
        rate("6", tariff="G"),
        base("100", tariff="G"),
    ]
    tariffs = on("gas", *rows, terms={"best_price_billing": "true"})
    assert [billed(tariffs, kwh=kwh).net for kwh in (1000, 3000)] == [120, 280]


def test_rival_tariffs_are_listed_and_can_be_named():
    rows = [rate("30", tariff="Natur"), base("90", tariff="Natur")]
    tariffs = on(
        "electricity", *rows, rate("28", tariff="Natur Plus"), base("120", tariff="Natur Plus")
    )
    with pytest.raises(AmtsblattError, match=r"--tariff.*Natur.*Natur Plus"):
        billed(tariffs, kwh=100)
    assert billed(tariffs, kwh=100, tariff="natur").net == 120
    assert billed(tariffs, kwh=100, tariff="plus").net == 148


def test_base_charges_that_nothing_tells_apart_are_listed():
    with pytest.raises(AmtsblattError, match=r"several prices.*90 EUR/year.*95 EUR/year"):
        billed(on("gas", rate("6"), base("90"), base("95")), kwh=1)


def test_special_uses_are_billed_only_on_request():
    heating = [rate("20", conditions=["heating"]), base("40", conditions=["heating"])]
    tariffs = on("electricity", rate("30"), base("90"), *heating)
    assert billed(tariffs, kwh=100).net == 120
    assert billed(tariffs, kwh=100, tariff="heating").net == 60
    with pytest.raises(AmtsblattError, match="not for ordinary supply"):
        billed(on("electricity", rate("7", conditions=["grid_fee"])), kwh=1)


def test_demand_metering_needs_kw():
    demand = [
        rate("20", metering="demand"),
        row("capacity_charge", "100", "EUR/kW/year", metering="demand"),
    ]
    tariffs = on("electricity", rate("30"), base("90"), *demand)
    assert billed(tariffs, kwh=1000).net == 390
    assert billed(tariffs, kwh=1000, kw=40).net == 200 + 90 + 4000


def test_heat_by_tiers_of_kw_with_an_emission_price():
    tariffs = on(
        "heat",
        rate("100", "EUR/MWh"),
        rate("1", conditions=["on_top"]),
        base("900", scale="kw", scale_to=15),
        base("50", "EUR/kW/year", scale="kw", scale_to=80),
        base("40", "EUR/kW/year", scale="kw", scale_from=80),
    )
    assert nets(billed(tariffs, kwh=1000, kw=10)) == ["100.00", "10.00", "900.00"]
    assert nets(billed(tariffs, kwh=1000, kw=100))[2:] == ["900.00", "3250.00", "800.00"]
    with pytest.raises(AmtsblattError, match="give --kw"):
        billed(tariffs, kwh=1000)


def test_wastewater_by_dwellings_with_rainwater():
    rain = rate("0.50", "EUR/m2/year", conditions=["rainwater"])
    tariffs = on("wastewater", rate("3", "EUR/m3"), base("5", "EUR/dwelling/month"), rain)
    assert billed(tariffs, m3=100).gross == 360
    assert billed(tariffs, m3=100, dwellings=3, area_m2=200).gross == 580


def test_a_base_charge_that_the_dataset_lacks_makes_the_bill_incomplete():
    result = billed(on("water", rate("2", "EUR/m3"), form="amendment"), m3=10)
    assert not result.complete
    assert [item.kind for item in result.open_items] == ["base_charge"]


def test_a_base_charge_without_a_period_is_yearly_only_if_it_is_large():
    assert said(billed(on("gas", rate("6"), base("130", "EUR")), kwh=0).warnings, "yearly")
    with pytest.raises(AmtsblattError, match="monthly or yearly"):
        billed(on("gas", rate("6"), base("13", "EUR")), kwh=0)


def test_the_only_base_charge_holds_for_every_metering():
    fixed = row("capacity_charge", "66", "EUR/year", metering="two_rate")
    result = billed(on("electricity", rate("20"), fixed, meter("Zähler", "25")), kwh=100)
    assert nets(result) == ["20.00", "66.00", "25.00"]


def test_a_meter_charge_does_not_hide_a_base_charge_that_was_not_matched():
    bases = [base(net, tariff=name) for net, name in (("60", "A"), ("70", "B"))]
    rates = [rate("20", tariff=name) for name in "ABC"]
    assert not billed(on("gas", *rates, *bases, meter("G4", "25")), kwh=1, tariff="C").complete


def test_the_fixed_part_of_a_capacity_charge_comes_beside_the_base_charge():
    tariffs = on("electricity", rate("20"), base("30"), row("capacity_charge", "66", "EUR/year"))
    assert billed(tariffs, kwh=0).net == 96


def test_rates_graded_by_load():
    small = rate("10", scale="kw", scale_to=25)
    tariffs = on("heat", small, rate("8", scale="kw", scale_from=26), base("100"))
    assert [billed(tariffs, kwh=100, kw=kw).net for kw in (25, 30)] == [110, 108]


def test_rows_without_a_meter_below_the_sizes_are_larger_meters():
    result = billed(on("water", rate("2", "EUR/m3"), base("90", meter="Q3=4"), base("900")), m3=0)
    assert result.net == 90
    assert said(result.warnings, "larger meters")


def test_a_base_charge_of_the_rates_section_goes_before_one_for_households():
    tariffs = on(
        "electricity",
        rate("25", section="Speicher"),
        base("110", section="Speicher"),
        rate("32", section="Kombi", groups=["household"]),
        base("160", section="Kombi", groups=["household"]),
    )
    assert nets(billed(tariffs, kwh=1000, tariff="Speicher")) == ["250.00", "110.00"]
