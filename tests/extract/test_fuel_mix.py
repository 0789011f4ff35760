import pytest

from amtsblatt.extract.fuel_mix import fuel_mix
from amtsblatt.read.text import read_text
from amtsblatt.segment.lines import lines_of

ROWS = "Kohle\t10,5 %\t30 %\nErdgas\t29,5 %\t20 %\nErneuerbare, gefördert nach dem EEG\t60 %\t50 %"


@pytest.mark.parametrize(
    ("text", "shares"),
    [
        ("Quelle\tUnser Mix\tDeutschland\n" + ROWS, ["10.5", "29.5", "60"]),
        ("Quelle\tDeutschland\tUnser Mix\n" + ROWS, ["30", "20", "50"]),
        (ROWS.replace("60 %", "6 %"), []),
        (ROWS.replace("10,5 %", ""), []),
        ("- Kohle\n- Erdgas\n\n40 % 60 %", []),
    ],
)
def test_only_the_suppliers_complete_mix_is_read(text, shares):
    assert [str(share.percent) for share in fuel_mix(lines_of(read_text(text)))] == shares
