"""The clauses of a notice, each with its heading, topic and citations."""

from collections import Counter

from amtsblatt.extract.citations import find_citations
from amtsblatt.german.lexicon import fold, lexicon
from amtsblatt.model.records import Clause, stable_id
from amtsblatt.model.segments import Segment
from amtsblatt.segment.lines import LONGEST_TITLE, has_verb, without_asides
from amtsblatt.segment.outline import Node, outline

LONGEST_HEADING = 200


def heading_and_text(node: Node) -> tuple[str, str]:
    """A clause's own heading stands beside its number, or in the line under a bare number."""
    lines = node.lines
    texts = [" ".join(line.text.split()) for line in lines]
    texts[0] = " ".join(lines[0].text[node.text_start :].split())
    at = 1 if not texts[0] and len(lines) > 1 else 0
    words = texts[at]
    is_list_entry = node.path[-1].style in ("letter", "paragraph") or words.endswith((",", ";"))
    is_sentence = words.endswith(".") and not find_citations(words) and lines[at].kind != "heading"
    is_heading = (
        len(words) <= LONGEST_HEADING
        and not (is_list_entry or is_sentence or lines[at].amounts)
        and not has_verb(without_asides(words))
    )
    if is_heading:
        return words.rstrip(":"), " ".join(texts[at + 1 :])
    return "", " ".join(texts).strip()


def topics_of(text: str) -> list[str]:
    topics = lexicon("clauses", "topics")
    return topics.named(text) or topics.misspelt(text[:LONGEST_HEADING])


def _topic_of_text(text: str) -> str:
    hits = Counter(
        hit.meaning for hit in lexicon("clauses", "topics").find(text[: 3 * LONGEST_TITLE])
    )
    return max(hits, key=lambda topic: hits[topic], default="")


def extract_clauses(segment: Segment) -> tuple[Clause, ...]:
    """The nearest heading that names a topic gives it; failing that, the clause's own words."""
    if not segment.about_utility:
        return ()
    clauses = []
    inherited: dict[int, tuple[str, str]] = {}
    seen: Counter[tuple[str, str]] = Counter()
    for node in outline(segment.blocks):
        if not node.path:
            continue
        own_heading, text = heading_and_text(node)
        heading, topic = inherited.get(id(node.parent), ("", ""))
        if node.path[-1].style != "annex":
            topic = next(iter(topics_of(own_heading)), topic)
        heading = own_heading or heading
        inherited[id(node)] = heading, topic
        # Not the number, which changes when a clause is added above.
        key = (fold(heading), "" if own_heading else fold(text[:LONGEST_HEADING]))
        seen[key] += 1
        place = node.lines[0].place
        clauses.append(
            Clause(
                id=stable_id("c", segment.notice.id, *key, seen[key]),
                notice_id=segment.notice.id,
                number=node.number,
                heading=heading,
                topic="price_sheet"
                if node.path[-1].style == "annex"
                else topic or _topic_of_text(text),
                citations=find_citations(f"{own_heading}\n{text}"),
                text=text,
                page=place.page,
                line=place.line,
            )
        )
    return tuple(clauses)
