"""Prints a known tariff in one of many layouts, and damages it as conversions do."""

import re


def german(amount):
    return f"{amount:,}".translate(str.maketrans(",.", ".,"))


def _net(price):
    return f"{german(price.net)} {price.unit_words}"


def _gross(price):
    return f"{german(price.gross)} {price.unit_words}"


def _bare_rows(tariff, gross_first=False):
    rows = [["Leistung", "Einheit", "netto", "brutto"]]
    rows += [[p.name, p.unit_words, german(p.net), german(p.gross)] for p in tariff.prices]
    return [[*row[:2], *row[:1:-1]] if gross_first else row for row in rows]


def tabs(tariff):
    return ["\t".join(row) for row in _bare_rows(tariff)]


def pipes_gross_first(tariff):
    header, *rows = (f"| {' | '.join(row)} |" for row in _bare_rows(tariff, gross_first=True))
    return [header, "|---|---|---|---|", *rows]


def aligned(tariff):
    return [f"{a:<50}{b:<28}{c:>12}{d:>12}" for a, b, c, d in _bare_rows(tariff)]


def spaces(tariff):
    return [" ".join(row) for row in _bare_rows(tariff)]


def no_header(tariff):
    return [f"{p.name} {_net(p)} {_gross(p)}" for p in tariff.prices]


def one_cell_a_line(tariff):
    cells = [(p.name, _net(p), _gross(p)) for p in tariff.prices]
    return ["Leistung", "netto", "brutto", *(cell for row in cells for cell in row)]


def column_by_column(tariff):
    prices = tariff.prices
    return [
        *(p.name for p in prices),
        "",
        "netto",
        *map(_net, prices),
        "",
        "brutto",
        *map(_gross, prices),
    ]


def transposed(tariff):
    prices = tariff.prices
    rows = [
        ["", *(p.name for p in prices)],
        ["", *(p.unit_words for p in prices)],
        ["Nettopreis", *(german(p.net) for p in prices)],
        ["Bruttopreis", *(german(p.gross) for p in prices)],
    ]
    return ["\t".join(row) for row in rows]


def glued(tariff):
    return ["LeistungNettoBrutto", *(f"{p.name}{_net(p)}{_gross(p)}" for p in tariff.prices)]


def one_line(tariff):
    return [" ".join(no_header(tariff))]


def brackets(tariff):
    return [f"- {p.name}: {_gross(p)} (netto {_net(p)})" for p in tariff.prices]


def slash(tariff):
    rows = (f"{p.name} {german(p.net)} / {_gross(p)}" for p in tariff.prices)
    return ["Preise netto / brutto", *rows]


def gross_on_next_line(tariff):
    return [line for p in tariff.prices for line in (f"{p.name}\t{_net(p)}", f"\t({_gross(p)})")]


def with_vat_column(tariff):
    rows = (
        f"{p.name}\t{p.unit_words}\t{german(p.net)}\t{german(p.gross - p.net)}\t{german(p.gross)}"
        for p in tariff.prices
    )
    return [f"\t\tnetto\tUSt. {tariff.vat} %\tbrutto", *rows]


def separate_tables(tariff):
    nets = (f"{p.name}\t{_net(p)}" for p in tariff.prices)
    grosses = (f"{p.name}\t{_gross(p)}" for p in tariff.prices)
    return ["Nettopreise", *nets, "", "Bruttopreise", *grosses]


def prose(tariff):
    sentences = (
        f"Als {p.name} berechnen wir {_net(p)} netto, {_gross(p)} brutto." for p in tariff.prices
    )
    return [" ".join(sentences)]


def amount_first(tariff):
    rows = (f"- {_net(p)} netto ({_gross(p)} brutto) für {p.name}" for p in tariff.prices)
    return ["Wir berechnen:", *rows]


def net_by_footnote(tariff):
    rows = (f"{p.name}\t{_net(p)}*" for p in tariff.prices)
    return [*rows, "", f"* zuzüglich {tariff.vat} % Umsatzsteuer"]


LAYOUTS = [
    tabs, pipes_gross_first, aligned, spaces, no_header, one_cell_a_line, column_by_column,
    transposed, glued, one_line, brackets, slash, gross_on_next_line, with_vat_column,
    separate_tables, prose, amount_first, net_by_footnote,
]  # fmt: skip


def _hyphenated(text, random):
    """Only where a line may be cut: not inside the row of a table."""
    if "\t" in text or "|" in text or "   " in text:
        return text
    return re.sub(r"(?<=[a-z]{4})(?=preis|gebühr|rechnung|anschluss)", "-\n", text, count=3)


def _ocr_slip(text, random):
    words = re.findall(r"[A-Z][a-zäöü]{12,}", text.partition("2025")[2])
    if not words:
        return text
    word = random.choice(words)
    at = random.randrange(3, len(word) - 3)
    return text.replace(word, word[:at] + "l" + word[at + 1 :])


def _misprint(text, random):
    """Two digits of one amount change places."""
    found = [m for m in re.finditer(r"\d(\d),(\d)\d", text) if m[1] != m[2]]
    if not found:
        return text
    match = random.choice(found)
    return f"{text[: match.start(1)]}{match[2]},{match[1]}{text[match.end(2) :]}"


DAMAGES = {
    "none": lambda text, random: text,
    "upper case": lambda text, random: text.upper(),
    "blank lines": lambda text, random: text.replace("\n", "\n\n"),
    "hard spaces": lambda text, random: text.replace(" ", "\u00a0"),
    "spaced thousands": lambda text, random: re.sub(r"(?<=\d)\.(?=\d{3}\b)", " ", text),
    "hyphenation": _hyphenated,
    "OCR slip": _ocr_slip,
    "misprint": _misprint,
}


def print_sheet(tariff, layout, damage, random):
    dated = random.choice(
        ["gültig ab 01.03.2025", "Gültig ab dem 1. März 2025", "Stand: 01.03.2025"]
    )
    lines = ["Stadtwerke Erlenfurt GmbH", tariff.title, dated, "", *layout(tariff), ""]
    return DAMAGES[damage]("\n".join(lines), random)
