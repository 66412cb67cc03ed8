"""A method's own steps as one does them in the head: part by part, taking away sevens at each.

A code is the number for one part of a date. A key is the codes so far added up, so a year's key includes
its century, and a month's key includes its year.
"""

from enum import StrEnum
from typing import NamedTuple

from core.calendars import Date
from core.calendars.names import Month, MonthDay, Year, YearMonth
from core.messages import Capitalised, joined, labelled, layout, msg
from core.methods import METHODS, Part, Step, number_text, sum_text, work_out
from core.methods.working import unbroken


class Known(StrEnum):
    """What a learner is told beside the date, and so need not work out."""

    NOTHING = "nothing"
    CENTURY = "century"
    THIS_YEAR = "this-year"  # the key of the present year, for a date in the year before or after
    YEAR = "year"  # the year's key, and whether it is a leap year
    CODES = "codes"  # the year's key, and the month's code or doomsday
    MONTH = "month"  # the month's key, which leaves only the day to add in every method


class Thought(NamedTuple):
    """`task` gives `result`, and taking away sevens leaves `value`. `is_sum` is as in a `Step`."""

    label: str
    task: str
    result: int
    value: int
    is_sum: bool = True

    @property
    def text(self) -> str:
        work: list[object] = [unbroken(self.task) if self.is_sum else self.task] if self.task else []
        if self.result != self.value:
            work.append(unbroken(sum_text([self.result, self.value - self.result])))
        value = f"**{number_text(self.value)}**"
        if not work:
            return layout("{}:\xa0{}", self.label, value)
        sign = "=" if self.is_sum or self.result != self.value else "→"
        # No-break spaces keep the result from wrapping alone on a phone.
        return labelled(self.label, layout("{}\xa0{}\xa0{}", joined(" → ", work), sign, value))


def _thought(step: Step) -> Thought:
    task = step.detail if step.brief is None else step.brief
    return Thought(step.label, task, step.value, step.value % 7 if step.term else step.value, step.is_sum)


def _sum(label: str, values: list[int]) -> Thought:
    return Thought(label, sum_text(values), sum(values), sum(values) % 7)


def _steps(part: Part, date: Date, method: str) -> list[Step]:
    return [step for step in work_out(date, method).steps if step.part is part]


def uses_doomsdays(method: str) -> bool:
    """Whether the month gives a date to count from, and not a code to add."""
    return not any(step.term for step in _steps(Part.MONTH, Date(2023, 3, 1), method))


def part_thoughts(part: Part, date: Date, method: str) -> list[Thought]:
    """The last one's value is the part's code, or the month's doomsday date."""
    steps = _steps(part, date, method)
    thoughts = [_thought(step) for step in steps]
    terms = [step.value % 7 for step in steps if step.term]
    if len(terms) > 1:
        thoughts.append(_sum(msg("Year code") if part is Part.YEAR else msg("Century code"), terms))
    return thoughts


def code(part: Part, date: Date, method: str) -> int:
    return part_thoughts(part, date, method)[-1].value


def year_key(date: Date, method: str) -> int:
    """The century's code and the year's together. In the Doomsday rule it is the doomsdays' weekday."""
    return (code(Part.CENTURY, date, method) + code(Part.YEAR, date, method)) % 7


def month_key(date: Date, method: str) -> int:
    """Adding the day of the month to it gives the weekday."""
    month = code(Part.MONTH, date, method)
    return (year_key(date, method) + (-month if uses_doomsdays(method) else month)) % 7


def think(date: Date, method: str, known: Known = Known.NOTHING, this_year: int = 0) -> list[Thought]:
    """What is left to do. The last thought's value names the weekday.

    >>> [thought.value for thought in think(Date(1969, 8, 27), "table")]
    [0, 6, 3, 2, 2, 2, 6, 3]
    """
    if known is Known.MONTH:
        day = Thought(msg("Day"), "", date.day, date.day % 7)
        return [day, _sum(msg("Total"), [month_key(date, method), day.value])]
    key, key_label = year_key(date, method), msg("Year key")
    thoughts = []
    if known is Known.NOTHING:
        steps = work_out(date, method).steps
        first_part = next(index for index, step in enumerate(steps) if step.part)
        thoughts += [*map(_thought, steps[:first_part]), *part_thoughts(Part.CENTURY, date, method)]
    if known in (Known.NOTHING, Known.CENTURY):
        thoughts += part_thoughts(Part.YEAR, date, method)
        thoughts.append(_sum(key_label, [code(part, date, method) for part in (Part.CENTURY, Part.YEAR)]))
    if known is Known.THIS_YEAR:
        start = year_key(Date(this_year, 3, 1), method)
        move = (key - start) % 7 if date.year > this_year else -((start - key) % 7)
        thoughts.append(_sum(key_label, [start, move]))
    if known is not Known.CODES:
        thoughts += part_thoughts(Part.MONTH, date, method)
    thoughts += part_thoughts(Part.DAY, date, method)
    carried = [key] if uses_doomsdays(method) else [key, code(Part.MONTH, date, method)]
    return [*thoughts, _sum(msg("Total"), [*carried, thoughts[-1].value])]


def numbered_day(number: int, method: str) -> str:
    return layout("{}\xa0**{}**", Capitalised(METHODS[method].weekday_of(number).short), number)


def key_text(year: int, method: str) -> str:
    key = year_key(Date(year, 3, 1), method)
    number = numbered_day(key, method) if uses_doomsdays(method) else f"**{key}**"
    return msg("Key for {period}: {number}", period=Year(year), number=number)


def _year_text(date: Date, method: str) -> str:
    leap, year = date.in_leap_year, Year(date.year)
    if METHODS[method].from_march and date.month <= 2:
        # The key is that of the year before, so the note has to name the year that it is about.
        note = (
            msg("{year} is a leap year", year=year) if leap else msg("{year} is not a leap year", year=year)
        )
        return joined(" · ", (key_text(date.year - 1, method), note))
    key = key_text(date.year, method)
    if uses_doomsdays(method):
        # With a weekday's name as well as the year, the line would wrap on a phone.
        key = labelled(msg("Year key"), numbered_day(year_key(date, method), method))
    return joined(" · ", (key, msg("leap year") if leap else msg("not a leap year")))


def known_text(date: Date, method: str, known: Known, this_year: int = 0) -> str:
    """What the learner is told, on one line. A month of `this_year` is named without its year.

    >>> known_text(Date(1752, 2, 9), "table", Known.MONTH, 2026)
    'Key for February 1752: **1**'
    """
    if known is Known.NOTHING:
        return ""
    if known is Known.CENTURY:
        return part_thoughts(Part.CENTURY, date, method)[-1].text
    if known is Known.THIS_YEAR:
        return key_text(this_year, method)
    if known is Known.YEAR:
        return _year_text(date, method)
    if known is Known.MONTH:
        period = Month(date.month) if date.year == this_year else YearMonth(date.year, date.month)
        return msg("Key for {period}: {number}", period=period, number=f"**{month_key(date, method)}**")
    key, month = year_key(date, method), code(Part.MONTH, date, method)
    if uses_doomsdays(method):
        weekday = numbered_day(key, method)
        return msg("Doomsday {date}: {weekday}", date=MonthDay(date.month, month), weekday=weekday)
    return msg("Year key **{key}** · month code **{code}**", key=key, code=month)
