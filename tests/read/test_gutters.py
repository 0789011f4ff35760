from amtsblatt.read.text import read_text

LEFT = [
    "Die Gebühr für das Trinkwasser be-",
    "trägt nach dem Beschluss des Rates,",
    "der im Herbst gefasst worden ist,",
    "für jeden gelieferten Kubikmeter",
    "im ganzen Verbandsgebiet 2,45 Euro.",
]
RIGHT = [
    "Aus dem Wald der Gemeinde wird wie-",
    "der Brennholz an die Bürger abgegeben,",
    "solange der Vorrat am Wege reicht,",
    "und zwar für jeden Raummeter Buche",
    "zum festen Preis von 65,00 Euro.",
]


def test_two_columns_of_sentences_are_read_in_turn_and_keep_their_lines():
    blocks = read_text("\n".join(f"{a:42}{b}" for a, b in zip(LEFT, RIGHT, strict=True)))
    assert [block.text for block in blocks] == [
        " ".join(c).replace("- ", "") for c in (LEFT, RIGHT)
    ]
    assert blocks[1].rows[0][0].place_at(0).line == 1


def test_a_table_with_remarks_is_no_pair_of_columns():
    rows = [f"{'Mahnung mit der Nummer ' + str(n):42}nur bei Verzug     {n},00 €" for n in range(6)]
    assert [block.kind for block in read_text("\n".join(rows))] == ["table"]
