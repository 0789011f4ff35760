"""Notices made from text, for the tests of segments, clauses and terms."""

from textwrap import dedent

from amtsblatt.model.blocks import Document
from amtsblatt.read.text import read_text
from amtsblatt.segment import split_notices

MASTHEAD = """
Amtsblatt der Gemeinde Kleinfelde

Nr. 7 · Jahrgang 2031 · Erscheinungstag: 14.03.2031

"""


def segments_of(text, source="blatt.txt", margins=()):
    return split_notices(Document(source, read_text(dedent(text)), tuple(margins)))


def utility_segments(text, **options):
    return [segment for segment in segments_of(text, **options) if segment.about_utility]


def only_segment(text, **options):
    (segment,) = utility_segments(text, **options)
    return segment


def codes(segment, severity):
    return [finding.code for finding in segment.findings if finding.severity == severity]
