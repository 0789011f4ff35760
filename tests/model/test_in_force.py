from datetime import date

import pytest

from amtsblatt.model.in_force import in_force
from support.sheets import base, meter, rate, sheet, tariffs_of


def amounts(sheets, day, known_on=None):
    (timeline,) = tariffs_of(*sheets).timelines
    state = in_force(timeline, date.fromisoformat(day), known_on and date.fromisoformat(known_on))
    return state and sorted(float(charge.net) for charge in state.charges)


def law(valid_from, published_on, *rows, form="amendment"):
    return sheet("wastewater", valid_from, *rows, form=form, published_on=published_on)


def fee(net, **fields):
    return rate(net, "EUR/m3", **{"provision": "§ 3 Abs. 1"} | fields)


STATUTES = [
    law("2017-01-01", "2016-12-01", fee("2"), base("60", provision="§ 4 Abs. 3"), form="statute"),
    law("2019-01-01", "2018-12-01", fee("3"), fee("5")),
    law("2021-01-01", "2020-12-01", fee("4"), fee("6")),
    law("2019-01-01", "2021-11-01", fee("3.5")),
]


@pytest.mark.parametrize(
    ("day", "known_on", "expected"),
    [
        ("2016-12-31", None, None),
        ("2018-12-31", None, [2, 60]),
        ("2019-01-01", "2021-10-31", [3, 5, 60]),
        ("2021-06-01", "2021-10-31", [4, 6, 60]),
        ("2019-01-01", None, [3.5, 60]),
        ("2021-06-01", None, [3.5, 60]),
    ],
)
def test_an_amendment_replaces_its_paragraph_even_retroactively(day, known_on, expected):
    assert amounts(STATUTES, day, known_on) == expected


def test_an_amendment_leaves_the_next_paragraph_alone():
    other = law("2018-01-01", "2017-12-01", fee("9", provision="§ 3 Abs. 2"))
    assert amounts([STATUTES[0], other], "2018-01-01") == [2, 9, 60]


def test_an_amendment_changes_a_sheet_that_names_no_provisions_by_kind():
    full = sheet("wastewater", "2018-01-01", rate("2", "EUR/m3"), base("60"))
    assert amounts([full, STATUTES[1]], "2019-01-01") == [3, 5, 60]


def test_a_full_sheet_replaces_all_but_a_notice_of_meter_prices_does_not():
    sheets = [
        sheet("gas", "2018-01-01", rate("5"), base("60"), meter("G4", "10")),
        sheet("gas", "2018-07-01", meter("G4", "12")),
        sheet("gas", "2019-01-01", rate("6"), base("70")),
    ]
    assert amounts(sheets, "2018-07-01") == [0.05, 12, 60]
    assert amounts(sheets, "2019-01-01") == [0.06, 70]


def test_one_notice_may_print_prices_for_several_dates():
    rows = (rate("5"), base("60"), rate("6", valid_from="2019-07-01", valid_to="2019-12-31"))
    sheets = [sheet("gas", "2019-01-01", *rows)]
    assert amounts(sheets, "2019-06-30") == [0.05, 60]
    assert amounts(sheets, "2019-07-01") == [0.06, 60]


def test_the_same_sheet_twice_counts_once():
    twice = [sheet("gas", "2019-01-01", rate("5"), base("60"), source=s) for s in ("a.pdf", "a.md")]
    assert amounts(twice, "2019-01-01") == [0.05, 60]
