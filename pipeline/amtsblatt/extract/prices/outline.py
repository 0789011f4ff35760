"""Keeps track of the headings, headers and lead-ins that stand above the current line."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from amtsblatt.extract.prices.lines import Line
from amtsblatt.extract.prices.scopes import Scope, scope_of
from amtsblatt.german.phrases import is_formula

DEEPEST = 48
LONGEST_TITLE = 160
LONGEST_QUESTION = 56

_NUMBERING = re.compile(
    r"""(?: (?P<section>§|art(?:ikel|\.))\ ?\d{1,3}[a-z]?
            (?!\d|\ ?abs|.{0,12}(?:nev|gvv|enwg|umlage))
        | (?P<roman>(?-i:[IVX]{1,5}))[.)] | (?P<capital>(?-i:[A-H]))[.)]
        | (?P<decimal>(?:(?-i:[A-H])|\d{1,2})(?:\.\d{1,2}){1,3})\.?
        | (?P<number>\d{1,2})
            (?:\.\)?|(?=\ (?-i:[A-ZÄÖÜ][a-zäöü]{5}))(?!\ (?:wohn|famil|meter|person)))
        | (?P<bracket>\(\d{1,2}\)) | (?P<letter>\(?[a-z]{1,2}\))
        | (?P<bullet>[-–•▪●·◦■➢►▶✓]|(?-i:o)) )(?=\s|$)""",
    re.VERBOSE | re.IGNORECASE,
)
_BULLET_BEFORE_NUMBER = re.compile(r"^[-–•] (?=\d{1,2}\.\d{0,2}\.? |\(?\w\) )")
_ANNEX = re.compile(r"anlage \d|anhang\b|preisblatt\b", re.IGNORECASE)
_ROMAN = {"I": 1, "V": 5, "X": 10}
# A number ends the finer ones before it, even if its own predecessor was not printed.
_BELOW = {"number": ("decimal1", "decimal2", "decimal3"), "decimal1": ("decimal2", "decimal3")}
_LEAD_IN = re.compile(r"folgend|nachstehend|wie folgt|nachfolgend", re.IGNORECASE)
_FOOTNOTE = re.compile(r"\(?[*¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ]|\d\) .*\.$")


class Numbering(NamedTuple):
    """Lines of one style are siblings, so each ends what the one before it began."""

    style: str = ""
    ordinal: int = 0


def _ordinal(mark: str, style: str) -> int:
    if digits := re.findall(r"\d+", mark):
        return sum(int(part) * 100**at for at, part in enumerate(reversed(digits)))
    if style != "roman":
        return ord(mark.strip("(")[0].lower())
    values = [_ROMAN[letter] for letter in mark[:-1]]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))


def numbering_of(line: Line) -> Numbering:
    text = _BULLET_BEFORE_NUMBER.sub("", line.text[:60])
    match = _NUMBERING.match(text) if line.opens_block else None
    if not match or not match.lastgroup:
        if line.role != "sentence" and _ANNEX.match(text):
            return Numbering("annex")
        return Numbering(f"heading {line.level}" if line.role == "heading" and line.level else "")
    if match.lastgroup == "bullet":
        return Numbering(f"bullet {match[0]} {line.level}")
    depth = match["decimal"].count(".") if match["decimal"] else ""
    return Numbering(f"{match.lastgroup}{depth}", _ordinal(match[0], match.lastgroup))


def without_numbering(text: str) -> str:
    match = _NUMBERING.match(text)
    return text[match.end() :].lstrip() if match and not match["section"] else text


@dataclass(frozen=True, eq=False)
class Context:
    """A line without prices. Those that follow one another share a `group`."""

    line: Line
    numbering: Numbering
    group: int
    has_prices: bool = False

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self.line.text)

    @cached_property
    def is_title(self) -> bool:
        """Whether it speaks for what follows. Other sentences are asides."""
        text = self.line.text
        if is_formula(text):
            return False
        if (_FOOTNOTE.match(text) and self.line.role != "row") or (
            self.has_prices and not text.endswith(":")
        ):
            return False
        if self.line.role != "sentence":
            return len(text) <= LONGEST_TITLE or self.line.role != "plain" or text.endswith(":")
        ends = (".", "!", "?") if len(text) > LONGEST_QUESTION else (".", "!")
        return not text.rstrip(")“").endswith(ends) or bool(_LEAD_IN.search(text))

    @property
    def is_ranked(self) -> bool:
        return bool(self.numbering.style) or self.line.role == "heading"


class Outline:
    def __init__(self) -> None:
        self.contexts: list[Context] = []
        self._groups = 0
        self._open = False

    def _drop(self, unwanted: Callable[[Context], bool]) -> None:
        self.contexts = [context for context in self.contexts if not unwanted(context)]

    def close_siblings(self, line: Line) -> Numbering:
        numbering = style, ordinal = numbering_of(line)
        fresh = self.just_above()
        # A page's "gültig ab" may stand above its heading.
        dating = [
            c
            for c in fresh[-1:]
            if line.role == "heading"
            and c.line.role == "plain"
            and not c.is_ranked
            and c.scope.validity.start
        ]
        if line.role == "heading" and line.level:
            deeper = (
                at
                for at, c in enumerate(self.contexts)
                if c.line.role == "heading" and c.line.level > line.level
            )
            del self.contexts[next(deeper, len(self.contexts)) :]
        at = next(
            (at for at, c in enumerate(self.contexts) if style and c.numbering.style == style), None
        )
        if style == "annex":
            self._drop(
                lambda c: (
                    bool(c.numbering.ordinal) or c.numbering.style.startswith(("bullet", "lead"))
                )
            )
        elif at is not None:
            sibling = self.contexts[at]
            starts_over = ordinal < sibling.numbering.ordinal or (
                not ordinal and style.startswith("bullet")
            )
            if (
                starts_over
                and sibling not in fresh[-1:]
                and not (sibling in fresh and not ordinal and fresh[-1].is_ranked)
            ):
                # A new list: what introduces it stays.
                self._drop(
                    lambda c: (
                        c is sibling
                        or (
                            c.group == sibling.group
                            and c not in fresh
                            and c.line.block > sibling.line.block
                        )
                    )
                )
            else:
                del self.contexts[at:]
        if ordinal:
            self._drop(
                lambda c: (
                    c.numbering.style in _BELOW.get(style, ())
                    or (c.numbering.style.startswith("bullet") and c not in fresh)
                )
            )
        self.contexts += [context for context in dating if context not in self.contexts]
        last = self.contexts[-1] if self.contexts else None
        if (
            style
            and last
            and last in fresh
            and last.is_title
            and not last.is_ranked
            and line.role != "heading"
        ):
            self._drop(lambda c: c.numbering.style == "lead")
            self.contexts[-1] = replace(last, numbering=Numbering("lead"))
        return numbering

    def add(self, line: Line, has_prices: bool = False) -> None:
        numbering = numbering_of(line) if has_prices else self.close_siblings(line)
        self._groups += not self._open
        self._open = True
        self.contexts.append(Context(line, numbering, self._groups, has_prices))
        if len(self.contexts) > DEEPEST:
            self.contexts.remove(min(self.contexts[: DEEPEST // 2], key=_worth))

    def just_above(self) -> list[Context]:
        """The lines since the last price."""
        return [c for c in self.contexts if c.group == self._groups] if self._open else []

    def take(self, label: list[Context]) -> None:
        """These lines were one price's label, and say nothing of the next."""
        self._drop(lambda c: c in label and not c.is_ranked and c.line.role != "sentence")

    def pass_prices(self) -> None:
        self._open = False


def _worth(context: Context) -> tuple[bool, bool]:
    return context.is_ranked or (context.is_title and any(context.scope.validity)), context.is_title
