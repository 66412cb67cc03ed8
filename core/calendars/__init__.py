"""Dates in the Gregorian and Julian calendars, and which of the two a written date belongs to."""

from core.calendars.changeovers import CHANGEOVERS, Changeover, changeover_for
from core.calendars.choice import CALENDAR_CHOICES, GREGORIAN_START, CalendarChoice, dates_written_as
from core.calendars.date import (
    MAX_YEAR,
    MIN_YEAR,
    MONTH_NAMES,
    Calendar,
    Date,
    Weekday,
    check_year,
    year_text,
)

__all__ = [
    "CALENDAR_CHOICES",
    "CHANGEOVERS",
    "GREGORIAN_START",
    "MAX_YEAR",
    "MIN_YEAR",
    "MONTH_NAMES",
    "Calendar",
    "CalendarChoice",
    "Changeover",
    "Date",
    "Weekday",
    "changeover_for",
    "check_year",
    "dates_written_as",
    "year_text",
]
