"""Printed numbers and number words. Neither separator has a fixed meaning in a circular."""

import re
from dataclasses import dataclass
from decimal import Decimal

from grammars.concepts import Language

R_DECIMALS = 8
NUMBER = r"(?:\d{1,3}(?:['’ ]000)+(?!\d)|\d+(?:[.,'’]\d+)*)(?:[.,][-–—]{1,2}(?![>\d-]))?"
_FILLING, _SEPARATOR = re.compile(r"[.,][-–—]+$|['’ ]"), re.compile("[.,]")


@dataclass(frozen=True, slots=True)
class Figure:
    """A number as printed. `2,955` has two readings: `value` 2.955 and `grouped` 2955."""

    value: Decimal
    grouped: Decimal | None = None
    decimal_mark: str = ""  # the mark that `value` takes for a decimal one
    group_mark: str = ""  # a mark that can only be grouping thousands

    @property
    def readings(self) -> tuple[Decimal, ...]:
        return (self.value,) if self.grouped is None else (self.value, self.grouped)

    @property
    def decimals(self) -> int:
        return -min(0, int(self.value.as_tuple().exponent))

    @property
    def whole(self) -> Decimal | None:
        """The reading that suits a count of things."""
        return self.grouped or (self.value if self.value == self.value.to_integral() else None)


def read_number(text: str) -> Figure | None:
    """None when the separators fit no convention, as in `1.23.4`."""
    text = _FILLING.sub("", text)
    marks, parts = _SEPARATOR.findall(text), _SEPARATOR.split(text)
    if not marks:
        return Figure(Decimal(text))
    if len(marks) == 1:
        could_group = len(parts[1]) == 3 and len(parts[0]) <= 3 and not text.startswith("0")
        grouped = Decimal("".join(parts)) if could_group else None
        return Figure(Decimal(".".join(parts)), grouped, marks[0])
    decimal_mark = marks[-1] if marks[-1] != marks[0] else ""
    groups = parts[:-1] if decimal_mark else parts
    if len(set(marks[: len(groups) - 1])) > 1 or any(len(group) != 3 for group in groups[1:]):
        return None
    fraction = f".{parts[-1]}" if decimal_mark else ""
    return Figure(Decimal("".join(groups) + fraction), None, decimal_mark, marks[0])


def _fractions(numerals: list[str], parts: tuple[str, ...], plural: str) -> dict[str, Decimal]:
    """ "Five sixths", with `parts` starting at the half."""
    return {
        f"{numerals[top]} {part}{plural * (top > 1)}": round(Decimal(top) / bottom, 8).normalize()
        for bottom, part in enumerate(parts, start=2)
        for top in range(1, bottom)
    }


def _english() -> dict[str, Decimal]:
    small = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
        "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen",
        "nineteen",
    ]  # fmt: skip
    tens = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
    words: dict[str, Decimal | int | str] = {word: value for value, word in enumerate(small)}
    for index, ten in enumerate(tens, start=2):
        words[ten] = index * 10
        words |= {f"{ten} {small[unit]}": index * 10 + unit for unit in range(1, 10)}
    for unit in range(1, 10):
        words[f"{small[unit]} hundred"] = unit * 100
    words |= {"hundred": 100, "a hundred": 100, "thousand": 1000, "one thousand": 1000}
    parts = ("half", "third", "quarter", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
    for name, value in _fractions(small, parts, plural="s").items():
        words |= {f"{name} {link}": value for link in ("a", "an", "of a", "of an", "of one")}
    words |= {f"half {link}": "0.5" for link in ("a", "an", "of a", "of one")}
    words |= {"one half": "0.5", "one and a half": "1.5", "two and a half": "2.5", "a single": 1}
    words |= {"dozen": 12, "a dozen": 12, "half a dozen": 6, "half dozen": 6}
    return {word: Decimal(value) for word, value in words.items()}


def _german() -> dict[str, Decimal]:
    small = [
        "null", "ein", "zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht", "neun", "zehn",
        "elf", "zwölf", "dreizehn", "vierzehn", "fünfzehn", "sechzehn", "siebzehn", "achtzehn",
        "neunzehn",
    ]  # fmt: skip
    tens = ["zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig"]
    words: dict[str, Decimal | int | str] = {word: value for value, word in enumerate(small)}
    for index, ten in enumerate(tens, start=2):
        words[ten] = index * 10
        words |= {f"{small[unit]}und{ten}": index * 10 + unit for unit in range(1, 10)}
    for unit in range(1, 10):
        words[f"{small[unit]}hundert"] = unit * 100
    words |= dict.fromkeys(("eins", "eine", "einer", "einen", "einem", "eines"), 1)
    words |= {"hundert": 100, "tausend": 1000, "eintausend": 1000, "anderthalb": "1.5"}
    words |= {"eine halbe": "0.5", "einer halben": "0.5", "eineinhalb": "1.5", "zweieinhalb": "2.5"}
    words |= {"dutzend": 12, "ein dutzend": 12, "ein halbes dutzend": 6, "halbes dutzend": 6}
    stems = ("drit", "vier", "fünf", "sechs", "sieb", "ach", "neun", "zehn")
    words |= _fractions(small, ("halb", *(f"{stem}tel" for stem in stems)), plural="")
    for plain in (str.maketrans("üö", "uo"), {ord("ü"): "ue", ord("ö"): "oe"}, {ord("ß"): "ss"}):
        words |= {word.translate(plain): value for word, value in words.items()}
    return {word: Decimal(value) for word, value in words.items()}


NUMBER_WORDS = {Language.EN: _english(), Language.DE: _german()}
