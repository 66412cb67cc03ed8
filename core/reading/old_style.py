"""Dates from the time when the asker's country still kept the Julian calendar, and others did not."""

from dataclasses import replace

from core.calendars import GREGORIAN_START, Calendar, Date, changeover_for
from core.messages import msg
from core.reading.grammar import weekday_of
from core.reading.model import Understanding


def with_old_style(understanding: Understanding, written: list[Date], locale: str) -> Understanding:
    """Adds what the `written` dates were in the country of the locale. The readings stay as they are."""
    home = changeover_for(locale)
    if home is None:
        return understanding
    last = home.last_julian
    twins = tuple(
        Date(date.year, date.month, date.day, Calendar.JULIAN)
        for date in written
        if GREGORIAN_START <= (date.year, date.month, date.day) <= (last.year, last.month, last.day)
    )
    if not twins:
        return understanding
    notes = (
        # Translators: {country} is a bare name, so it may stand in brackets or before a colon.
        msg(
            "In {country}, still on the Julian calendar, {date} was a {weekday}.",
            country=home.label,
            date=twin,
            weekday=weekday_of(twin),
        )
        for twin in twins
    )
    return replace(understanding, notes=(*understanding.notes, *notes), old_style=twins)
