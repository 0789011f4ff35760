from datetime import date
from decimal import Decimal

from bo4e import Tarifpreisblatt

from support.exporting import exported_bo4e, reasons
from support.review_rows import notice, price, term

POWER, GAS = notice(ordinance=("StromGVV",)), notice(sector="gas")


def rate(of, net, **fields):
    return price(of, "usage_rate", net, "ct/kWh", **fields)


def base(of, net, **fields):
    return price(of, "base_charge", net, "EUR/month", **fields)


def sheets_of(content):
    return [Tarifpreisblatt.model_validate(sheet) for sheet in content["tarifpreisblaetter"]]


def positions(sheet):
    return [
        (p.preistyp.name, p.bezugseinheit.name, *(float(s.preis) for s in p.preisstaffeln))
        for p in sheet.tarifpreise
    ]


def test_bands_with_bestabrechnung_and_an_average_price_as_the_floor(tmp_path):
    small, large = {"band_to": 4000}, {"band_from": 4001, "band_to": 50_000}
    rows = (
        *(rate(GAS, "10.90", **large), base(GAS, "10.00", **large)),
        *(rate(GAS, "12.40", **small), base(GAS, "5.00", **small)),
        rate(GAS, "11.14", band_from=50_001, conditions=("average_price",)),
        term(GAS, "best_price_billing", "true"),
    )

    (sheet,) = sheets_of(exported_bo4e(tmp_path, GAS, *rows))

    assert positions(sheet) == [
        ("ARBEITSPREIS_EINTARIF", "KWH", 0.124, 0.109),
        ("GRUNDPREIS", "JAHR", 60, 120),
    ]
    steps = sheet.tarifpreise[0].preisstaffeln
    assert [step.staffelgrenze_bis for step in steps] == [4000, 50_000]
    assert sheet.berechnungsparameter.berechnungsmethode.name == "BESTABRECHNUNG_STAFFEL"
    assert sheet.berechnungsparameter.mindestpreis.wert == Decimal("0.1114")
    assert {a.name: a.wert for a in steps[0].zusatz_attribute}["amtsblatt.vat_percent"] == "19"


def test_each_group_and_metering_is_a_tariff_of_its_own(tmp_path):
    home = {"groups": ("household",)}
    rows = (
        rate(POWER, "30.00", **home),
        rate(POWER, "32.00", groups=("commercial",)),
        rate(POWER, "31.00", meter_register="peak", **home),
        rate(POWER, "24.00", meter_register="offpeak"),
        base(POWER, "10.00", metering="single_rate"),
        base(POWER, "12.00", metering="two_rate"),
        price(POWER, "price_cap", "45.00", "ct/kWh"),
    )

    household, commercial, two_rate = sheets_of(exported_bo4e(tmp_path, POWER, *rows))

    assert positions(household)[0] == ("ARBEITSPREIS_EINTARIF", "KWH", 0.30)
    assert positions(commercial) == [
        ("ARBEITSPREIS_EINTARIF", "KWH", 0.32),
        ("GRUNDPREIS", "JAHR", 120),
    ]
    assert positions(two_rate) == [
        ("ARBEITSPREIS_HT", "KWH", 0.31),
        ("ARBEITSPREIS_NT", "KWH", 0.24),
        ("GRUNDPREIS", "JAHR", 144),
    ]
    assert (commercial.kundentypen[0].name, commercial.sparte.name) == ("GEWERBE", "STROM")
    assert (two_rate.registeranzahl.name, two_rate.tariftyp.name) == (
        "ZWEITARIF",
        "GRUNDVERSORGUNG",
    )
    assert household.berechnungsparameter.hoechstpreis_h_t.wert == Decimal("0.45")


def test_a_charge_on_top_is_a_position_and_a_contained_one_is_left_out(tmp_path):
    rows = (
        rate(GAS, "10.00"),
        price(GAS, "component", "1.00", "ct/kWh", label="CO2", conditions=("on_top",)),
        price(GAS, "component", "0.55", "ct/kWh", label="Steuer"),
    )

    content = exported_bo4e(tmp_path, GAS, *rows)

    assert [position[2:] for position in positions(*sheets_of(content))] == [(0.10,), (0.01,)]
    assert reasons(content) == {"Steuer": "a component that the net price contains"}


def test_a_tariff_with_a_price_under_review_is_left_out_whole(tmp_path):
    later = notice(2026, sector="gas")
    rows = (rate(GAS, "10.00"), rate(later, "11.00"), base(later, "9.00", status="review"))

    content = exported_bo4e(tmp_path, GAS, later, *rows)

    (sheet,) = sheets_of(content)
    assert sheet.zeitliche_gueltigkeit.enddatum == date(2025, 12, 31)
    assert reasons(content) == {
        "usage_rate": "in no tariff that BO4E can hold whole",
        "base_charge": "under review",
    }


def test_two_rates_for_the_same_use_are_not_offered_as_a_choice(tmp_path):
    heat = notice(sector="heat")

    content = exported_bo4e(tmp_path, heat, rate(heat, "11.60"), rate(heat, "0.94", label="CO2"))

    assert content["tarifpreisblaetter"] == []
    assert len(content["left_out"]) == 2
