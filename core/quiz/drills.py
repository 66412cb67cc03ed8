"""What is asked about a date: its weekday, or one step of a method."""

from enum import StrEnum
from random import Random
from typing import NamedTuple

from core.calendars import MONTH_NAMES, Calendar, Date, Weekday, year_text
from core.methods import Part, Step, work_out
from core.quiz.spans import Span


class Drill(StrEnum):
    DATES = "dates"
    WEAK_SPOTS = "weak"
    CENTURY = "century"
    YEAR = "year"
    MONTH = "month"
    LEAP = "leap"

    @property
    def asks_weekday(self) -> bool:
        return self in (Drill.DATES, Drill.WEAK_SPOTS)


class Question(NamedTuple):
    """`choices` maps each value that can be given to its label. `steps` and `reason` explain `right`."""

    subject: str
    prompt: str
    choices: dict[int, str]
    right: int
    steps: tuple[Step, ...] = ()
    reason: str = ""


WEEKDAY_CHOICES = {int(weekday): weekday.short for weekday in Weekday}
_REMAINDERS = {number: str(number) for number in range(7)}
_PROMPTS = {
    ("table", Part.CENTURY): "Century code?",
    ("table", Part.YEAR): "Last two digits + leap days, mod 7?",
    ("table", Part.MONTH): "Month code?",
    ("zeller", Part.CENTURY): "J ÷ 4 + 5J, mod 7?",
    ("zeller", Part.YEAR): "K + K ÷ 4, mod 7?",
    ("zeller", Part.MONTH): "13(m + 1) ÷ 5, mod 7?",
    ("doomsday", Part.CENTURY): "Century anchor? Sunday is 0.",
    ("doomsday", Part.YEAR): "Twelves + left over + fours, mod 7?",
    ("odd11", Part.CENTURY): "Century anchor? Sunday is 0.",
    ("odd11", Part.YEAR): "Odd+11 of the last two digits?",
    ("sakamoto", Part.CENTURY): "Year ÷ 400 − year ÷ 100, mod 7?",
    ("sakamoto", Part.YEAR): "Year + year ÷ 4, mod 7?",
    ("sakamoto", Part.MONTH): "Month offset?",
}


def question(date: Date, drill: Drill, method: str) -> Question:
    if drill.asks_weekday:
        return Question(str(date), "", WEEKDAY_CHOICES, int(work_out(date).weekday))
    if drill is Drill.LEAP:
        leap = date.in_leap_year
        return Question(
            year_text(date.year), "A leap year?", {1: "Yes", 0: "No"}, int(leap), (), _leap_reason(date)
        )
    part = Part(drill.value)
    # In March every method works with the year as written.
    worked = date if part is Part.MONTH else Date(date.year, 3, 1)
    steps = tuple(step for step in work_out(worked, method).steps if step.part is part)
    subject = (f"{MONTH_NAMES[date.month - 1]} " if part is Part.MONTH else "") + year_text(date.year)
    terms = [step.value for step in steps if step.term]
    if not terms:
        # The Doomsday rule's month step gives a date. Any seven days in a row hold exactly one.
        doomsday = steps[-1].value
        first = min((doomsday - 1) // 7 * 7 + 1, Calendar.GREGORIAN.days_in_month(date.year, date.month) - 6)
        week = {day: str(day) for day in range(first, first + 7)}
        return Question(subject, "Which date is a doomsday?", week, doomsday, steps)
    total = sum(terms)
    reason = f"{total} mod 7 = {total % 7}".replace("-", "−") if len(terms) > 1 or total > 6 else ""
    return Question(subject, _PROMPTS[method, part], _REMAINDERS, total % 7, steps, reason)


def _leap_reason(date: Date) -> str:
    year = year_text(date.year)
    if date.year <= 0:
        year = f"{year}, as year {date.year},".replace("-", "−")
    if date.year % 100 == 0:
        return f"{year} is a century year and {'divides' if date.in_leap_year else 'does not divide'} by 400."
    return f"{year} {'divides' if date.in_leap_year else 'does not divide'} by 4."


def draw_for(drill: Drill, span: Span, rng: Random) -> Date:
    """The leap drill favours even and century years, where there is something to decide."""
    date = span.draw(rng)
    if drill is not Drill.LEAP:
        return date
    step = rng.choice((1, 2, 2, 100))
    year = date.year // step * step
    return Date(year, 3, 1) if year >= span.first else date
