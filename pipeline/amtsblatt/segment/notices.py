"""A document as a row of notices, each with its utility, sectors and date."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from amtsblatt.german.lexicon import fold, lexicon
from amtsblatt.german.sectors import named_sectors, trades_of
from amtsblatt.model.blocks import Document
from amtsblatt.model.records import Notice, finding_at, stable_id
from amtsblatt.model.segments import Segment
from amtsblatt.model.values import Severity
from amtsblatt.segment.boundaries import notice_starts
from amtsblatt.segment.effect import effect_of
from amtsblatt.segment.lines import LONGEST_TITLE, Line, lines_of
from amtsblatt.segment.masthead import Masthead, read_masthead
from amtsblatt.segment.names import authority_in, usual_form, utility_in, utility_of_address
from amtsblatt.segment.remarks import Remark
from amtsblatt.segment.scope import amended_title, form_of, ordinances_of, sectors_of
from amtsblatt.segment.subject import Verdict, judge
from amtsblatt.segment.titles import head_of, title_of
from amtsblatt.segment.undated import any_first_of_month


@dataclass
class _Draft:
    """A notice that may still take from its neighbours what it does not say itself."""

    lines: Sequence[Line]
    notice: Notice
    about_utility: bool
    has_known_title: bool = False
    remarks: list[Remark] = field(default_factory=list)

    def amend(self, **fields: object) -> None:
        self.notice = self.notice.model_copy(update=fields)

    def note(self, code: str, message: str, severity: Severity = "note") -> None:
        self.remarks.append(Remark(severity, code, message, self.lines[0].place))


def _doubt(verdict: Verdict) -> Iterator[Remark]:
    if verdict.doubt:
        message = (
            "It is unclear whether all amounts of this notice are a utility's prices. "
            "Drop those that are not."
            if verdict.about_utility
            else "This may be a utility's price, but it stands in a notice on another subject, "
            "which gives no rows. Add the price if it is one."
        )
        quote = verdict.doubt.text[:LONGEST_TITLE]
        code = "subject_unlikely" if verdict.is_unlikely else "subject_doubtful"
        yield Remark("review", code, message, verdict.doubt.place, quote)


def _draft(document: Document, lines: Sequence[Line], masthead: Masthead, is_front: bool) -> _Draft:
    head = head_of(lines)
    kind, title = title_of(head)
    verdict = Verdict(False) if is_front else judge(lines, kind, title, masthead.is_gazette)
    notice = Notice(
        id="draft",
        source=document.source,
        page=lines[0].place.page,
        line=lines[0].place.line,
        title=title,
        published_on=masthead.published_on,
        publisher=masthead.publisher,
        issue=masthead.issue,
    )
    draft = _Draft(lines, notice, verdict.about_utility, kind is not None, list(_doubt(verdict)))
    if verdict.about_utility:
        form = form_of(kind, title, lines)
        sectors = sectors_of(lines, title, head)
        margins = () if masthead.is_gazette else document.margins
        effect = effect_of(lines, head, margins, masthead.published_on)
        is_statute = kind == "statute" or (form in ("statute", "amendment") and kind != "terms")
        draft.remarks += effect.remarks
        draft.amend(
            utility=utility_in([title, *(line.text for line in lines)]),
            sector=sectors,
            ordinance=ordinances_of(lines, head, sectors, is_statute),
            valid_from=effect.valid_from,
            replaces=effect.replaces,
            form=form,
            amends=amended_title(title) if form == "amendment" else "",
        )
    return draft


def _name_from_elsewhere(
    draft: _Draft, neighbour: str, document: Document, masthead: Masthead
) -> None:
    texts = [line.text for line in draft.lines]
    is_statute = "Satzung" in draft.notice.ordinance
    name = (
        (authority_in(texts) if is_statute else "")
        or utility_in([masthead.publisher, *document.margins])
        or neighbour
        or (masthead.publisher if is_statute else "")
    )
    if not name and (
        name := utility_of_address([*texts, *document.margins]) or authority_in(texts[:10])
    ):
        draft.note("utility_inferred", f'No company is named; "{name}" is taken from an address.')
    if not name:
        message = "The text names no utility; it may stand in a logo. Set the document's utility."
        draft.note("utility_missing", message)
    draft.amend(utility=name)


def _belong_together(draft: _Draft, other: _Draft, masthead: Masthead) -> bool:
    """A sheet and its terms, in one file of their own or in one entry of a gazette's contents."""
    shared = set(draft.notice.sector) & set(other.notice.sector)
    if {draft.notice.form, other.notice.form} != {"price_sheet", "terms"} or not shared:
        return False
    return not masthead.is_gazette or any(
        "terms" in (kinds := {*lexicon("notices", "titles").named(entry)})
        and kinds & {"tariff", "price_sheet"}
        and shared & {*named_sectors(entry)}
        for entry in masthead.contents
    )


