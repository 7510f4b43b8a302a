"""Adds to a sentence's units what only its notice shows: names, and which figures were read."""

from collections.abc import Container, Hashable, Iterable
from functools import reduce
from operator import or_

from grammars.clauses.context import units_in_context
from grammars.clauses.frames import frames_served
from grammars.clauses.units import Unit
from grammars.clauses.vocabulary import GUESSED, bits
from grammars.lexing.tokens import Type
from grammars.matching.sentence import Sentence, remembered

Names = dict[str, int]  # the folded words that a notice shows to be names, with their terms

_CODE, _OWN, _OTHER = bits("name"), bits("name company_name"), bits("name company_name other_name")
_NUMBER = Type.NUMBER
_REGULAR, _MARKS = bits("regular"), bits("mark full_stop")
_FIGURE, _NO_NAME, _PROPER = bits("figure"), bits("not only"), bits("proper")
_A_WORD = ~(GUESSED | bits("code"))


def known_names(company: Iterable[str], others: Iterable[str], codes: Iterable[str]) -> Names:
    """A company may be known by its product's code, and then that word is the company."""
    groups = (others, _OTHER), (codes, _CODE), (company, _OWN)
    return {word: terms for words, terms in groups for word in words}


class Placed:
    """A sentence's units, and what is asked of them as a whole."""

    __slots__ = ("frames", "is_empty", "meanings", "numbers", "results", "terms", "units", "words")

    def __init__(self, units: list[Unit]) -> None:
        self.units = units
        self.meanings = tuple([unit.terms for unit in units])
        self.terms = reduce(or_, self.meanings, 0)
        self.is_empty = all(map(_MARKS.__and__, self.meanings))
        self.frames = frames_served(self.meanings)
        self.words = [unit.token.folded for unit in units]
        self.numbers = [unit.start for unit in units if unit.token.type is _NUMBER]
        self.results: dict[Hashable, object] = {}


@remembered
def by_itself(sentence: Sentence, scanned: bool) -> Placed:
    return Placed(units_in_context(sentence, scanned))


def place(
    sentence: Sentence, scanned: bool, names: Names, read: Container[int], states_regular: bool
) -> Placed:
    alone = by_itself(sentence, scanned)
    named = tuple(filter(names.__contains__, alone.words))
    figures = tuple(filter(read.__contains__, alone.numbers)) if alone.numbers else ()
    is_regular = states_regular and bool(alone.terms & _REGULAR)
    if not (named or figures or is_regular):
        return alone
    return _placed(alone, tuple([(word, names[word]) for word in named]), figures, is_regular)


@remembered
def _placed(
    alone: Placed, named: tuple[tuple[str, int], ...], figures: tuple[int, ...], is_regular: bool
) -> Placed:
    units, names = alone.units.copy(), dict(named)
    for index, unit in enumerate(units):
        terms, token = unit.terms, unit.token
        if unit.start in figures and token.type is _NUMBER:
            terms |= _FIGURE
        if is_regular and terms & _REGULAR:
            terms |= bits("stated_regular")
        if token.folded in names:
            terms = _as_a_name(terms, names[token.folded], token.text)
        if terms != unit.terms:
            units[index] = Unit(terms, token, unit.start, unit.end)
    return Placed(units)


def _as_a_name(terms: int, name: int, text: str) -> int:
    if terms & _NO_NAME or (text.islower() and terms & ~bits("topic reason")):
        return terms
    # A word of the vocabulary does not prove that another company is meant.
    return terms & ~_PROPER | (name & _OWN if terms & _A_WORD else name)
