import pytest

from amtsblatt.segment.names import authority_in, utility_in


@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Preisblatt der Stadtwerke Kleinfelde GmbH für Gas", "Stadtwerke Kleinfelde GmbH"),
        ("Strom bei den Stadtwerken Bad Kleinfelde.", "Stadtwerke Bad Kleinfelde"),
        ("Preise Strom Stadtwerke Kleinfelde GmbH", "Stadtwerke Kleinfelde GmbH"),
        ("Die Netze Kleinfelde GmbH & Co. KG erhebt", "Netze Kleinfelde GmbH & Co. KG"),
        (
            "der Stadtwerke Kleinfelde Strom und Gas GmbH",
            "Stadtwerke Kleinfelde Strom und Gas GmbH",
        ),
        ("der Gas- und Wasserwerke Kleinfelde AG", "Gas- und Wasserwerke Kleinfelde AG"),
        ("die Stadtwerke Kleinfelde am See GmbH", "Stadtwerke Kleinfelde am See GmbH"),
        ("die Stadtwerke Kleinfelde (Aue) GmbH", "Stadtwerke Kleinfelde (Aue) GmbH"),
        ("die Kleinfelder Stadtwerke GmbH", "Kleinfelder Stadtwerke GmbH"),
        ("der Technischen Werke Kleinfelde GmbH", "Technische Werke Kleinfelde GmbH"),
        ("die Energieversorgung Kleinfelde GmbH (EVK)", "Energieversorgung Kleinfelde GmbH"),
        ("die Kleinfelder Energie eG", "Kleinfelder Energie eG"),
        ("des Trink- und Abwasserverbandes Ober-Aue vom", "Trink- und Abwasserverband Ober-Aue"),
        ("des Zweckverbands Wasserversorgung Aue", "Zweckverband Wasserversorgung Aue"),
        ("des Wasserverbandes „Obere Aue“ hat", "Wasserverband Obere Aue"),
        ("des Eigenbetriebes Stadtwerke Kleinfelde", "Stadtwerke Kleinfelde"),
        ("Stadtwerke Kleinfelde, kurz für Stadtwerke Kleinfelde AöR", "Stadtwerke Kleinfelde AöR"),
        ("Die Stadtwerke informieren Sie gern.", ""),
        ("Der Zweckverband beschließt die Satzung.", ""),
        ("das vom Wasserwerk gestellte Rohr", ""),
        ("Auskünfte gibt die Nord Inkasso GmbH.", ""),
    ],
)
def test_the_name_is_cut_clean(text, name, case):
    assert utility_in([case(text)]).casefold() == name.casefold()


def test_the_usual_spelling_beats_a_misprint_in_capitals():
    texts = ["STADTWERKE KLEINFLDE GMBH", "Stadtwerke Kleinfelde GmbH", "die Stadtwerke Kleinfelde"]
    assert utility_in(texts) == "Stadtwerke Kleinfelde GmbH"


def test_a_town_runs_its_own_sewers():
    assert authority_in(["Die Gemeinde erhebt", "Rat der Gemeinde Groß Aue"]) == "Gemeinde Groß Aue"
