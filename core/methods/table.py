"""The table method: century code + year + year ÷ 4 + month code + day, mod 7; 0 is Sunday."""

from core.calendars import Calendar, Date
from core.messages import msg, msg_in
from core.methods.working import (
    OF_THE_MONTH,
    Method,
    Part,
    Step,
    century_name,
    division_step,
    last_two_digits,
    month_text,
    with_total,
)

_CENTURY_CODES = (6, 4, 2, 0)  # repeating from 1600
_MONTH_CODES = (0, 3, 3, 6, 1, 4, 6, 2, 5, 0, 3, 5)


def century_code(century: int, calendar: Calendar) -> int:
    # A Julian century is a day short of whole weeks, so its code drops by one each time.
    return _CENTURY_CODES[century % 4] if calendar is Calendar.GREGORIAN else (4 - century) % 7


def month_code(month: int, leap: bool) -> int:
    # Year ÷ 4 already counts this year's leap day, which January and February come before.
    return (_MONTH_CODES[month - 1] - (leap and month <= 2)) % 7


def _steps(date: Date, year: int) -> list[Step]:
    century, years = divmod(year, 100)
    leap = date.month <= 2 and date.in_leap_year
    century_label = msg("Century code") if date.calendar is Calendar.GREGORIAN else msg("Julian century code")
    return with_total(
        [
            Step(
                century_label, century_name(century), century_code(century, date.calendar), Part.CENTURY, True
            ),
            Step(msg("Year"), last_two_digits(year), years, Part.YEAR, True, brief=""),
            division_step(msg("Leap days"), years, 4, Part.YEAR),
            Step(
                msg("Month code"),
                month_text(date.month, leap),
                month_code(date.month, leap),
                Part.MONTH,
                True,
            ),
            Step(msg("Day"), OF_THE_MONTH, date.day, Part.DAY, True, brief=""),
        ]
    )


TABLE = Method("table", msg_in("method", "Table"), msg("Add five numbers, two of them from tables"), _steps)
