"""Quiz days, which are civil dates in some time zone, and streaks of them."""

import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

DAY_MS = 86_400_000
GRACE_MS = 15 * 60_000  # A run may be finished this long after its quiz day ends.


def millis(moment: datetime.datetime) -> int:
    return round(moment.timestamp() * 1000)


def moment_of(at: int) -> datetime.datetime:
    return datetime.datetime.fromtimestamp(at / 1000, datetime.UTC)


def day_at(at: int, zone: str) -> int:
    return moment_of(at).astimezone(ZoneInfo(zone)).toordinal()


def local_time(day: int, minute: int, zone: str) -> int:
    """When a zone's clocks show `minute` past midnight on a day.

    A time that DST repeats is its first occurrence; one that it skips comes late by the gap.
    """
    time = datetime.time(*divmod(minute, 60))
    return millis(datetime.datetime.combine(datetime.date.fromordinal(day), time, ZoneInfo(zone)))


def day_ends(day: int, zone: str) -> int:
    return local_time(day + 1, 0, zone)


class Visit(NamedTuple):
    """A quiz day, and when and in which zone it was played."""

    day: int
    at: int
    zone: str


def continues(earlier: Visit, later: Visit) -> bool:
    """Whether no day was missed in either visit's zone. The bot itself uses `core.quiz.streaks`."""
    return (
        later.day - earlier.day <= 1
        or later.day - day_at(earlier.at, later.zone) <= 1
        or day_at(later.at, earlier.zone) - earlier.day <= 1
    )


def streak_after(previous: Visit | None, previous_streak: int, visit: Visit) -> int:
    return previous_streak + 1 if previous and continues(previous, visit) else 1
