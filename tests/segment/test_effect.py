import pytest

from support.notices import MASTHEAD, codes, only_segment

PRICE = "\n\nWasserpreis 2,14 € je m³\n\n"
STATUTE = "Wassergebührensatzung vom 04.03.2031\n\n§ 1" + PRICE + "§ 2\n\nDiese Satzung tritt "


def read(text):
    segment = only_segment(text)
    found = codes(segment, "review") + codes(segment, "note")
    return str(segment.notice.valid_from), [code for code in found if code.startswith("date")]


@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize(
    ("ending", "day"),
    [
        ("am 1. Juli 2031 in Kraft.", "2031-07-01"),
        ("rückwirkend zum 01.01.2029 in Kraft.", "2029-01-01"),
        ("am Tage nach ihrer Bekanntmachung in Kraft.", "2031-03-15"),
        ("einen Tag nach der Veröffentlichung in Kraft.", "2031-03-15"),
        ("eine Woche nach ihrer Bekanntmachung in Kraft.", "2031-03-21"),
        ("mit ihrer Bekanntmachung in Kraft.", "2031-03-14"),
        ("am Ersten des auf die Bekanntmachung folgenden Monats in Kraft.", "2031-04-01"),
        ("nach ihrer Bekanntmachung rückwirkend zum 01.01.2031 in Kraft.", "2031-01-01"),
        ("am Tag nach der Bekanntmachung, frühestens am 01.07.2031, in Kraft.", "2031-07-01"),
        ("am 01.07.2031 in Kraft; die Satzung vom 02.05.2019 tritt außer Kraft.", "2031-07-01"),
        ("am 01.07.2031 an die Stelle der Satzung vom 02.05.2019.", "2031-07-01"),
        ("am 01.07.2031\n\nin Kraft.", "2031-07-01"),
        ("am 01.07.2031 in Kraft, zugleich die ab 01.01.2020 gültige außer Kraft.", "2031-07-01"),
        ("am 01.07.2031 nach ihrer Veröffentlichung in Kraft.", "2031-07-01"),
    ],
)
def test_entry_into_force(ending, day, case):
    assert read(case(MASTHEAD + STATUTE + ending)) == (day, [])


@pytest.mark.parametrize(
    ("text", "day", "found"),
    [
        ("Preisblatt, Stand 12.11.2030\n\ngültig ab 01.01.2031" + PRICE, "2031-01-01", []),
        ("Preisblatt" + PRICE + "Stand: 12.11.2030", "2030-11-12", ["date_from_stand"]),
        ("Preisblatt" + PRICE * 5 + "Stand: 11/2030", "None", ["date_missing"]),
        ("Preisblatt\n\nStand: 11/2030" + PRICE, "2030-11-01", ["date_inferred"]),
        ("gültig ab\n\n01.01.2031" + PRICE, "2031-01-01", []),
        ("Preisblatt vom 01.02.2031" + PRICE, "2031-02-01", ["date_inferred"]),
        ("Ab 01.02.2031 liefern wir so (mit 7 % USt.):" + PRICE, "2031-02-01", []),
        ("Ab 01.02.2031 ist es soweit." + PRICE, "2031-02-01", ["date_inferred"]),
        (PRICE + "* Preise inkl. 7 % MwSt., gültig ab 01.02.2031", "2031-02-01", []),
        ("Preis\tbisher\tneu ab 01.02.2031" + PRICE, "2031-02-01", []),
        ("Preis\t01.02.2030 netto\t01.02.2031 netto" + PRICE, "2031-02-01", ["date_doubtful"]),
        ("Preisblatt 2031" + PRICE, "2031-01-01", ["date_inferred"]),
        ("Preise ab 01.01.2031" + PRICE + "Preise ab 01.01.2029" + PRICE, "2031-01-01", []),
        ("Preise ab 01.01.2029" + PRICE + "Preise ab 01.01.2031" + PRICE, "2029-01-01", []),
        (
            "Die Umlage wird ab 01.10.2030 im Preis erhoben." + PRICE,
            "2030-10-01",
            ["date_doubtful"],
        ),
        ("Weil die Umlage fällt, sinken zum 01.02.2031 die Preise." + PRICE, "2031-02-01", []),
        ("Der Rat hat am 04.12.2030 die Preise zum 01.02.2031 erhöht." + PRICE, "2031-02-01", []),
        (
            "Wegen der höheren Umlagen müssen wir die Preise zum 01.02.2031 anheben." + PRICE,
            "2031-02-01",
            [],
        ),
        (
            "Preise ab 01.02.2031" + PRICE + "Das neue Eichgesetz tritt am 01.01.2032 in Kraft.",
            "2031-02-01",
            [],
        ),
        (
            "Preise ab 01.02.2031\n\nDie Preise gelten ab 01.03.2031." + PRICE,
            "2031-02-01",
            ["date_doubtful"],
        ),
        (
            STATUTE + "am 01.07.2031 in Kraft. Abweichend tritt § 1 am 01.01.2032 in Kraft.",
            "2031-07-01",
            ["date_doubtful"],
        ),
        (
            STATUTE.replace("vom", "in der Fassung vom") + "am 01.01.2019 in Kraft.",
            "2019-01-01",
            ["date_doubtful"],
        ),
        (
            STATUTE.replace("vom 04.03.", "\n\nLesefassung, gültig ab 01.04.")
            + "am 01.01.2019 in Kraft.",
            "2031-04-01",
            [],
        ),
        (STATUTE + "am Tag nach der Bekanntmachung in Kraft.", "None", ["date_missing"]),
    ],
)
def test_competing_dates(text, day, found):
    assert read(text) == (day, found)