def _date_from_elsewhere(draft: _Draft, neighbours: Sequence[_Draft], masthead: Masthead) -> None:
    for other in reversed(neighbours):
        if other.notice.valid_from and _belong_together(draft, other, masthead):
            draft.amend(valid_from=other.notice.valid_from)
            message = "The notice has no date; it takes that of the notice published with it."
            draft.note("date_inferred", message)
            return
    if any(remark.code == "date_missing" for remark in draft.remarks):
        return
    if guess := any_first_of_month(draft.lines, masthead.published_on):
        draft.amend(valid_from=guess.valid_from)
        draft.remarks += guess.remarks
    else:
        draft.note("date_missing", "The notice does not say from when it holds.")


def _complete(drafts: Sequence[_Draft], document: Document, masthead: Masthead) -> None:
    names = Counter(draft.notice.utility for draft in drafts if draft.notice.utility)
    issuers = [name for name in [utility_in([masthead.publisher])] if name]
    for index, draft in enumerate(drafts):
        name = draft.notice.utility
        if not name:
            _name_from_elsewhere(
                draft, next(iter(names)) if len(names) == 1 else "", document, masthead
            )
        else:
            draft.amend(utility=usual_form(name, [*issuers, *names]))
        if not draft.notice.sector:
            hints = [*document.margins, draft.notice.utility]
            implied = {sector for text in hints for sector in trades_of(text)}
            draft.amend(sector=tuple(implied) if len(implied) == 1 else ())
        if not draft.notice.valid_from:
            _date_from_elsewhere(draft, drafts[max(index - 1, 0) : index + 2], masthead)


def split_notices(document: Document) -> tuple[Segment, ...]:
    """Every block lands in exactly one segment, in reading order."""
    lines = lines_of(document.blocks)
    if not lines:
        return ()
    masthead = read_masthead(lines, document.margins)
    body = masthead.length
    while 0 < body < len(lines) and lines[body].block == lines[body - 1].block:
        body += 1
    is_front = not any(line.amounts for line in lines[masthead.length : body])
    starts = {0, *(body + start for start in notice_starts(lines[body:], masthead.is_gazette))}
    drafts = [
        _draft(document, lines[start:end], masthead, is_front and end <= body)
        for start, end in pairwise(sorted({*starts, len(lines)}))
    ]
    _complete([draft for draft in drafts if draft.about_utility], document, masthead)
    seen: Counter[object] = Counter()
    segments = []
    for draft in drafts:
        title = fold(draft.notice.title) if draft.has_known_title else ""
        key = (draft.about_utility, title, draft.notice.sector if len(drafts) > 1 else ())
        seen[key] += 1
        draft.amend(id=stable_id("n", document.source, *key, seen[key]))
        findings = tuple(
            finding_at(
                document.source,
                r.place,
                r.severity,
                r.code,
                r.message,
                quote=r.quote,
                key=draft.notice.id,
            )
            for r in draft.remarks
        )
        blocks = document.blocks[draft.lines[0].block : draft.lines[-1].block + 1]
        segments.append(Segment(draft.notice, blocks, draft.about_utility, findings))
    return tuple(segments)
