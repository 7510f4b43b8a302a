"""Company names inside a sentence, and whether one is the circular's own company."""

import re
from enum import Enum, auto
from functools import lru_cache
from itertools import repeat
from operator import contains

import regex

from grammars.lexing.memo import Memo
from grammars.lexing.words import fold

LEGAL_FORMS = frozenset({
    "ag", "se", "sa", "nv", "plc", "spa", "oyj", "ab", "asa", "inc", "corp", "ltd", "limited",
    "corporation", "kgaa", "gmbh", "co", "sca", "bv", "oy", "llc", "as", "abp",
})  # fmt: skip
PARTICLES = frozenset({"de", "di", "du", "da", "del", "della", "la", "le", "van", "y", "et"})
_GENERIC = frozenset({
    "holding", "holdings", "hldg", "group", "gruppe", "groupe", "the", "der", "die", "and", "und",
    "de", "koninklijke", "royal",
})  # fmt: skip
_COMMON = LEGAL_FORMS | PARTICLES | _GENERIC
_LISTED_FORM = re.compile(
    r" (?:(?:S\.A|N\.V|S\.p\.A)\.|(?:AG|SE|SA|NV|plc|PLC|SpA|Oyj|OYJ|AB|ASA|KGaA)\b)"
)
_LONGEST_NAME = 4  # words before the legal form
_LISTED_COMPANY = regex.compile(
    r"\b(?!(?:The|Die|Der|Das|Gesellschaft|Unternehmen) )"
    rf"(?:\p{{Lu}}[\w&'-]+ ){{0,{_LONGEST_NAME - 1}}}\p{{Lu}}[\w&'-]+{_LISTED_FORM.pattern}"
)
_WORD = re.compile(r"\w+")
_UMLAUT_E = re.compile(r"(?<=[aou])e")
_AFTER_AN_INITIAL = re.compile(r"(?<=\b\w)[./]")
_MARKET_PLACES = re.compile("Eurex|Börse|Clearstream|Euronext|Exchange|SIX")


class Whose(Enum):
    OWN = auto()
    RELATED = auto()  # starts alike and goes on differently: a subsidiary, or a successor
    OTHER = auto()
    UNKNOWN = auto()


def _name_parts(word: str) -> str:
    plain = _UMLAUT_E.sub("", fold(word))
    return plain if plain.isalpha() else " ".join(_WORD.findall(_AFTER_AN_INITIAL.sub("", plain)))


_NAME_PARTS = Memo(_name_parts)


@lru_cache(maxsize=4096)
def _as_a_name(text: str) -> str:
    """Its plain words, each between spaces."""
    return f" {' '.join(_NAME_PARTS.each(text.split()))} "


@lru_cache(maxsize=4096)
def name_words(name: str) -> tuple[str, ...]:
    return tuple(_as_a_name(name).split())


@lru_cache(maxsize=4096)
def distinctive_words(name: str) -> tuple[str, ...]:
    return tuple(word for word in name_words(name) if word not in _COMMON)


def whose(name: str, company: str) -> Whose:
    words, own = distinctive_words(name), distinctive_words(company)
    if not words or not own:
        return Whose.UNKNOWN
    forms, own_forms = (LEGAL_FORMS.intersection(name_words(text)) for text in (name, company))
    initials = "".join(word[0] for word in own)
    if set(words) <= set(own) or words == (initials,):
        # In full, "Alpha AG" is the parent of "Alpha Digital AG", not its short name.
        is_shorter = len(words) < len(own) and words[0] == own[0]
        differs = forms and own_forms and (forms != own_forms or is_shorter)
        return Whose.RELATED if differs else Whose.OWN
    return Whose.RELATED if words[0] == own[0] else Whose.OTHER


def is_stranger(text: str, company: str) -> bool:
    """Whether a text holds no word of the company's name, nor its initials."""
    return not any(map(contains, repeat(_as_a_name(text)), _words_and_initials(company)))


@lru_cache(maxsize=64)
def _words_and_initials(company: str) -> list[str]:
    """A name with no distinctive word may be meant anywhere."""
    initials = "".join(word[0] for word in distinctive_words(company))
    return [f" {word} " for word in (*name_words(company), initials)] if initials else [""]


def has_legal_form(name: str) -> bool:
    return not LEGAL_FORMS.isdisjoint(name_words(name))


def names_in(text: str) -> list[str]:
    """The names that end in the legal form of a listed company."""
    if not (forms := list(_LISTED_FORM.finditer(text))):
        return []
    before, *name = text[: forms[0].start()].rsplit(" ", _LONGEST_NAME)
    start = len(before) if len(name) == _LONGEST_NAME else 0
    names = _LISTED_COMPANY.findall(text, start, forms[-1].end())
    return [name for name in names if not _MARKET_PLACES.search(name)]
