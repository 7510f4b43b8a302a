from datetime import date, timedelta

import pytest
from exchange_calendars import get_calendar, get_calendar_names

from pipeline.adjustment import markets
from pipeline.adjustment.markets import home_market
from pipeline.adjustment.trading_days import is_eurex_day, is_usual_home_holiday, last_cum_day


def test_the_eurex_rule_agrees_with_the_xeur_calendar():
    first, last = date(2008, 1, 2), date(2035, 12, 28)
    sessions = set(get_calendar("XEUR", start=str(first), end=str(last)).sessions.date)
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    assert set(filter(is_eurex_day, days)) == sessions


def test_every_home_market_has_a_calendar():
    assert {market.calendar for market in markets._MARKETS.values()} <= set(get_calendar_names())


def test_the_last_cum_day_skips_easter():
    assert last_cum_day(date(2025, 4, 22)) == date(2025, 4, 17)


@pytest.mark.parametrize(
    ("country", "day", "closed"),
    [
        ("CH", date(2018, 8, 1), True),
        ("CH", date(2018, 8, 2), False),
        ("GB", date(2024, 8, 26), True),
        ("GB", date(2022, 1, 3), True),
        ("GB", date(2021, 12, 28), True),
        ("GB", date(2024, 1, 3), False),
        ("FI", date(2024, 6, 21), True),
        ("DE", date(2024, 10, 3), False),
    ],
)
def test_usual_home_holidays(country, day, closed):
    assert is_usual_home_holiday(day, home_market(country)) is closed


def test_the_quick_test_knows_every_holiday_of_xetra_on_which_eurex_trades():
    first, last = date(2005, 1, 3), date(2035, 12, 28)
    sessions = set(get_calendar("XETR", start=str(first), end=str(last)).sessions.date)
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    closed = [day for day in days if is_eurex_day(day) and day not in sessions]
    assert closed
    assert all(is_usual_home_holiday(day, home_market("DE")) for day in closed)
