"""Sees which word belongs to which: "new series", "close of the future", "EUR 2 per right".

A frame takes a clause as a bag of meanings. So each noun's ties to its neighbours are written
out here, and looked up in links.toml. A tie that is not there fits no frame.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from grammars.clauses.vocabulary import BITS, LINKS, bits
from grammars.lexing.memo import Memo

_PARTS = [
    (bits(terms), kind, name)
    for entry in LINKS["parts"]
    for kind, names in entry.items()
    for name, terms in names.items()
]
_LONERS = {name: bits(terms) for name, terms in LINKS["loners"].items()}
_ANY_LONER = sum(_LONERS.values())
_RENAMED: dict[str, str] = LINKS["renamed"]
_HARMLESS = -1  # every term, so any frame allows it
_NO_COMPOUND = frozenset(("figure", "event"))  # many an event is named by a verb
_ASIDES = ("qualifier", "aside", "party")
_BEFORE_A_NOUN = (*_ASIDES, "noun", "article")


class Link(NamedTuple):
    """Between the units from `start` up to `end`."""

    text: str
    start: int
    end: int
    terms: int  # none if it is listed nowhere


_Tie = tuple[str, int, int]  # a link that has not been looked up yet


class _Part(NamedTuple):
    kind: str = ""
    name: str = ""


_NO_PART = _Part()


def links(units: Sequence[int]) -> list[Link]:
    """Without those that are harmless wherever they stand."""
    return [
        Link(text, start, end, terms)
        for text, start, end in (*_Phrases(units).ties(), *_loners(units))
        if (terms := _terms(text)) != _HARMLESS
    ]


def _loners(units: Sequence[int]) -> Iterator[_Tie]:
    for index, unit in enumerate(units):
        if unit & _ANY_LONER:
            yield from ((name, index, index + 1) for name in _LONERS if unit & _LONERS[name])


class _Phrases:
    """Walks a sentence, holding the last noun and what has come since."""

    def __init__(self, units: Sequence[int]) -> None:
        self._parts = [*_KNOWN_PARTS.each(units), _NO_PART]
        self._noun, self._place, self._relation = "", 0, ""
        self._qualifiers: list[tuple[str, int]] = []

    def ties(self) -> Iterator[_Tie]:
        for index, (kind, name) in enumerate(self._parts):
            if kind == "noun":
                yield from self._at_a_noun(name, index)
            elif kind == "qualifier":
                if self._is_bare and self._parts[index + 1].kind not in _BEFORE_A_NOUN:
                    yield self._link(f"{name} {self._noun}", index)  # "size new", "it is adjusted"
                else:
                    self._qualifiers.append((name, index))
            elif kind == "party":
                if self._noun and self._relation == "of" and self._parts[index - 1].name != "name":
                    yield self._link(f"{self._noun} of {name}", index)
            elif kind != "aside":
                if kind == "predicate" and self._is_bare:
                    yield self._link(f"{self._noun} is {name}", index)
                self._pass(kind, name)

    @property
    def _is_bare(self) -> bool:
        """Whether a noun came last, or only an auxiliary after it."""
        return bool(self._noun) and self._relation in ("", "is")

    def _link(self, text: str, index: int) -> _Tie:
        return text, self._place, index + 1

    def _pass(self, kind: str, name: str) -> None:
        self._qualifiers = []
        if kind == "auxiliary":
            self._relation = "is"
        elif kind not in ("relation", "article"):
            self._noun = ""
        elif not self._relation or (kind == "relation" and self._relation not in ("and", "per")):
            self._relation = name

    def _at_a_noun(self, name: str, index: int) -> Iterator[_Tie]:
        following = self._parts[index + 1]
        if name == "figure" and ((self._noun and not self._relation) or self._counts(index)):
            if self._noun and self._relation == "per":
                yield self._link(f"{self._noun} per figure", index)
        elif following.kind == "noun" and _NO_COMPOUND.isdisjoint((name, following.name)):
            yield f"{following.name} with {name}", index, index + 2
        else:
            own = [(f"{word} {name}", start, index + 1) for word, start in self._qualifiers]
            yield from own
            if own or following.name == "held":
                texts = (*(text for text, _, _ in own), f"held {name}" * (following.name == "held"))
                name = next((_RENAMED[text] for text in texts if text in _RENAMED), name)
            if self._noun and not self._is_bare:
                yield self._link(f"{self._noun} {self._relation} {name}", index)
            self._noun, self._place, self._relation, self._qualifiers = name, index, "", []

    def _counts(self, index: int) -> bool:
        """As in "13 new shares"."""
        kinds = (kind for kind, _ in self._parts[index + 1 :] if kind not in _ASIDES)
        return next(kinds) == "noun"


def _part(terms: int) -> _Part:
    return next((_Part(kind, name) for own, kind, name in _PARTS if terms & own), _NO_PART)


_KNOWN_PARTS = Memo(_part)


@cache
def _terms(text: str) -> int:
    """What is listed by name goes before what is listed with a star."""
    *rest, _ = words = text.split()
    forms = (words, [*rest, "*"], ["*", *words[1:]])
    return next(filter(None, (_listed().get(" ".join(form)) for form in forms)), 0)


@cache
def _listed() -> dict[str, int]:
    named = [(entry["has"], BITS[name]) for name, entry in LINKS["links"].items()]
    found: dict[str, int] = {}
    for patterns, terms in (*named, *((each, _HARMLESS) for each in LINKS["harmless"].values())):
        for pattern in patterns.replace("\n", ";").split(";"):
            for words in product(*(word.split("|") for word in pattern.split())):
                found[" ".join(words)] = found.get(" ".join(words), 0) | terms
    return found
