"""Conway's Doomsday rule: 4/4, 6/6, 8/8 and a date in every other month share a weekday each year."""

from collections.abc import Callable
from functools import partial

from core.calendars import MONTH_NAMES, Calendar, Date, Weekday
from core.methods.working import Method, Part, Step, century_name, sum_text, total_of

_ANCHORS = (2, 0, 5, 3)  # from 1600, for ever; 0 is Sunday
_DOOMSDAYS = (3, 28, 14, 4, 9, 6, 11, 8, 5, 10, 7, 12)


def century_anchor(century: int, calendar: Calendar) -> int:
    return _ANCHORS[century % 4] if calendar is Calendar.GREGORIAN else -century % 7


def month_doomsday(month: int, leap: bool) -> int:
    return _DOOMSDAYS[month - 1] + (leap and month <= 2)


def _twelves(years: int) -> list[Step]:
    twelves, left = divmod(years, 12)
    return [
        Step("Twelves", f"{years} ÷ 12, round down", twelves, Part.YEAR, True),
        Step("Left over", f"{years} − {12 * twelves}", left, Part.YEAR, True),
        Step("Fours in that", f"{left} ÷ 4, round down", left // 4, Part.YEAR, True),
    ]


def doomsday_steps(year_steps: Callable[[int], list[Step]], date: Date, year: int) -> list[Step]:
    """The rule, with `year_steps` to turn the year's last two digits into days past the anchor."""
    century, years = divmod(year, 100)
    anchor = century_anchor(century, date.calendar)
    anchor_label = "Century anchor" if date.calendar is Calendar.GREGORIAN else "Julian anchor"
    steps = [
        Step(anchor_label, century_name(century), anchor, Part.CENTURY, True),
        *year_steps(years),
    ]
    terms = [step.value for step in steps if step.term]
    doomsday = sum(terms) % 7
    leap = date.month <= 2 and date.in_leap_year
    month = MONTH_NAMES[date.month - 1]
    known_day = month_doomsday(date.month, leap)
    # Whole weeks change nothing, and they keep the count from going below zero.
    weeks = -(min(date.day - known_day, 0) // 7) * 7
    count = [date.day, weeks, -known_day] if weeks else [date.day, -known_day]
    return [
        *steps,
        Step(
            "Doomsday",
            f"({sum_text(terms)}) mod 7",
            doomsday,
            why=f"That year's doomsdays are {Weekday.after_sunday(doomsday)}s",
        ),
        Step("Doomsday date", month + (", leap year" if leap else ""), known_day, Part.MONTH),
        Step(
            "Days on",
            sum_text(count),
            sum(count),
            Part.DAY,
            True,
            f"Adding {weeks}, whole weeks, avoids a minus" if weeks else "",
        ),
        total_of([doomsday, sum(count)]),
    ]


DOOMSDAY = Method(
    "doomsday", "Doomsday", "Count from a date you know in each month", partial(doomsday_steps, _twelves)
)
