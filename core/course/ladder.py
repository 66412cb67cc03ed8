"""The lessons in their order. A lesson is data: its level, what it asks, and its pass mark."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from random import Random
from typing import NamedTuple

from core.calendars import Calendar, Date
from core.course.memory import CENTURIES, Fact
from core.methods.doomsday import is_doomsday
from core.methods.mental import Known, uses_doomsdays
from core.quiz import CLASSIC_SPAN, Drill, Span
from core.quiz.spans import century_of

LADDER_METHODS = ("table", "doomsday", "odd11")
LEVELS = range(1, 7)
# Stored in place of a lesson's key once the last is passed.
TOP = "top"
TEST_QUESTIONS, TEST_PASS_MARK = 10, 9
_OLDEST_BIRTHDAY = 90


class Ask(NamedTuple):
    """One question. If it `is_fact`, it is learnt by heart, and the answer sets its next review."""

    drill: Drill
    date: Date
    known: Known = Known.NOTHING
    is_fact: bool = False

    @classmethod
    def of(cls, fact: Fact) -> "Ask":
        return cls(fact.drill, fact.date, is_fact=True)


# Draws one question, given today's date.
Draw = Callable[[Date, Random], Ask]


@dataclass(frozen=True, slots=True)
class Lesson:
    """A round asks each of `facts`, then one question from each of `draws`. Never change a `key`."""

    key: str
    level: int
    pass_mark: int
    facts: tuple[Fact, ...] = ()
    draws: tuple[Draw, ...] = ()

    @property
    def topic(self) -> str:
        """Which page teaches it."""
        return self.key.partition("_")[0]

    @property
    def size(self) -> int:
        return len(self.facts) + len(self.draws)

    def asks(self, today: Date, rng: Random) -> list[Ask]:
        return _drawn(
            [Ask.of(fact) for fact in rng.sample(self.facts, len(self.facts))], self.draws, today, rng
        )


def _drawn(asks: list[Ask], draws: Sequence[Draw], today: Date, rng: Random) -> list[Ask]:
    for draw in draws:
        # Today's weekday needs no working out.
        while (ask := draw(today, rng)) in asks or (ask.date == today and ask.drill.asks_weekday):
            pass
        asks.append(ask)
    return asks


def _day_in(year: int, month: int, known: Known, rng: Random) -> Ask:
    day = rng.randint(1, Calendar.GREGORIAN.days_in_month(year, month))
    return Ask(Drill.DATES, Date(year, month, day), known)


def _this_month(today: Date, rng: Random) -> Ask:
    ask = _day_in(today.year, today.month, Known.MONTH, rng)
    # A doomsday method shows the doomsday's weekday beside the question, so that date is never asked.
    return _this_month(today, rng) if is_doomsday(ask.date) else ask


def _this_year(months: Sequence[int]) -> Draw:
    return lambda today, rng: _day_in(today.year, rng.choice(months), Known.YEAR, rng)


def next_leap_year(today: Date) -> int:
    return next(year for year in range(today.year, today.year + 9) if Calendar.GREGORIAN.is_leap(year))


def _leap_or_not(today: Date, rng: Random) -> Ask:
    # Odd years are too easy, and years ending in 00 are taught with the centuries.
    return Ask(Drill.LEAP, Date(century_of(today.year).first + 2 * rng.randint(1, 24), 3, 1))


def _leap_year(months: Sequence[int]) -> Draw:
    return lambda today, rng: _day_in(next_leap_year(today), rng.choice(months), Known.YEAR, rng)


def _year_beside(move: int) -> Draw:
    return lambda today, rng: _day_in(today.year + move, rng.randint(1, 12), Known.THIS_YEAR, rng)


def _year_step(first: int, last: int) -> Draw:
    return lambda today, rng: Ask(
        Drill.YEAR, Date(century_of(today.year).first + rng.randint(first, last), 3, 1)
    )


def _this_century(today: Date, rng: Random) -> Ask:
    return Ask(Drill.DATES, century_of(today.year).draw(rng), Known.CENTURY)


def _birthday(today: Date, rng: Random) -> Ask:
    return Ask(Drill.DATES, Span(today.year - _OLDEST_BIRTHDAY, today.year - 1).draw(rng))


def _any_date(_today: Date, rng: Random) -> Ask:
    return Ask(Drill.DATES, CLASSIC_SPAN.draw(rng))


def _year_by_heart(_today: Date, rng: Random) -> Ask:
    return Ask.of(Fact(Drill.YEAR, rng.randrange(100)))


def _facts(drill: Drill, numbers: Sequence[int]) -> tuple[Fact, ...]:
    return tuple(Fact(drill, number) for number in numbers)


_ANY_MONTH = _this_year(range(1, 13))
_YEARS_BESIDE = (_year_beside(1), _year_beside(-1))
_EARLY_IN_LEAP_YEAR = _leap_year((1, 2))
# The kinds of question in each level's test, which take turns.
_TESTS: dict[int, tuple[Draw, ...]] = {
    1: (_this_month,),
    2: (_ANY_MONTH,),
    3: (*_YEARS_BESIDE, _EARLY_IN_LEAP_YEAR),
    4: (_this_century,),
    5: (_birthday, _any_date),
    6: (_year_by_heart,),
}


@cache
def ladder(method: str) -> tuple[Lesson, ...]:
    """Empty for a method that is best on paper, which has no lessons."""
    if method not in LADDER_METHODS:
        return ()
    if uses_doomsdays(method):
        groups = [(4, 6, 8, 10, 12), (5, 9, 7, 11), (1, 2, 3)]
    else:
        groups = [(1, 2, 3, 4), (5, 6, 7, 8), (9, 10, 11, 12)]
    return (
        Lesson("month", 1, 4, draws=(_this_month,) * 5),
        *(
            Lesson(
                f"months_{number}",
                2,
                6,
                _facts(Drill.MONTH, months),
                (_this_year(months),) * (8 - len(months)),
            )
            for number, months in enumerate(groups, 1)
        ),
        Lesson("year", 2, 6, draws=(_ANY_MONTH,) * 8),
        Lesson(
            "leap", 3, 6, draws=(*(_leap_or_not,) * 3, *(_EARLY_IN_LEAP_YEAR,) * 4, _leap_year(range(3, 13)))
        ),
        Lesson("beside", 3, 6, draws=_YEARS_BESIDE * 4),
        Lesson("step", 4, 6, draws=(*(_year_step(1, 27),) * 4, *(_year_step(28, 99),) * 4)),
        Lesson("century", 4, 4, draws=(_this_century,) * 6),
        Lesson("birthdays", 5, 6, _facts(Drill.CENTURY, (19, 20)), (_birthday,) * 6),
        Lesson("centuries", 5, 8, _facts(Drill.CENTURY, CENTURIES[:3]), (_any_date,) * 7),
        *(
            Lesson(f"codes_{ten}", 6, 8, _facts(Drill.YEAR, range(ten, ten + 10)))
            for ten in range(0, 100, 10)
        ),
    )


def place_of(key: str | None, method: str) -> int:
    """How many lessons lie before this one. None is a player who has not begun."""
    keys = [lesson.key for lesson in ladder(method)]
    return len(keys) if key == TOP else keys.index(key) if key in keys else 0


def lesson_at(place: int, method: str) -> Lesson | None:
    """None once every lesson is passed."""
    return ladder(method)[place] if place < len(ladder(method)) else None


def levels_passed(place: int, method: str) -> int:
    """After `place` lessons. A method that suits paper has no levels to pass."""
    lesson = lesson_at(place, method)
    return lesson.level - 1 if lesson else LEVELS[-1] if place else 0


def first_lesson_known(method: str) -> Known:
    """A doomsday method starts by counting from the month's doomsday, and the others from the month's key."""
    return Known.CODES if uses_doomsdays(method) else Known.MONTH


def taught(place: int, method: str, this_year: int) -> tuple[Span, Known]:
    """The whole dates that a player can practise after `place` lessons, and what to show beside them."""
    passed = {lesson.key for lesson in ladder(method)[:place]}
    year, century = Span(this_year, this_year), century_of(this_year)
    if not ladder(method):
        return century, Known.NOTHING
    latest_first = {
        "centuries": (CLASSIC_SPAN, Known.NOTHING),
        "birthdays": (Span(1900, 2099), Known.NOTHING),
        "century": (century, Known.CENTURY),
        "leap": (century, Known.YEAR),
        "year": (year, Known.YEAR),
        "month": (year, first_lesson_known(method)),
    }
    return next((dates for key, dates in latest_first.items() if key in passed), (year, Known.MONTH))


def level_test(level: int, today: Date, rng: Random) -> list[Ask]:
    return _drawn([], (_TESTS[level] * TEST_QUESTIONS)[:TEST_QUESTIONS], today, rng)
