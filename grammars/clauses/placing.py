"""Adds to a sentence's units what only its notice shows: names, and which figures were read."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from operator import or_

from grammars.clauses.context import units_in_context
from grammars.clauses.units import Unit
from grammars.clauses.vocabulary import GUESSED, bits
from grammars.lexing.tokens import Type
from grammars.lexing.words import fold
from grammars.matching.sentence import REMEMBERED_SENTENCES, Sentence

Names = dict[str, int]  # the folded words that a notice shows to be names, with their terms

_CODE, _OWN, _OTHER = bits("name"), bits("name company_name"), bits("name company_name other_name")
_REGULAR, _MARKS = bits("regular"), bits("mark full_stop")
_FIGURE, _NO_NAME, _PROPER = bits("figure"), bits("not only"), bits("proper")
_A_WORD = ~(GUESSED | bits("code"))


def known_names(company: Iterable[str], others: Iterable[str], codes: Iterable[str]) -> Names:
    """A company may be known by its product's code, and then that word is the company."""
    groups = (others, _OTHER), (codes, _CODE), (company, _OWN)
    return {word: terms for words, terms in groups for word in words}


class Placed:
    __slots__ = ("is_empty", "meanings", "terms", "units")

    def __init__(self, units: list[Unit]) -> None:
        self.units = units
        self.meanings = tuple([unit.terms for unit in units])
        self.terms = reduce(or_, self.meanings, 0)
        self.is_empty = all(terms & _MARKS for terms in self.meanings)


def place(
    sentence: Sentence, scanned: bool, names: Names, read: frozenset[int], states_regular: bool
) -> Placed:
    named = frozenset([(word, names[word]) for word in _words(sentence).intersection(names)])
    return _placed(sentence, scanned, named, read, states_regular)


@lru_cache(maxsize=REMEMBERED_SENTENCES)
def _words(sentence: Sentence) -> frozenset[str]:
    return frozenset([fold(token.text) for token in sentence.tokens])


@lru_cache(maxsize=REMEMBERED_SENTENCES)
def _placed(
    sentence: Sentence,
    scanned: bool,
    named: frozenset[tuple[str, int]],
    read: frozenset[int],
    states_regular: bool,
) -> Placed:
    units, names = list(units_in_context(sentence, scanned)), dict(named)
    for index, (terms, token, end) in enumerate(units):
        found = terms
        if token.start in read and token.type is Type.NUMBER:
            found |= _FIGURE
        if states_regular and terms & _REGULAR:
            found |= bits("stated_regular")
        if names and (name := names.get(fold(token.text))):
            found = _as_a_name(found, name, token.text)
        if found != terms:
            units[index] = Unit(found, token, end)
    return Placed(units)


def _as_a_name(terms: int, name: int, text: str) -> int:
    if terms & _NO_NAME or (text.islower() and terms & ~bits("topic reason")):
        return terms
    # A word of the vocabulary does not prove that another company is meant.
    return terms & ~_PROPER | (name & _OWN if terms & _A_WORD else name)
