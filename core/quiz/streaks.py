"""Streaks and their freezes.

A streak counts finished runs, and goes on while no day is missed by at least one clock: the player's own,
or that of a quiz they played. A day on which they found the quiz already finished is not missed.
"""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from core.quiz.days import day_at, day_ends, local_time

DAYS_FOR_A_FREEZE = 7
MOST_FREEZES = 2
LONGEST_HARMLESS_OUTAGE_MS = 12 * 3_600_000


class Outage(NamedTuple):
    began_at: int
    ended_at: int


class Streak(NamedTuple):
    """`day` is the latest quiz day finished, and `seen_at` the player's last visit, made in `zones`.

    `in_a_row` counts towards a freeze. `spent` and `earned` are what the latest run did to the freezes.
    """

    length: int = 0
    best: int = 0
    day: int = 0
    seen_at: int = 0
    zones: frozenset[str] = frozenset()
    freezes: int = 0
    in_a_row: int = 0
    spent: int = 0
    earned: bool = False


def days_missed(streak: Streak, day: int, at: int, zones: Iterable[str], outages: Sequence[Outage]) -> int:
    """By the kindest clock, for a run of quiz day `day` begun `at`. Counting stops past the freezes."""
    clocks = streak.zones.union(zones)

    def missed(last: int, next_day: int) -> int:
        lost = (
            gap for gap in range(last + 1, next_day) if not any(_was_down(gap, z, outages) for z in clocks)
        )
        return len(list(islice(lost, MOST_FREEZES + 1)))

    by_clock = (missed(day_at(streak.seen_at, zone), day_at(at, zone)) for zone in clocks)
    return min(missed(streak.day, day), *by_clock) if streak.length else 0


def _was_down(day: int, zone: str, outages: Sequence[Outage]) -> bool:
    start, end = local_time(day, 0, zone), day_ends(day, zone)
    down, counted_to = 0, start
    # The outages of several processes can overlap.
    for began_at, ended_at in sorted(outages):
        down += max(min(ended_at, end) - max(began_at, counted_to), 0)
        counted_to = max(counted_to, ended_at)
    return down > LONGEST_HARMLESS_OUTAGE_MS


def after_run(streak: Streak, missed: int, day: int, finished_at: int, zones: Iterable[str]) -> Streak:
    goes_on = missed <= streak.freezes
    length = streak.length + 1 if goes_on else 1
    in_a_row = 1 if missed else streak.in_a_row + 1
    freezes = max(streak.freezes - missed, 0)
    earned = in_a_row == DAYS_FOR_A_FREEZE and freezes < MOST_FREEZES
    return Streak(
        length=length,
        best=max(streak.best, length),
        day=max(streak.day, day),
        seen_at=max(streak.seen_at, finished_at),
        # A run for a day already passed, in a zone behind, takes nothing from the later one.
        zones=frozenset(zones) | (streak.zones if day < streak.day else frozenset()),
        freezes=freezes + earned,
        in_a_row=in_a_row % DAYS_FOR_A_FREEZE,
        spent=missed if goes_on else 0,
        earned=earned,
    )


def after_look(streak: Streak, at: int, zones: Iterable[str]) -> Streak:
    """The player came to play, and found that they already had."""
    return streak._replace(seen_at=max(streak.seen_at, at), zones=streak.zones.union(zones))
