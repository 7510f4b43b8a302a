"""Trading days at Eurex and on a share's home market.

exchange-calendars takes over a second to import, so Eurex's own short rule is spelled out here
and the library is loaded only for a home market.
"""

from datetime import date, timedelta
from functools import cache

from dateutil.easter import easter

from pipeline.adjustment.markets import Market, home_market
from pipeline.record.record import Record

_DAY = timedelta(days=1)
_MONDAY, _TUESDAY, _FRIDAY = 0, 1, 4
_EUREX_DATES = {(1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31)}
_GOOD_FRIDAY, _EASTER_MONDAY = -2, 1
_MAUNDY_THURSDAY, _ASCENSION, _WHIT_MONDAY = -3, 39, 50
_CALENDAR_YEARS = range(1990, 2100)

# Month and day, or days after Easter.
_USUAL_HOME_HOLIDAYS: dict[str, set[tuple[int, int] | int]] = {
    "XCSE": {_MAUNDY_THURSDAY, _ASCENSION, _ASCENSION + 1, _WHIT_MONDAY, (6, 5)},
    "XETR": {_WHIT_MONDAY, (10, 3), (10, 31)},
    "XHEL": {(1, 6), _ASCENSION, (12, 6)},
    "XLON": {(1, 2), (1, 3), (12, 27), (12, 28)},
    "XMIL": {(8, 15)},
    "XOSL": {_MAUNDY_THURSDAY, _ASCENSION, _WHIT_MONDAY, (5, 17)},
    "XSTO": {(1, 6), _ASCENSION, (6, 6)},
    "XSWX": {(1, 2), _ASCENSION, _WHIT_MONDAY, (8, 1)},
    "XWBO": {(1, 6), _ASCENSION, _WHIT_MONDAY, (8, 15), (10, 26)},
}
_XETRA_HOLIDAY_YEARS = (2007, *range(2014, 2022))  # in all others, it trades on those days


def is_eurex_day(day: date) -> bool:
    return (
        day.weekday() <= _FRIDAY
        and (day.month, day.day) not in _EUREX_DATES
        and _after_easter(day) not in (_GOOD_FRIDAY, _EASTER_MONDAY)
    )


def is_home_day(day: date, market: Market) -> bool:
    return day.year not in _CALENDAR_YEARS or day in _sessions(market.calendar, day.year)


def is_usual_home_holiday(day: date, market: Market) -> bool:
    """Quick on an ordinary day, at the price of missing one-off closures."""
    usual = _USUAL_HOME_HOLIDAYS.get(market.calendar, set())
    suspect = (day.month, day.day) in usual or _after_easter(day) in usual
    if market.calendar == "XETR":
        suspect &= day.year in _XETRA_HOLIDAY_YEARS
    if market.calendar == "XLON":  # these make up for a holiday on a weekend
        suspect &= day.weekday() <= _TUESDAY
    if market.calendar == "XLON" and day.weekday() == _MONDAY:
        suspect |= (day.month == 5 and day.day <= 8) or (day.month in (5, 8) and day.day >= 25)
    if market.calendar in ("XHEL", "XSTO") and day.weekday() == _FRIDAY:
        suspect |= day.month == 6 and 19 <= day.day <= 25  # Midsummer Eve
    return suspect and not is_home_day(day, market)


def last_cum_day(ex_date: date, market: Market | None = None) -> date:
    """The last day before the ex date on which Eurex, and the home market if given, trade."""
    day = ex_date
    while day > date.min:
        day -= _DAY
        if is_eurex_day(day) and (market is None or is_home_day(day, market)):
            break
    return day


def last_cum_day_of(record: Record, *, quick: bool = False) -> date | None:
    """As stated, or by the calendars. `quick` knows only the home market's usual holidays."""
    if record.last_cum_day or record.effective_date is None:
        return record.last_cum_day
    market, day = home_market(record.isin), last_cum_day(record.effective_date)
    if market is None or (quick and not is_usual_home_holiday(day, market)):
        return day
    return last_cum_day(record.effective_date, market)


def _after_easter(day: date) -> int:
    sunday: date = easter(day.year)
    return (day - sunday).days


@cache
def _sessions(calendar: str, year: int) -> frozenset[date]:
    from exchange_calendars import get_calendar

    sessions = get_calendar(calendar, start=f"{year}-01-01", end=f"{year}-12-31").sessions
    return frozenset(sessions.date)
