"""What a scope says. A scope is some words near an amount: a phrase, label, header or heading."""

import re
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import cast

from amtsblatt.german import bands, dates, units, vat
from amtsblatt.german.lexicon import Lexicon, fold, lexicon, vocabulary
from amtsblatt.german.phrases import footnote_marks
from amtsblatt.model.values import Component, Kind, Scale

LONGEST_SCOPE = 500

# What a price comes with or without is not what it is charged for.
_COMPANIONS = re.compile(
    r"""\b(?:inkl|incl|einschl|ohne|exkl|samt|nebst|zzgl
      |zuzüglich)\w*\.?\ (?:[^,;:()\t]|,(?=\ \w+(?:,|$|\ und))){0,70}?
    (?=,(?!\ \w+(?:,|$|\ und))|[;:()\t]|$|\ (?:beträgt|betragen|kostet|wird|werden|liegt|bei
      |für)\b)(?:\(\w{2,5}\))?""",
    re.VERBOSE | re.IGNORECASE,
)
_CONTENTS = re.compile(r"(?:enthält|beinhaltet|umfasst) .*[^:]$")
_CAUSE = re.compile(r"\b(?:wegen|aufgrund|infolge) (?:[\w-]+ ){0,2}?[A-ZÄÖÜ][\w-]+")
_LEADS_TO_AMOUNT = re.compile(r"\b(?:von|mit|i\. ?h\. ?v\.|zusammen)\s*$|\($", re.IGNORECASE)
# In "Ohne Anschlussbeitrag beträgt die Mengengebühr …", the subject follows the verb.
_INVERTED = re.compile(r"\b(?:beträgt|betragen|kostet) (?:der|die|das) (\w+)(?!.*\d,\d)")
_NAMED_LAST = re.compile(r"\b(?:ein|eine[nm]?) (\w+preis) von$")
_BRACKETS = re.compile(r"\([^()]*\)")
_LIST_IN_BRACKETS = re.compile(r"\([^(),\d]+, [^(),\d]+(?:,| und) [^()]*\)")
_NOUN = re.compile(r"(?<![\w-])[A-ZÄÖÜ][^\W\d_]{3,}")
_GENERIC = re.compile(
    r"netto|brutto|preis|betrag|gebühr|entgelt|kosten|pauschal|euro|cent|steuer|mwst|jahr|monat"
    r"|stück|meter|länge|größe|verbrauch|bedarf|zeit|ziffer|stufe|zone|tarif",
    re.IGNORECASE,
)
_CARRIES_ON = re.compile(
    r"(?:jede[rs]?|für|bis|ab|über|darüber|weitere[rs]?|dito|desgl\w*)\b", re.IGNORECASE
)
_RANK = {
    kind: rank for rank, kinds in enumerate(vocabulary("kinds")["precedence"]) for kind in kinds
}


@lru_cache(maxsize=1)
def _kind_words() -> Lexicon:
    """Components are looked for with the kinds, so that the longer phrase of either wins."""
    kinds = vocabulary("kinds")
    shields = [*kinds["names"]["none"], *kinds["components"]["none"]]
    return Lexicon({**kinds["names"], **kinds["components"], "none": shields})


def _named(words: Lexicon, text: str) -> list[str]:
    return [meaning for meaning in words.named(text) if meaning != "none"]


def _as_kind(meaning: str) -> Kind:
    return cast(Kind, meaning if meaning in _RANK else "component")


