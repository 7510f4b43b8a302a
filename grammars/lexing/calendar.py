"""Dates in explicit spellings only: a lenient parser would guess the order of day and month."""

import re
from dataclasses import dataclass
from datetime import date

MONTH_NAMES = (
    "January Januar Jänner Jan Jän", "February Februar Feber Feb Febr",
    "March März Maerz Marz Mär Mrz Mar", "April Apr", "May Mai", "June Juni Jun", "July Juli Jul",
    "August Aug", "September Sept Sep", "October Oktober Oct Okt", "November Nov",
    "December Dezember Dec Dez",
)  # fmt: skip
_MONTHS = {
    name.lower(): number
    for number, names in enumerate(MONTH_NAMES, start=1)
    for name in names.split()
}
_WEEKDAY_NAMES = (
    "monday montag", "tuesday dienstag", "wednesday mittwoch", "thursday donnerstag",
    "friday freitag", "saturday samstag", "sunday sonntag",
)  # fmt: skip
WEEKDAYS = {name: day for day, names in enumerate(_WEEKDAY_NAMES) for name in names.split()}
_ANY_MONTH = "|".join(sorted(_MONTHS, key=len, reverse=True))
# A look at the first letter rules most places out. "may" in lower case is a verb.
_MONTH = rf"(?=[ADFJMNOSadfjmnos])(?!may\b)(?i:{_ANY_MONTH})(?![^\W\d])"
_DAY = r"\d{1,2}(?:\s?(?:st|nd|rd|th)\b)?"
_YEAR = r"(?:19|20)\d\d(?!\d|[.,]\d)"

DATE = (
    rf"{_DAY}(?:[.,]?\s?|-|\sof\s){_MONTH}\.?(?:,?\s?|-){_YEAR}"
    rf"|{_MONTH}[.,]?\s{_DAY}(?:[,.]\s?|\s){_YEAR}"
    rf"|\d{{1,2}}(?:\.\s?|[/-])\d{{1,2}}(?:\.\s?|[/-]){_YEAR}"
    r"|(?:19|20)\d\d[-/]\d\d[-/]\d\d(?!\d)"
    r"|[0-3]\d\.[01]\d\.\d\d(?!\d|\.\d)"
    rf"|{_DAY}(?:\.\s?|\s|\sof\s){_MONTH}(?!\s?\d)"
    rf"|{_MONTH}\s{_DAY}(?!\d|[.,]\d|:?\s+\d)"
)
EXPIRY = rf"{_MONTH}(?:[-' ]?(?:20)?\d\d)(?:/\d\d)*(?!\d|[.,]\d)"
_DIGITS, _LETTERS = re.compile(r"\d+"), re.compile(r"[^\W\d]+")


@dataclass(frozen=True, slots=True)
class Day:
    """A date as printed. It may lack its year, name no real day, or be one of two."""

    day: int
    month: int
    year: int | None
    swappable: bool = False  # 03/04/2024

    def readings(self, near: date | None = None) -> tuple[date, ...]:
        """The real dates that it can mean; a missing year is the one closest to `near`."""
        if self.year is None:
            if near is None:
                return ()
            years = (near.year - 1, near.year, near.year + 1)
            days = [day for year in years for day in Day(self.day, self.month, year).readings()]
            return tuple(sorted(days, key=lambda day: abs(day - near))[:1])
        orders = [(self.month, self.day), *[(self.day, self.month)] * self.swappable]
        found = []
        for month, day in dict.fromkeys(orders):
            try:
                found.append(date(self.year, month, day))
            except ValueError:
                continue
        return tuple(found)


def read_date(text: str) -> Day:
    numbers = list(map(int, _DIGITS.findall(text)))
    names = [_MONTHS[word] for word in _LETTERS.findall(text.lower()) if word in _MONTHS]
    if names:
        return Day(numbers[0], names[0], numbers[1] if len(numbers) > 1 else None)
    if numbers[0] > 1900:
        return Day(numbers[2], numbers[1], numbers[0])
    year = numbers[2] if numbers[2] > 1900 else 2000 + numbers[2]
    return Day(numbers[0], numbers[1], year, swappable="." not in text)
