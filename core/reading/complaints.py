"""The refusals that several rules share. Each names the cause and gives an example that works."""

from core.calendars import MONTH_NAMES, Calendar, year_text
from core.reading.model import Period
from core.refusals import Incomplete, NotADate

EXAMPLE = "Try “31 January 1883”."
UNREADABLE = "I couldn't read that as a date. Try “31 January 1883”, “2025-03-04” or “next Friday”."


class NoRule(NotADate):
    """No rule fits these meanings of the words; other meanings may still do."""

    def __init__(self) -> None:
        super().__init__(UNREADABLE)


def several_dates() -> NotADate:
    return NotADate(f"That looks like a range or several dates, and I take one at a time. {EXAMPLE}")


def early_thai_year() -> NotADate:
    return NotADate(
        "I read Buddhist-era years from 2484 on, written in full: before that the Thai year did not begin "
        "in January. Try the Western year: “5 December 1927”."
    )


def missing_month() -> Incomplete:
    return Incomplete(f"That has no month. {EXAMPLE}")


def missing_day(period: Period, calendar: Calendar | None) -> Incomplete:
    year = year_text(period.year) + (f" {calendar.label}" if calendar else "")
    if period.month is None:
        message = f"That is a year, with no day or month. Try “1 January {year}”."
    else:
        message = f"That is a month, with no day. Try “1 {MONTH_NAMES[period.month - 1]} {year}”."
    return Incomplete(message, year=period.year, month=period.month, calendar=calendar)
