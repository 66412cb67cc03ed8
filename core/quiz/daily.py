"""The five dates of a quiz day."""

import hmac
from random import Random

from core.calendars import Calendar, Date
from core.quiz.spans import CLASSIC_SPAN, Span, century_of

DAILY_QUESTIONS = 5
_FALSE_LEAP_YEARS = (1700, 1800, 1900)


def daily_dates(secret: str, day: int) -> tuple[Date, ...]:
    """Easy to hard: this year, this century, the 1900s, a leap-year or century trap, then 1600-1899."""
    rng = Random(hmac.digest(secret.encode(), str(day).encode(), "sha256"))
    year = Date.from_day_number(day).year
    while True:
        dates = (
            Span(year, year).draw(rng),
            century_of(year).draw(rng),
            Span(1900, 1999).draw(rng),
            _trap(rng),
            Span(1600, 1899).draw(rng),
        )
        if len({day, *(date.day_number for date in dates)}) > DAILY_QUESTIONS:
            return dates


def _trap(rng: Random) -> Date:
    """A day of January or February, in a leap year or in a century year that only looks like one."""
    if rng.random() < 1 / 3:
        year = rng.choice(_FALSE_LEAP_YEARS)
    else:
        years = range(CLASSIC_SPAN.first, CLASSIC_SPAN.last + 1)
        year = rng.choice([year for year in years if Calendar.GREGORIAN.is_leap(year)])
    return Date(year, 1, 1).plus_days(rng.randrange(31 + Calendar.GREGORIAN.days_in_month(year, 2)))
