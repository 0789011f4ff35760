"""One page to phrases and rulings, with no more effort than its content calls for."""

from collections.abc import Sequence
from typing import NamedTuple

import pypdfium2 as pdfium

from amtsblatt.german.amounts import find_amounts
from amtsblatt.model.blocks import Box
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.read import limits
from amtsblatt.read.pdf.characters import SLANTED, Characters, page_text
from amtsblatt.read.pdf.frame import Frame, area, around
from amtsblatt.read.pdf.graphics import Fill, read_graphics
from amtsblatt.read.pdf.hidden import visible_words, without_struck
from amtsblatt.read.pdf.layout import Sheet
from amtsblatt.read.pdf.legibility import is_scan, is_undecodable, pictured_writing
from amtsblatt.read.pdf.phrases import find_phrases
from amtsblatt.read.pdf.pieces import Phrase, Word
from amtsblatt.read.pdf.rulings import Rulings, find_rulings
from amtsblatt.read.wording import MAYBE_MONEY, is_value

_LONGEST_SIDE_TEXT = 300
_MOST_OF_PAGE = 0.4
_SCAN = "the page is a scan"
_PICTURED = "a part of the page is writing in a picture"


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
        return _by_ocr(page, frame, "the page's fonts cannot be decoded")
    characters = Characters(text_page, text)
    frame = frame._replace(turns=characters.main_turns())
    if characters.mostly_invisible():
        scanned = _by_ocr(page, frame, _SCAN)
        if not scanned.fault:
            return scanned
        # The scanner's own OCR is better than nothing, and is doubted just as ours is.
        words, _ = characters.words(frame, characters.printed, singly=True, invisible=True)
        return Page([_sheet(frame, words)], [], by_ocr=True)
    return _printed(page, frame, characters, is_priced=bool(MAYBE_MONEY.search(text)))


def _sheet(
    frame: Frame, words: list[Word], lines: Sequence[Box] = (), fills: Sequence[Fill] = ()
) -> Sheet:
    rulings = find_rulings(lines, fills, words)
    return Sheet(frame, find_phrases(words, rulings), rulings)


def _has_lone_value(words: list[Word]) -> bool:
    """Whether a value stands apart, as in a table. Amounts in sentences need no rulings."""
    runs = "".join("\n" + w.text if w.spaced is None else " " * w.spaced + w.text for w in words)
    return any(map(is_value, runs.split("\n")))


def _printed(
    page: pdfium.PdfPage, frame: Frame, characters: Characters, *, is_priced: bool
) -> Page:
    """Only a page with amounts is worth single words, rulings and the search for hidden text."""
    words, others = characters.words(frame, characters.printed, singly=is_priced)
    is_tabular = is_priced and _has_lone_value(words)
    graphics = read_graphics(page, frame, areas=is_priced, sides=is_tabular)
    if is_priced:
        words = without_struck(visible_words(words, graphics, page, frame), graphics.lines)
    if is_scan(frame, graphics, words) and not others:
        scanned = _by_ocr(page, frame, _SCAN)
        return scanned._replace(sheets=[_sheet(frame, words)]) if scanned.fault else scanned
    lines, by_ocr, fault = graphics.lines if is_tabular else [], False, ""
    if patches := pictured_writing(page, frame, graphics, words):
        whole = around(patches)
        if area(whole) > _MOST_OF_PAGE * frame.size[0] * frame.size[1] and not is_priced:
            scanned = _by_ocr(page, frame, _PICTURED)
            return scanned._replace(sheets=[_sheet(frame, words)]) if scanned.fault else scanned
        from amtsblatt.read.ocr.scan import read_patches

        try:
            scan = read_patches(page, frame, patches, words)
            words, lines = words + scan.words, lines + scan.lines
            by_ocr = bool(find_amounts(" ".join(word.text for word in scan.words)))
        except AmtsblattError as error:
            fault = f"{_PICTURED}, and {error}"
    sheets, margins = _other_directions(characters, others, frame, words)
    return Page([_sheet(frame, words, lines, graphics.fills), *sheets], margins, by_ocr, fault)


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
            slanted = characters.slanted_words(main, indexes)
            phrases = [Phrase(slanted)] if slanted else []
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


def _by_ocr(page: pdfium.PdfPage, frame: Frame, cause: str) -> Page:
    from amtsblatt.read.ocr.scan import read_scan

    try:
        scan = read_scan(page, frame)
    except AmtsblattError as error:
        return Page([], [], fault=f"{cause}, and {error}")
    return Page([_sheet(*scan)], [], by_ocr=True)
