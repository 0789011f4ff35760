from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.extract.clauses import extract_clauses
from amtsblatt.extract.terms import extract_terms
from amtsblatt.read.text import read_text
from amtsblatt.segment.provisions import provision_of
from amtsblatt.validate.clauses import check_clauses
from support.notices import MASTHEAD, codes, only_segment, segments_of, utility_segments

GAZETTE = (Path(__file__).parent / "gazette.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("case", [str, str.upper])
def test_a_gazette_gives_only_its_utility_notices(case):
    segments = utility_segments(case(GAZETTE))
    found = [
        (n.form, n.sector, n.ordinance, n.valid_from, n.replaces, n.utility.casefold())
        for n in (segment.notice for segment in segments)
    ]
    association, company = "wasserverband kleinfelde", "stadtwerke kleinfelde gmbh"
    assert found == [
        ("amendment", ("water",), ("Satzung",), date(2031, 3, 15), None, association),
        ("price_sheet", ("gas",), ("GasGVV",), date(2031, 5, 1), None, company),
        ("terms", ("gas",), ("GasGVV",), date(2031, 6, 1), date(2024, 2, 1), company),
    ]
    endings = [segment.blocks[-1].text.casefold()[:12] for segment in segments]
    assert endings == ["die vorstehe", "arbeitspreis", "mahnung\t2,10"]
    assert not any(segment.findings for segment in segments_of(case(GAZETTE)))


def test_the_masthead_and_the_amended_title_are_kept():
    notice = utility_segments(GAZETTE)[0].notice
    assert (notice.publisher, notice.issue) == ("Gemeinde Kleinfelde", "7")
    assert notice.published_on == date(2031, 3, 14)
    assert notice.amends == "Wassergebührensatzung des Wasserverbandes Kleinfelde"


def test_ids_survive_edits_and_differ_between_sources():
    def ids(text, source):
        return [segment.notice.id for segment in utility_segments(text, source=source)]

    edited = GAZETTE.replace("Satzung über die Erhebung einer Hundesteuer", "\n\nFriedhofssatzung")
    assert ids(edited.replace("9,10", "9,20"), "a.txt") == ids(GAZETTE, "a.txt")
    assert len({*ids(GAZETTE, "a.txt"), *ids(GAZETTE, "b.txt")}) == 6


def test_a_sheet_without_heading_takes_the_date_of_the_terms_listed_with_it():
    sheet, _ = utility_segments(
        MASTHEAD + "Inhalt\tSeite\n"
        "Allgemeine Preise für Strom mit Ergänzenden Bedingungen\t2\n\n"
        "Arbeitspreis Strom\t31,10 ct/kWh\n\n"
        "Ergänzende Bedingungen zur StromGVV\n\n1. Beginn\n\nSie treten am 01.06.2031 in Kraft."
    )
    assert sheet.notice.valid_from == date(2031, 6, 1)
    assert "date_inferred" in codes(sheet, "note")
    assert not codes(sheet, "review")


@pytest.mark.parametrize(
    ("margin", "name", "notes"),
    [
        ("Netze Kleinfelde GmbH · Am Wehr 2", "Netze Kleinfelde GmbH", []),
        ("www.stadtwerke-kleinfelde.de", "Stadtwerke Kleinfelde", ["utility_inferred"]),
        ("www.netztransparenz.de", "", ["utility_missing"]),
    ],
)
def test_a_name_in_a_logo_is_sought_in_the_margins(margin, name, notes):
    segment = only_segment("Strom ab 01.01.2031\n\nArbeitspreis 31,10 ct/kWh", margins=[margin])
    assert (segment.notice.utility, codes(segment, "note")) == (name, notes)


@settings(derandomize=True, max_examples=120, deadline=None, database=None)
@given(
    st.lists(
        st.one_of(
            st.sampled_from([*GAZETTE.splitlines(), "a)", "2.1", "IV.", "(3)", "Anlage 1", "B."]),
            st.text(max_size=12),
        ),
        max_size=30,
    )
)
def test_any_order_of_lines_loses_no_block_and_repeats_no_id(lines):
    text = "x\n" + "\n\n".join(lines)
    segments = segments_of(text)
    kept = [block.text for segment in segments for block in segment.blocks]
    assert kept == [block.text for block in read_text(text)]
    ids = [segment.notice.id for segment in segments]
    for segment in segments:
        clauses = extract_clauses(segment)
        findings = (*segment.findings, *check_clauses(segment, clauses))
        ids += [row.id for row in (*clauses, *findings)]
        assert all(term.value for term in extract_terms(segment))
        assert provision_of(segment)(len(segment.blocks)) == ""
    assert len(ids) == len(set(ids))


def test_a_remark_above_the_title_is_passed_over():
    segment = only_segment("Dies ist ein Auszug.\n\nPreisblatt Gas\n\nGrundpreis 9,00 €")
    assert segment.notice.title == "Preisblatt Gas"
