"""Amounts with their currency, which may stand before, after, or on both sides."""

import re
from dataclasses import dataclass
from decimal import Decimal

from grammars.lexing.numbers import NUMBER, Figure, read_number

_ISO = [
    "EUR", "CHF", "USD", "GBP", "GBX", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "RUB", "CAD",
    "AUD", "JPY", "ZAR", "BRL", "ILS", "HKD",
]  # fmt: skip
CURRENCY_CODES = {code: code for code in _ISO} | {
    "GBp": "GBX", "GBx": "GBX", "€": "EUR", "£": "GBP", "US$": "USD", "$": "USD", "Eur": "EUR",
    "Fr.": "CHF", "SFr.": "CHF", "Sfr.": "CHF",
}  # fmt: skip
_NAMES = {
    "EUR": "euros|euro",
    "CHF": "schweizer franken|franken|swiss francs|swiss franc|francs|franc",
    "USD": "us dollars|us dollar|us-dollars|us-dollar|dollars|dollar",
    "GBX": "british pence|uk pence|gb pence|britische pence|britischen pence|pence|penny",
    "GBP": "british pounds|britische pfund|britischen pfund|pounds sterling|pfund sterling|pounds"
    "|pound|pfund",
    "SEK": "swedish kronor|swedish krona|schwedische kronen|schwedischen kronen",
    "NOK": "norwegian kroner|norwegische kronen|norwegischen kronen",
    "DKK": "danish kroner|dänische kronen|dänischen kronen",
    "PLN": "zlotys|zloty",
}
_HUNDREDTHS = {
    "EUR": r"euro[- ]?cents?",
    "USD": r"u\.?s\.?[- ]?cents?",
    "CHF": r"rappen|centimes?",
    "": r"cents?",
}

CURRENCY_NAMES = {name: code for code, names in _NAMES.items() for name in names.split("|")}
_CODE = "|".join(map(re.escape, sorted(CURRENCY_CODES, key=len, reverse=True)))
CURRENCY = rf"(?=[^\d\s.,])(?:{_CODE}|(?i:{'|'.join(CURRENCY_NAMES)}))(?![^\W\d])"
_SMALL = rf"(?i:{'|'.join(_HUNDREDTHS.values())})\b"
SCALE = r"(?:\s?(?i:millions?|millionen|billions?|milliarden?|mio\.?|mrd\.?|mn|bn)|m)(?!\w)"
MONEY = (
    rf"{CURRENCY}:?\s?{NUMBER}(?:{SCALE})?(?:\s?{CURRENCY}(?!\s?\d))?"
    rf"|{NUMBER}(?:{SCALE})?(?:\s?(?:{_SMALL}|{CURRENCY}(?!\s?\d))|p\b)"
)
_NUMBER, _SCALE = re.compile(NUMBER), re.compile(SCALE)


@dataclass(frozen=True, slots=True)
class Money:
    figure: Figure
    currency: str | None
    is_volume: bool = False  # millions: the size of the whole deal, never a term per share

    def same(self, other: "Money") -> bool:
        if (self.currency, other.currency) == ("GBP", "GBX"):
            return any(value * 100 in other.figure.readings for value in self.figure.readings)
        if (self.currency, other.currency) == ("GBX", "GBP"):
            return other.same(self)
        same_currency = self.currency == other.currency or None in (self.currency, other.currency)
        return same_currency and not set(self.figure.readings).isdisjoint(other.figure.readings)


def read_currency(text: str) -> str | None:
    return CURRENCY_CODES.get(text) or CURRENCY_NAMES.get(text.casefold())


def read_money(text: str) -> Money | None:
    digits = _NUMBER.search(text)
    if not digits or not (figure := read_number(digits[0])):
        return None
    before, after = text[: digits.start()].strip(": "), text[digits.end() :]
    scale = _SCALE.match(after)
    after = after[scale.end() if scale else 0 :].strip()
    for code, name in _HUNDREDTHS.items() if after else ():
        if re.fullmatch(name, after, re.I):
            return Money(Figure(figure.value / Decimal(100)), code or None)
    currency = "GBX" if after == "p" else read_currency(after) or read_currency(before)
    if before and after and currency not in (read_currency(before), "GBX"):
        return None
    return Money(figure, currency, bool(scale) or figure.value >= 100_000)
