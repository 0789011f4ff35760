"""Finds the phrases of a vocabulary file in text, in spite of hyphenation and OCR slips.

A file in `vocabulary/` has tables of `meaning = ["phrase", ...]`. A phrase matches inside words,
whatever the case, the spelling of umlauts or the doubling of consonants. A space at its start or
end demands a word boundary there, and `...` stands for a few words between its parts.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from ahocorasick_rs import AhoCorasick
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

LONGEST_GAP = 60
SHORTEST_FUZZY_WORD = 9
LONGEST_ENDING = 3

_HYPHENATION = re.compile(r"(?<=[^\W\d])-\s?(?!(?:und|oder|bzw|sowie|u)\b)(?=[a-zäöüß])")
_TOKEN = re.compile(r"[a-z]+|[0-9]+|[§%€]")
_SPELLING = re.compile(r"(?<=[aou])e+|([b-df-hj-np-tv-z])(?=\1)")
_PLAIN_LETTERS = str.maketrans({"ä": "a", "ö": "o", "ü": "u", "ß": "s", "é": "e", "₂": "2"})


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Words in one spelling, with a single space before and after each."""
    plain = _HYPHENATION.sub("", text).lower().translate(_PLAIN_LETTERS)
    return f" {_SPELLING.sub('', ' '.join(_TOKEN.findall(plain)))} "


class Hit(NamedTuple):
    """The offsets count in the folded text, so they give order and distance only."""

    meaning: str
    start: int
    end: int


class _Phrase(NamedTuple):
    meaning: str
    parts: tuple[str, ...]


def _folded_part(part: str) -> str:
    return " " * part.startswith(" ") + fold(part).strip() + " " * part.endswith(" ")


def _spellings(phrase: str) -> set[tuple[str, ...]]:
    """A phrase of several words is also written as one."""
    parts = tuple(_folded_part(part) for part in re.split(r" ?\.\.\. ?", phrase))
    joined = (_SPELLING.sub("", re.sub(r"(?<=[a-z]) (?=[a-z])", "", part)) for part in parts)
    return {parts, tuple(joined)}


class Lexicon:
    def __init__(self, phrases: Mapping[str, Sequence[str]]) -> None:
        self.meanings = tuple(phrases)
        self._phrases = [
            _Phrase(meaning, parts)
            for meaning, written in phrases.items()
            for phrase in written
            for parts in sorted(_spellings(phrase))
        ]
        self._automaton = AhoCorasick([phrase.parts[0] for phrase in self._phrases])
        self._long_words = {
            word: phrase.meaning
            for phrase in self._phrases
            if len(phrase.parts) == 1
            and len(word := phrase.parts[0].strip()) >= SHORTEST_FUZZY_WORD
            and " " not in word
        }

    def find(self, text: str) -> list[Hit]:
        """The hits in reading order, but for those inside a longer one or a `none`."""
        folded = fold(text)
        hits = []
        for index, start, end in self._automaton.find_matches_as_indexes(folded, overlapping=True):
            meaning, (_, *rest) = self._phrases[index]
            for part in rest:
                at = folded.find(part, end, end + LONGEST_GAP + len(part))
                if at < 0:
                    break
                end = at + len(part)
            else:
                hits.append(
                    Hit(meaning, start + (folded[start] == " "), end - (folded[end - 1] == " "))
                )
        kept: list[Hit] = []
        for hit in sorted(
            set(hits), key=lambda h: (h.start, -h.end, h.meaning != "none", h.meaning)
        ):
            is_tie = kept and hit[1:] == kept[-1][1:] and kept[-1].meaning != "none"
            if not kept or hit.end > kept[-1].end or is_tie:
                kept.append(hit)
        return kept

    def named(self, text: str) -> list[str]:
        """The meanings in reading order, each once."""
        return list(dict.fromkeys(hit.meaning for hit in self.find(text)))

    def misspelt(self, text: str) -> list[str]:
        """The meanings of long words that begin one slip away from a phrase."""
        meanings = []
        for word in fold(text).split():
            for length in range(
                len(word), max(len(word) - LONGEST_ENDING - 1, SHORTEST_FUZZY_WORD - 1), -1
            ):
                near = process.extractOne(
                    word[:length],
                    self._long_words.keys(),
                    scorer=Levenshtein.distance,
                    score_cutoff=1,
                )
                if near:
                    meanings.append(self._long_words[near[0]])
                    break
        return list(dict.fromkeys(meanings))


@cache
def vocabulary(name: str) -> dict[str, Any]:
    """The content of `vocabulary/NAME.toml`."""
    file = files("amtsblatt.german") / "vocabulary" / f"{name}.toml"
    return tomllib.loads(file.read_text(encoding="utf-8"))


@cache
def lexicon(name: str, table: str) -> Lexicon:
    """One table of a vocabulary file."""
    return Lexicon(vocabulary(name)[table])
