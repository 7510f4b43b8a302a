"""ISINs (ISO 6166): shape, check digit, and the repair of OCR damage.

The check digit does not tell O from 0, so each country's usual shape guides a repair.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from math import prod
from operator import contains

from stdnum import isin as iso6166

from grammars.lexing.confusions import LOOK_ALIKES

LENGTH = 12
_MOST_SPELLINGS = 4096

_DIGIT = "0123456789"
_LETTER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_CLASSES = {
    "0": "0",
    "9": _DIGIT,
    "w": _DIGIT + re.sub("[IO]", "", _LETTER),  # a WKN or CUSIP has no I or O
    "s": _DIGIT + re.sub("[AEIOU]", "", _LETTER),  # a SEDOL has no vowels
    "x": _DIGIT + _LETTER,
}
_SHAPES = {
    "DE": "000wwwwww",
    "AT": "000wwwxxx",
    "FR": "99999xxxx",
    "NL": "99999xxxx",
    "ES": "999999xxx",
    **dict.fromkeys(("CH", "BE", "IT", "FI", "SE", "DK", "NO", "LU", "LI", "XS"), "999999999"),
    **dict.fromkeys(("GB", "JE", "GG", "IM"), "00sssssss"),
    "IE": "00sxxxxxx",
    **dict.fromkeys(("US", "CA"), "wwwwwwwww"),
}
# Some Austrian ISINs spell a name, O and I included, after two or three zeros.
_NAMED_AUSTRIAN = re.compile(r"AT000?[A-NP-Z][A-Z]{3}[A-Z0-9]{2,3}\d")


def _alphabets(country: str) -> list[str]:
    return [_CLASSES[symbol] for symbol in _SHAPES.get(country, "x" * 9) + "9"]


@lru_cache(maxsize=4096)
def is_valid_isin(text: str) -> bool:
    """An O where the country has a 0 is refused only if the 0 passes the check digit as well."""
    if is_usual_isin(text):
        return True
    passes = len(text) == LENGTH and text.isupper() and text.isalnum() and iso6166.is_valid(text)
    return passes and not any(map(is_usual_isin, _with_zeros(text)))


def _with_zeros(text: str) -> Iterator[str]:
    return map("".join, product(text[0], text[1], *("O0" if c == "O" else c for c in text[2:])))


def is_technical_isin(text: str) -> bool:
    """A dividend future's underlying is the dividend, which has an ISIN of its own."""
    return text.startswith("XC")


@lru_cache(maxsize=4096)
def is_usual_isin(text: str) -> bool:
    """Valid, and of its country's usual shape. OCR may trust only such an ISIN."""
    if _NAMED_AUSTRIAN.fullmatch(text):
        return bool(iso6166.is_valid(text))
    return (
        len(text) == LENGTH
        and all(map(contains, _alphabets(text[:2]), text[2:]))
        and iso6166.is_valid(text)
    )


def looks_like_isin(text: str) -> bool:
    """True for an ISIN, whole or damaged, and for no ordinary word."""
    if not 10 <= len(text) <= 15 or not text[:2].isupper() or not text[:2].isalpha():
        return False
    digits = sum(map(str.isdigit, text))
    small = sum(map(str.islower, text))
    zeros = text[2:5].upper().replace("O", "0") == "000"
    whole = len(text) == LENGTH and not small and text[-1].isdigit()
    return small <= 3 and (whole or digits >= 4 or (zeros and len(text) >= LENGTH))


@lru_cache(maxsize=4096)
def repair_isin(text: str, *, noughts_in_doubt: bool = False) -> tuple[str, ...]:
    """Every valid ISIN that the fewest confusions turn into `text`. More than one is ambiguous.

    Of the characters that fit their place, only an O is changed, so a misprinted digit is never
    "repaired" into another valid ISIN. An O for a 0 would hide one misprint in ten, and is offered
    only to a caller who can look at the ink.
    """
    text = text.replace("l", "I").upper()
    if is_usual_isin(text):
        return (text,)
    rings = "O0" if noughts_in_doubt else "O"
    return tuple(
        sorted({isin for cut in _without_doubles(text) for isin in _respelled(cut, rings)})
    )


def _without_doubles(text: str) -> set[str]:
    """A recogniser that wavers between two look-alikes may print both."""
    if len(text) <= LENGTH:
        return {text} if len(text) == LENGTH else set()
    shorter = set()
    for index in range(2, len(text)):
        neighbours = text[index - 1] + text[index + 1 : index + 2]
        alike = LOOK_ALIKES.get(text[index], "") + "O" * (text[index] == "O")
        if any(neighbour in alike for neighbour in neighbours):
            shorter |= _without_doubles(text[:index] + text[index + 1 :])
    return shorter


def _respelled(text: str, rings: str) -> list[str]:
    choices = []
    for char, allowed in zip(text[2:], _alphabets(text[:2]), strict=True):
        if char in rings:
            choices.append([other for other in "0O" if other in allowed])
        elif char in allowed:
            choices.append([char])
        else:
            choices.append([other for other in LOOK_ALIKES.get(char, "") if other in allowed])
    if prod(map(len, choices)) > _MOST_SPELLINGS:
        return []
    spellings = (text[:2] + "".join(chars) for chars in product(*choices))
    return [spelling for spelling in spellings if is_usual_isin(spelling)]
