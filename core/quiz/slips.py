"""Which common slip would give a wrong answer."""

from collections.abc import Iterator

from core.calendars import MONTH_NAMES, Calendar, Date, Weekday, year_text
from core.methods import METHODS, work_out
from core.methods.table import century_code
from core.methods.working import century_name

# The centuries that people know by heart, and so use out of habit.
_FAMILIAR_CENTURIES = (19, 20)
_TAUGHT_CENTURIES = range(16, 21)


def likely_slip(date: Date, given: Weekday, method: str) -> str | None:
    """The slip, if exactly one explains the answer.

    >>> likely_slip(Date(1900, 1, 1), Weekday.SUNDAY, "table")
    'you took 1900 for a leap year. A century year must divide by 400.'
    """
    error = (given - work_out(date).weekday) % 7
    causes = [cause for shift, cause in _slips(date, method) if shift % 7 == error]
    return causes[0] if error and len(causes) == 1 else None


def _slips(date: Date, method: str) -> Iterator[tuple[int, str]]:
    """Each slip that this date allows, with the days by which it moves the answer."""
    year, month = year_text(date.year), MONTH_NAMES[date.month - 1]
    early = date.month <= 2
    from_march = METHODS[method].from_march
    if from_march:
        if early:
            yield 1 + date.in_leap_year, f"you didn't count {month} with the year before."
    elif date.in_leap_year:
        if early:
            yield 1, f"you forgot the leap correction. {year} is a leap year."
        else:
            yield -1, "you made the leap correction, which is only for January and February."
    elif early and date.year % 100 == 0:
        yield -1, f"you took {year} for a leap year. A century year must divide by 400."
    elif early:
        yield -1, f"you made the leap correction, but {year} is not a leap year."
    # Sakamoto's formula has no step in which one century could stand in for another.
    if method != "sakamoto" and date.year > 0:
        yield from _century_slips(date.year - (from_march and early))


def _century_slips(year: int) -> Iterator[tuple[int, str]]:
    century = year // 100
    # A round year shows its century plainly; the one doubt is whether it ends the century before.
    mistaken: tuple[int, ...] = (
        (century - 1, century + 1, *_FAMILIAR_CENTURIES) if year % 100 else (century - 1,)
    )
    if century in _TAUGHT_CENTURIES:
        mistaken = tuple(other for other in mistaken if other in _TAUGHT_CENTURIES)
    own = century_code(century, Calendar.GREGORIAN)
    # Centuries 400 years apart share a code, and so are one slip.
    others = {century_code(other, Calendar.GREGORIAN): other for other in mistaken if other >= 0}
    for code, other in others.items():
        if code != own:
            yield (
                code - own,
                f"you used the code for the {century_name(other)}, not the {century_name(century)}.",
            )
