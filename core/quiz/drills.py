"""What is asked about a date: its weekday, or one step of a method."""

from enum import StrEnum
from functools import lru_cache
from random import Random
from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday, year_text
from core.calendars.names import Year, YearMonth
from core.messages import joined, layout, msg, text_of
from core.methods import Part, Step, number_text, work_out
from core.methods.doomsday import is_doomsday
from core.methods.mental import Known, known_text
from core.methods.working import mod_seven
from core.quiz.spans import Span


class Drill(StrEnum):
    DATES = "dates"
    WEAK_SPOTS = "weak"
    CENTURY = "century"
    YEAR = "year"
    MONTH = "month"
    LEAP = "leap"
    LAST = "last"

    @property
    def asks_weekday(self) -> bool:
        return self in (Drill.DATES, Drill.WEAK_SPOTS)

    @property
    def picks_weekday(self) -> bool:
        """The last step is answered with a weekday too, but from codes that were given."""
        return self.asks_weekday or self is Drill.LAST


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
_PROMPTS = {Part.CENTURY: msg("Century code?"), Part.YEAR: msg("Year code?"), Part.MONTH: msg("Month code?")}
# A reminder of each code that is worked out, and not known by heart.
_SUMS = {
    ("table", Part.YEAR): msg("Last two digits + leap days"),
    ("zeller", Part.CENTURY): "J ÷ 4 + 5J",
    ("zeller", Part.YEAR): "K + K ÷ 4",
    ("zeller", Part.MONTH): "13 × (m + 1) ÷ 5",
    ("doomsday", Part.YEAR): msg("Twelves + left over + fours"),
    ("sakamoto", Part.YEAR): msg("Year + year ÷ 4"),
}
_REMINDERS = {
    **{key: msg("{sum}, then take away sevens", sum=added) for key, added in _SUMS.items()},
    ("odd11", Part.YEAR): msg("Use Odd+11 on the last two digits"),
    ("sakamoto", Part.CENTURY): msg("Year ÷ 400 − year ÷ 100, then add sevens"),
}


def worked_for(drill: Drill, date: Date) -> Date:
    """Century and year drills use March, as some methods count earlier months with the year before."""
    return Date(date.year, 3, 1) if drill in (Drill.CENTURY, Drill.YEAR) else date


# It is cached because everyone gets the same daily dates, and each is needed to ask and again to judge.
@lru_cache(maxsize=256)
def question(
    date: Date, drill: Drill, method: str, known: Known = Known.NOTHING, this_year: int = 0
) -> Question:
    """For a whole date, the prompt says what is `known`."""
    if drill.picks_weekday:
        prompt = known_text(date, method, Known.CODES if drill is Drill.LAST else known, this_year)
        return Question(text_of(date), prompt, WEEKDAY_CHOICES, int(work_out(date).weekday))
    if drill is Drill.LEAP:
        leap = date.in_leap_year
        return Question(
            year_text(date.year),
            msg("A leap year?"),
            {1: msg("Yes"), 0: msg("No")},
            int(leap),
            (),
            _leap_reason(date),
        )
    part = Part(drill.value)
    steps = tuple(step for step in work_out(worked_for(drill, date), method).steps if step.part is part)
    subject = text_of(YearMonth(date.year, date.month) if part is Part.MONTH else Year(date.year))
    terms = [step.value for step in steps if step.term]
    if not terms:
        # The Doomsday rule's month step gives a date. Of seven days in a row, exactly one is a doomsday.
        doomsday = steps[-1].value
        first = min((doomsday - 1) // 7 * 7 + 1, Calendar.GREGORIAN.days_in_month(date.year, date.month) - 6)
        week = {day: str(day) for day in range(first, first + 7)}
        return Question(subject, msg("Which date is a doomsday?"), week, doomsday, steps)
    total = sum(terms)
    reason = (
        layout("{} = {}", mod_seven(number_text(total)), total % 7) if len(terms) > 1 or total > 6 else ""
    )
    reminder = _REMINDERS.get((method, part))
    prompt = layout("{}\n-# {}", _PROMPTS[part], reminder) if reminder else _PROMPTS[part]
    return Question(subject, prompt, _REMAINDERS, total % 7, steps, reason)


def _leap_reason(date: Date) -> str:
    year = number_text(date.year)
    if date.year % 100 == 0 and date.in_leap_year:
        reason = msg("{year} ends in 00 and divides by 400.", year=year)
    elif date.year % 100 == 0:
        reason = msg("{year} ends in 00 and does not divide by 400.", year=year)
    elif date.in_leap_year:
        reason = msg("{year} divides by 4.", year=year)
    else:
        reason = msg("{year} does not divide by 4.", year=year)
    if date.year > 0:
        return reason
    return joined(" ", (msg("{year} counts as year {number}.", year=Year(date.year), number=year), reason))


def draw_for(drill: Drill, span: Span, rng: Random) -> Date:
    """The leap drill favours even and century years, where there is something to decide."""
    date = span.draw(rng)
    # The last step shows the doomsday's weekday, so that date itself would need no work.
    while drill is Drill.LAST and is_doomsday(date):
        date = span.draw(rng)
    if drill is not Drill.LEAP:
        return date
    step = rng.choice((1, 2, 2, 100))
    year = date.year // step * step
    return Date(year, 3, 1) if year >= span.first else date
