"""Sakamoto's formula: (y + y/4 − y/100 + y/400 + offset + day) mod 7; 0 is Sunday.

The Julian form has 5 in place of the two century terms.
"""

from core.calendars import Calendar, Date
from core.messages import msg, msg_in
from core.methods.working import (
    OF_THE_MONTH,
    Method,
    Part,
    Step,
    division_step,
    month_text,
    with_total,
    year_from_march,
)

_MONTH_OFFSETS = (0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4)


def _century_steps(year: int, calendar: Calendar) -> list[Step]:
    if calendar is Calendar.JULIAN:
        return [Step(msg("Julian start"), msg("always"), 5, Part.CENTURY, True)]
    hundreds, skipped = year // 100, msg("A year ending in 00 has no leap day")
    return [
        division_step(msg("Centuries"), year, 100, Part.CENTURY, skipped)._replace(term=False),
        Step(msg("Take them away"), f"0 − {hundreds}", -hundreds, Part.CENTURY, True, is_sum=True, brief=""),
        division_step(msg("Put back"), year, 400, Part.CENTURY, msg("But every 400th year has one")),
    ]


def _steps(date: Date, year: int) -> list[Step]:
    counted = year - (date.month <= 2)
    return with_total(
        [
            *year_from_march(date, year),
            Step(msg("Year"), msg("in full"), counted, Part.YEAR, True, brief=""),
            division_step(msg("Leap days"), counted, 4, Part.YEAR),
            *_century_steps(counted, date.calendar),
            Step(msg("Month code"), month_text(date.month), _MONTH_OFFSETS[date.month - 1], Part.MONTH, True),
            Step(msg("Day"), OF_THE_MONTH, date.day, Part.DAY, True, brief=""),
        ]
    )


SAKAMOTO = Method(
    "sakamoto",
    msg_in("method", "Sakamoto"),
    msg("The whole year and one short table"),
    _steps,
    from_march=True,
)
