from decimal import Decimal

import pytest

from amtsblatt.normalize import in_common_units
from amtsblatt.normalize.charges import charges_of
from support.sheets import base, rate, row, sheet


def charges(*rows, sector="gas"):
    tables = sheet(sector, "2019-01-01", *rows)
    return charges_of(tables.notices[0], tables.prices)


@pytest.mark.parametrize(
    ("printed", "net", "unit"),
    [
        (rate("7.5"), "0.075", "EUR/kWh"),
        (rate("75", "EUR/MWh"), "0.075", "EUR/kWh"),
        (base("2.50", "EUR/kW/month"), "30", "EUR/kW/year"),
        (row("temporary_connection", "30", "EUR/month"), "30", "EUR/month"),
        (base(None, gross="119", printed="unstated"), "100", "EUR/year"),
    ],
)
def test_common_units(printed, net, unit):
    assert in_common_units(sheet("gas", "2019-01-01", printed).prices[0]) == (Decimal(net), unit)


def test_sums_former_prices_and_a_monthly_restatement_are_no_charges():
    found = charges(
        base("100.00"),
        base("8.34", "EUR/month"),
        rate("6", conditions=["former"]),
        rate("7", conditions=["sum"]),
    )
    assert [charge.net for charge in found] == [100]


@pytest.mark.parametrize("tied", [[], ["p-rate"]])
def test_a_tax_in_the_small_print_belongs_to_the_rate_but_one_of_several_fees_does_not(tied):
    fees = [
        row("component", net, "ct/kWh", component="concession_fee", part_of=tied)
        for net in ("0.2", "0.3")
    ]
    tax = row("component", "0.55", "ct/kWh", component="energy_tax", part_of=tied)
    used, fixed = charges(rate("6", id="p-rate"), base("90"), tax, *fees)
    assert [(part.component, part.net) for part in used.parts] == [
        ("energy_tax", Decimal("0.0055"))
    ]
    assert fixed.parts == ()


def test_further_bands_belong_to_the_meter_above_them():
    found = charges(
        base("90", meter="Q3=4", band_to=200),
        base("120", band_from=201),
        base("300"),
        sector="water",
    )
    assert [(c.meter, c.size) for c in found] == [("Q3=4", 4), ("Q3=4", 4), ("", None)]


def test_a_meter_that_comes_with_a_switch_is_a_meter():
    name = "Zweitarifzähler einschl. Schaltgerät"
    (charge,) = charges(row("meter_charge", "46", "EUR/year", meter=name))
    assert charge.meter_type == "usual"


def test_a_meter_for_the_garden_is_no_main_meter():
    (charge,) = charges(row("meter_charge", "20", "EUR/year", meter="Zwischenzähler"))
    assert charge.meter_type == "accessory"
