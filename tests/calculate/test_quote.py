from decimal import Decimal

import pytest

from amtsblatt.model.errors import AmtsblattError
from support.sheets import quoted, row, said, sheet, tariffs_of

BKZ = "construction_contribution"
FLAT = row("connection", "1000", scale="length_m", scale_to=10)
METRE = row("connection", "20", "EUR/m")


def terms(*rows, sector="electricity"):
    return tariffs_of(sheet(sector, "2019-01-01", *rows, row("commissioning", "70")))


def net_of(result, kind):
    return sum(line.net for line in result.lines if line.kind == kind)


def open_kinds(result):
    return [item.kind for item in result.open_items]


def dwellings(net, first, last, unit="EUR"):
    return row(BKZ, net, unit, scale="dwellings", scale_from=first, scale_to=last)


def test_a_complete_quote():
    credit = row("discount", "8", "EUR/m", conditions=["own_work"])
    tariffs = terms(FLAT, METRE, credit, row(BKZ, "50", "EUR/kW"))
    result = quoted(tariffs, length_m="17,5", own_work_m=5, kw=45)
    assert [line.net for line in result.lines] == [1000, 150, -40, 750, 70]
    assert (result.gross, result.complete) == (Decimal("2296.70"), True)


def test_what_is_beyond_the_flat_price_at_cost_or_unpublished_is_open():
    result = quoted(terms(FLAT), length_m=11, kw=31)
    assert (open_kinds(result), result.net, result.complete) == (["connection", BKZ], 70, False)
    assert "at cost" in quoted(terms(row("connection", None))).open_items[0].reason


def test_no_contribution_is_due_up_to_the_free_kw():
    assert quoted(terms(FLAT), kw=30).complete


def test_a_missing_length_is_an_assumption_only_where_a_flat_price_includes_some():
    assert said(quoted(terms(FLAT, METRE)).assumptions, "At most 10 m")
    assert "--length-m" in quoted(terms(row("connection", "900"), METRE)).open_items[0].reason


def test_further_metres_are_not_charged_from_the_first():
    further = row("connection", "20", "EUR/m", label="je weiteren Meter")
    result = quoted(terms(row("connection", "900"), further), length_m=18, kw=1)
    assert (net_of(result, "connection"), open_kinds(result)) == (900, ["connection"])


@pytest.mark.parametrize(("count", "net"), [(3, 0), (5, 150), (8, 280)])
def test_rows_for_each_dwelling_add_up(count, net):
    rows = [dwellings("70", 4, 4), dwellings("80", 5, 5), dwellings("70", 6, 6)]
    result = quoted(terms(FLAT, *rows, dwellings("30", 7, 25, "EUR/dwelling")), dwellings=count)
    assert (net_of(result, BKZ), result.complete) == (net, True)


def test_rows_that_only_rise_are_totals():
    rows = [dwellings(str(100 * count), count, count) for count in (4, 5, 6)]
    assert net_of(quoted(terms(*rows), dwellings=5), BKZ) == 500


def test_more_dwellings_than_the_table_has_are_open():
    assert BKZ in open_kinds(quoted(terms(dwellings("70", 4, 4)), dwellings=5))


@pytest.mark.parametrize(
    ("scale", "unit", "given"), [("kw", "EUR/kW", "kw"), ("frontage_m", "EUR/m", "frontage_m")]
)
def test_a_flat_contribution_and_each_further_unit(scale, unit, given):
    tariffs = terms(row(BKZ, "400", scale=scale, scale_to=20), row(BKZ, "21", unit), sector="gas")
    assert [net_of(quoted(tariffs, **{given: size}), BKZ) for size in (12, 26)] == [400, 526]


def test_a_higher_grade_that_is_cheaper_is_not_taken_for_the_whole_price():
    two = row("connection", "1900", scale="dwellings", scale_to=2)
    result = quoted(
        terms(two, row("connection", "300", scale="dwellings", scale_from=3)), dwellings=6
    )
    assert net_of(result, "connection") == 1900
    assert "connection" in open_kinds(result)


def test_variants_are_listed_and_can_be_named():
    ground = [
        row("connection", n, "EUR/m", label=s) for n, s in (("30", "Rasen"), ("90", "Pflaster"))
    ]
    pipes = [row("connection", n, label=s) for n, s in (("800", "DN 25"), ("950", "DN 40"))]
    pillar = row("connection", "250", label="Anschlusssäule", conditions=["surcharge"])
    tariffs = terms(*pipes, *ground, pillar)
    plain = quoted(tariffs, length_m=10)
    assert net_of(plain, "connection") == 800
    assert "Pflaster" in plain.open_items[0].reason
    named = quoted(tariffs, length_m=10, variants=["dn40", "rasen", "säule"])
    assert net_of(named, "connection") == 950 + 300 + 250


def test_vat_is_that_of_the_day():
    assert quoted(terms(FLAT, sector="water"), on="2020-08-01").vat == Decimal("53.50")


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"on": "2018-01-01"}, "earliest"),
        ({"variants": ["Tunnel"]}, "no price is called"),
        ({"length_m": 3, "own_work_m": 4}, "cannot be more"),
        ({}, "under review"),
    ],
)
def test_refusals(given, reason):
    with pytest.raises(AmtsblattError, match=reason):
        quoted(terms(FLAT | {"status": "review"}), **given)


def test_a_credit_for_further_metres_leaves_the_flat_price_alone():
    credit = row("discount", "8", "EUR/m", conditions=["own_work"], label="je Meter Mehrlänge")
    assert net_of(quoted(terms(FLAT, METRE, credit), length_m=12, own_work_m=5), "discount") == -16


def test_a_tier_that_ends_before_it_begins_is_refused_and_not_credited():
    with pytest.raises(AmtsblattError, match="ends before it begins"):
        quoted(
            terms(dwellings("70", 9, 4, "EUR/dwelling"), dwellings("9", 1, 30, "EUR/dwelling")),
            dwellings=12,
        )


def test_an_unmarked_extra_is_open_and_does_not_displace_the_further_metres():
    result = quoted(terms(FLAT, METRE, row("connection", "250")), length_m=18, kw=1)
    assert (net_of(result, "connection"), open_kinds(result)) == (1160, ["connection"])
