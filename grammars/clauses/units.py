"""Cuts a sentence into units: a word, phrase or figure, with every meaning that it can have."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial, reduce
from operator import or_

from grammars.clauses.spelling import meanings_of, respelled, with_particles_joined
from grammars.clauses.vocabulary import (
    CUE_BITS,
    EXACT,
    FIXED,
    GUESSED,
    TOKEN_TERMS,
    bits,
    lexicon,
    names_of,
)
from grammars.concepts import Language
from grammars.lexing.memo import Memo
from grammars.lexing.money import Money
from grammars.lexing.names import LEGAL_FORMS
from grammars.lexing.tokens import Token, Tokens, Type
from grammars.lexing.words import normal_forms
from grammars.matching.sentence import Sentence

_MARKS = {
    **dict.fromkeys(":()[]", "mark joint"), ",": "mark joint comma", ";": "mark joint semicolon",
    **dict.fromkeys(".\"'„“”‘’&·•!{}$", "mark"),
    **dict.fromkeys("-−", "mark joint minus"),
    **dict.fromkeys("*×", "multiply"),
    "/": "mark divide", "÷": "divide", "+": "plus on_top", "=": "sign", ">": "path",
    "~": "roughly", "?": "question", "©": "disclaimer", "@": "address", "§": "rulebook",
}  # fmt: skip
_VARIABLE = re.compile(r"[SPK]\d?")
_ENUMERATOR = re.compile(
    r"\(?(?:\d{1,2}[.)]|\d\.\d\.?(?= [A-Z])|[a-hA-D][.)]|[IV]{1,3}\.)\)?(?: |$)"
)
_NO_CODES = "not only reserved cancel other_exchange isin_word"
_YEARS = range(1500, 2100)
_LARGE = 20


@dataclass(slots=True, eq=False)
class Unit:
    terms: int  # none for an unknown word
    token: Token  # its first
    start: int  # in the sentence's text
    end: int

    def means(self, names: str) -> bool:
        return bool(self.terms & bits(names))

    @property
    def meanings(self) -> str:
        return "|".join(names_of(self.terms & ~GUESSED))


def is_known(unit: Unit) -> bool:
    return bool(unit.terms & ~GUESSED)


def terms_of(units: Iterable[Unit]) -> int:
    return reduce(or_, [unit.terms for unit in units], 0)


def units_of(sentence: Sentence, scanned: bool) -> list[Unit]:
    language, tokens = sentence.language, Tokens(sentence.tokens, sentence.starts)
    if listed := _ENUMERATOR.match(sentence.text):
        first = sum(sentence.end_of(index) <= listed.end() for index in range(len(sentence)))
        tokens = Tokens(tokens.tokens[first:], tokens.starts[first:])
    if language is Language.DE:
        tokens = with_particles_joined(tokens)
    known = _known_parts(language, scanned)
    units = [
        Unit(terms, part, start, start + len(part.text))
        for token, start in zip(*tokens, strict=True)
        for terms, part in known[token]
    ]
    phrases = {
        (start, end): sum(map(CUE_BITS.__getitem__, cues))
        for start, end, cues in lexicon(language).find_phrases([unit.token for unit in units])
    }
    for (start, end), meanings in phrases.items():
        for unit in units[start:end]:
            unit.terms |= meanings
    for start, end in _terms_of_art(phrases):
        around = [m for (first, last), m in phrases.items() if first <= start and end <= last]
        units[start].terms, units[start].end = reduce(or_, around), units[end - 1].end
        del units[start + 1 : end]
    return units


@cache
def _known_parts(language: Language, scanned: bool) -> Memo[Token, list[tuple[int, Token]]]:
    return Memo(partial(_parts, language=language, scanned=scanned))


def _parts(token: Token, language: Language, scanned: bool) -> list[tuple[int, Token]]:
    """Each with the meanings that it has wherever it stands."""
    if token.spelled and token.text.isupper():  # SIX is an exchange
        norm = normal_forms(token.text, language)[0]
        token = Token(Type.CODE, token.text, norm, token.value, token.glued)
    parts = []
    for part in respelled(token, language, scanned):
        terms = bits(EXACT.get(part.text.lower(), "")) or meanings_of(part.norm, language)
        parts.append((terms | _by_type(part, terms, scanned), part))
    return parts


def _terms_of_art(phrases: dict[tuple[int, int], int]) -> list[tuple[int, int]]:
    """Each is one unit; the longest wins. Other phrases leave their words apart. From the end."""
    fixed = [(start - end, start, end) for (start, end), terms in phrases.items() if terms & FIXED]
    spans: list[tuple[int, int]] = []
    for _, start, end in sorted(fixed):
        if all(end <= first or last <= start for first, last in spans):
            spans.append((start, end))
    return sorted(spans, reverse=True)


def _by_type(token: Token, terms: int, scanned: bool) -> int:
    if token.type is Type.MARK:
        return bits(_MARKS.get(token.norm, "mark" if scanned else ""))
    if token.type is Type.NUMBER:
        whole = token.figure.whole or 0
        return (
            bits("number")
            | bits("one") * (token.figure.value == 1)
            | bits("zero not") * (token.figure.value == 0)
            | bits("filler") * token.may_be_an_article
            | bits("calendar_year") * (int(whole) in _YEARS and token.text.isdigit())
            | bits("large") * (whole >= _LARGE)
        )
    if isinstance(token.value, Money) and token.value.is_volume:
        return bits("volume")
    if _VARIABLE.fullmatch(token.text):
        return bits("variable")
    if token.type is Type.CODE and not terms & bits(_NO_CODES):
        return bits("legal_form name") if token.folded in LEGAL_FORMS else bits("code")
    if len(token.text) == 1 and token.text.isupper() and not scanned:
        return bits("letter")
    if len(token.text) == 1 and scanned and not terms:
        return bits("mark")  # a bullet or a speck
    return bits(TOKEN_TERMS.get(token.type, ""))
