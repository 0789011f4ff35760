from decimal import Decimal

from amtsblatt.report.text_changes import compare_clauses, compare_terms
from support.review_rows import clause, notice, term

OLD, NEW = notice(2024), notice(2025)
DUE = "Eine Rechnung ist {} Wochen nach ihrem Zugang ohne Abzug fällig."
METER = "Wir lesen die Zähler zum Jahresende ab und stellen eine Rechnung."
NOTICE = "Der Kunde kann den Vertrag jederzeit in Textform kündigen."


def test_clauses_are_paired_by_text_whatever_their_numbers():
    old = [
        clause(OLD, "1", METER),
        clause(OLD, "2", DUE.format("zwei")),
        clause(OLD, "3", NOTICE),
        clause(OLD, "4", "Schecks nehmen wir an."),
    ]
    new = [
        clause(NEW, "1", "Daten verarbeiten wir nur, soweit das Gesetz es erlaubt."),
        clause(NEW, "2", METER),
        clause(NEW, "3", DUE.format("drei")),
        clause(NEW, "4", NOTICE.replace("kündigen", "kün- digen")),
    ]
    assert [
        (c.noise or c.change, c.old and c.old.number, c.new and c.new.number)
        for c in compare_clauses(old, new)
    ] == [
        ("added", None, "1"),
        ("renumbered", "1", "2"),
        ("changed", "2", "3"),
        ("spelling", "3", "4"),
        ("removed", "4", None),
    ]


def test_a_rewritten_clause_is_paired_by_its_topic():
    rewritten = "Fällig wird jede Rechnung am Ende des Monats, der auf den Zugang folgt."
    for topic, changes in (("payment", ["changed"]), ("", ["added", "removed"])):
        old, new = (
            clause(OLD, "1", DUE.format("zwei"), topic=topic),
            clause(NEW, "5", rewritten, topic=topic),
        )
        assert [change.change for change in compare_clauses([old], [new])] == changes


def test_terms_compare_by_value_and_count_once():
    old = [
        *[term(OLD, "interest_margin_business", "8")] * 2,
        term(OLD, "calorific_value", "11.0"),
        term(OLD, "payment_methods", "cash+transfer"),
    ]
    new = [
        term(NEW, "interest_margin_business", "9"),
        term(NEW, "calorific_value", "11"),
        term(NEW, "payment_methods", "transfer+cash"),
    ]
    assert [(change.old.value, change.new.value) for change in compare_terms(old, new)] == [
        ("8", "9")
    ]


def test_a_clause_in_which_only_listed_prices_changed_is_set_apart():
    text = "Eine Mahnung kostet {} €. Wir haften bis {} €."
    old, listed = [clause(OLD, "1", text.format("2,00", "500,00"))], {Decimal(2), Decimal(3)}
    for limit, noise in (("500,00", "repriced"), ("250,00", "")):
        (change,) = compare_clauses(old, [clause(NEW, "1", text.format("3,00", limit))], listed)
        assert change.noise == noise
