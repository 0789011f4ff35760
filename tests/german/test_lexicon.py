import pytest

from amtsblatt.german.lexicon import Lexicon

WORDS = Lexicon(
    {"cut": ["sperrung"], "restore": ["entsperrung", "aufhebung ... sperre"], "night": [" nt "]}
)


@pytest.mark.parametrize(
    ("text", "meanings"),
    [
        ("ZÄHLERSPERRUNG", ["cut"]),
        ("Entsper-\nrung", ["restore"]),
        ("Aufhebung einer solchen Sperre", ["restore"]),
        ("Sperrung im NT", ["cut", "night"]),
        ("Kontrolle", []),
    ],
)
def test_named(text, meanings):
    assert WORDS.named(text) == meanings


def test_a_long_word_is_known_despite_one_slip():
    assert WORDS.misspelt("Entsperbung") == ["restore"]