class Scope:
    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def _meanings(self) -> list[list[str]]:
        """What the main words name, then what the brackets do."""
        main = "" if _CONTENTS.match(self.text) else _CAUSE.sub(" ", self.text)
        if not _LEADS_TO_AMOUNT.search(main[-12:]):
            main = scope_of(main).without_companions.text
        outside = _BRACKETS.sub(" ", main)
        found = [_named(_kind_words(), outside)]
        if outside != main:
            # A list in brackets says what a price covers.
            found.append(_named(_kind_words(), _LIST_IN_BRACKETS.sub(" ", main)))
        if not any(found) and not _kind_words().find(main):
            found = [[meaning for meaning in _kind_words().misspelt(main) if meaning != "none"]]
        return found

    @property
    def without_companions(self) -> "Scope":
        if self.text.lstrip("-–• ").lower().startswith(("zzgl", "zuzüglich")):
            return self
        return scope_of(_COMPANIONS.sub(" ", self.text))

    def _rank(self, kind: Kind) -> tuple[int, bool, bool]:
        """The base charge of an extra meter is a meter charge, and commissioning fits a meter."""
        is_extra_meter = kind == "meter_charge" and "zusätzlich" in self.text.lower()
        return (
            _RANK[kind],
            not is_extra_meter,
            kind == "meter_service" and "commissioning" in self._meanings[0],
        )

    def _ranked(self, nearest_last: bool) -> tuple[Kind, ...]:
        ranked: list[Kind] = []
        for meanings in self._meanings:
            kinds = map(_as_kind, reversed(meanings) if nearest_last else meanings)
            ranked += sorted(kinds, key=self._rank)
        return tuple(dict.fromkeys(ranked))

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        """The likeliest first, for a label."""
        return self._ranked(nearest_last=False)

    @cached_property
    def kinds_from_end(self) -> tuple[Kind, ...]:
        """The likeliest first, for words that lead up to an amount."""
        clause = self.text.rpartition(": ")[2]
        subject = _NAMED_LAST.search(clause[-60:]) or _INVERTED.search(clause)
        first = (subject and scope_of(subject[1]).kinds) or scope_of(clause)._ranked(True)
        return tuple(dict.fromkeys((*first, *self._ranked(nearest_last=True))))

    @cached_property
    def kinds_in_order(self) -> tuple[Kind, ...]:
        return tuple(dict.fromkeys(map(_as_kind, self._meanings[0])))

    @cached_property
    def components(self) -> tuple[Component, ...]:
        """In reading order. The bare word "Umlage" counts only where none is named."""
        named = [m for meanings in self._meanings for m in meanings if m not in _RANK]
        specific = [meaning for meaning in named if meaning != "any_levy"]
        return cast(tuple[Component, ...], tuple(specific or ["other_levy"] * bool(named)))

    @cached_property
    def hints(self) -> tuple[Kind, ...]:
        return cast(tuple[Kind, ...], tuple(_named(lexicon("kinds", "hints"), self.text)))

    @cached_property
    def units(self) -> list[units.UnitParts]:
        return [mention.parts for mention in units.find_units(self.text)]

    @cached_property
    def once(self) -> bool:
        return units.says_once(self.text)

    @cached_property
    def side(self) -> vat.Side | None:
        return vat.side_of(self.text)

    @cached_property
    def rates(self) -> list[Decimal]:
        return vat.stated_rates(self.text)

    @cached_property
    def marks(self) -> list[str]:
        return footnote_marks(self.text)

    @cached_property
    def validity(self) -> dates.Validity:
        return dates.validity(self.text)

    @cached_property
    def band(self) -> bands.Range | None:
        return bands.consumption_band(self.text)

    @cached_property
    def scale(self) -> tuple[Scale, bands.Range] | None:
        return bands.scale_range(self.text)

    @cached_property
    def reasons(self) -> list[str]:
        return self.cues("non_prices")

    @cached_property
    def _cues(self) -> dict[str, list[str]]:
        return {}

    def cues(self, table: str) -> list[str]:
        """The meanings that one table of `cues.toml` finds."""
        if table not in self._cues:
            self._cues[table] = _named(lexicon("cues", table), self.text)
        return self._cues[table]

    def says(self, cue: str) -> bool:
        return cue in self.cues("context")

    @cached_property
    def has_subject(self) -> bool:
        """Whether the words name a thing, and not only a size, time or other variant of one."""
        words = re.sub(r"^(?:o )?[-–•✓*\s(]*(?:\d{1,2}(?:\.\d{1,2})+\.?\s+)?", "", self.text)
        if words[:1].islower() or _CARRIES_ON.match(words):
            return False
        return any(not _is_qualifier(noun) for noun in _NOUN.findall(words[:200]))

    @cached_property
    def has_name(self) -> bool:
        """Whether a noun is more than a word of the trade, as in the name of a product."""
        return any(
            not _GENERIC.match(noun) and not scope_of(noun).units
            for noun in _NOUN.findall(self.text)
        )

    @property
    def has_inner_name(self) -> bool:
        """As `has_name`, for a sentence, whose first word has a capital anyway."""
        return scope_of(self.text.partition(" ")[2]).has_name

    @cached_property
    def key(self) -> str:
        """The words without those for net, gross and VAT, to find the same label again."""
        return fold(_SIDE_TALK.sub(" ", self.text)).strip()


_SIDE_TALK = re.compile(
    rf"(?:netto|brutto|end)\W*(?:end)?(?:preise?|betrag|beträge)?|{vat.SIDE_WORDS}|{vat.TAX}"
    rf"|\d+\ ?%",
    re.VERBOSE | re.IGNORECASE,
)


def _is_qualifier(noun: str) -> bool:
    scope = scope_of(noun)
    tables = ("conditions", "groups", "registers", "metering")
    is_meter = "meter_charge" in scope.hints
    return bool(_GENERIC.search(noun) or scope.units or is_meter or any(map(scope.cues, tables)))


@lru_cache(maxsize=4096)
def _cached_scope(text: str) -> Scope:
    return Scope(text)


def scope_of(text: str) -> Scope:
    """Of overlong words, the end counts: it is nearest to what follows."""
    return _cached_scope(text[-LONGEST_SCOPE:].strip())
