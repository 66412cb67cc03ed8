"""The modes, and the rules of each. The store asks a game's rules, and never which mode it is."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from core.quiz.boards import DAILY_BOARDS, Board

SPRINT_MS = 60_000
SPRINT_MISTAKES = 2
SHEET_DATES = 25
SHEET_MS = 30 * 60_000
SUMMARY_EVERY = 10


class Mode(StrEnum):
    DAILY = "daily"
    PRACTICE = "practice"
    SPRINT = "sprint"
    SHEET = "sheet"
    RACE = "race"


class Deal(Enum):
    """How a game gets its dates."""

    DAILY = auto()  # everyone gets the quiz day's dates, and each player gets them once
    ENDLESS = auto()  # a new one after each answer
    AT_THE_START = auto()  # as many as `Rules.questions`, and the game ends with the last
    BY_ROUND = auto()  # from a race, whose rounds a whole channel plays


class Rules(NamedTuple):
    """With no `lives`, mistakes don't end the game. With `pause_every`, it stops now and then for a summary.

    A finished game is added to its `boards`, and a player's best game stands on its `best_board`.
    `holds_back` keeps `/weekday` from answering the date on screen.
    """

    has_hints: bool = False
    hinted_answers_score: bool = True
    waits_after_a_miss: bool = False
    lives: int | None = None
    timed_to_last_right_answer: bool = False
    deal: Deal = Deal.ENDLESS
    questions: int = 1
    time_limit_ms: int | None = None
    pause_every: int | None = None
    uses_pad: bool = True
    holds_back: bool = False
    boards: tuple[Board, ...] = ()
    best_board: Board | None = None
    keeps_streak: bool = False


RULES = {
    Mode.DAILY: Rules(
        deal=Deal.DAILY,
        has_hints=True,
        hinted_answers_score=False,
        holds_back=True,
        boards=(*DAILY_BOARDS, Board.FORM),
        keeps_streak=True,
    ),
    Mode.PRACTICE: Rules(
        has_hints=True, hinted_answers_score=False, waits_after_a_miss=True, pause_every=SUMMARY_EVERY
    ),
    Mode.SPRINT: Rules(
        time_limit_ms=SPRINT_MS,
        lives=SPRINT_MISTAKES,
        timed_to_last_right_answer=True,
        holds_back=True,
        best_board=Board.SPRINT,
    ),
    Mode.SHEET: Rules(
        deal=Deal.AT_THE_START,
        questions=SHEET_DATES,
        time_limit_ms=SHEET_MS,
        uses_pad=False,
        best_board=Board.SHEET,
    ),
    Mode.RACE: Rules(deal=Deal.BY_ROUND, uses_pad=False),
}
