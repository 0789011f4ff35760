"""Keeps track of the headings, headers and lead-ins that stand above the current line."""

import re
from dataclasses import dataclass
from functools import cached_property

from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import Scope, scope_of

DEEPEST = 48
LONGEST_TITLE = 160

_NUMBERING = re.compile(
    r"""(?: (?P<section>§|art(?:ikel|\.))\ ?\d{1,3}[a-z]?(?!\d|\ ?abs|.{0,12}(?:nev|gvv|enwg|umlage))
        | (?P<roman>(?-i:[IVX]{1,5}))[.)] | (?P<capital>(?-i:[A-H]))[.)]
        | (?P<decimal>(?:(?-i:[A-H])|\d{1,2})(?:\.\d{1,2}){1,3})\.? | (?P<number>\d{1,2})\.
        | (?P<bracket>\(\d{1,2}\)) | (?P<letter>\(?[a-z]{1,2}\)) | (?P<bullet>[-–•▪●·◦■➢]) )(?=\s|$)""",
    re.VERBOSE | re.IGNORECASE,
)
_LEAD_IN = re.compile(r"folgend|nachstehend|wie folgt|nachfolgend", re.IGNORECASE)
_FOOTNOTE = re.compile(r"\(?(?:\*|[¹²³⁴⁵⁶⁷⁸⁹]|\d\) )")


def numbering_style(line: Line) -> str:
    """Lines of one style are siblings, so each ends what the one before it began."""
    match = _NUMBERING.match(line.text) if line.opens_block else None
    if not match or not match.lastgroup:
        return f"heading {line.level}" if line.role == "heading" and line.level else ""
    if match.lastgroup == "bullet":
        return f"bullet {match[0]} {line.level}"
    depth = match["decimal"].count(".") if match["decimal"] else ""
    return f"{match.lastgroup}{depth}"


def without_numbering(text: str) -> str:
    match = _NUMBERING.match(text)
    return text[match.end() :].lstrip() if match and not match["section"] else text


@dataclass(frozen=True)
class Context:
    """A line without prices. Those that follow one another share a `group`."""

    line: Line
    style: str
    group: int

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self.line.text)

    @cached_property
    def is_title(self) -> bool:
        """Whether it speaks for what follows. Other sentences are asides."""
        text = self.line.text
        if _FOOTNOTE.match(text):
            return False
        if self.line.role != "sentence":
            return len(text) <= LONGEST_TITLE or self.line.role != "plain" or text.endswith(":")
        return not text.rstrip(")“").endswith((".", "!")) or bool(_LEAD_IN.search(text))

    @property
    def is_ranked(self) -> bool:
        return bool(self.style) or self.line.role == "heading"


class Outline:
    def __init__(self) -> None:
        self.contexts: list[Context] = []
        self._groups = 0
        self._open = False

    def close_siblings(self, line: Line) -> str:
        style = numbering_style(line)
        for index, context in enumerate(self.contexts):
            outranked = line.role == context.line.role == "heading" and (
                0 < line.level < context.line.level
            )
            is_guarded = line.role != "heading" and context.line.role == "heading" and any(
                later.line.role == "heading" for later in self.contexts[index + 1 :]
            )
            if (style and context.style == style and not is_guarded) or outranked:
                del self.contexts[index:]
                break
        return style

    def add(self, line: Line) -> None:
        style = self.close_siblings(line)
        self._groups += not self._open
        self._open = True
        self.contexts.append(Context(line, style, self._groups))
        if len(self.contexts) > DEEPEST:
            self.contexts.remove(min(self.contexts[: DEEPEST // 2], key=_worth))

    def just_above(self) -> list[Context]:
        """The lines since the last price."""
        return [c for c in self.contexts if c.group == self._groups] if self._open else []

    def take(self, label: list[Context]) -> None:
        """These lines were one price's label, and say nothing of the next."""
        taken = {id(c) for c in label if not c.is_ranked and c.line.role != "sentence"}
        self.contexts = [context for context in self.contexts if id(context) not in taken]

    def pass_prices(self) -> None:
        self._open = False


def _worth(context: Context) -> tuple[bool, bool]:
    return context.is_ranked or (context.is_title and any(context.scope.validity)), context.is_title
