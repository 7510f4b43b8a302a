"""Every reading that a document offers. Deciding between them is the pipeline's job."""

from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import Generic, NamedTuple, TypeVar

from extractors.document import Word
from extractors.parsing.passage import Passage, Span
from grammars.concepts import Language, ProductKind
from grammars.matching.sentence import Hit
from grammars.mentions.roles import Mention, Role
from grammars.mentions.values import Trait

V = TypeVar("V")
V_co = TypeVar("V_co", covariant=True)


class Zone(IntEnum):
    HEADER = auto()  # a labelled field
    TITLE = auto()
    HEADING = auto()
    TABLE = auto()
    PROSE = auto()


@dataclass(slots=True, eq=False)
class Candidate(Generic[V_co]):
    role: Role[V_co]
    value: V_co
    rule: str  # for people only
    zone: Zone
    passage: Passage
    spans: tuple[Span, ...] = ()  # of the passage's text; none means all of it
    weak: bool = False
    section: ProductKind | None = None  # the kind of product whose heading it stands under
    traits: frozenset[Trait] = frozenset()
    cue: Hit | None = None

    @property
    def word_indices(self) -> list[int]:
        if not self.spans:
            return list(range(len(self.passage.words)))
        return sorted({index for span in self.spans for index in self.passage.word_indices(span)})

    @property
    def extent(self) -> slice:
        """From the first of its words to the last."""
        if not self.spans:
            return slice(None)
        indices = self.passage.word_indices((min(self.spans)[0], max(self.spans)[1]))
        return slice(indices.start, indices.stop)

    @property
    def words(self) -> list[Word]:
        """The words that the value rests on."""
        return [self.passage.words[index] for index in self.word_indices]

    @property
    def start(self) -> int:
        """Where it starts in its passage's text."""
        return self.spans[0][0] if self.spans else 0

    @property
    def text(self) -> str:
        if not self.spans:
            return self.passage.text
        return self.passage.text[min(self.spans)[0] : max(self.spans)[1]]

    def as_evidence_of(self, role: Role[V], value: V) -> "Candidate[V]":
        """Another reading that rests on the same words."""
        return Candidate(role, value, self.rule, self.zone, self.passage, self.spans)

    def has(self, *traits: Trait) -> bool:
        return not self.traits.isdisjoint(traits)


def located(
    mention: Mention[V], passage: Passage, zone: Zone, section: ProductKind | None = None
) -> Candidate[V]:
    role, value, rule, tokens, weak, cue, traits = mention
    spans = passage.token_spans(tokens)
    return Candidate(role, value, rule, zone, passage, spans, weak, section, traits, cue)


class Column(IntEnum):
    """What a column of the table of old and new ISINs holds."""

    CODE = auto()
    NEW_CODE = auto()
    UNDERLYING_OLD = auto()
    UNDERLYING_NEW = auto()
    PRODUCT_OLD = auto()
    PRODUCT_NEW = auto()
    NAME_OLD = auto()
    NAME_NEW = auto()


class ReferenceRow(NamedTuple):
    whole: Candidate[str]
    cells: dict[Column, Candidate[str]]


@dataclass(slots=True)
class Statement:
    """A sentence, heading or row that is no header field, and that has words."""

    passage: Passage
    zone: Zone
    section: ProductKind | None
    candidates: list[Candidate[object]]


@dataclass(slots=True)
class Parsed:
    language: Language
    candidates: list[Candidate[object]] = field(default_factory=list)
    reference_rows: list[ReferenceRow] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    # The lines of header, title and ISIN table, which are no statements.
    frame: list[Passage] = field(default_factory=list)
    repairs: dict[str, str] = field(default_factory=dict)  # as printed -> as read
    speaks_of_contracts: bool = False
    is_form: bool = False  # it has the title or the labelled header of an information form
    off_topic: bool = False  # its title is about Eurex's own rules or systems
    product_news: bool = False  # its title is about a range of products
