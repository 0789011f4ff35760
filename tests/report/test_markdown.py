from markdown_it import MarkdownIt

from amtsblatt.report.markdown import as_markdown
from support.review_rows import hostile_report


def test_a_documents_text_stays_text():
    report, _, text = hostile_report()
    html = MarkdownIt("commonmark").enable("table").render(as_markdown(report, complete=True))
    assert not any(tag in html for tag in ("<img", "<script", "<a ", "<em>"))
    assert text.replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")[:30] in html
    assert html.count("<table>") == 3
