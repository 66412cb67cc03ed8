"""The course's controls. A menu leaves its last field empty, and the option picked fills it in."""

from dataclasses import dataclass

from bot.kit.actions import Action


@dataclass(frozen=True)
class ShowLadder(Action):
    route = "ladder"
    method: str = ""


@dataclass(frozen=True)
class Continue(Action):
    route = "continue"
    method: str


@dataclass(frozen=True)
class OpenLesson(Action):
    route = "read"
    method: str
    lesson: str = ""


@dataclass(frozen=True)
class OpenTest(Action):
    route = "test-out"
    method: str
    level: int = 0


@dataclass(frozen=True)
class Begin(Action):
    """Starts a lesson's round, or the test of that lesson's level."""

    route = "begin"
    purpose: str
    method: str
    lesson: str


@dataclass(frozen=True)
class BeginReview(Action):
    route = "recall"
    method: str


@dataclass(frozen=True)
class AnswerInRound(Action):
    route = "round"
    purpose: str
    started_at: int
    position: int
    given: int


@dataclass(frozen=True)
class Hint(Action):
    route = "round-hint"
    purpose: str
    started_at: int
    position: int


@dataclass(frozen=True)
class Next(Action):
    route = "round-next"
    purpose: str
    started_at: int


@dataclass(frozen=True)
class TurnMethodPage(Action):
    """Opens a page of a method's reference. Pages count from 0."""

    route = "lesson"
    method: str
    page: int


@dataclass(frozen=True)
class SwitchCourse(Action):
    """The menu of methods under a reference page."""

    route = "course"
