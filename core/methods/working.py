"""The working of a calculation, and the steps that every method shares."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday
from core.calendars.names import Month, Year
from core.messages import msg, text_of

# After this many years, dates fall on the same weekdays again and century boundaries line up.
_CYCLE_YEARS = {Calendar.GREGORIAN: 400, Calendar.JULIAN: 700}
# Translators: follows the step label "Day", as in "Day: of the month → 31".
OF_THE_MONTH = msg("of the month")


class Part(StrEnum):
    """The piece of the date that a step deals with."""

    CENTURY = "century"
    YEAR = "year"
    MONTH = "month"
    DAY = "day"


class Step(NamedTuple):
    """One line on paper. `term` is false for a value that only feeds a later step.

    `is_sum` says that the detail equals the value. `brief` replaces the detail when working in the head.
    """

    label: str
    detail: str
    value: int
    part: Part | None = None
    term: bool = False
    why: str = ""
    is_sum: bool = False
    brief: str | None = None


class Working(NamedTuple):
    """The last two steps are always the total and its remainder, which names the weekday."""

    method: "Method"
    date: Date
    steps: tuple[Step, ...]
    weekday: Weekday


@dataclass(frozen=True, slots=True)
class Method:
    """A way to find a weekday. `key` is in buttons and stored settings, so it never changes.

    `steps` gets the date and its year, made positive, and returns everything up to the total.
    `zero` is the weekday of remainder 0. `from_march` methods count January and February with the
    year before, and so need no leap correction.
    """

    key: str
    name: str
    summary: str
    steps: Callable[[Date, int], list[Step]]
    zero: Weekday = Weekday.SUNDAY
    from_march: bool = False

    def work_out(self, date: Date) -> Working:
        if date.year > 0:
            steps = self.steps(date, date.year)
        else:
            stand_in = _positive_year(date)
            steps = [stand_in, *self.steps(date, stand_in.value)]
        total = steps[-1].value
        remainder = total % 7
        steps.append(Step(msg("Take away 7s"), f"{total} − 7 × {total // 7}", remainder, is_sum=True))
        return Working(self, date, tuple(steps), self.weekday_of(remainder))

    def weekday_of(self, remainder: int) -> Weekday:
        return Weekday.after_sunday(self.zero + remainder)


def _positive_year(date: Date) -> Step:
    cycle = _CYCLE_YEARS[date.calendar]
    shift = (-date.year // cycle + 1) * cycle
    return Step(
        msg("Stand-in year"),
        sum_text([date.year, shift]),
        date.year + shift,
        why=msg(
            "{year} is year {number}, and the calendar repeats every {cycle} years",
            year=Year(date.year),
            number=number_text(date.year),
            cycle=cycle,
        ),
        is_sum=True,
    )


def number_text(number: int) -> str:
    return str(number).replace("-", "−")


def sum_text(numbers: Iterable[int]) -> str:
    """
    >>> sum_text([5, -2, 1])
    '5 − 2 + 1'
    """
    return " + ".join(map(str, numbers)).replace("+ -", "− ").replace("-", "−")


def unbroken(text: str) -> str:
    """With no-break spaces, so that a phone wraps the line before it and never inside it."""
    return text.replace(" ", "\xa0")


def total_of(numbers: list[int]) -> Step:
    return Step(msg("Total"), sum_text(numbers), sum(numbers), is_sum=True)


def with_total(steps: list[Step]) -> list[Step]:
    return [*steps, total_of([step.value for step in steps if step.term])]


@lru_cache(maxsize=64)
def century_name(century: int) -> str:
    # Translators: the hundred years from {century}00 to {century}99. It must not read as a decade.
    return msg("{century}00s", century=century) if century else msg("years 1–99")


@cache
def month_text(month: int, leap: bool = False) -> str:
    return msg("{month}, leap year", month=Month(month, short=True)) if leap else text_of(Month(month))


@lru_cache(maxsize=256)
def rounded_down(division: str) -> str:
    return msg("{division}, round down", division=division)


def division_step(label: str, dividend: int, divisor: int, part: Part, why: str = "") -> Step:
    division = f"{dividend} ÷ {divisor}"
    return Step(label, rounded_down(division), dividend // divisor, part, True, why, brief=division)


def last_two_digits(year: int) -> str:
    return msg("last two digits of {year}", year=year)


def mod_seven(number: object) -> str:
    return msg("{number} mod 7", number=number)


def year_from_march(date: Date, year: int) -> list[Step]:
    """The step, if one is needed, that moves January and February to the end of the year before."""
    if date.month > 2:
        return []
    why = msg("January and February count with the year before")
    return [Step(msg("Year before"), f"{year} − 1", year - 1, why=why, is_sum=True)]
