import pytest

from support.notices import MASTHEAD, segments_of, utility_segments

WATER = """Wassergebührensatzung

§ 1 Gebühr

Die Mengengebühr beträgt 2,14 € je m³.

§ 2 Inkrafttreten

Diese Satzung tritt am 01.07.2031 in Kraft.

"""
SIGNED = "Kleinfelde, den 05.03.2031\n\n"


def amounts_by_notice(text):
    return [
        [word for block in segment.blocks for word in block.text.split() if word[1:2] == ","]
        for segment in utility_segments(text)
    ]


@pytest.mark.parametrize(
    "middle",
    [
        "Preisblatt 2: Messung",
        "Preisblatt Strom",
        "## Ergänzende Bedingungen",
        "Impressum",
        "## Öffentliche Bekanntmachung",
        "Satzung",
        "## Investitionen in Ihr Netz",
        "Jahresabschluss 2030 (PDF)",
    ],
)
def test_a_single_sheet_stays_one_notice(middle):
    text = f"Preisblatt Strom\n\nArbeitspreis 9,10 ct/kWh\n\n{middle}\n\nZähler 8,20 €"
    assert len(segments_of(text)) == 1
    assert amounts_by_notice(text) == [["9,10", "8,20"]]


def test_dated_sheets_of_two_sectors_are_two_notices():
    text = (
        "Preisblatt Strom ab 01.01.2031\n\nArbeitspreis 9,10 ct/kWh\n\n"
        "Preisblatt Gas ab 01.04.2031\n\nArbeitspreis 8,20 ct/kWh"
    )
    assert amounts_by_notice(text) == [["9,10"], ["8,20"]]


@pytest.mark.parametrize("front", ["", MASTHEAD])
@pytest.mark.parametrize(
    "annex",
    ["Anlage 1\n\nGebührenverzeichnis", "Anlage zur Wassergebührensatzung", "Gebührentarif"],
)
def test_an_annex_stays_with_its_statute(front, annex):
    text = f"{front}{WATER}{SIGNED}{annex}\n\nZählerwechsel 8,20 €"
    assert amounts_by_notice(text) == [["2,14", "8,20"]]


@pytest.mark.parametrize("front", ["", MASTHEAD])
@pytest.mark.parametrize(
    "other",
    [
        "Friedhofsgebührensatzung\n\n§ 1\n\nDas Wassergeld je Grab beträgt 8,20 €.",
        "Neue Elternbeiträge im Kindergarten\n\nDer Beitrag steigt um 8,20 €.",
        "Jahresabschluss 2030 des Wasserwerks\n\nDer Gewinn beträgt 8,20 €.",
        "Bekanntmachung\n\nDie Bücherei nimmt für eine Mahnung 8,20 €.",
    ],
)
def test_other_business_before_or_after_a_statute_gives_nothing(front, other):
    assert amounts_by_notice(f"{front}{WATER}{SIGNED}{other}") == [["2,14"]]
    assert amounts_by_notice(f"{front}{other}\n\n{SIGNED}{WATER}") == [["2,14"]]


def test_a_gazettes_news_item_on_prices_is_a_notice():
    text = (
        f"{MASTHEAD}## Sommerfest\n\nDie Bratwurst wird 3,50 € kosten.\n\n"
        "## Neuer Wasserpreis ab 2032\n\nDer Kubikmeter wird 2,14 € kosten.\n\n"
        "## Seniorenfahrt\n\nDie Fahrt wird 9,00 € kosten."
    )
    assert amounts_by_notice(text) == [["2,14"]]


def test_a_contents_list_without_page_numbers_gives_no_title():
    text = f"{MASTHEAD}Inhalt\n\nAbwassersatzung\n\nHundesteuersatzung\n\n{WATER}"
    assert [s.notice.title for s in utility_segments(text)] == ["Wassergebührensatzung"]


def test_a_statute_that_names_itself_after_its_preamble_is_one_notice():
    text = (
        f"{MASTHEAD}Wassergebührensatzung\n\nAufgrund des Gesetzes erlässt der Rat folgende\n\n"
        "Satzung\n\n§ 1\n\nDie Gebühr beträgt 2,14 €."
    )
    assert [s.notice.title for s in utility_segments(text)] == ["Wassergebührensatzung"]


def test_a_letter_spaced_title_opens_a_notice():
    text = f"{MASTHEAD}{WATER}S a t z u n g\n\nüber die Hundesteuer\n\n§ 1\n\nSie ist 8,20 €."
    assert amounts_by_notice(text) == [["2,14"]]


@pytest.mark.parametrize("line", ["Satzung unberührt.", "p) einer nach dieser Satzung ergangenen"])
def test_the_rest_of_a_sentence_is_no_title(line):
    text = MASTHEAD + WATER.replace("§ 2 Ink", f"{line}\n\n1. Zähler 8,20 €\n\n§ 2 Ink")
    assert amounts_by_notice(text) == [["2,14", "8,20"]]


def test_a_letter_gives_its_date_to_the_sheet_below():
    (segment,) = utility_segments(
        f"{MASTHEAD}Bekanntmachung\n\nWir senken die Gaspreise zum 01.05.2031.\n\n{SIGNED}"
        "Preisblatt\n\nArbeitspreis 9,10 ct/kWh"
    )
    assert (str(segment.notice.valid_from), segment.notice.sector) == ("2031-05-01", ("gas",))


def test_a_list_inside_an_amendment_opens_no_statute():
    text = WATER.replace("§ 2 Ink", "Gebührensatzung (BGS)\n\n1. Zähler 8,20 €\n\n§ 2 Ink")
    assert amounts_by_notice(text) == [["2,14", "8,20"]]
