"""The page in a real browser."""

import shutil
from io import BytesIO

import pypdfium2
import pytest
from PIL import Image

from amtsblatt.cli.reporting import Reporter
from amtsblatt.model.records import Tables
from amtsblatt.report.archive import Archive
from amtsblatt.report.last_ingest import last_ingest
from amtsblatt.report.page.build import build_page
from amtsblatt.report.page.evidence import Evidence
from support.review_rows import hostile_report, joined, sheet

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium: apt-get install chromium")
playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright")
expect = playwright.expect


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def show(browser, tmp_path):
    """Fails the test if the page asks for anything beside itself, or logs an error."""
    page, faults = browser.new_page(offline=True), []
    file = tmp_path / "page.html"
    page.on("request", lambda r: r.url.startswith(("data:", file.as_uri())) or faults.append(r.url))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))

    def load(html):
        file.write_text(html, encoding="utf-8")
        page.goto(file.as_uri())
        page.wait_for_selector("#listing td")
        return page

    yield load
    page.close()
    assert faults == []


@pytest.fixture(scope="module")
def samples_page(sample_data):
    reporter = Reporter(sample_data)
    return reporter.page(reporter.report())


def page_of(report, archive):
    return build_page(report, archive, Evidence(archive.tables, {}, {}))


def test_the_open_item_leads_with_its_evidence_and_commands(show, samples_page):
    page = show(samples_page)
    assert [part.get_attribute("id") for part in page.locator("section").all()] == [
        "decide",
        "changes",
        "history",
        "tables",
    ]
    item = page.locator(".item", has_text="Baustromanschluss")
    assert item.locator("mark").all_inner_texts() == ["186,00", "212,34"]
    item.locator(".copy").first.click()
    assert page.evaluate("getSelection().toString()").startswith("amtsblatt approve p-")


def test_search_finds_a_pdfs_row_with_its_cut_out(show, samples_page):
    page = show(samples_page)
    page.fill("#search", "Wärme USAGE rate")
    expect(page.locator("#listing")).not_to_contain_text("electricity")
    picture = Image.open(BytesIO(page.locator("#listing .cutout").first.screenshot())).convert(
        "RGB"
    )
    assert sum(count for count, colour in picture.getcolors(1 << 24) if max(colour) < 150) > 50
    page.locator("#listing .cutout").first.click()
    expect(page.locator("#whole-page rect")).to_be_in_viewport()
    page.keyboard.press("Escape")
    page.click("[data-table=Clauses]")
    page.fill("#search", "kuendigen")
    expect(page.locator("#listing tbody tr")).to_have_count(2)
    page.fill("#search", "Goldgulden")
    expect(page.locator("#shown")).to_have_text("No row fits.")


def test_fits_a_phone_and_prints_what_is_folded(show, samples_page):
    page = show(samples_page)
    page.set_viewport_size({"width": 380, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    folded = "2 versions, net"
    assert not page.locator("details", has_text=folded).first.locator("table").is_visible()
    paper = " ".join(
        leaf.get_textpage().get_text_range() for leaf in pypdfium2.PdfDocument(page.pdf())
    )
    assert "Baustromanschluss" in paper
    assert "sample-gazette-2025.txt" in paper.partition(folded)[2]
    assert "Copy" not in paper


def test_a_documents_text_stays_text(show):
    report, archive, text = hostile_report()
    page = show(page_of(report, archive))
    for table in ("Findings", "Clauses", "Notices", "Prices"):
        page.click(f"[data-table={table}]")
        expect(page.locator("#listing")).to_contain_text(text[:40])
        assert page.locator("img").count() == 0
    assert page.evaluate("window.broken") is None


def test_a_large_dataset_puts_little_on_the_screen_and_keeps_all_within_reach(show):
    names = [f"Werk {a}{b}{c}{a}{b}{c}" for a in "bdfgk" for b in "aeiou" for c in "lmn"]
    archive = Archive(
        joined(
            *(
                sheet(y, f"{y - 2000}.00", utility=n, source=f"{n}{y}")
                for n in names
                for y in (2024, 2025)
            )
        )
    )
    page = show(page_of(last_ingest(Tables(), archive, limit=5), archive))
    assert (page.locator(".comparison").count(), page.locator(".history").count()) == (5, 1)
    expect(page.locator("#shown")).to_have_text("50 of 300 rows")
    page.click("#more")
    expect(page.locator("#shown")).to_have_text("250 of 300 rows")
    page.select_option("#utility", label=names[-1])
    expect(page.locator(".history h3")).to_have_text(f"{names[-1]}, electricity")
