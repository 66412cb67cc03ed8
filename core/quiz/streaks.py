"""Streaks and their freezes.

`streak_of` has the rule for days that were played, missed or excused. A day with no run is excused if the bot
was down, or if the player skipped no day in some time zone: their own, or that of a quiz that they played.
"""

import math
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import islice
from typing import NamedTuple

from core.quiz.days import GRACE_MS, day_at, day_ends, local_time
from core.quiz.game import Game

DAYS_FOR_A_FREEZE = 7
MOST_FREEZES = 2
LONGEST_HARMLESS_OUTAGE_MS = 12 * 3_600_000
# Time zones let a quiz day be played after a later one, but never this many days later.
_SETTLED_AFTER_DAYS = 5


class Outage(NamedTuple):
    began_at: int
    ended_at: int


class Streak(NamedTuple):
    """`day` is the latest quiz day finished, and `seen_at` the player's last visit, made in `zones`.

    `in_a_row` counts towards a freeze. `spent` and `earned` are what the latest run did to the freezes.
    `lost` is the length of a streak that ended before that run because its freezes ran out.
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
    lost: int = 0


class Day(Enum):
    PLAYED = auto()
    MISSED = auto()
    EXCUSED = auto()


NO_STREAK = Streak()


def streak_of(days: Iterable[Day], streak: Streak = NO_STREAK) -> Streak:
    """The streak after these days, in the calendar's order.

    >>> streak_of([Day.PLAYED] * 7 + [Day.MISSED, Day.EXCUSED, Day.PLAYED]).length
    8
    """
    spent = lost = 0
    for day in days:
        if day is Day.PLAYED:
            length, in_a_row = streak.length + 1, (streak.in_a_row + 1) % DAYS_FOR_A_FREEZE
            earned = in_a_row == 0 and streak.freezes < MOST_FREEZES
            streak = streak._replace(length=length, best=max(streak.best, length), in_a_row=in_a_row)
            streak = streak._replace(freezes=streak.freezes + earned, earned=earned, spent=spent, lost=lost)
            spent = lost = 0
        elif day is Day.MISSED and streak.freezes:
            streak, spent = streak._replace(freezes=streak.freezes - 1, in_a_row=0), spent + 1
        elif day is Day.MISSED:
            spent, lost = 0, streak.length if spent else lost
            streak = streak._replace(length=0, in_a_row=0)
    return streak


def days_missed(streak: Streak, day: int, at: int, zones: Iterable[str], outages: Sequence[Outage]) -> int:
    """Days missed before a run begun `at`, in the zone that gives fewest, up to `MOST_FREEZES` + 1."""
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
    excused = max(day - streak.day - 1 - missed, 0) if streak.length else 0
    return streak_of([*[Day.EXCUSED] * excused, *[Day.MISSED] * missed, Day.PLAYED], streak)._replace(
        day=max(streak.day, day),
        seen_at=max(streak.seen_at, finished_at),
        # An earlier quiz day can be played late in a zone behind. The later day's zones are then kept.
        zones=frozenset(zones) | (streak.zones if day < streak.day else frozenset()),
    )


def after_look(streak: Streak, at: int, zones: Iterable[str]) -> Streak:
    """The player came to play, and found that they already had."""
    return streak._replace(seen_at=max(streak.seen_at, at), zones=streak.zones.union(zones))


class PlayedDay(NamedTuple):
    """A quiz day with a finished run: when the run began, when it was last opened, and in which zones."""

    day: int
    began_at: int
    opened_at: int
    zones: frozenset[str]

    @classmethod
    def of(cls, run: Game, zones: Iterable[str]) -> "PlayedDay":
        """Finishing counts as a second visit only if the player left and came back within the quiz day.

        Otherwise one run across midnight would count for two days.
        """
        ended_at = run.finished_at or run.started_at
        came_back = run.started_at + GRACE_MS < ended_at < (run.closes_at or 0) - GRACE_MS
        opened_at = ended_at if came_back else run.started_at
        return cls(run.day or 0, run.started_at, opened_at, frozenset({run.zone, *zones}))


class History(NamedTuple):
    """A player's latest days, and the streak before them. The days may have been played in any order."""

    settled: Streak = NO_STREAK
    recent: tuple[PlayedDay, ...] = ()

    def streak(self, outages: Sequence[Outage], up_to: float = math.inf) -> Streak:
        streak = self.settled
        for index, played in enumerate(self.recent):
            if played.day <= up_to:
                came_back_at = min(later.began_at for later in self.recent[index:])
                missed = days_missed(streak, played.day, came_back_at, played.zones, outages)
                streak = after_run(streak, missed, played.day, played.opened_at, played.zones)
        return streak

    def with_run(self, played: PlayedDay, outages: Sequence[Outage]) -> "History":
        whole = self._replace(recent=tuple(sorted((*self.recent, played))))
        settled_to = whole.recent[-1].day - _SETTLED_AFTER_DAYS
        recent = tuple(each for each in whole.recent if each.day > settled_to)
        return History(whole.streak(outages, settled_to), recent)

    def with_look(self, day: int, at: int, zones: Iterable[str]) -> "History":
        """The player came to play that day's quiz, and found that they already had."""
        for index, played in enumerate(self.recent):
            if played.day == day:
                played = played._replace(opened_at=max(played.opened_at, at), zones=played.zones.union(zones))
                return self._replace(recent=(*self.recent[:index], played, *self.recent[index + 1 :]))
        return self._replace(settled=after_look(self.settled, at, zones))
