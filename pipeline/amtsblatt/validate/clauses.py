"""Slips in a notice's numbering and cross-references: notes, as no price depends on them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from amtsblatt.extract.clauses import topics_of
from amtsblatt.german.lexicon import fold
from amtsblatt.model.blocks import Place
from amtsblatt.model.records import Clause, Finding, finding_at
from amtsblatt.model.segments import Segment
from amtsblatt.segment.lines import LONGEST_CAPTION, LONGEST_TITLE
from amtsblatt.segment.outline import Node, outline

SHORTEST_REPEAT = 80
FEWEST_CLAUSES = 4
"""A text with fewer is an excerpt, whose references lead out of it."""

_NUMBER = r"(?:(?-i:[IVX]{1,5})\b(?:\.\s?\d{1,2}\b)?|\d{1,2}\b)(?:\.\d{1,2}\b){0,3}"
_REFERENCE = re.compile(
    rf"""\b(?:Ziff(?:ern?|\.)|Abschnitt|Punkt)\s?(?P<first>{_NUMBER})\.?
        (?:\s?(?:bis|und|,|–|-)\s?(?P<last>\d{{1,2}}(?:\.\d{{1,2}})+)\.?)?
    | \bZu\s(?P<annexed>{_NUMBER})\.?(?=\sder\sErgänzenden)""",
    re.IGNORECASE | re.VERBOSE,
)
_OF_A_LAW = re.compile(r"(?:§|Art\.|Abs\.|Absatz|Satz|Anlage)\s?\(?\d+\w?\)?,?\s$", re.IGNORECASE)
_OF_THE_TERMS = re.compile(r"\)?\s?der\sErgänzenden", re.IGNORECASE)
_OF_ANOTHER_TEXT = re.compile(r"\s?(?:de[rs]\s|TAB\b|AGB\b|DIN\b)", re.IGNORECASE)

_Slip = tuple[str, str, Place, str]
"""Code, message, place and quote."""


def _numbering(nodes: Sequence[Node]) -> Iterator[_Slip]:
    for before, node in pairwise(nodes):
        level, line = node.path[-1], node.lines[0]
        quote = line.text[:LONGEST_CAPTION]
        # "§ 9a" follows "§ 9".
        is_inserted = level.label[-1].isalpha() and level.style in ("section", "paragraph")
        if level.style == "annex" or level.value == node.expected or is_inserted:
            continue
        if level.value < node.expected:
            yield (
                "clause_number_repeated",
                f"The number {node.number} is used twice or out of order.",
                line.place,
                quote,
            )
        else:
            message = f"{node.number} follows {before.number}; a clause may be missing."
            yield "clause_number_skipped", message, line.place, quote


def _repeats(clauses: Sequence[Clause]) -> Iterator[_Slip]:
    for before, clause in pairwise(clauses):
        shorter, longer = sorted((fold(before.text), fold(clause.text)), key=len)
        if len(shorter) >= SHORTEST_REPEAT and longer.startswith(shorter):
            message = f"Clause {clause.number} repeats {before.number}; its own text may be lost."
            yield (
                "clause_repeated",
                message,
                Place(clause.page, clause.line),
                clause.text[:LONGEST_CAPTION],
            )


def _target(number: str, node: Node, numbered: dict[str, Clause], of_terms: bool) -> Clause | None:
    """A bare "Ziffer 4" means the nearest clause of that number."""
    prefixes = [""]
    ancestor = None if of_terms else node
    while ancestor:
        prefixes.insert(-1, ancestor.number + " Nr. ")
        prefixes.insert(-1, ancestor.number + ".")
        ancestor = ancestor.parent
    return next((numbered[p + number] for p in prefixes if p + number in numbered), None)


def _mismatch(text: str, target: Clause, topics: dict[str, list[str]]) -> str | None:
    """The clause that a price sheet's entry means, if the one that it cites is on another topic."""
    wanted = topics_of(text[:LONGEST_TITLE])
    cited = {*topics_of(target.heading), target.topic}
    if not wanted or not target.topic or wanted[0] in cited:
        return None
    fitting = max(topics, key=lambda number: len({*wanted} & {*topics[number]}), default="")
    return fitting if fitting and wanted[0] in topics[fitting] else None


def _references(nodes: Sequence[Node], clauses: Sequence[Clause]) -> Iterator[_Slip]:
    numbered = {clause.number: clause for clause in reversed(clauses)}
    top = [node.number for node in nodes if len(node.path) == 1 and node.path[0].style != "annex"]
    topics = {number: topics_of(numbered[number].heading) for number in top if number in numbered}
    for node in nodes:
        for line in node.lines:
            for match in _REFERENCE.finditer(line.text):
                of_terms = bool(_OF_THE_TERMS.match(line.text, match.end()))
                is_outside = _OF_ANOTHER_TEXT.match(line.text, match.end()) and not of_terms
                if is_outside or _OF_A_LAW.search(
                    line.text[max(match.start() - 16, 0) : match.start()]
                ):
                    continue
                place = line.place_at(match.start())
                for printed in filter(None, match.groups()):
                    number = printed.replace(" ", "")
                    target = _target(number, node, numbered, of_terms)
                    if not target:
                        message = f"{node.number} cites {number}, which the notice does not have."
                        yield "reference_broken", message, place, match[0]
                    elif of_terms and (meant := _mismatch(line.text, target, topics)):
                        message = (
                            f'{number} is "{target.heading}"; the entry seems to mean {meant}.'
                        )
                        yield "reference_mismatch", message, place, match[0]


def check_clauses(segment: Segment, clauses: Sequence[Clause]) -> tuple[Finding, ...]:
    """An amendment is passed over, as its numbers are those of another text."""
    notice = segment.notice
    if len(clauses) < FEWEST_CLAUSES or notice.form == "amendment":
        return ()
    nodes = [node for node in outline(segment.blocks) if node.path]
    slips = list(_repeats(clauses))
    # The numbers on a price sheet are often those of the terms that it belongs to.
    if notice.form != "price_sheet":
        slips += [*_numbering(nodes), *_references(nodes, clauses)]
    findings = (
        finding_at(
            notice.source, place, "note", code, message, quote=quote, key=(notice.id, message)
        )
        for code, message, place, quote in slips
    )
    return tuple({finding.id: finding for finding in findings}.values())
