import pytest

from amtsblatt.extract.terms import extract_terms
from support.notices import only_segment

CONSUMER, BUSINESS = "interest_margin_consumer", "interest_margin_business"


def terms_of(text):
    return extract_terms(only_segment("Ergänzende Bedingungen zur GasGVV\n\n" + text))


@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("Rechnungen sind drei Wochen nach Erhalt fällig.", {"payment_due_days": "21"}),
        ("Wir antworten zwei Wochen nach Zugang.", {}),
        ("Die Kündigungsfrist ist ein Monat.", {"notice_period_days": "30"}),
        ("Er kann mit einer Frist von 14 Tagen kündigen.", {"notice_period_days": "14"}),
        ("Die unterjährige Abrechnung ist mit einer Frist von einem Monat kündbar.", {}),
        ("Kündigungsfrist: keine, auch nicht in den ersten 3 Monaten", {}),
        (
            "Verbraucher zahlen 5 %-Punkte über dem Basiszinssatz, Unternehmer 9 %-Punkte über "
            "dem Basiszinssatz.",
            {CONSUMER: "5", BUSINESS: "9"},
        ),
        (
            "Der Zins ist neun Prozentpunkte über dem Basiszins für Unternehmer und fünf "
            "Prozentpunkte über dem Basiszins für Verbraucher.",
            {CONSUMER: "5", BUSINESS: "9"},
        ),
        (
            "Der Zins liegt bei Verbrauchern 5 und bei Unternehmern 9 Prozentpunkte über dem "
            "Basiszinssatz.",
            {CONSUMER: "5", BUSINESS: "9"},
        ),
        (
            "Der Zins liegt 5 Prozentpunkte, für Unternehmer 9 Prozentpunkte über dem Basiszins.",
            {CONSUMER: "5", BUSINESS: "9"},
        ),
        ("Unternehmer zahlen 8 % - Punkte über dem\n\nBasiszinssatz", {BUSINESS: "8"}),
        (
            "Der Kunde zahlt wahlweise durch\n\n1. Überweisung\n\n2. Dauerautrag\n\n3. Lastschrift",
            {"payment_methods": "direct_debit+standing_order+transfer"},
        ),
        ("Zahlungen durch Überweisung sind nach einer Rücklastschrift nötig.", {}),
        (
            "Es wird jährlich abgerechnet. Viertel- oder halbjährliche Abrechnung ist möglich.",
            {"billing_intervals": "quarterly+half_yearly+yearly"},
        ),
        ("Es gilt die Bestabrechnung.", {"best_price_billing": "true"}),
        ("Eine Bestabrechnung findet nicht statt.", {"best_price_billing": "false"}),
        (
            "Der Baukostenzuschuss deckt 50 v. H. der Kosten, soweit er 30 kW übersteigt.",
            {"bkz_share_percent": "50", "bkz_free_kw": "30"},
        ),
        ("Ein Baukostenzuschuss wird nur für Leistung über 30 kW erhoben.", {"bkz_free_kw": "30"}),
        (
            "Er hat die Wahl zwischen\n\na) Lastschrift\n\nb) Barzahlung.",
            {"payment_methods": "direct_debit+cash"},
        ),
        (
            "Die Rechnung kommt monatlich oder halbjährlich.",
            {"billing_intervals": "monthly+half_yearly"},
        ),
        ("Der Kunde trägt 50 % der Kosten des Grabens.", {}),
        ("Der Brennwert ist ca. 11,25 kWh/m³.", {"calorific_value": "11.25"}),
    ],
)
def test_terms(text, terms, case):
    assert {term.name: term.value for term in terms_of(case(text))} == terms


def test_a_term_keeps_its_line_and_sentence():
    (term,) = terms_of("1. Zahlung\n\nEs eilt. Rechnungen sind 10 Tage nach Zugang fällig.")
    assert (term.line, term.unit) == (5, "days")
    assert term.quote == "Rechnungen sind 10 Tage nach Zugang fällig."
