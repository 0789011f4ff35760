import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.report.wording import compare_wording, is_real_change, shortened


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("die Kos- ten trägt", "die Kosten trägt"),
        ("der Netzanschluss wird", "der Netzzanschluss wird"),
        ("des Verteilernetzes", "des Verteilemetzes"),
        ("per Dauerauftrag", "per Dauerautrag"),
        ("daß er zahlt", "dass er zahlt."),
        ("Barzahlung zu leisten", "BarzahlungZu leisten"),
        ("gilt nach Ziffer 2.2. weiter", "gilt nach Ziffer 3.2 weiter"),
        ("a) Lastschrift", "b) Lastschrift"),
    ],
)
def test_noise_is_no_real_change(old, new):
    passages = compare_wording(old, new)
    assert "noise" in [passage.mark for passage in passages]
    assert not is_real_change(passages)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("nach zwei Wochen", "nach drei Wochen"),
        ("mit einer Frist", "mit keiner Frist"),
        ("es fallen einerlei Kosten an", "es fallen keinerlei Kosten an"),
        ("ist zulässig", "ist unzulässig"),
        ("wird berechnet", "wird nicht berechnet"),
        ("kostet 1,50 €", "kostet 15,0 €"),
        ("kostet 3 €", "kostet 3 %"),
        ("nach § 17", "nach § 19"),
        ("binnen 14 Tagen", "binnen 41 Tagen"),
        ("vierzehn Tage", "vierzig Tage"),
        ("Saldo 5,00 €", "Saldo -5,00 €"),
        ("Leistung < 30 kW", "Leistung > 30 kW"),
    ],
)
def test_a_small_change_of_meaning_is_real(old, new):
    assert is_real_change(compare_wording(old, new))


def test_marks_only_the_changed_words():
    assert compare_wording("fällig zwei Wochen nach Zugang", "fällig drei Wochen nach Zugang") == (
        ("same", "fällig"),
        ("removed", "zwei"),
        ("added", "drei"),
        ("same", "Wochen nach Zugang"),
    )


def test_long_unchanged_passages_are_cut():
    start = "eins zwei drei vier fünf sechs sieben"
    passages = shortened(compare_wording(f"{start} alt", f"{start} neu"), context=2)
    assert passages[0].text == "… sechs sieben"


WORDS = st.lists(st.sampled_from(["der", "Kunde", "zahlt", "nicht", "3,00", "Kos-", "ten", "a)"]))


@settings(derandomize=True, max_examples=150)
@given(WORDS, WORDS)
def test_the_new_wording_is_always_shown_in_full(old, new):
    passages = compare_wording(" ".join(old), " ".join(new))
    assert " ".join(text for mark, text in passages if mark != "removed") == " ".join(new)