@pytest.mark.parametrize(
    ("sentence", "replaced"),
    [
        ("Zugleich tritt die Satzung vom 02.05.2019 außer Kraft.", "2019-05-02"),
        ("Diese Preise ersetzen die Preise vom 1. Mai 2029.", "2029-05-01"),
        ("Sie ersetzt die seit dem 01.01.2020 geltende Fassung.", "2020-01-01"),
        ("Sie ersetzt die Bedingungen zur AVBWasserV vom 20.06.1980.", "None"),
        ("Sie ersetzt die Bedingungen zur AVBWasserV vom 01.01.2020.", "2020-01-01"),
    ],
)
def test_the_replaced_version(sentence, replaced):
    notice = only_segment(f"{STATUTE}am 01.07.2031 in Kraft. {sentence}").notice
    assert (str(notice.valid_from), str(notice.replaces)) == ("2031-07-01", replaced)


def test_old_prices_below_do_not_date_the_new_ones():
    text = f"Wir erhöhen die Preise zum 01.02.2031.{PRICE}gültig ab 01.01.2029{PRICE}"
    assert read(text) == ("2031-02-01", [])


@pytest.mark.parametrize(
    ("title", "day"), [("Stand 12.11.2030", "2031-01-01"), ("ab 01.02.2031", "2031-02-01")]
)
def test_a_footer_beats_only_a_weak_date(title, day):
    segment = only_segment(title + PRICE, margins=["gültig ab 01.01.2031"])
    assert str(segment.notice.valid_from) == day


def test_the_one_day_that_a_press_release_looks_forward_to():
    text = "Presse, 06.11.2031\n\nDer Wegfall der Umlage hilft ab dem 1. Januar 2032." + PRICE
    assert read(text) == ("2032-01-01", ["date_inferred"])


def test_the_day_from_which_a_sheet_replaces_another():
    text = "Preisblatt" + PRICE + "Es ersetzt mit Wirkung vom 1. Juli 2031 das vom 1. Mai 2029."
    assert read(text) == ("2031-07-01", [])


def test_a_period_in_the_archive_is_not_the_first_day():
    text = "Seit dem 1. April 2031 gilt:" + PRICE + "Preisblatt 01.01.2031 - 31.03.2031"
    assert read(text)[0] == "2031-04-01"


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("Mit dem 1. Juli 2031 beginnt ein neues Wirtschaftsjahr.", "2031-07-01"),
        ("Das alte Jahr schließt mit Ablauf des 31. August 2031.", "2031-09-01"),
        ("Meldung, 29.11.2031: Neujahr wird es teurer.", "2032-01-01"),
        ("Meldung, 14.10.2031: Am 1. Dezember wird es teurer.", "2031-12-01"),
    ],
)
def test_a_first_of_the_month_is_better_than_no_date_but_is_doubted(text, day):
    assert read(text + PRICE) == (day, ["date_doubtful"])


def test_the_version_under_the_title_dates_the_notice():
    assert read("Preisblatt\nFassung vom 01.07.2031" + PRICE) == ("2031-07-01", ["date_inferred"])


def test_the_founding_year_dates_no_price():
    assert read("Seit 2012 für Sie da" + PRICE) == ("None", ["date_missing"])
