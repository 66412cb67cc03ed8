"""The days of a month as a wall calendar shows them, changeovers included."""

from contextlib import suppress

from core.calendars.changeovers import CHANGEOVERS, Changeover
from core.calendars.date import Calendar, Date
from core.refusals import NoSuchDate

Reckoning = Calendar | Changeover

# The earliest switch. It agrees with the first reading of any date written without a calendar.
DEFAULT_RECKONING = CHANGEOVERS["italy"]


def month_dates(year: int, month: int, reckoning: Reckoning) -> tuple[Date, ...]:
    """
    >>> [date.day for date in month_dates(1752, 9, CHANGEOVERS["britain"])][:4]
    [1, 2, 14, 15]
    """
    Date(year, month, 1)  # refuses a year or month that no calendar has
    if isinstance(reckoning, Calendar):
        length = reckoning.days_in_month(year, month)
        return tuple(Date(year, month, day, reckoning) for day in range(1, length + 1))
    dates = []
    for day in range(1, 32):
        with suppress(NoSuchDate):
            dates.append(reckoning.date(year, month, day))
    return tuple(dates)


def calendar_of_year(year: int, reckoning: Reckoning) -> Calendar | None:
    """The calendar kept all through a year, or None for the year of a switch."""
    if isinstance(reckoning, Calendar):
        return reckoning
    if year < reckoning.last_julian.year:
        return Calendar.JULIAN
    return Calendar.GREGORIAN if year > reckoning.first_gregorian.year else None
