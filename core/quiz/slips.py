"""Which common slip would give a wrong answer. Nobody can know what the player did, so each is an "if"."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday
from core.calendars.names import Month, Year
from core.messages import joined, msg
from core.methods import METHODS, work_out
from core.methods.mental import uses_doomsdays
from core.methods.table import century_code
from core.methods.working import century_name
from core.quiz.drills import Drill
from core.quiz.game import Answer

# The centuries that people know by heart, and so use out of habit.
_FAMILIAR_CENTURIES = (19, 20)
_TAUGHT_CENTURIES = range(16, 21)
_ONE_DAY_OUT = (1, 6)


class _Slip(NamedTuple):
    """`shift` is the days by which it moves the answer, and `drill` what trains it away."""

    shift: int
    drill: Drill
    text: str


def likely_slip(date: Date, given: Weekday, method: str) -> str | None:
    """The slip, if exactly one would give the answer. One day out, a miscount is named beside it.

    >>> likely_slip(Date(1883, 7, 10), Weekday.SUNDAY, "table")
    "You'd get that if you used the code for the 1900s, not the 1800s."
    """
    slip = _only_slip(date, given, method)
    return _worded(slip) if slip else None


def _worded(slip: _Slip) -> str:
    if slip.shift % 7 in _ONE_DAY_OUT:
        return joined(" ", (slip.text, msg("A plain miscount is just as likely.")))
    return slip.text


def slip_note(date: Date, given: Weekday, method: str, *, century_known: bool = False) -> str | None:
    """What can fairly be said of a miss. A player who was told the century can't have slipped on it."""
    slip = _only_slip(date, given, method)
    if slip and not (century_known and slip.drill is Drill.CENTURY):
        return _worded(slip)
    return (
        msg("One day out: a plain miscount would do that.") if _error(date, given) in _ONE_DAY_OUT else None
    )


def drill_for(answers: Iterable[Answer], method: str) -> Drill:
    """The drill that some answers to whole dates call for. It takes two misses of a kind to pick one."""
    causes = Counter[Drill]()
    for answer in answers:
        if answer.given and not answer.correct:
            given = Weekday(answer.given)
            slip = _only_slip(answer.date, given, method)
            one_day_out = _error(answer.date, given) in _ONE_DAY_OUT
            if one_day_out and not (slip and slip.drill is Drill.LEAP):
                causes[Drill.LAST] += 1
            elif slip:
                causes[slip.drill] += 1
    return next((drill for drill, count in causes.most_common(1) if count >= 2), Drill.WEAK_SPOTS)


def _error(date: Date, given: Weekday) -> int:
    return (given - work_out(date).weekday) % 7


def _only_slip(date: Date, given: Weekday, method: str) -> _Slip | None:
    error = _error(date, given)
    slips = [slip for slip in _slips(date, method) if slip.shift % 7 == error]
    return slips[0] if error and len(slips) == 1 else None


def _slips(date: Date, method: str) -> Iterator[_Slip]:
    """Each slip that this date allows."""
    early = date.month <= 2
    from_march = METHODS[method].from_march
    if from_march and early:
        text = msg(
            "You'd get that if you didn't count {month} with the year before.", month=Month(date.month)
        )
        yield _Slip(1 + date.in_leap_year, Drill.MONTH, text)
    elif not from_march and (early or date.in_leap_year):
        yield _Slip(1 if early and date.in_leap_year else -1, Drill.LEAP, _leap_slip(date))
    # Sakamoto's formula has no step in which one century could stand in for another.
    if method != "sakamoto" and date.year > 0:
        yield from _century_slips(date.year - (from_march and early), method)


def _leap_slip(date: Date) -> str:
    year = Year(date.year)
    if date.month > 2:
        return msg("You'd get that with the leap correction, which is only for January and February.")
    if date.in_leap_year:
        return msg("You'd get that if you forgot the leap correction: {year} is a leap year.", year=year)
    if date.year % 100 == 0:
        return msg("You'd get that if you took {year} for a leap year. It doesn't divide by 400.", year=year)
    return msg("You'd get that with the leap correction, but {year} is not a leap year.", year=year)


def _century_slips(year: int, method: str) -> Iterator[_Slip]:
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
        names = {"other": century_name(other), "own": century_name(century)}
        if uses_doomsdays(method):
            text = msg("You'd get that if you used the anchor for the {other}, not the {own}.", **names)
        else:
            text = msg("You'd get that if you used the code for the {other}, not the {own}.", **names)
        if code != own:
            yield _Slip(code - own, Drill.CENTURY, text)
