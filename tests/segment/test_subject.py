import pytest

from support.notices import MASTHEAD, codes, segments_of, utility_segments


@pytest.mark.parametrize("front", ["", MASTHEAD])
@pytest.mark.parametrize(
    "text",
    [
        "Abfallgebührensatzung\n\n§ 1\n\nDie Grundgebühr beträgt 48,00 € im Jahr.",
        "Die Grundgebühr für die Restmülltonne beträgt 48,00 €.",
        "Für den ersten Hund sind 72,00 € zu zahlen.",
        "Gebührenordnung der Stadtbücherei\n\nMahnung 2,00 €\n\nRücklastschrift 3,00 €",
        "Preisliste Hallenbad der Stadtwerke Kleinfelde GmbH\n\nErwachsene 5,50 €",
        "Wirtschaftsplan des Abwasserverbandes\n\nSchmutzwassergebühren 912.000,00 €",
        "Der Jahresgewinn der Wasserversorgung von 41.300,12 € wird vorgetragen.",
        "Satzung über die Umlage der Gewässerunterhaltung\n\n§ 1\n\nSie beträgt 9,10 € je ha.",
        "Gebühren der Feuerwehr\n\nTauchpumpe 12,00 €\n\nWassersauger 9,00 €",
        "Entgeltordnung für das Bürgerhaus\n\nSaal 90,00 €\n\nKüche 20,00 €",
    ],
)
def test_other_fees_are_no_utility_notice_and_need_no_review(front, text):
    segments = segments_of(front + text)
    assert not any(segment.about_utility or segment.findings for segment in segments)


@pytest.mark.parametrize(
    "text",
    [
        "Mahnung 2,00 €\n\nSperrung 45,00 €",
        "Freibad | Parken | Kontakt\n\nArbeitspreis 31,10 ct/kWh\n\nGrundpreis 9,00 €",
        "Impressum\n\nGrundpreis 9,00 €\n\nArbeitspreis 31,10 ct/kWh\n\nZähler 3,00 €",
        "Gebührensatzung\n\n§ 1\n\nDie Gebühr beträgt je m³ Schmutzwasser 3,10 €.",
        "Hausanschluss Gas\n\nDie Herstellung wird nach Aufwand berechnet.",
        "Satzung über die Entsorgung von Kleinkläranlagen\n\n§ 1\n\nJe m³ sind 31,00 € fällig.",
    ],
)
def test_an_excerpt_of_a_utilitys_sheet_is_kept(text):
    assert len(utility_segments(text)) == 1


def test_a_water_rate_inside_a_budget_goes_to_review():
    *_, budget = segments_of(
        f"{MASTHEAD}Haushaltssatzung 2031\n\n§ 1\n\nDie Erträge betragen 912.000,00 €.\n\n"
        "§ 2\n\nDie Schmutzwassergebühr beträgt 3,10 € je m³."
    )
    assert not budget.about_utility
    assert codes(budget, "review") == ["subject_doubtful"]
    assert "3,10" in budget.findings[0].quote


def test_amounts_on_no_known_subject_are_kept_for_review():
    (segment,) = segments_of("Typ A 12,00 €\n\nTyp B 14,00 €")
    assert segment.about_utility
    assert codes(segment, "review") == ["subject_doubtful"]


def test_a_flattened_table_in_a_gazette_is_kept():
    cells = ["Mitteilung", "Arbeitspreis", "Messpreis", "netto", "9,10", "3,00"]
    assert len(utility_segments(MASTHEAD + "\n\n".join(cells))) == 1


def test_a_link_in_a_menu_is_not_the_subject():
    assert len(utility_segments("Ausschreibungen\n\nPreise\n\nArbeitspreis 9,10 ct/kWh")) == 1
