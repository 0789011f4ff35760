import csv
import io

import pytest

from amtsblatt.calculate.batch.files import write_bills
from amtsblatt.calculate.batch.run import bill_file
from amtsblatt.model.errors import AmtsblattError
from support.sheets import base, rate, sheet, tariffs_of

TARIFFS = tariffs_of(sheet("gas", "2019-01-01", rate("10"), base("0")))
YEAR = {"sector": "gas", "start": "2019-01-01", "end": "2019-12-31"}
GERMAN = "Name;Sparte;Von;Bis;kWh\r\nMüller;Erdgas;01.01.2019;31.12.2019;3.500\r\n"


@pytest.fixture
def run(tmp_path):
    def run(content, defaults=YEAR):
        path = tmp_path / "customers.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        bills, _, source = bill_file(TARIFFS, path, defaults)
        write_bills(bills, source, out := io.BytesIO())
        return bills, out.getvalue().decode()

    return run


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("above", ["", "sep=;\r\n", "Kunden 2019;;;;\r\n;;;;\r\n"])
def test_csv_as_german_excel_saves_it(run, encoding, above):
    _, written = run((above + GERMAN + ";;;;\r\n").encode(encoding), {})
    assert written.splitlines() == [
        "\ufeffName;Sparte;Von;Bis;kWh;net;vat;gross;monthly_instalment;complete;error",
        "Müller;Erdgas;01.01.2019;31.12.2019;3.500;350,00;66,50;416,50;34,71;true;",
    ]


def test_bad_rows_keep_their_number_and_spoil_no_others(run):
    bills, _ = run('id,kwh,note\na,100,"two\nlines"\n\nb,viel,\nc,3.500,\nd,100,5,x\ne,200\n')
    assert list(bills.index) == [2, 4, 5, 6, 7]
    assert [str(net) for net in bills["net"]] == ["10.00", "<NA>", "<NA>", "<NA>", "20.00"]
    for number, reason in ((4, "not a number"), (5, "two ways"), (6, "more cells")):
        assert reason in bills["error"][number]


@pytest.mark.parametrize(("delimiter", "net"), [(";", "<NA>"), (",", "0.35")])
def test_a_decimal_point_settles_the_doubt_only_where_it_is_at_home(run, delimiter, net):
    bills, _ = run("id;kwh\na;10.5\nb;3.500\n".replace(";", delimiter))
    assert [str(net) for net in bills["net"]] == ["1.05", net]


def test_text_never_becomes_a_formula(run):
    cells = ["=1+1", "+49 30", "-x", "@A1", " =2", 'x;"=3']
    rows = [("=id", "kwh"), *((cell, "1") for cell in cells)]
    csv.writer(content := io.StringIO()).writerows(rows)
    _, written = run(content.getvalue())
    first = [cells[0] for cells in csv.reader(io.StringIO(written))]
    assert first == ["'=id", "'=1+1", "'+49 30", "'-x", "'@A1", "' =2", 'x;"=3']


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("", "no header"),
        ("a;b\n1;2\n", "no header"),
        ("id;kwh\n", "no customer"),
        ('id;kwh\n"a;1\nb;2\n', "never closed"),
        (bytes(range(32)) * 9, "binary"),
    ],
)
def test_a_file_that_cannot_be_read_is_named(run, content, reason):
    with pytest.raises(AmtsblattError, match=f"customers.csv: .*{reason}"):
        run(content)
