import pytest

from amtsblatt.extract.citations import find_citations


@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize(
    ("text", "cited"),
    [
        ("nach §17 Absatz 2 Satz 1 StromGVV", "§ 17 Abs. 2 StromGVV"),
        ("§§ 5 und 5a der GasGVV", "§ 5 GasGVV|§ 5a GasGVV"),
        ("§§ 9 Abs. 2, 11 Abs. 6 NAV", "§ 9 Abs. 2 NAV|§ 11 Abs. 6 NAV"),
        ("§ 12 Abs. 1 und 2 KAG", "§ 12 Abs. 1 KAG|§ 12 Abs. 2 KAG"),
        ("§§ 22 – 24 NDAV", "§ 22 NDAV|§ 23 NDAV|§ 24 NDAV"),
        ("§ 7 Strom-/GasGVV", "§ 7 StromGVV|§ 7 GasGVV"),
        ("§ 288 II BGB", "§ 288 Abs. 2 BGB"),
        ("§ 38 des Energiewirtschaftsgesetzes, § 38 EnWG", "§ 38 EnWG"),
        ("Art. 6 Abs. 1 lit. f) DS-GVO", "Art. 6 Abs. 1 DSGVO"),
        ("§ 9 AVBWasserV", "§ 9 AVBWasserV"),
        ("nach § 4 Abs. 2 dieser Satzung", ""),
        ("nach § 4 der Satzung", ""),
    ],
)
def test_citations(text, cited, case):
    assert "|".join(find_citations(case(text))) == cited
