from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.german.dates import find_dates, mentions, validity
from amtsblatt.german.lexicon import vocabulary

SEEDED = settings(derandomize=True, max_examples=200, deadline=None, database=None)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("gültig ab 01.03.2031", "2031-03-01", None),
        ("Gültig: ab dem 1. März 2031", "2031-03-01", None),
        ("Preise ab 01. 03. 2031", "2031-03-01", None),
        ("ab 01.03.31", "2031-03-01", None),
        ("zum 1.3.31", "2031-03-01", None),
        ("mit Wirkung vom 1.3.2031", "2031-03-01", None),
        ("Sie tritt rückwirkend zum 01.03.2031 in Kraft.", "2031-03-01", None),
        ("Sie tritt am 1. Mrz. 2031 in Kraft.", "2031-03-01", None),
        ("vom 1. März 2031 an", "2031-03-01", None),
        ("gültig bis einschließlich 28.02.2031", None, "2031-02-28"),
        ("Abwasserbis 28.02.2031", None, "2031-02-28"),
        ("vom 01.03.2031 bis 30.06.2031", "2031-03-01", "2031-06-30"),
        ("01.03.2031 – 30.06.2031", "2031-03-01", "2031-06-30"),
        ("01.10. - 31.03.2031", "2030-10-01", "2031-03-31"),
        ("vom 1. März bis zum 30. Juni 2031", "2031-03-01", "2031-06-30"),
        ("gültig ab März 2031", "2031-03-01", None),
        ("ab 2031", "2031-01-01", None),
        ("bis Ende 2031", None, "2031-12-31"),
        ("ab 01.03.20316,50 €", "2031-03-01", None),
        ("Laut Beschluss vom 04.12.2030 gelten ab 01.03.2031", "2031-03-01", None),
        ("Verordnung vom 26.10.2006", None, None),
        ("Schreiben vom 04.12.2030 an alle Kunden", None, None),
        ("Zugleich tritt die Satzung vom 04.12.2010 außer Kraft.", None, None),
        ("die am 01.03.2011 in Kraft getretene Satzung", None, None),
        ("Stand: 01.03.2031", None, None),
        ("Kleinfelde, den 01.03.2031", None, None),
        ("ab 2031 kWh", None, None),
        ("ab 2031 bis 5000 kWh", None, None),
        ("ab Ziffer 1.2.31", None, None),
        ("ab 31.02.2031", None, None),
    ],
)
@pytest.mark.parametrize("case", [str, str.upper])
def test_validity(text, start, end, case):
    assert tuple(day and day.isoformat() for day in validity(case(text))) == (start, end)


@SEEDED
@given(st.dates(date(1970, 1, 1), date(2069, 12, 31)), st.data())
def test_every_spelling_of_a_date_is_read_back(day, data):
    name = data.draw(st.sampled_from(vocabulary("dates")["months"][day.month - 1])).title()
    spellings = [
        f"{day:%d.%m.%Y}",
        f"{day:%d.%m.%y}",
        f"{day:%d. %m. %Y}",
        f"{day.day}.{day.month}.{day.year}",
        f"{day.day}. {name} {day.year}",
        day.isoformat(),
    ]
    printed = data.draw(st.sampled_from(spellings))
    assert find_dates(f"ab {printed}, netto") == [(3, 3 + len(printed), day)]


PIECES = ["ab ", "bis ", "vom ", "1", "31", "00", "2031", ".", ". ", "-", "/", "Mai ", "ſep", "٣"]


@SEEDED
@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=25).map("".join)))
def test_any_text_gives_spans_inside_it_and_an_ordered_period(text):
    assert all(0 <= hit.start < hit.end <= len(text) for hit in mentions(text))
    start, end = validity(text)
    assert start is None or end is None or start <= end
