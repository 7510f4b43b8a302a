"""A model of what OCR confuses, for words and for figures."""

import unicodedata
from collections.abc import Iterator
from itertools import product

import regex

# The characters that a glyph may really have been, in a code or a figure.
LOOK_ALIKES = {
    "O": "0QD", "0": "OQD", "Q": "0O", "D": "0", "I": "1", "1": "I", "L": "1", "|": "1I",
    "!": "1I", "S": "5", "5": "S", "$": "S5", "B": "8", "8": "B", "Z": "2", "2": "Z",
    "G": "6", "6": "G", "T": "7",
}  # fmt: skip

_AS_DIGIT = str.maketrans("OoQIil|!", "00011111")

# A reader that lacks German puts these where an umlaut or a sharp s stood.
_FOR_UMLAUT = (*"aeiou&dt6@", "ii", "ti", "iu", "li", "il", "ui")
_FOR_SHARP_S = ("ss", "f3", "l3", "r3", "fr", "fi", "lb", "fb", "13", "b", "3", "f", "r", "s", "8")
_FOR_LETTER = {"l": "1|", "i": "1|", "o": "0", "s": "5"}
# These also turn one short word into another, so they count in long words only.
_SAME_SHAPE = {
    "m": ("rn",), "d": ("cl",), "u": ("ii",), "h": ("li",), "w": ("vv",),
    "l": ("i",), "i": ("l",), "e": ("c",), "c": ("e",), "t": ("f",), "f": ("t",),
}  # fmt: skip
_SHORTEST_WORD, _LONG_WORD = 4, 6
_CONFUSIONS = [
    (letter, misread, shortest)
    for table, shortest in ((_FOR_LETTER, _SHORTEST_WORD), (_SAME_SHAPE, _LONG_WORD))
    for letter, misreadings in table.items()
    for misread in misreadings
]


def as_digits(text: str) -> str:
    """The text with every letter that passes for a digit replaced by it."""
    return text.translate(_AS_DIGIT)


def strip_accents(text: str) -> str:
    if text.isascii():
        return text
    decomposed = unicodedata.normalize("NFD", text)
    return "".join(char for char in decomposed if not unicodedata.combining(char))


def with_umlauts_damaged(word: str) -> set[str]:
    """What OCR may make of a lower-case word's umlauts and sharp s, of all at once."""
    if word.isascii() or len(word) < _SHORTEST_WORD:
        return set()
    choices = [_FOR_UMLAUT if c in "äöü" else _FOR_SHARP_S if c == "ß" else (c,) for c in word]
    return set(map("".join, product(*choices))) - {strip_accents(word.casefold())}


def one_confusion_from(seen: str) -> Iterator[str]:
    """What may have been printed, in lower case without accents, if OCR misread one letter."""
    for letter, misread, shortest in _CONFUSIONS:
        if misread in seen and len(seen) - len(misread) + 1 >= shortest:
            starts = (index for index in range(len(seen)) if seen.startswith(misread, index))
            yield from (seen[:start] + letter + seen[start + len(misread) :] for start in starts)


def one_slip_from(seen: str, words: str) -> list[str]:
    """Of words on a line each, those in which at most one letter is wrong, missing or extra."""
    found: list[str] = regex.findall(rf"(?m)^(?:{regex.escape(seen)}){{e<=1:.}}$", words)
    return found
