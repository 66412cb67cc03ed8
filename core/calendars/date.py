"""A validated date, its calendar's rules, and the day count that both calendars share."""

import datetime
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import Self

from core.calendars.names import MONTH_NAMES as MONTH_NAMES
from core.calendars.names import Month, ShortWeekday, Year, YearMonth, YearMonthDay
from core.calendars.names import year_text as year_text
from core.messages import msg, plural, text_of
from core.refusals import Advised, NoSuchDate, OutOfRange

# Years are numbered astronomically: 0 is 1 BC, so -999,998 is 999,999 BC.
MIN_YEAR = -999_998
MAX_YEAR = 999_999

_WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_DAYS_IN_4_YEARS = 1461
_DAYS_IN_400_YEARS = 146_097


class Weekday(IntEnum):
    """A day of the week, in ISO numbering. `str` gives its English name."""

    MONDAY = 1
    TUESDAY = 2
    WEDNESDAY = 3
    THURSDAY = 4
    FRIDAY = 5
    SATURDAY = 6
    SUNDAY = 7

    def __str__(self) -> str:
        return _WEEKDAY_NAMES[self - 1]

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    @property
    def short(self) -> str:
        return text_of(ShortWeekday(self))

    @classmethod
    def after_sunday(cls, days: int) -> Self:
        """The weekday so many days after a Sunday: 0 and 7 are Sunday, 3 is Wednesday."""
        return cls(days % 7 or 7)


class Calendar(StrEnum):
    GREGORIAN = "gregorian"
    JULIAN = "julian"

    @property
    def label(self) -> str:
        return msg("Julian") if self is Calendar.JULIAN else msg("Gregorian")

    def is_leap(self, year: int) -> bool:
        return year % 4 == 0 and (self is Calendar.JULIAN or year % 100 != 0 or year % 400 == 0)

    def days_in_month(self, year: int, month: int) -> int:
        return _MONTH_LENGTHS[month - 1] + (month == 2 and self.is_leap(year))


# The day number of the day before 1 March of year 0.
_EPOCHS = {Calendar.GREGORIAN: -306, Calendar.JULIAN: -308}


def check_year(year: int) -> None:
    if not MIN_YEAR <= year <= MAX_YEAR:
        raise OutOfRange(msg("That year is too far away. Years run from 999,999 BC to AD 999,999."))


@dataclass(frozen=True, slots=True)
class Date:
    """A day that exists in its calendar. Compare dates of different calendars by `day_number`.

    >>> str(Date(1883, 1, 31).plus_days(1))
    '1 February 1883'
    """

    year: int
    month: int
    day: int
    calendar: Calendar = Calendar.GREGORIAN

    def __post_init__(self) -> None:
        check_year(self.year)
        if not 1 <= self.month <= 12:
            raise NoSuchDate(msg("There is no month {month}: a year has 12.", month=self.month))
        if not 1 <= self.day <= self.calendar.days_in_month(self.year, self.month):
            raise NoSuchDate(self._why_no_such_day())

    def _why_no_such_day(self) -> str:
        if self.day < 1:
            return msg("There is no day {day}: a month starts on the 1st.", day=self.day)
        if self.month != 2 or self.day > 29:
            month = YearMonth(self.year, 2) if self.month == 2 else Month(self.month)
            length = self.calendar.days_in_month(self.year, self.month)
            return plural("{month} has {count} day.", "{month} has {count} days.", length, month=month)
        cause = msg("{year} is not a leap year, so its February has 28 days.", year=Year(self.year))
        if Calendar.JULIAN.is_leap(self.year):
            leap_day = YearMonthDay(self.year, 2, 29)
            remedy = msg("The Julian calendar has that day: try “{date} Julian”.", date=leap_day)
            return Advised.of(cause, remedy)
        return cause

    def __str__(self) -> str:
        year = self.year if self.year >= 1000 else Year(self.year)  # only an earlier one has an era
        return f"{self.day} {MONTH_NAMES[self.month - 1]} {year}"

    def isoformat(self) -> str:
        """The date in its own calendar with an astronomical year: 15 March 44 BC is -0043-03-15."""
        sign = "-" if self.year < 0 else ""
        return f"{sign}{abs(self.year):04}-{self.month:02}-{self.day:02}"

    @property
    def in_leap_year(self) -> bool:
        return self.calendar.is_leap(self.year)

    @property
    def day_number(self) -> int:
        """Days counted from Gregorian 1 January AD 1, a Monday, as day 1."""
        # Starting the year in March puts the leap day last.
        years, months = divmod(self.year * 12 + self.month - 3, 12)
        days = 365 * years + years // 4 + (153 * months + 2) // 5 + self.day
        if self.calendar is Calendar.GREGORIAN:
            days += years // 400 - years // 100
        return days + _EPOCHS[self.calendar]

    @classmethod
    def from_day_number(cls, number: int, calendar: Calendar = Calendar.GREGORIAN) -> Self:
        days = number - _EPOCHS[calendar] - 1
        if calendar is Calendar.GREGORIAN:
            # Put the dropped leap days back, and the rest is Julian arithmetic.
            centuries = (4 * days + 3) // _DAYS_IN_400_YEARS
            days += centuries - centuries // 4
        years = (4 * days + 3) // _DAYS_IN_4_YEARS
        days -= _DAYS_IN_4_YEARS * years // 4  # 0..365, from 1 March
        months = (5 * days + 2) // 153  # 0..11, from March
        year, month_index = divmod(years * 12 + months + 2, 12)
        return cls(year, month_index + 1, days - (153 * months + 2) // 5 + 1, calendar)

    @classmethod
    def from_stdlib(cls, date: datetime.date) -> Self:
        return cls(date.year, date.month, date.day)

    def plus_days(self, days: int) -> Self:
        return self.from_day_number(self.day_number + days, self.calendar)

    def plus_months(self, months: int) -> Self:
        """The same day of a later or earlier month, or that month's last day if it is shorter."""
        year, month_index = divmod(self.year * 12 + self.month - 1 + months, 12)
        day = min(self.day, self.calendar.days_in_month(year, month_index + 1))
        return type(self)(year, month_index + 1, day, self.calendar)

    def in_calendar(self, calendar: Calendar) -> Self:
        """The same day, as `calendar` names it."""
        return self.from_day_number(self.day_number, calendar)
