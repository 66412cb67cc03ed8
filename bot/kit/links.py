"""Actions that one feature offers and another carries out."""

from dataclasses import dataclass

from bot.kit.actions import Action
from core.calendars import Date
from core.messages import msg
from core.quiz import Drill

DRILL_NAMES = {
    Drill.DATES: msg("Whole dates"),
    Drill.WEAK_SPOTS: msg("Weak spots"),
    Drill.CENTURY: msg("Century codes"),
    Drill.YEAR: msg("Year codes"),
    Drill.MONTH: msg("Month step"),
    Drill.LEAP: msg("Leap years"),
    Drill.LAST: msg("Last step"),
}


@dataclass(frozen=True)
class ShowWorking(Action):
    """Shows a date's working. With no `method`, it uses that of whoever presses."""

    route = "working"
    date: Date
    method: str = ""


@dataclass(frozen=True)
class PickWorking(Action):
    """A menu whose values are the `custom_id`s of `ShowWorking` actions."""

    route = "pick-working"


@dataclass(frozen=True)
class ShowCalendar(Action):
    """`month` 0 is the whole year. `calendar` is a key of `CALENDAR_CHOICES`, or empty."""

    route = "calendar"
    year: int
    month: int = 0
    calendar: str = ""


@dataclass(frozen=True)
class StartPractice(Action):
    """`drill` is a value of `core.quiz.Drill`. The method and the years default to the presser's own."""

    route = "practice"
    method: str = ""
    drill: str = "dates"
    years: str = ""


@dataclass(frozen=True)
class PlayDaily(Action):
    """`day` is the number of the quiz day that the message was posted for, or 0."""

    route = "daily"
    day: int = 0


@dataclass(frozen=True)
class PlayDailyIn(Action):
    """Opens today's quiz by the date in `zone`. With a `guild`, the run counts in that server."""

    route = "daily-in"
    zone: str
    guild: int = 0


@dataclass(frozen=True)
class ShowBoard(Action):
    """Opens a private copy of a leaderboard, as it is on a quiz `day`, in the presser's own division."""

    route = "board"
    board: str
    day: int = 0


@dataclass(frozen=True)
class OpenDivisions(Action):
    """Opens the page of divisions, moving to `division` if it is given. `guild` is as in `PlayDailyIn`."""

    route = "divisions"
    division: str = ""
    guild: int = 0


@dataclass(frozen=True)
class OpenCourse(Action):
    """Opens `/learn` on the presser's own progress."""

    route = "learn"


@dataclass(frozen=True)
class OpenReminder(Action):
    route = "reminder"


@dataclass(frozen=True)
class Adjust(Action):
    """A control of `/setup`. `change` is show, on, off, post, no-ping, ask-zone, or the setting to change."""

    route = "setup"
    change: str
