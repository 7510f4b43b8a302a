"""Cuts text into typed tokens."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from grammars.concepts import Language
from grammars.lexing.calendar import DATE, EXPIRY, MONTH_NAMES, Day, read_date
from grammars.lexing.isin import looks_like_isin
from grammars.lexing.memo import REMEMBERED_WORDS, Memo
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
from grammars.lexing.words import fold, normal_forms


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


@dataclass(slots=True, eq=False)
class Token:
    """Sentences share their tokens, so one never changes and does not know where it stands."""

    type: Type
    text: str
    norm: str  # what cue phrases match: a word's normal form, a mark itself, or "<type>"
    value: Value = None
    glued: bool = False  # a compound goes on after it
    folded: str = field(init=False)

    def __post_init__(self) -> None:
        self.folded = fold(self.text)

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


# The same token for the same fields, so that what is worked out for it can be remembered.
shared_token = lru_cache(maxsize=REMEMBERED_WORDS)(Token)


class Tokens(NamedTuple):
    tokens: list[Token]
    starts: list[int]  # in the text; the parts of a compound all start where it does


# A word or a mark that no other pattern can take, with the space after it.
_PLAIN = re.compile(
    r"(?:(?P<word>[A-Za-zÄÖÜ][a-zäöüß]+)(?=[ ,]|\.?$)|(?P<mark>[,;:)]|\.(?= |$)|\((?![sne]))) ?"
)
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


def _words(word: str, language: Language) -> list[Token]:
    """One token for each part of a word."""
    if looks_like_isin(word):
        return [Token(Type.ISIN, word, "<isin>")]
    if 2 <= len(word) <= 5 and word.isupper() and word.isascii() and word.isalnum():
        return [Token(Type.CODE, word, normal_forms(word, language)[0])]
    *leading, last = normal_forms(word.replace(".", ""), language)
    parts = [Token(Type.WORD, word, form, glued=True) for form in leading]
    return [*parts, Token(Type.WORD, word, last)]


@cache
def _openers(language: Language) -> frozenset[str]:
    """The words that may begin a typed token."""
    months = " ".join(MONTH_NAMES).split()
    phrases = (*NUMBER_WORDS[language], *months, *CURRENCY_CODES, *CURRENCY_NAMES)
    return frozenset(word for p in phrases for word in _LETTERS.findall(p.lower())[:1])


@cache
def _known_tokens(language: Language) -> Memo[str, tuple[tuple[Token, int], ...]]:
    return Memo(lambda word: tuple(zip(*_tokens_anywhere(word, language), strict=True)))


def _tokens_anywhere(word: str, language: Language) -> Tokens:
    """What stands between two spaces, if its neighbours cannot change its tokens."""
    found = Tokens([], [])
    is_plain = _SELF_CONTAINED.fullmatch(word)
    if is_plain and _openers(language).isdisjoint(_LETTERS.findall(word.lower())):
        position = 0
        while position < len(word):
            position = _scan(found, word, position, language)
    return found


def tokenize(text: str, language: Language) -> Tokens:
    tokens, starts = found = Tokens([], [])
    position, end, known_tokens = 0, -1, _known_tokens(language)
    for word in text.split(" "):
        start = end + 1
        end = start + len(word)
        if position <= start and (known := known_tokens[word]):
            for token, offset in known:
                tokens.append(token)
                starts.append(start + offset)
        else:
            position = max(position, start)
            while position < end:
                position = _scan(found, text, position, language)
    return found


def _scan(found: Tokens, text: str, position: int, language: Language) -> int:
    """Adds the tokens that start here, and gives the position after them."""
    plain = _PLAIN.match(text, position)
    if plain and (plain["mark"] or plain["word"].lower() not in _openers(language)):
        _add(found, plain, language)
        return plain.end()
    if match := _next_match(text, position, language):
        _add(found, match, language)
        return match.end()
    return position + 1


def _add(found: Tokens, match: re.Match[str], language: Language) -> None:
    tokens, starts = found
    name = match.lastgroup or ""
    if name == "hyphen":
        last = tokens[-1]
        tokens[-1] = shared_token(last.type, last.text, last.norm, last.value, True)
    elif name != "skip":
        kind = "word" if name == "n" and _ends_a_name(match) else name
        tokens += (new := _tokens_of(kind, match[name], language))
        starts += [match.start()] * len(new)


def _ends_a_name(number: re.Match[str]) -> bool:
    """As in "one Studio 54 share"."""
    if not number[0].isdigit() or not number.string.startswith(" share", number.end()):
        return False
    before = number.string[max(0, number.start() - 60) : number.start()]
    return bool(re.search(r"(?:\d|\b[Oo]ne|additional|new|each|per) (?:[A-Z][a-z]+ )+$", before))


@lru_cache(maxsize=REMEMBERED_WORDS)
def _tokens_of(name: str, text: str, language: Language) -> list[Token]:
    if name == "word":
        return _words(text, language)
    if name == "mark":
        return [Token(Type.MARK, text, "-" if text in "–—" else text)]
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
    return [Token(kind, text, f"<{kind}>", value)]
