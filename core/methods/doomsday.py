"""Conway's Doomsday rule: 4/4, 6/6, 8/8 and a date in every other month share a weekday each year."""

from collections.abc import Callable
from functools import partial

from core.calendars import Calendar, Date, Weekday
from core.messages import msg, msg_in
from core.methods.working import (
    Method,
    Part,
    Step,
    century_name,
    division_step,
    month_text,
    sum_text,
    total_of,
)

_ANCHORS = (2, 0, 5, 3)  # repeating from 1600; 0 is Sunday
_DOOMSDAYS = (3, 28, 14, 4, 9, 6, 11, 8, 5, 10, 7, 12)


def century_anchor(century: int, calendar: Calendar) -> int:
    return _ANCHORS[century % 4] if calendar is Calendar.GREGORIAN else -century % 7


def month_doomsday(month: int, leap: bool) -> int:
    return _DOOMSDAYS[month - 1] + (leap and month <= 2)


def is_doomsday(date: Date) -> bool:
    return date.day == month_doomsday(date.month, date.in_leap_year)


def _twelves(years: int) -> list[Step]:
    twelves, left = divmod(years, 12)
    return [
        division_step(msg("Twelves"), years, 12, Part.YEAR),
        Step(msg("Left over"), f"{years} − {12 * twelves}", left, Part.YEAR, True, is_sum=True),
        division_step(msg("Fours in that"), left, 4, Part.YEAR),
    ]


def doomsday_steps(year_steps: Callable[[int], list[Step]], date: Date, year: int) -> list[Step]:
    """The rule, with `year_steps` to turn the year's last two digits into its year code."""
    century, years = divmod(year, 100)
    anchor = century_anchor(century, date.calendar)
    label = msg("Century code") if date.calendar is Calendar.GREGORIAN else msg("Julian century code")
    steps = [Step(label, century_name(century), anchor, Part.CENTURY, True), *year_steps(years)]
    terms = [step.value for step in steps if step.term]
    sevens, doomsday = divmod(sum(terms), 7)
    leap = date.month <= 2 and date.in_leap_year
    known_day = month_doomsday(date.month, leap)
    # Whole weeks change nothing, and they keep the count from going below zero.
    weeks = -(min(date.day - known_day, 0) // 7) * 7
    count = [date.day, weeks, -known_day] if weeks else [date.day, -known_day]
    return [
        *steps,
        Step(
            msg("Year key"),
            sum_text(terms) + (f" − 7 × {sevens}" if sevens else ""),
            doomsday,
            why=msg("That year's doomsdays are {weekday}s", weekday=Weekday.after_sunday(doomsday)),
            is_sum=True,
        ),
        Step(msg("Doomsday date"), month_text(date.month, leap), known_day, Part.MONTH),
        Step(
            msg("Days after it"),
            sum_text(count),
            sum(count),
            Part.DAY,
            True,
            msg("Adding {days} keeps the weekday and avoids a minus", days=weeks) if weeks else "",
            is_sum=True,
        ),
        total_of([doomsday, sum(count)]),
    ]


DOOMSDAY = Method(
    "doomsday",
    msg_in("method", "Doomsday"),
    msg("Count from a date you know in each month"),
    partial(doomsday_steps, _twelves),
)
