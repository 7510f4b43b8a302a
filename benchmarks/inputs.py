"""Distinct circulars, made from the corpus. Copies would flatter the parser's sentence cache."""

import json
import re
from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache
from random import Random
from string import ascii_uppercase
from typing import Any

from stdnum import isin

from benchmarks.accuracy import CORPUS, SHORTFALLS
from grammars.lexing.calendar import MONTH_NAMES, read_date
from pipeline.adjustment.markets import home_market
from pipeline.adjustment.trading_days import is_eurex_day, is_usual_home_holiday

_LETTERS = ascii_uppercase.replace("I", "").replace("O", "")
_SYLLABLES = ("bra", "dor", "fen", "gal", "hut", "kor", "lim", "mav", "nur", "pel", "ros", "tav")
_ISIN = re.compile(r"\b[A-Z]{2}[A-Z0-9]{9}\d\b")
_DATE = re.compile(r"\d\d?\.? [A-Z][a-zä]+ 20\d\d|[A-Z][a-z]+ \d\d?, 20\d\d")
_AMOUNT = re.compile(r"(?<![\d.,])(\d+)([.,])(\d\d)(?![.,]?\d)")
_FEWEST_WORDS = 350  # real circulars run to two pages
# Each is drawn anew wherever one of them stands, so that standard sentences differ as well.
_SYNONYMS = (
    "will|shall|will then|shall then|will thus|will therefore|will accordingly",
    "are|are then|are thus|are therefore", "exercise price|strike price",
    "exercise prices|strike prices", "R-factor|R-Factor|R factor", "ex date|ex-date|ex-day",
    "existing|current",
    "wird|wird dann|wird dabei|wird daher|wird somit|wird hierbei",
    "werden|werden dann|werden dabei|werden daher|werden somit|werden hierbei",
    "Ausübungspreis|Basispreis", "Ausübungspreise|Basispreise", "Ex-Tag|Ex-Datum|Ex-Termin",
    "bestehenden|vorhandenen|laufenden", "eingeführt|gelistet", "alle|sämtliche", "Alle|Sämtliche",
)  # fmt: skip
_ALTERNATIVES = {each: group.split("|") for group in _SYNONYMS for each in group.split("|")}
_VARIED = re.compile(rf"\b(?:{'|'.join(sorted(_ALTERNATIVES, key=len, reverse=True))})(?= )")


@cache
def _announcements() -> list[tuple[str, dict[str, Any]]]:
    """The corpus's full-length announcements that are accepted."""
    shortfalls = json.loads(SHORTFALLS.read_bytes())
    found = []
    for path in sorted((CORPUS / "text").glob("*.txt")):
        text = path.read_text(encoding="utf-8")
        row = json.loads((CORPUS / "labels" / f"{path.stem}.json").read_bytes())
        is_sound = (row.get("status"), row.get("kind")) == ("accepted", "announcement")
        if is_sound and path.stem not in shortfalls and len(text.split()) >= _FEWEST_WORDS:
            found.append((text, row))
    return found


def circular(number: int) -> str:
    """An announcement with a company, ISINs, codes, dates, amounts and wording of its own."""
    random = Random(number)
    text, row = _announcements()[number % len(_announcements())]
    name = _spelled(number, _SYLLABLES, 4).capitalize()
    old_name = row["company"].split()[0]
    text = text.replace(old_name, name).replace(f"www.{old_name.lower()}", f"www.{name.lower()}")
    for old in dict.fromkeys(_ISIN.findall(text)):
        stem = old[:2] + "000" + "".join(random.choices("123456789", k=6))
        text = text.replace(old, stem + isin.calc_check_digit(stem))
    columns = ("option_codes", "future_codes", "dividend_future_codes", "tracking_future_codes")
    codes = (code for column in columns for code in row.get(column, ()))
    for old, letter in zip(codes, _LETTERS, strict=False):
        text = re.sub(rf"\b{old}\b", f"Q{_spelled(number, _LETTERS, 3)}{letter}", text)
    if not row.get("r_factor"):
        text = _with_amounts_times(text, random.randrange(1, 10))
    text = _VARIED.sub(lambda words: random.choice(_ALTERNATIVES[words[0]]), text)
    return _moved_in_time(text, row, random)


def _spelled(number: int, digits: Sequence[str], places: int) -> str:
    """Random names and codes would collide, and chain thousands of companies into one."""
    return "".join(digits[number // len(digits) ** place % len(digits)] for place in range(places))


def _with_amounts_times(text: str, factor: int) -> str:
    """Wherever they stand, so that sums and formulas still hold."""

    def scaled(amount: re.Match[str]) -> str:
        cents = int(amount[1] + amount[3]) * factor
        is_money = f"EUR {amount[0]}" in text or f"{amount[0]} EUR" in text
        return f"{cents // 100}{amount[2]}{cents % 100:02}" if is_money else amount[0]

    return _AMOUNT.sub(scaled, text)


def _moved_in_time(text: str, row: dict[str, Any], random: Random) -> str:
    language, market = row["language"], home_market(row.get("isin"))

    def is_open(day: date) -> bool:
        return is_eurex_day(day) and not (market and is_usual_home_holiday(day, market))

    days = {printed: read_date(printed).readings()[0] for printed in _DATE.findall(text)}
    while True:
        shift = timedelta(weeks=-random.randrange(50))
        if all(is_open(day + shift) for day in days.values() if is_open(day)):
            break
    return _DATE.sub(lambda printed: _printed(days[printed[0]] + shift, language), text)


def _printed(day: date, language: str) -> str:
    month = MONTH_NAMES[day.month - 1].split()[0]
    return f"{day:%d.%m.%Y}" if language == "de" else f"{day.day} {month} {day.year}"
