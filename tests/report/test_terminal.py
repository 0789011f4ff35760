from amtsblatt.report.terminal import print_report
from support.review_rows import hostile_report


def test_a_documents_text_cannot_steer_the_terminal(capsys):
    print_report(hostile_report()[0], complete=True)
    printed = capsys.readouterr().out
    assert "\x1b" not in printed
    assert "[red]" in printed
