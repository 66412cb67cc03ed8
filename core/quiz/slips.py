"""Which common slip would give a wrong answer. It is a guess, so each note says "if"."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from core.calendars import Calendar, Date, Weekday
from core.calendars.names import Month, Year
from core.messages import joined, msg
from core.methods import METHODS, Part, work_out
from core.methods.mental import Known, code, uses_doomsdays, year_key
from core.methods.table import century_code
from core.methods.working import century_name
from core.quiz.drills import Drill
from core.quiz.game import Answer

# The centuries that people know by heart, and so use out of habit.
_FAMILIAR_CENTURIES = (19, 20)
_TAUGHT_CENTURIES = range(16, 21)
_ONE_DAY_OUT = (1, 6)


class _Slip(NamedTuple):
    """`shift` is the days by which it moves the answer, and `drill` practises the step that went wrong."""

    shift: int
    drill: Drill
    text: str


def likely_slip(date: Date, given: Weekday, method: str) -> str | None:
    """The slip, if exactly one would give the answer. If it is one day off, a miscount is named too.

    >>> likely_slip(Date(1883, 7, 10), Weekday.SUNDAY, "table")
    "You'd get that if you used the code for the 1900s, not the 1800s."
    """
    slips = _slips_giving(date, given, method)
    return _worded(slips[0]) if len(slips) == 1 else None


def _worded(slip: _Slip) -> str:
    if slip.shift % 7 in _ONE_DAY_OUT:
        return joined(" ", (slip.text, msg("Or you may have miscounted.")))
    return slip.text


def slip_note(
    date: Date,
    given: Weekday,
    method: str,
    *,
    century_known: bool = False,
    known: Known = Known.NOTHING,
    this_year: int = 0,
    teaches: Drill | None = None,
) -> str | None:
    """The likely cause of a miss, if there is one. A step that was `known` is never blamed.

    `teaches` is the step that the player's lesson is about. Its slip is named before any other.
    """
    known = Known.CENTURY if century_known and known is Known.NOTHING else known
    slips = _slips_giving(date, given, method, known, this_year)
    if teaches is Drill.MONTH and date.month > 2:
        # The lessons on months mention leap years only for January and February.
        slips = [slip for slip in slips if slip.drill is not Drill.LEAP]
    if slip := _likeliest(date, [slip for slip in slips if slip.drill is teaches] or slips):
        return _worded(slip)
    return (
        msg("You were one day off. You may have miscounted.") if _error(date, given) in _ONE_DAY_OUT else None
    )


def drill_for(answers: Iterable[Answer], method: str, known: Known = Known.NOTHING) -> Drill:
    """The drill for the step behind most of these misses, or weak spots if no step caused two."""
    causes = Counter[Drill]()
    for answer in answers:
        if answer.given and not answer.correct:
            given = Weekday(answer.given)
            slip = _likeliest(answer.date, _slips_giving(answer.date, given, method, known))
            one_day_out = _error(answer.date, given) in _ONE_DAY_OUT
            if one_day_out and not (slip and slip.drill is Drill.LEAP):
                causes[Drill.LAST] += 1
            elif slip:
                causes[slip.drill] += 1
    return next((drill for drill, count in causes.most_common(1) if count >= 2), Drill.WEAK_SPOTS)


def _error(date: Date, given: Weekday) -> int:
    return (given - work_out(date).weekday) % 7


def _slips_giving(
    date: Date, given: Weekday, method: str, known: Known = Known.NOTHING, this_year: int = 0
) -> list[_Slip]:
    error = _error(date, given)
    return [slip for slip in _slips(date, method, known, this_year) if error and slip.shift % 7 == error]


def _likeliest(date: Date, slips: list[_Slip]) -> _Slip | None:
    """Of several slips that fit, only a forgotten leap correction is common enough to be singled out."""
    if len(slips) > 1 and date.in_leap_year and date.month <= 2:
        slips = [slip for slip in slips if slip.drill is Drill.LEAP]
    return slips[0] if len(slips) == 1 else None


def _slips(date: Date, method: str, known: Known, this_year: int) -> Iterator[_Slip]:
    """Each slip that is possible in the steps that were left to the player."""
    early, leap, from_march = date.month <= 2, date.in_leap_year, METHODS[method].from_march
    if known not in (Known.NOTHING, Known.MONTH) and uses_doomsdays(method):
        days_back = code(Part.MONTH, date, method) - date.day
        if days_back > 0:
            text = msg("You'd get that if you counted forward. This date is before the doomsday.")
            yield _Slip(2 * days_back, Drill.LAST, text)
    if known in (Known.CODES, Known.MONTH):
        return
    # With the year's key, the player is also told whether it is a leap year.
    finds_year = known is not Known.YEAR
    if from_march and early and finds_year:
        text = msg(
            "You'd get that if you didn't count {month} with the year before.", month=Month(date.month)
        )
        yield _Slip(1 + leap, Drill.MONTH, text)
    elif not from_march and (leap or (early and finds_year)):
        yield _Slip(1 if early and leap else -1, Drill.LEAP, _leap_slip(date))
    if known is Known.THIS_YEAR and this_year:
        yield from _key_slips(date, method, this_year)
    # Sakamoto's formula has no step in which one century could stand in for another.
    if known is Known.NOTHING and method != "sakamoto" and date.year > 0:
        yield from _century_slips(date.year - (from_march and early))


def _key_slips(date: Date, method: str, this_year: int) -> Iterator[_Slip]:
    """Not moving this year's key, moving it the wrong way, or not moving it past a leap day."""
    own, way = year_key(date, method), date.year - this_year
    for other in (this_year, this_year - way):
        text = msg(
            "You'd get that with the key for {other}, not {own}.", other=Year(other), own=Year(date.year)
        )
        yield _Slip(year_key(Date(other, 3, 1), method) - own, Drill.YEAR, text)
    if Calendar.GREGORIAN.is_leap(later := max(date.year, this_year)):
        text = msg(
            "You'd get that if you moved the key by 1, not 2: {year} is a leap year.", year=Year(later)
        )
        yield _Slip(-way, Drill.YEAR, text)


def _leap_slip(date: Date) -> str:
    year = Year(date.year)
    if date.month > 2:
        return msg("You'd get that with the leap correction, which is only for January and February.")
    if date.in_leap_year:
        return msg("You'd get that if you forgot the leap correction: {year} is a leap year.", year=year)
    if date.year % 100 == 0:
        return msg("You'd get that if you took {year} for a leap year. It doesn't divide by 400.", year=year)
    return msg("You'd get that with the leap correction, but {year} is not a leap year.", year=year)


def _century_slips(year: int) -> Iterator[_Slip]:
    century = year // 100
    # A year such as 1800 is only ever mistaken for the last year of the century before.
    mistaken: tuple[int, ...] = (
        (century - 1, century + 1, *_FAMILIAR_CENTURIES) if year % 100 else (century - 1,)
    )
    if century in _TAUGHT_CENTURIES:
        mistaken = tuple(other for other in mistaken if other in _TAUGHT_CENTURIES)
    own = century_code(century, Calendar.GREGORIAN)
    # Centuries 400 years apart share a code, and so are one slip.
    others = {century_code(other, Calendar.GREGORIAN): other for other in mistaken if other >= 0}
    for mistake, other in others.items():
        names = {"other": century_name(other), "own": century_name(century)}
        text = msg("You'd get that if you used the code for the {other}, not the {own}.", **names)
        yield _Slip(mistake - own, Drill.CENTURY, text)
