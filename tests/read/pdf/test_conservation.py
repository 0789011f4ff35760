"""However the words of a page stand, the layout loses none of them and doubles none."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from amtsblatt.model.blocks import Box
from amtsblatt.read.pdf.frame import Frame
from amtsblatt.read.pdf.joining import Flow
from amtsblatt.read.pdf.layout import Sheet, lay_out
from amtsblatt.read.pdf.phrases import find_phrases
from amtsblatt.read.pdf.pieces import Word
from amtsblatt.read.pdf.rulings import find_rulings

TEXTS = (
    *("12,50", "(14,88)", "1.200,00 €", "€", "ct/kWh", "netto", "brutto", "nach Aufwand", "-"),
    *("Grundpreis", "1.1", "a)", "§ 4", "Sperrung und", "je Meter", "Die Gebühr beträgt:"),
    "für die Herstellung eines Anschlusses an das Netz",
)
XS, YS = st.integers(0, 7), st.integers(0, 16)
WORDS = st.dictionaries(
    st.tuples(XS, YS), st.tuples(st.sampled_from(TEXTS), st.booleans()), min_size=4, max_size=45
)
FRAMES = st.lists(st.tuples(XS, YS, st.integers(1, 4), st.integers(1, 8)), max_size=8)


def signs(texts):
    return Counter(sign for text in texts for sign in text if sign.isalnum())


@settings(max_examples=250, derandomize=True, deadline=None)
@given(WORDS, FRAMES)
def test_every_word_ends_in_exactly_one_cell(placed, frames):
    words = [
        Word(text, 65 * x, 65 * x + 4.5 * len(text), 20 + 6 * y, 9, bold)
        for (x, y), (text, bold) in placed.items()
    ]
    lines = []
    for x, y, width, height in frames:
        left, top, right, bottom = (
            65 * x - 3,
            11 + 6 * y,
            65 * (x + width) - 3,
            11 + 6 * (y + height),
        )
        lines += [Box(left, at, right, at) for at in (top, bottom)]
        lines += [Box(at, top, at, bottom) for at in (left, right)]
    rulings = find_rulings(lines, [], words)
    flow = Flow()
    for piece in lay_out(
        Sheet(Frame(1, (0, 0, 800, 600), 0, 0), find_phrases(words, rulings), rulings)
    ):
        flow.add(piece)
    cells = [cell for block in flow.blocks() for cell in block.cells if not cell.continued]
    assert signs(cell.text for cell in cells) == signs(text for text, _ in placed.values())
