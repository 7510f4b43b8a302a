"""A sentence as the rules see it: typed tokens, and the cues found among them."""

from collections.abc import Callable, Hashable, Set
from dataclasses import dataclass
from functools import lru_cache, wraps
from typing import Any, NamedTuple, TypeVar, cast

from grammars.concepts import Language
from grammars.lexing.tokens import Token, Tokens, Type
from grammars.matching.notation import Cue

F = TypeVar("F", bound=Callable[..., Any])

# Standard wording returns in notice after notice. Each remembered sentence takes about 5 kB.
REMEMBERED_SENTENCES = 8192
_MARK = Type.MARK
_NOTHING = Token(_MARK, "", "")

# Start, end, and the cues over these tokens with their patterns. Few are ever asked for as hits.
Match = tuple[int, int, dict[Cue, str]]
# Cues and types of token, of which some rules need at least one to read anything.
Signs = Set[Cue | Type]


@dataclass(slots=True)
class Hit:
    """A cue, over the tokens from `start` up to `end`."""

    start: int
    end: int
    cue: Cue
    pattern: str = ""


class Place(NamedTuple):
    """A figure's token, and the range around it that no other figure of its kind interrupts."""

    token: int
    start: int
    end: int


class Matches(NamedTuple):
    """Sentences that differ only in their names and figures share these."""

    in_order: list[Match]
    cues: frozenset[Cue]


