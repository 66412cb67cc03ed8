"""The time between two dates, in the unit that was asked for."""

from core.calendars import Date
from core.messages import Listed, msg, plural, text_of
from core.reading.tokens import Kind

WITHOUT_FIRST_DAY = msg("The count leaves out the first day and includes the last.")
WORKING_DAYS = msg("I counted Monday to Friday, and did not skip holidays.")


def workdays_through(day_number: int) -> int:
    """How many days from Monday to Friday there are from day 1, a Monday, up to and including this one."""
    weeks, days = divmod(day_number, 7)
    return 5 * weeks + min(days, 5)


def plus_workdays(day_number: int, count: int) -> int:
    """
    >>> plus_workdays(5, 1), plus_workdays(7, -1)  # Friday to Monday, and Sunday to Friday
    (8, 5)
    """
    if not count:
        return day_number
    start = workdays_through(day_number) if count > 0 else workdays_through(day_number - 1) + 1
    weeks, days = divmod(start + count - 1, 5)
    return 7 * weeks + days + 1


def months_between(start: Date, end: Date) -> tuple[int, int]:
    """Whole months, and the days left over. A month from 31 January ends on the last day of February."""
    end = end.in_calendar(start.calendar)
    months = 12 * (end.year - start.year) + end.month - start.month
    months -= start.plus_months(months).day > end.day
    return months, end.day_number - start.plus_months(months).day_number


def span_text(start: Date, end: Date, unit: Kind) -> str:
    """The first day is left out. What is left over after whole units is given in smaller ones."""
    if start.day_number > end.day_number:
        start, end = end, start
    if unit is Kind.WORKDAYS:
        count = workdays_through(end.day_number) - workdays_through(start.day_number)
        return plural("{count} working day", "{count} working days", count)
    years, months, weeks, days = 0, 0, 0, end.day_number - start.day_number
    if unit is Kind.WEEKS:
        weeks, days = divmod(days, 7)
    elif unit in (Kind.MONTHS, Kind.YEARS):
        months, days = months_between(start, end)
        years, months = divmod(months, 12) if unit is Kind.YEARS else (0, months)
    parts = [
        plural("{count} year", "{count} years", years) if years else None,
        plural("{count} month", "{count} months", months) if months else None,
        plural("{count} week", "{count} weeks", weeks) if weeks else None,
        plural("{count} day", "{count} days", days) if days or not (years or months or weeks) else None,
    ]
    return text_of(Listed(tuple(filter(None, parts))))
