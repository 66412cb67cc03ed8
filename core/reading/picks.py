"""A text together with the one of its readings that was picked from the suggestions.

The text is read again when it is submitted, so the notes and any option added since still apply.
"""

import re

from core.calendars import Calendar, Date
from core.calendars.names import Year
from core.reading.grammar import Readings, Scope
from core.reading.years import took_year

_PICKED = re.compile(r"(?P<text>.*) \[= (?P<date>-?[0-9]{4,6}-[0-9]{2}-[0-9]{2})(?P<julian> J)?\]", re.DOTALL)


def picked_text(text: str, date: Date) -> str:
    """
    >>> picked_text("12/6/1720", Date(1720, 12, 6))
    '12/6/1720 [= 1720-12-06]'
    """
    return f"{text} [= {date.isoformat()}{' J' * (date.calendar is Calendar.JULIAN)}]"


def text_and_pick(text: str) -> tuple[str, Date | None]:
    if not (match := _PICKED.fullmatch(text)):
        return text, None
    year, month, day = map(int, match["date"].rsplit("-", 2))
    return match["text"], Date(year, month, day, Calendar.JULIAN if match["julian"] else Calendar.GREGORIAN)


def settled(scope: Scope, readings: Readings, pick: Date) -> Readings:
    """The picked reading, or all of them if none is like it any longer.

    A calendar chosen since then makes a written date another day, and gives "next Friday" another date.
    """
    kept = (
        [reading for reading in readings if reading.date == pick]
        or [reading for reading in readings if reading.date.isoformat() == pick.isoformat()]
        or [reading for reading in readings if reading.date.day_number == pick.day_number]
    )
    if not kept or kept == readings:
        return readings
    scope.notes = scope.notes_without_choices()
    if scope.year_was_missing and len({reading.date.year for reading in readings}) > 1:
        scope.notes = scope.notes_without_missing_year()
        if not scope.was_offset:  # the label of a counted day names its year
            scope.note_year(took_year(Year(kept[0].date.year)))
    return kept
