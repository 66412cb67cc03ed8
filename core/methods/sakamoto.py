"""Sakamoto's formula: (y + y/4 − y/100 + y/400 + offset + day) mod 7; 0 is Sunday.

The Julian form has 5 in place of the two century terms.
"""

from core.calendars import MONTH_NAMES, Calendar, Date
from core.methods.working import Method, Part, Step, with_total, year_from_march

_MONTH_OFFSETS = (0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4)


def _century_steps(year: int, calendar: Calendar) -> list[Step]:
    if calendar is Calendar.JULIAN:
        return [Step("Julian start", "always", 5, Part.CENTURY, True)]
    return [
        Step("Centuries", f"{year} ÷ 100, round down", year // 100, Part.CENTURY),
        Step("Take those off", "no leap day", -(year // 100), Part.CENTURY, True),
        Step("Put back", f"{year} ÷ 400, round down", year // 400, Part.CENTURY, True),
    ]


def _steps(date: Date, year: int) -> list[Step]:
    counted = year - (date.month <= 2)
    return with_total(
        [
            *year_from_march(date, year),
            Step("Year", "in full", counted, Part.YEAR, True),
            Step("Leap days", f"{counted} ÷ 4, round down", counted // 4, Part.YEAR, True),
            *_century_steps(counted, date.calendar),
            Step(
                "Month offset", MONTH_NAMES[date.month - 1], _MONTH_OFFSETS[date.month - 1], Part.MONTH, True
            ),
            Step("Day", "of the month", date.day, Part.DAY, True),
        ]
    )


SAKAMOTO = Method("sakamoto", "Sakamoto", "The whole year and one short table", _steps, from_march=True)
