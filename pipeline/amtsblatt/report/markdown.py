"""Sets the report as Markdown, for a pull request."""

import re

from amtsblatt.report.changes import Report
from amtsblatt.report.outline import Element, Grid, Heading, Task, Wording, outline

_MARKS = {"same": "{}", "removed": "<del>{}</del>", "added": "<ins>{}</ins>", "noise": "<i>{}</i>"}
_ACTIVE = re.compile(r"[\\`*\[\]<>|~&$#@]|(?<!\w)_|_(?!\w)|^[-+=](?=\s)|(?<=\w):(?=//)|(?<=www)\.")


def as_markdown(report: Report, complete: bool = False) -> str:
    return "\n\n".join(map(_set, outline(report, complete)))


def _escaped(text: str) -> str:
    return _ACTIVE.sub(r"\\\g<0>", " ".join(text.split()))


def _set(element: Element) -> str:
    match element:
        case Heading(level, text):
            return f"{'#' * level} {_escaped(text)}"
        case Grid():
            return _table(element)
        case Wording(title, passages):
            words = " ".join(_MARKS[mark].format(_escaped(text)) for mark, text in passages)
            return f"- **{_escaped(title)}**<br>{words}".removesuffix("<br>")
        case Task(title, lines, commands):
            item = "<br>".join([f"- [ ] **{_escaped(title)}**", *map(_escaped, lines)])
            code = "".join(f"\n      {' '.join(command.splitlines())}" for command in commands)
            return f"{item}\n{code}".rstrip()
        case str():
            return _escaped(element)


def _table(grid: Grid) -> str:
    figures = len(grid.columns) - 1
    lines = [[*grid.columns, grid.remark], ["---", *["---:"] * figures, "---"]]
    for row, remark in grid.rows:
        name = "<br>".join([_escaped(row.name), *(f"**{_escaped(note)}**" for note in row.notes)])
        values = (row.old, row.new, row.difference, row.percent)[:figures]
        lines.append([name, *map(_escaped, values), _escaped(remark)])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
