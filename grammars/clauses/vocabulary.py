"""The terms of terms.toml. Each is one bit, so a set of meanings is a number."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from grammars.concepts import Language
from grammars.lexing.tokens import Type
from grammars.matching.matcher import Lexicon
from grammars.matching.notation import Cue

TOKEN_TERMS = {
    Type.MONEY: "money", Type.VOLUME: "volume", Type.DATE: "date", Type.EXPIRY: "expiry",
    Type.PERCENT: "percent", Type.RATIO: "ratio", Type.ISIN: "isin", Type.SECTION: "section",
    Type.INERT: "address", Type.CURRENCY: "currency", Type.ARROW: "arrow", Type.NUMBER: "number",
    Type.GARBLED: "garbled",
}  # fmt: skip
_FOUND_BY_RULE = (
    "code", "name", "figure", "one", "zero", "calendar_year", "large", "variable", "letter", "mark",
    "sign", "path", "full_stop", "proper", "topic", "reason", "capitalised", "stranger", "opening",
    "stated_regular", "legal_form", "company_name", "other_name", "lead_in", "comma", "semicolon",
)  # fmt: skip


def load(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "tables" / name).read_text(encoding="utf-8"))


def _cue(name: str, entry: dict[str, str]) -> Cue:
    cue = Cue(entry.get("en", ""), entry.get("de", ""), entry.get("both", ""))
    cue.name = name
    return cue


_ENTRIES = load("terms.toml")
EXACT: dict[str, str] = _ENTRIES.pop("exact")
TERMS = tuple(_cue(name, entry) for name, entry in _ENTRIES.items())
LINKS = load("links.toml")
_NAMED = _ENTRIES | LINKS["links"]
CONDITIONS: dict[str, str] = {name: e["when"] for name, e in _NAMED.items() if "when" in e}
CONDITIONS |= {"topic": "spin_off", "proper": "merger|spin_off|delisting|!head"}
BITS = {
    name: 1 << place for place, name in enumerate((*_NAMED, *TOKEN_TERMS.values(), *_FOUND_BY_RULE))
}
# What the place and the capitals of an unknown word suggest.
GUESSED = sum(
    BITS[name] for name in ("proper", "topic", "reason", "capitalised", "stranger", "opening")
)
CUE_BITS = {cue: BITS[cue.name] for cue in TERMS}
FIXED = sum(BITS[name] for name, entry in _ENTRIES.items() if entry.get("fixed"))


@cache
def bits(names: str) -> int:
    return sum({BITS[name] for name in names.split()})


def names_of(terms: int) -> list[str]:
    return [name for name, bit in BITS.items() if terms & bit]


@cache
def lexicon(language: Language) -> Lexicon:
    return Lexicon(TERMS, language)


@cache
def words_of(language: Language) -> frozenset[str]:
    patterns = " ".join(pattern for cue in TERMS for pattern in cue.patterns(language))
    return frozenset(re.findall(r"(?<![<\w])[^\W\d_]+", patterns))
