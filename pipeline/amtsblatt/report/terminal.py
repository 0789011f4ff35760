"""Sets the report for a terminal. It reads the same without colour, in a pipe or a log."""

import re
import sys

from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from amtsblatt.report.changes import Report
from amtsblatt.report.outline import Element, Grid, Heading, Task, Wording, outline

PIPE_WIDTH = 130

_TRENDS = {"up": "red", "down": "green", "added": "cyan", "removed": "magenta", "": ""}
_MARKS = {
    "same": ("{}", ""),
    "removed": ("[-{}-]", "red"),
    "added": ("{{+{}+}}", "green"),
    "noise": ("{}", "underline"),
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def print_report(report: Report, complete: bool = False) -> None:
    console = Console(width=None if sys.stdout.isatty() else PIPE_WIDTH, highlight=False)
    for element in outline(report, complete):
        if isinstance(element, Heading) and element.level > 1:
            console.print()
        with console.capture() as set_in_type:
            console.print(_set(element))
        lines = [line.rstrip() for line in set_in_type.get().splitlines()]
        # A command is never wrapped, so that it can be copied.
        commands = element.commands if isinstance(element, Task) else []
        print(*lines, *(f"    {_CONTROL.sub('', command)}" for command in commands), sep="\n")


def _text(content: str, style: str = "") -> Text:
    return Text(_CONTROL.sub("", content), style)


def _set(element: Element) -> RenderableType:
    match element:
        case Heading(level, text):
            return _text(text, "bold underline" if level < 3 else "bold")
        case Grid():
            return Padding(_table(element), (0, 0, 1, 0), expand=False)
        case Wording(title, passages):
            words = Text(" ").join(
                _text(_MARKS[mark][0].format(text), _MARKS[mark][1]) for mark, text in passages
            )
            return Padding(
                Text("\n").join(filter(None, [_text(title, "bold"), words])), (0, 0, 0, 2)
            )
        case Task(title, lines):
            return Padding(
                Text("\n").join([_text(title, "bold yellow"), *map(_text, lines)]), (1, 0, 0, 2)
            )
        case str():
            return _text(element)


def _table(grid: Grid) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    table.add_column(grid.columns[0], overflow="fold", min_width=20)
    for column in grid.columns[1:]:
        table.add_column(column, justify="right", overflow="fold")
    table.add_column(grid.remark, overflow="fold")
    for row, remark in grid.rows:
        name = Text("\n").join([_text(row.name), *(_text(f"! {n}", "yellow") for n in row.notes)])
        figures = [_text(row.old), _text(row.new)]
        figures += [_text(step, _TRENDS[row.trend]) for step in (row.difference, row.percent)]
        table.add_row(name, *figures[: len(grid.columns) - 1], _text(remark, "dim"))
    return table