class Sentence:
    __slots__ = (
        "_marks",
        "_matches",
        "cues",
        "language",
        "results",
        "starts",
        "text",
        "tokens",
        "types",
    )

    def __init__(self, text: str, language: Language, tokens: Tokens, matches: Matches) -> None:
        self.text = text
        self.language = language
        self.tokens, self.starts = tokens
        self._matches, self.cues = matches
        self.types = _shared(frozenset([token.type for token in self.tokens]))
        self._marks: list[int] | None = None
        self.results: dict[Hashable, Any] = {}

    @property
    def hits(self) -> list[Hit]:
        return self.find(*self.cues)

    def __len__(self) -> int:
        return len(self.tokens)

    def token(self, index: int) -> Token:
        """The token there, or an empty one beyond either end."""
        return self.tokens[index] if 0 <= index < len(self.tokens) else _NOTHING

    def typed(self, *types: Type, start: int = 0, gap: int | None = None) -> list[int]:
        """Where tokens of these types stand, from `start` to at most `gap` tokens after it."""
        if self.types.isdisjoint(types):
            return []
        tokens = self.tokens[start : None if gap is None else start + gap + 1]
        return [index for index, token in enumerate(tokens, start) if token.type in types]

    def has(self, *cues: Cue) -> bool:
        return not self.cues.isdisjoint(cues)

    def shows(self, signs: Signs) -> bool:
        """The quick test by which a concept passes over most sentences."""
        return not (signs.isdisjoint(self.types) and signs.isdisjoint(self.cues))

    def find(self, *cues: Cue, start: int = 0, end: int | None = None) -> list[Hit]:
        """The hits of these cues that lie wholly in a range of tokens."""
        if self.cues.isdisjoint(cues):
            return []
        stop = len(self.tokens) if end is None else end
        return _hits(self._matches, self.cues.intersection(cues), start, stop)

    def first(self, *cues: Cue, start: int = 0, end: int | None = None) -> Hit | None:
        hits = self.find(*cues, start=start, end=end)
        return hits[0] if hits else None

    def before(self, index: int, *cues: Cue, gap: int = 0) -> Hit | None:
        """The nearest of these cues that ends at most `gap` tokens before a token."""
        nearest, earliest = None, index - gap
        for start, end, found in () if self.cues.isdisjoint(cues) else self._matches:
            if start >= index:
                break
            for cue in found if earliest <= end <= index else ():
                if cue in cues:
                    nearest, earliest = Hit(start, end, cue, found[cue]), end + 1
                    break
        return nearest

    def after(self, index: int, *cues: Cue, gap: int = 0) -> Hit | None:
        """The nearest of these cues that starts at most `gap` tokens after a token."""
        for start, end, found in () if self.cues.isdisjoint(cues) else self._matches:
            if start > index + gap + 1:
                break
            for cue in found if start > index else ():
                if cue in cues:
                    return Hit(start, end, cue, found[cue])
        return None

    def at(self, index: int, *cues: Cue) -> Hit | None:
        for start, end, found in () if self.cues.isdisjoint(cues) else self._matches:
            if start > index:
                break
            for cue in found if index < end else ():
                if cue in cues:
                    return Hit(start, end, cue, found[cue])
        return None

    def is_mark(self, index: int, marks: str) -> bool:
        """Whether one of these marks stands there. A space stands for the sentence's edge."""
        if not 0 <= index < len(self.tokens):
            return " " in marks
        token = self.tokens[index]
        return token.type is _MARK and token.norm in marks

    def marks(self, marks: str, start: int = 0, end: int | None = None) -> list[int]:
        tokens = self.tokens
        if self._marks is None:
            self._marks = [index for index, token in enumerate(tokens) if token.type is _MARK]
        stop = len(tokens) if end is None else end
        return [i for i in self._marks if tokens[i].text in marks and start <= i < stop]

    def skip(self, index: int, *cues: Cue, marks: str = "") -> int:
        """The first position from `index` on that is none of these cues or marks."""
        while index < len(self.tokens):
            if hit := self.at(index, *cues):
                index = hit.end
            elif self.is_mark(index, marks):
                index += 1
            else:
                break
        return index

    def skip_back(self, index: int, *cues: Cue, marks: str = "") -> int:
        """Where the run of these cues and marks starts that ends before `index`."""
        while index > 0:
            if hit := self.before(index, *cues):
                index = hit.start
            elif self.is_mark(index - 1, marks):
                index -= 1
            else:
                break
        return index

    def clause(self, index: int, marks: str = ",;") -> tuple[int, int]:
        start = 0
        for stop in self.marks(marks):
            if stop > index:
                return start, stop
            if stop < index:
                start = stop + 1
        return start, len(self.tokens)

    def beside(self, index: int, *cues: Cue, marks: str = ",;") -> list[Hit]:
        """The hits of these cues in the same clause as a token."""
        if self.cues.isdisjoint(cues):
            return []
        start, end = self.clause(index, marks)
        return self.find(*cues, start=start, end=end)

    def places(self, indices: list[int]) -> list[Place]:
        if not indices:
            return []
        starts = [0, *(index + 1 for index in indices)]
        return list(map(Place, indices, starts, [*indices[1:], len(self.tokens)]))

    def span(self, start: int, end: int) -> str:
        return self.text[self.starts[start] : self.end_of(end - 1)]

    def end_of(self, index: int) -> int:
        """Where a token ends in the text."""
        return self.starts[index] + len(self.tokens[index].text)

    def are_one_word(self, index: int, other: int) -> bool:
        """Whether both are parts of one compound."""
        return self.starts[index : index + 1] == self.starts[other : other + 1]


def remembered(function: F) -> F:
    """Keeps each result in the first argument's `results`, so that it is forgotten with that."""

    @wraps(function)
    def remembering(owner: Any, *arguments: Hashable) -> Any:
        key = function, arguments
        try:
            return owner.results[key]
        except KeyError:
            result = owner.results[key] = function(owner, *arguments)
            return result

    return cast(F, remembering)


def _hits(matches: list[Match], cues: frozenset[Cue], start: int, end: int) -> list[Hit]:
    if len(cues) == 1:  # as mostly, and then the other cues need no look
        [cue] = cues
        return [
            Hit(first, last, cue, found[cue])
            for first, last, found in matches
            if cue in found and start <= first and last <= end
        ]
    return [
        Hit(first, last, cue, found[cue])
        for first, last, found in matches
        if start <= first and last <= end
        for cue in found
        if cue in cues
    ]


@lru_cache(maxsize=1024)
def _shared(types: frozenset[Type]) -> frozenset[Type]:
    """One set for all sentences that have these types."""
    return types
