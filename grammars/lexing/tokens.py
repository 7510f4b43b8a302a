"""Cuts text into typed tokens."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from grammars.concepts import Language
from grammars.lexing.calendar import DATE, EXPIRY, MONTH_NAMES, Day, read_date
from grammars.lexing.isin import looks_like_isin
from grammars.lexing.memo import WordMemo
from grammars.lexing.money import (
    CURRENCY,
    CURRENCY_CODES,
    CURRENCY_NAMES,
    MONEY,
    SCALE,
    Money,
    read_currency,
    read_money,
)
from grammars.lexing.numbers import NUMBER, NUMBER_WORDS, Figure, read_number
from grammars.lexing.words import normal_forms


class Type(StrEnum):
    WORD = "word"
    MARK = "mark"
    NUMBER = "n"
    MONEY = "money"
    CURRENCY = "currency"
    PERCENT = "percent"
    RATIO = "ratio"
    DATE = "date"
    EXPIRY = "expiry"
    ISIN = "isin"
    CODE = "code"
    SECTION = "section"
    ARROW = "arrow"
    VOLUME = "volume"  # millions of something
    INERT = "inert"  # addresses, times and the like: digits, but never a term
    GARBLED = "garbled"  # digits that make no number


class Ratio(NamedTuple):
    left: Figure
    right: Figure
    says_for: bool  # "1 for 10", unlike "1:10"


Value = Figure | Money | Day | Ratio | str | None


@dataclass(slots=True)
class Token:
    type: Type
    text: str
    start: int
    end: int
    norm: str  # what cue phrases match: a word's normal form, a mark itself, or "<type>"
    value: Value = None
    glued: bool = False  # a compound goes on after it

    @property
    def figure(self) -> Figure:
        figure = self.value.figure if isinstance(self.value, Money) else self.value
        assert isinstance(figure, Figure)
        return figure

    @property
    def spelled(self) -> bool:
        return self.type is Type.NUMBER and self.text[0].isalpha()

    @property
    def may_be_an_article(self) -> bool:
        """German "ein" is both "one" and "a"."""
        return self.spelled and self.figure.value == 1 and self.text.lower().startswith("ein")


# A word or a mark that no other pattern can take, with the space after it.
_PLAIN = re.compile(r"(?:([A-Za-zÄÖÜ][a-zäöüß]+)(?=[ ,]|\.?$)|([,;:)]|\.(?= |$)|\((?![sne]))) ?")
_LETTERS = re.compile(r"[^\W\d]+")
_SELF_CONTAINED = re.compile(r"\(?[^\W\d_]\w*(?:-[^\W\d_]+)*(?:['’]s)?[).,;:]*")
_ARROW = r"(?:[-–—=]+\s?>|→|⇒)"
_INERT = (
    r"(?:https?://|www\.)[^\s,;)]*[\w/]|[\w.-]+@[\w.-]*\w|(?:[a-z][\w-]+\.)+(?:com|de|ch|eu|net|org)\b"
    r"|\+\d\d[-\s(][\d\s()-]{7,}\d|(?:[01]?\d|2[0-3])[:.][0-5]\d\s?(?:Uhr|CES?T|MES?Z|[ap]\.?m\b)"
    r"|(?<=at )(?:1\d|2[0-3]):(?:00|15|30|45)\b"
    r"|\d\d:[0-5]\d\s?[-–]\s?\d\d:[0-5]\d|0\d:[0-5]\d\b|RPT\w+|[A-Z]{2}\d{3}\b"
)
_DOTTED = r"(?:[A-Za-z]\.){2,}(?:[A-Za-z]\b)?|[A-Z]\.[A-Z]+\b"  # S.p.A., i.e., E.ON
_SECTION = r"[1-3]\.\d{1,2}\.\d{1,2}(?:\.\d{1,2})?(?!\d)(?:\s?(?:Abs\.\s?\d+|\(\d{1,2}\)))*"
_RATIO = rf"(?!0\d|0:){NUMBER}(?:\s?:\s?|[- ]for[- ]|-to-|\szu\s){NUMBER}(?![.,]\d|\s?%|\s?-+>)"


def _any_of(words: Iterable[str]) -> str:
    """A pattern that prefers the longest word. With beginnings shared, it is small and quick."""
    by_first: dict[str, list[str]] = {}
    for word in sorted(words, reverse=True):
        by_first.setdefault(word[:1], []).append(word[1:])
    options = [first and first + _any_of(rests) for first, rests in by_first.items()]
    return options[0] if len(options) == 1 else f"(?:{'|'.join(options)})"


def _next_match(text: str, position: int, language: Language) -> re.Match[str] | None:
    return _shared_scanner().match(text, position) or _own_scanner(language).match(text, position)


@cache
def _shared_scanner() -> re.Pattern[str]:
    """What both languages write alike. It takes too long to compile for each."""
    return re.compile(
        rf"(?P<skip>\s+|(?<=\w)\((?:s|n|e|en)\)|(?<=\w)['’`´]s\b)"
        rf"|(?P<arrow>{_ARROW})|(?P<inert>{_INERT})|(?P<date>{DATE})|(?P<expiry>{EXPIRY})"
        rf"|(?P<section>{_SECTION})|(?P<percent>{NUMBER}\s?(?:%|(?i:per\s?cent|prozent)\b))"
        rf"|(?P<money>{MONEY})|(?P<currency>{CURRENCY})|(?P<volume>{NUMBER}{SCALE})"
        rf"|(?P<ratio>{_RATIO}(?!\w))"
    )


@cache
def _own_scanner(language: Language) -> re.Pattern[str]:
    number_word = f"(?i:{_any_of(NUMBER_WORDS[language])})".replace(" ", "[- ]")
    return re.compile(
        rf"(?P<ratio>{number_word}(?:-for-|-to-|\sfor\s|\szu\s(?!einer)){number_word}(?!\w))"
        rf"|(?P<n>(?:{NUMBER}(?:(?=er-)|(?![A-Z]|\w{{2}}))|{number_word}(?!\w|-(?:off|time))))"
        rf"|(?P<word>{_DOTTED}|size(?=[A-Z]\w*[A-Z])|\w+(?:&\w+)?)"
        r"|(?P<hyphen>(?<=\w)[-‐‑](?!\s?\d)|(?<=[^\W\d])-)|(?P<mark>\S)"
    )


def _number(text: str, language: Language) -> Figure | None:
    if text[0].isalpha():
        value = NUMBER_WORDS[language].get(text.lower().replace("-", " "))
        return None if value is None else read_number(str(value))
    return read_number(text)


def _ratio(text: str, language: Language) -> Ratio | None:
    left, link, right = re.split(r"(\s?:\s?|[- ]for[- ]|-to-|\szu\s)", text, maxsplit=1)
    first, second = _number(left, language), _number(right, language)
    return Ratio(first, second, "for" in link) if first and second else None


def _words(word: str, start: int, language: Language) -> list[Token]:
    """One token for each part of a word."""
    end = start + len(word)
    if looks_like_isin(word):
        return [Token(Type.ISIN, word, start, end, "<isin>")]
    if 2 <= len(word) <= 5 and word.isupper() and word.isascii() and word.isalnum():
        return [Token(Type.CODE, word, start, end, normal_forms(word, language)[0])]
    forms = normal_forms(word.replace(".", ""), language)
    parts = [Token(Type.WORD, word, start, end, form, glued=True) for form in forms]
    parts[-1].glued = False
    return parts


@cache
def _openers(language: Language) -> frozenset[str]:
    """The words that may begin a typed token."""
    months = " ".join(MONTH_NAMES).split()
    phrases = (*NUMBER_WORDS[language], *months, *CURRENCY_CODES, *CURRENCY_NAMES)
    return frozenset(word for p in phrases for word in _LETTERS.findall(p.lower())[:1])


@cache
def _known_tokens(language: Language) -> WordMemo[list[Token]]:
    return WordMemo(lambda word: _tokens_anywhere(word, language))


def _tokens_anywhere(word: str, language: Language) -> list[Token]:
    """What stands between two spaces, if its neighbours cannot change its tokens."""
    tokens: list[Token] = []
    is_plain = _SELF_CONTAINED.fullmatch(word)
    if is_plain and _openers(language).isdisjoint(_LETTERS.findall(word.lower())):
        position = 0
        while position < len(word):
            position = _scan(tokens, word, position, language)
    return tokens


def tokenize(text: str, language: Language) -> list[Token]:
    tokens: list[Token] = []
    position, end, known_tokens = 0, -1, _known_tokens(language)
    for word in text.split(" "):
        start = end + 1
        end = start + len(word)
        if position <= start and (known := known_tokens[word]):
            for t in known:
                tokens.append(
                    Token(t.type, t.text, start + t.start, start + t.end, t.norm, t.value, t.glued)
                )
        else:
            position = max(position, start)
            while position < end:
                position = _scan(tokens, text, position, language)
    return tokens


def _scan(tokens: list[Token], text: str, position: int, language: Language) -> int:
    """Adds the tokens that start here, and gives the position after them."""
    if plain := _PLAIN.match(text, position):
        if mark := plain[2]:
            tokens.append(Token(Type.MARK, mark, position, position + 1, mark))
            return plain.end()
        if plain[1].lower() not in _openers(language):
            tokens += _words(plain[1], position, language)
            return plain.end()
    if match := _next_match(text, position, language):
        _add(tokens, match, language)
        return match.end()
    return position + 1


def _add(tokens: list[Token], match: re.Match[str], language: Language) -> None:
    name, found = match.lastgroup or "", match[0]
    if name == "word" or (name == "n" and _ends_a_name(match)):
        tokens += _words(found, match.start(), language)
    elif name == "hyphen":
        tokens[-1].glued = True
    elif name == "mark":
        tokens.append(Token(Type.MARK, found, *match.span(), "-" if found in "–—" else found))
    elif name != "skip":
        kind, norm, value = _typed(name, found, language)
        tokens.append(Token(kind, found, *match.span(), norm, value))


def _ends_a_name(number: re.Match[str]) -> bool:
    """As in "one Studio 54 share"."""
    if not number[0].isdigit() or not number.string.startswith(" share", number.end()):
        return False
    before = number.string[max(0, number.start() - 60) : number.start()]
    return bool(re.search(r"(?:\d|\b[Oo]ne|additional|new|each|per) (?:[A-Z][a-z]+ )+$", before))


@lru_cache(maxsize=4096)
def _typed(name: str, text: str, language: Language) -> tuple[Type, str, Value]:
    kind = Type(name)
    value: Value = text
    if kind is Type.NUMBER:
        value = _number(text, language)
    elif kind is Type.RATIO:
        value = _ratio(text, language)
    elif kind is Type.MONEY:
        value = read_money(text)
    elif kind is Type.CURRENCY:
        value = read_currency(text)
    elif kind is Type.DATE:
        value = read_date(text)
    if value is None:
        kind = Type.GARBLED
    return kind, f"<{kind}>", value
