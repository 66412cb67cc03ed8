"""To and from other calendars, through libraries that are loaded on first use.

Each `_day` function raises ValueError for a date that its calendar lacks. A leap month's number is negative.
"""

import bisect
import datetime
import functools
from typing import Any

Fields = tuple[int, int, int]

# The day of September on which each of the Republic's 14 years began, from 1792.
_FRENCH_NEW_YEARS = [
    datetime.date(year, 9, day)
    for year, day in enumerate((22, 22, 22, 23, 22, 22, 22, 23, 23, 23, 23, 24, 23, 23, 23), 1792)
]
# Astronomers' day number for the day before 1 January AD 1.
_JULIAN_DAY_OFFSET = 1_721_425


def hebrew_day(year: int, month: int, day: int) -> datetime.date:
    from pyluach.dates import HebrewDate

    date: datetime.date = HebrewDate(year, month, day).to_pydate()
    return date


def hebrew_fields(date: datetime.date) -> Fields:
    from pyluach.dates import HebrewDate

    fields: Fields = HebrewDate.from_pydate(date).tuple()
    return fields


def hijri_day(year: int, month: int, day: int) -> datetime.date:
    from hijridate import Hijri

    return Hijri(year, month, day).to_gregorian()


def hijri_fields(date: datetime.date) -> Fields:
    from hijridate import Gregorian

    return Gregorian.fromdate(date).to_hijri().datetuple()


def persian_day(year: int, month: int, day: int) -> datetime.date:
    import jdatetime  # type: ignore[import-untyped]

    date: datetime.date = jdatetime.date(year, month, day).togregorian()
    return date


def persian_fields(date: datetime.date) -> Fields:
    import jdatetime

    persian = jdatetime.date.fromgregorian(date=date)
    return persian.year, persian.month, persian.day


@functools.cache
def _chinese_months(year: int) -> dict[tuple[int, int], range]:
    """The day numbers of the 15 months around a year. The library takes milliseconds to work them out."""
    from lunar_python import LunarYear  # type: ignore[import-untyped]

    months = {}
    for month in LunarYear(year).getMonths():
        first = int(month.getFirstJulianDay()) - _JULIAN_DAY_OFFSET
        months[month.getYear(), month.getMonth()] = range(first, first + month.getDayCount())
    return months


def chinese_day(year: int, month: int, day: int) -> datetime.date:
    days = _chinese_months(year).get((year, month), ())
    if not 1 <= day <= len(days):
        raise ValueError("no such day")
    return datetime.date.fromordinal(days[day - 1])


def chinese_fields(date: datetime.date) -> Fields:
    number = date.toordinal()
    (year, month), days = next(entry for entry in _chinese_months(date.year).items() if number in entry[1])
    return year, month, number - days.start + 1


@functools.cache
def _korean_converter() -> Any:
    """One for all dates, because it keeps its sums of a thousand years."""
    from korean_lunar_calendar import KoreanLunarCalendar  # type: ignore[import-untyped]

    return KoreanLunarCalendar()


def korean_day(year: int, month: int, day: int) -> datetime.date:
    converter = _korean_converter()
    if not converter.setLunarDate(year, abs(month), day, month < 0):
        raise ValueError("no such day")
    return datetime.date(converter.solarYear, converter.solarMonth, converter.solarDay)


def korean_fields(date: datetime.date) -> Fields:
    converter = _korean_converter()
    if not converter.setSolarDate(date.year, date.month, date.day):
        raise ValueError("out of range")
    month = -converter.lunarMonth if converter.isIntercalation else converter.lunarMonth
    return converter.lunarYear, month, converter.lunarDay


def french_day(year: int, month: int, day: int) -> datetime.date:
    """Twelve months of 30 days, and a 13th of the five or six that are left."""
    date = _FRENCH_NEW_YEARS[year - 1] + datetime.timedelta(30 * (month - 1) + day - 1)
    if not 1 <= day <= 30 or month < 1 or date >= _FRENCH_NEW_YEARS[year]:
        raise ValueError("no such day")
    return date


def french_fields(date: datetime.date) -> Fields:
    year = bisect.bisect(_FRENCH_NEW_YEARS, date)
    months, days = divmod((date - _FRENCH_NEW_YEARS[year - 1]).days, 30)
    return year, months + 1, days + 1
