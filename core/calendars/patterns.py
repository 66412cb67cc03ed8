"""What repeats from month to month and year to year. It uses `core.methods`, so import it by its own name."""

from typing import NamedTuple

from core.calendars.date import MAX_YEAR, MIN_YEAR, Date, Weekday
from core.calendars.months import Reckoning, calendar_of_year, month_dates
from core.methods import work_out


class YearKind(NamedTuple):
    """One of the 14 calendars that a whole year can have."""

    starts_on: Weekday
    leap: bool

    @property
    def number(self) -> int:
        """1 to 7 are the years of 365 days that start on Sunday to Saturday, and 8 to 14 the leap years."""
        return self.starts_on % 7 + 1 + 7 * self.leap


def year_kind(year: int, reckoning: Reckoning) -> YearKind | None:
    """None for the year of a switch, which is too short to be any of the 14."""
    if (calendar := calendar_of_year(year, reckoning)) is None:
        return None
    return YearKind(work_out(Date(year, 1, 1, calendar)).weekday, calendar.is_leap(year))


def twin_years(year: int, reckoning: Reckoning) -> tuple[int | None, int | None]:
    """The previous and next years of the same kind, where the range of years holds one.

    >>> from core.calendars import Calendar
    >>> twin_years(1914, Calendar.GREGORIAN)
    (1903, 1925)
    """
    if (kind := year_kind(year, reckoning)) is None:
        return None, None

    def first_twin(years: range) -> int | None:
        return next((other for other in years if year_kind(other, reckoning) == kind), None)

    return first_twin(range(year - 1, MIN_YEAR - 1, -1)), first_twin(range(year + 1, MAX_YEAR + 1))


def months_by_start(year: int, reckoning: Reckoning) -> dict[Weekday, list[int]]:
    """The months whose 1st falls on each weekday. A month that lost its 1st in a switch is left out."""
    months: dict[Weekday, list[int]] = {}
    for month in range(1, 13):
        first = month_dates(year, month, reckoning)[0]
        if first.day == 1:
            months.setdefault(work_out(first).weekday, []).append(month)
    return months
