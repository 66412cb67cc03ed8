"""The facts that a player learns by heart, and when each is due again. FSRS sets the intervals."""

import statistics
from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from fsrs import Card, Rating, Scheduler, State

from core.calendars import Date
from core.quiz import Answer, Drill
from core.quiz.days import millis, moment_of

SITTING = 20
DAY_MS = 86_400_000
CENTURIES = range(16, 21)
_COMMON_YEAR = 2023
# So that a player who comes at about the same hour each day finds that day's facts.
_EARLY_MS = 4 * 3_600_000
_FEWEST_FOR_A_PACE = 3
# With no learning steps nothing falls due within a day, so a sitting has an end.
_SCHEDULER = Scheduler(learning_steps=(), relearning_steps=(), maximum_interval=365, enable_fuzzing=False)


class Fact(NamedTuple):
    """A month (1 to 12), a century (19 for the 1900s) or a year's last two digits."""

    drill: Drill
    number: int

    @property
    def date(self) -> Date:
        """A date that asks it."""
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
    """Against the player's own usual time for such facts, which holds their connection's delay too."""
    times = [memory.took for other, memory in memories.items() if other.drill is fact.drill]
    if len(times) < _FEWEST_FOR_A_PACE:
        return False
    usual = statistics.median(times)
    return took > usual + max(usual / 2, 2000)


def remember(fact: Fact, answer: Answer, memories: Memories) -> Memory:
    """A hint and slowness each cost a grade."""
    doubts = answer.hinted + is_slow(answer.took, fact, memories)
    rating = (Rating.Good, Rating.Hard, Rating.Again)[doubts if answer.correct else 2]
    card, _ = _SCHEDULER.review_card(_card(memories.get(fact), answer.at), rating, moment_of(answer.at))
    assert card.stability is not None and card.difficulty is not None  # noqa: PT018
    return Memory(card.stability, card.difficulty, answer.at, millis(card.due) - _EARLY_MS, answer.took)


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


def put_off(memories: Memories, at: int) -> dict[Fact, Memory]:
    """What is due beyond one sitting, moved to the days ahead, a sitting to each."""
    return {
        fact: memories[fact]._replace(due_at=at + place // SITTING * DAY_MS - _EARLY_MS)
        for place, fact in enumerate(due_facts(memories, at))
        if place >= SITTING
    }


def strength(memory: Memory | None, at: int) -> Strength:
    if memory is None:
        return Strength.NEW
    if memory.stability < 2 or _recall(memory, at) < 0.8:
        return Strength.SHAKY
    return Strength.SOLID if memory.stability >= 10 else Strength.FAIR
