"""The facts that a player learns by heart, and when each is due again. FSRS sets the intervals."""

import statistics
from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from fsrs import Card, Rating, Scheduler, State

from core.calendars import Date
from core.quiz import Answer, Drill
from core.quiz.days import DAY_MS, day_at, local_time, moment_of

SITTING = 20
CENTURIES = range(16, 21)
_COMMON_YEAR = 2023
_FEWEST_FOR_A_PACE = 3
# Without learning steps a fact is never due again on the same day, so a day's review comes to an end.
_SCHEDULER = Scheduler(learning_steps=(), relearning_steps=(), maximum_interval=365, enable_fuzzing=False)


class Fact(NamedTuple):
    """A month (1 to 12), a century (19 for the 1900s) or a year's last two digits."""

    drill: Drill
    number: int

    @property
    def date(self) -> Date:
        """A date whose question tests this fact."""
        if self.drill is Drill.MONTH:
            return Date(_COMMON_YEAR, self.number, 1)
        return Date(self.number * 100 if self.drill is Drill.CENTURY else 2000 + self.number, 3, 1)


class Memory(NamedTuple):
    """`stability` is FSRS's: the days until recall falls to 90%. `took` is the time of the latest answer."""

    stability: float
    difficulty: float
    reviewed_at: int
    due_at: int
    took: int

    def is_due(self, at: int) -> bool:
        return self.due_at <= at


class Strength(IntEnum):
    NEW = 0
    SHAKY = 1
    FAIR = 2
    SOLID = 3


Memories = Mapping[Fact, Memory]


def fact_in(date: Date, drill: Drill, method: str) -> Fact | None:
    """The fact that a drill's question tests, if it tests one alone."""
    if drill is Drill.MONTH and not (date.month <= 2 and date.in_leap_year):
        return Fact(drill, date.month)
    if drill is Drill.CENTURY and date.year // 100 in CENTURIES:
        return Fact(drill, date.year // 100)
    # Sakamoto's year step takes the whole year.
    return Fact(drill, date.year % 100) if drill is Drill.YEAR and method != "sakamoto" else None


def is_slow(took: int, fact: Fact, memories: Memories) -> bool:
    """Compared with the player's own usual time for such facts, so that a slow connection costs nothing."""
    times = [memory.took for other, memory in memories.items() if other.drill is fact.drill]
    if len(times) < _FEWEST_FOR_A_PACE:
        return False
    usual = statistics.median(times)
    return took > usual + max(usual / 2, 2000)


def remember(fact: Fact, answer: Answer, memories: Memories, zone: str = "UTC") -> Memory:
    """A hint and slowness each cost a grade. The fact falls due at the start of a day in `zone`."""
    doubts = answer.hinted + is_slow(answer.took, fact, memories)
    rating = (Rating.Good, Rating.Hard, Rating.Again)[doubts if answer.correct else 2]
    today, memory = day_at(answer.at, zone), memories.get(fact)
    if memory:
        # FSRS counts whole spans of 24 hours, so it is told that the last answer was whole days ago.
        days_ago = max(today - day_at(memory.reviewed_at, zone), 0)
        memory = memory._replace(reviewed_at=answer.at - days_ago * DAY_MS)
    card, _ = _SCHEDULER.review_card(_card(memory, answer.at), rating, moment_of(answer.at))
    assert card.stability is not None and card.difficulty is not None  # noqa: PT018
    due_at = local_time(today + (card.due - moment_of(answer.at)).days, 0, zone)
    return Memory(card.stability, card.difficulty, answer.at, due_at, answer.took)


def _card(memory: Memory | None, at: int) -> Card:
    # Without an ID and a time, fsrs would read the clock.
    if memory is None:
        return Card(card_id=0, due=moment_of(at))
    due, reviewed = moment_of(memory.due_at), moment_of(memory.reviewed_at)
    return Card(0, State.Review, None, memory.stability, memory.difficulty, due, reviewed)


def _recall(memory: Memory, at: int) -> float:
    return _SCHEDULER.get_card_retrievability(_card(memory, at), moment_of(at))


def due_facts(memories: Memories, at: int) -> list[Fact]:
    """Months and centuries first, which every date needs; then the most nearly forgotten."""
    due = [fact for fact, memory in memories.items() if memory.is_due(at)]
    return sorted(due, key=lambda fact: (fact.drill is Drill.YEAR, _recall(memories[fact], at), fact))


def put_off(memories: Memories, at: int, zone: str = "UTC") -> dict[Fact, Memory]:
    """The due facts that don't fit into one review, spread over the next days at one review a day."""
    return {
        fact: memories[fact]._replace(due_at=local_time(day_at(at, zone) + place // SITTING, 0, zone))
        for place, fact in enumerate(due_facts(memories, at))
        if place >= SITTING
    }


def strength(memory: Memory | None, at: int) -> Strength:
    if memory is None:
        return Strength.NEW
    if memory.stability < 2 or _recall(memory, at) < 0.8:
        return Strength.SHAKY
    return Strength.SOLID if memory.stability >= 10 else Strength.FAIR
