"""One page to phrases and rulings, with no more effort than its content calls for."""

from typing import NamedTuple

import pypdfium2 as pdfium

from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits
from amtsblatt.read.pdf.characters import SLANTED, Characters, page_text
from amtsblatt.read.pdf.frame import Frame, around
from amtsblatt.read.pdf.graphics import read_graphics
from amtsblatt.read.pdf.hidden import visible_words
from amtsblatt.read.pdf.layout import Sheet
from amtsblatt.read.pdf.legibility import is_undecodable, needs_ocr
from amtsblatt.read.pdf.phrases import find_phrases
from amtsblatt.read.pdf.pieces import Phrase, Word
from amtsblatt.read.pdf.rulings import Rulings, find_rulings
from amtsblatt.read.pdf.wording import MAYBE_MONEY

_LONGEST_SIDE_TEXT = 300


class Page(NamedTuple):
    sheets: list[Sheet]
    """The main direction of writing comes first."""
    margins: list[str]
    by_ocr: bool = False
    fault: str = ""
    """Why the page, or a part of it, was not read."""


def read_page(pdf: pdfium.PdfDocument, number: int) -> Page:
    try:
        page = pdf[number - 1]
    except pdfium.PdfiumError:
        return Page([], [], fault="the page is corrupt and cannot be opened")
    try:
        return _read(page, number)
    except pdfium.PdfiumError:
        return Page([], [], fault="the page is corrupt and cannot be read")
    finally:
        page.close()


def _read(page: pdfium.PdfPage, number: int) -> Page:
    turns = page.get_rotation() // 90
    frame = Frame(number, page.get_bbox(), turns, turns)
    text_page = page.get_textpage()
    if text_page.count_chars() > limits.PAGE_CHARACTERS:
        return Page([], [], fault=f"the page has more than {limits.PAGE_CHARACTERS} characters")
    text = page_text(text_page)
    if is_undecodable(text):
        return _by_ocr(page, frame, "its fonts cannot be decoded", Page([], []))
    characters = Characters(text_page, text)
    upright = frame._replace(turns=characters.main_turns())
    if characters.mostly_invisible():
        scanned = _by_ocr(page, frame, "it is a scan", Page([], []))
        if not scanned.fault:
            return scanned
        # The scanner's own OCR is better than nothing, and is doubted just as ours is.
        words, _ = characters.words(upright, characters.printed, singly=True, invisible=True)
        return Page([Sheet(upright, find_phrases(words, Rulings()), Rulings())], [], by_ocr=True)
    is_priced = bool(MAYBE_MONEY.search(text))
    words, others = characters.words(upright, characters.printed, singly=is_priced)
    graphics = read_graphics(page, upright, shapes=is_priced)
    rulings = Rulings()
    if is_priced:
        words = visible_words(words, graphics, page, upright)
        rulings = find_rulings(graphics.lines, graphics.fills, words)
    wants_ocr = needs_ocr(page, upright, graphics, words)
    sheets, margins = _other_directions(characters, others, upright, words)
    read = Page([Sheet(upright, find_phrases(words, rulings), rulings), *sheets], margins)
    return _by_ocr(page, frame, "it shows writing as a picture", read) if wants_ocr else read


def _other_directions(
    characters: Characters, others: dict[int, list[int]], main: Frame, words: list[Word]
) -> tuple[list[Sheet], list[str]]:
    """Vertical headers are added to `words`. The rest is a sheet of its own or a margin note."""
    sheets, margins = [], []
    left = min((word.left for word in words), default=0)
    right = max((word.right for word in words), default=0)
    for turns, indexes in sorted(others.items()):
        if turns == SLANTED:
            frame = main
            phrases = [Phrase([word]) for word in characters.slanted_words(main, indexes)]
            phrases = (
                [Phrase([word for phrase in phrases for word in phrase.words])] if phrases else []
            )
        else:
            frame = main._replace(turns=turns)
            turned, _ = characters.words(frame, characters.only_printed(indexes), singly=True)
            phrases = find_phrases(turned, Rulings())
        text = " ".join(phrase.text for phrase in phrases)
        has_amount = any(phrase.value for phrase in phrases) or (
            MAYBE_MONEY.search(text) and turns == SLANTED
        )
        if has_amount or len(text) > _LONGEST_SIDE_TEXT:
            sheets.append(Sheet(frame, phrases, Rulings()))
            continue
        for phrase in phrases:
            box = frame.turned(around([word.box for word in phrase.words]), main.turns)
            if turns != SLANTED and left - 20 < box.left < right and len(phrase.text) < 50:
                words.append(Word(phrase.text, box.left, box.right, box.bottom, phrase.size))
            elif MAYBE_MONEY.search(phrase.text):
                sheets.append(Sheet(frame, [phrase], Rulings()))
            else:
                margins.append(phrase.text)
    return sheets, margins


def _by_ocr(page: pdfium.PdfPage, frame: Frame, cause: str, printed: Page) -> Page:
    """`printed` is what the page's own characters gave. It stays if OCR adds nothing."""
    from amtsblatt.read.ocr.scan import read_scan

    try:
        sheet = read_scan(page, frame)
    except AmtsblattError as error:
        return printed._replace(fault=f"{cause}, and {error}")
    known = sum(len(phrase.text) for known in printed.sheets for phrase in known.phrases)
    if sum(len(phrase.text) for phrase in sheet.phrases) < 1.1 * known + 10:
        return printed
    return Page([sheet], printed.margins, by_ocr=True)
