"""The centuries and months that cost a player most, and drawing questions towards them."""

import statistics
from collections import defaultdict
from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from core.calendars import Date
from core.quiz.game import Answer
from core.quiz.spans import Span

RECENT_ANSWERS = 300
# An answer slower than this was a break, not a calculation.
LONGEST_THINK_MS = 120_000
# A spot needs this many misses, or twice as many slow answers, and must be this much worse than usual.
_FEWEST_MISSES = 3
_LEAST_TROUBLE = 0.05
_CANDIDATES = 24


class Spot(NamedTuple):
    """A century (18 for the 1800s) or a month. `trouble` is above 0 where the player is worse than usual."""

    key: int
    asked: int
    right: int
    median_ms: float
    trouble: float


def weak_centuries(answers: Sequence[Answer]) -> list[Spot]:
    return _weak_spots(answers, lambda date: date.year // 100)


def weak_months(answers: Sequence[Answer]) -> list[Spot]:
    return _weak_spots(answers, lambda date: date.month)


def _weak_spots(answers: Sequence[Answer], key_of: Callable[[Date], int]) -> list[Spot]:
    """Worst first. A miss costs 1, and an answer at twice the player's usual time or slower costs a half."""
    if not answers:
        return []
    usual = max(statistics.median(answer.took for answer in answers), 1)

    def cost(answer: Answer) -> float:
        return min(max(answer.took / usual - 1, 0), 1) / 2 if answer.correct else 1

    average = statistics.fmean(map(cost, answers))
    groups = defaultdict(list)
    for answer in answers:
        groups[key_of(answer.date)].append(answer)
    spots = [
        Spot(
            key,
            len(group),
            sum(answer.correct for answer in group),
            statistics.median(answer.took for answer in group),
            # Two imagined average answers keep one unlucky press from making a weak spot.
            (sum(map(cost, group)) + 2 * average) / (len(group) + 2) - average,
        )
        for key, group in groups.items()
        if sum(map(cost, group)) >= _FEWEST_MISSES
    ]
    return sorted((spot for spot in spots if spot.trouble > _LEAST_TROUBLE), key=lambda spot: -spot.trouble)


def draw_weak(answers: Sequence[Answer], span: Span, rng: Random) -> Date:
    """Any day of the span can come up, but those of weak centuries and months come up more."""
    centuries = {spot.key: spot.trouble for spot in weak_centuries(answers)}
    months = {spot.key: spot.trouble for spot in weak_months(answers)}
    candidates = [span.draw(rng) for _ in range(_CANDIDATES)]
    weights = [
        1 + 12 * (centuries.get(date.year // 100, 0) + months.get(date.month, 0)) for date in candidates
    ]
    return rng.choices(candidates, weights)[0]
