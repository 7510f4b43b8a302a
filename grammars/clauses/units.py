"""Cuts a sentence into units: a word, phrase or figure, with every meaning that it can have."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, reduce
from operator import or_
from typing import NamedTuple

from grammars.clauses.spelling import meanings_of, respelled
from grammars.clauses.vocabulary import (
    BITS,
    EXACT,
    FIXED,
    GUESSED,
    TOKEN_TERMS,
    bits,
    lexicon,
    names_of,
)
from grammars.concepts import Language
from grammars.lexing.money import Money
from grammars.lexing.names import LEGAL_FORMS
from grammars.lexing.tokens import Token, Type, Value
from grammars.lexing.words import fold, normal_forms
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


class Unit(NamedTuple):
    terms: int  # none for an unknown word
    token: Token  # its first
    end: int  # in the sentence's text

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
    tokens, language = sentence.tokens, sentence.language
    if listed := _ENUMERATOR.match(sentence.text):
        tokens = [token for token in tokens if token.end > listed.end()]
    if Type.NUMBER in sentence.types:
        tokens = [_as_word(t, language) if t.text.isupper() and t.spelled else t for t in tokens]
    tokens = respelled(tokens, language, scanned)
    terms = [_meanings(t.type, t.text, t.norm, t.value, language, scanned) for t in tokens]
    phrases = {
        (start, end): reduce(or_, [BITS[cue.name] for cue in cues])
        for start, end, cues in lexicon(language).find_phrases(tokens)
    }
    for (start, end), meanings in phrases.items():
        for index in range(start, end):
            terms[index] |= meanings
    units = [Unit(found, token, token.end) for found, token in zip(terms, tokens, strict=True)]
    for start, end in _terms_of_art(phrases):
        around = (m for (first, last), m in phrases.items() if first <= start and end <= last)
        units[start:end] = [Unit(reduce(or_, around), tokens[start], tokens[end - 1].end)]
    return units


@lru_cache(maxsize=50_000)
def _meanings(
    kind: Type, text: str, norm: str, value: Value, language: Language, scanned: bool
) -> int:
    """Of a token by itself, wherever it stands."""
    terms = bits(EXACT.get(text.lower(), "")) or meanings_of(norm, language)
    return terms | _by_type(Token(kind, text, 0, 0, norm, value), terms, scanned)


def _as_word(token: Token, language: Language) -> Token:
    """SIX is an exchange."""
    return replace(token, type=Type.CODE, norm=normal_forms(token.text, language)[0])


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
        return bits("legal_form name") if fold(token.text) in LEGAL_FORMS else bits("code")
    if len(token.text) == 1 and token.text.isupper() and not scanned:
        return bits("letter")
    if len(token.text) == 1 and scanned and not terms:
        return bits("mark")  # a bullet or a speck
    return bits(TOKEN_TERMS.get(token.type, ""))
