"""A server's weekly goal, and the thresholds for moving up, streak news and quiet servers."""

import statistics
from collections.abc import Sequence

GOAL_WEEKS = 5
# One player can reach it in five days.
FIRST_GOAL = 25
_LEAST_GOAL = 5
# A week's winner moves up only from a division with this many players.
PLAYERS_TO_MOVE_UP = 3
STREAK_MILESTONES = (7, 30, 100, 365)
QUIET_DAYS_TO_INVITE = 3
QUIET_DAYS_TO_STOP_PINGING = 7


def monday_of(day: int) -> int:
    # Day 1 was a Monday.
    return day - (day - 1) % 7


def goal_after(totals: Sequence[int]) -> int:
    """A week's goal, given the right answers of the weeks before. Two in three such weeks would meet it.

    >>> goal_after([150, 0, 90, 120, 100, 200])
    100
    """
    played = [total for total in totals if total]
    if not played:
        return FIRST_GOAL
    usual = statistics.quantiles(played, n=3)[0] if len(played) > 1 else played[0] * 0.9
    return max(round(usual), _LEAST_GOAL)
