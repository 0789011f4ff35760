import pytest

from amtsblatt.extract.clauses import extract_clauses
from amtsblatt.validate.clauses import check_clauses
from support.notices import only_segment

LONG = "Die Kosten trägt der Kunde, soweit er die Arbeiten selbst veranlasst oder verschuldet hat."
TERMS = f"""Ergänzende Bedingungen zur NAV
I. Netzanschluss
1. {LONG}
2. Ziffer 1 gilt auch für § 3 Ziffer 9 EnWG und Ziffer 8 der TAB.
II. Inbetriebsetzung
III. Zahlungsverzug
Preisblatt
1. Mahnung (Ziffer III. der Ergänzenden Bedingungen)
"""


def findings_of(text):
    segment = only_segment(text.replace("\n", "\n\n"))
    return check_clauses(segment, extract_clauses(segment))


def test_sound_terms_give_no_finding():
    assert findings_of(TERMS) == ()


@pytest.mark.parametrize(
    ("old", "new", "code", "line"),
    [
        ("2. Ziffer", "1. Ziffer", "clause_number_repeated", 7),
        ("II. Inbetriebsetzung", "II. Inbetriebsetzung\nII. Haftung", "clause_number_repeated", 11),
        ("2. Ziffer", "4. Ziffer", "clause_number_skipped", 7),
        ("2. Ziffer", f"2. {LONG} Ziffer", "clause_repeated", 7),
        ("Ziffer 1 gilt", "Ziffer 6 gilt", "reference_broken", 7),
        ("Ziffer III.", "Ziffer II.", "reference_mismatch", 15),
    ],
)
def test_each_slip_gives_one_note(old, new, code, line):
    found = [(f.code, f.severity, f.line) for f in findings_of(TERMS.replace(old, new, 1))]
    assert found == [(code, "note", line)]
