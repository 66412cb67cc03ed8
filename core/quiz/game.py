"""One game, whatever its mode, and what an answer does to it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from core.calendars import Date
from core.methods import DEFAULT_METHOD
from core.methods.mental import Known
from core.quiz.boards import Board
from core.quiz.divisions import DIVISION_OF, Division
from core.quiz.drills import Drill, Question, question
from core.quiz.modes import RULES, SPRINT_MISTAKES, SPRINT_MS, SUMMARY_EVERY, Deal, Mode, Rules
from core.quiz.spans import CLASSIC_SPAN, Span

__all__ = [
    "SPRINT_MISTAKES", "SPRINT_MS", "SUMMARY_EVERY", "Answer", "Game", "Mode", "Rules",
    "is_summary_due", "play",
]  # fmt: skip


class Answer(NamedTuple):
    """`given` is a key of the question's choices, or None for a date left blank."""

    position: int
    date: Date
    given: int | None
    correct: bool
    took: int
    at: int
    hinted: bool = False

    @property
    def unaided(self) -> bool:
        """Right, and without a hint."""
        return self.correct and not self.hinted


@dataclass(frozen=True, slots=True)
class Game:
    """`pending` holds the dates still to ask, the current one first.

    `asked_at` is when that one was shown, or None while the player studies a miss.
    `score_ms` is the time that ranks the game. `day`, `zone` and `streak` belong to daily runs.
    `hints` counts those shown for the current question, and `known` is what is shown beside every date.
    A game with a `challenge_id` has the dates of that shared game.
    """

    user_id: int
    mode: Mode
    pending: tuple[Date, ...]
    started_at: int
    asked_at: int | None
    closes_at: int | None = None
    finished_at: int | None = None
    position: int = 0
    score: int = 0
    score_ms: int = 0
    day: int | None = None
    zone: str = "UTC"
    streak: int = 0
    span: Span = CLASSIC_SPAN
    drill: Drill = Drill.DATES
    method: str = DEFAULT_METHOD
    id: int = 0
    hints: int = 0
    known: Known = Known.NOTHING
    challenge_id: int | None = None

    @property
    def question(self) -> Question:
        return question(self.pending[0], self.drill, self.method)

    @property
    def rules(self) -> Rules:
        return RULES[self.mode]

    @property
    def division(self) -> Division:
        return DIVISION_OF.get(self.known, Division.CLASSIC)

    @property
    def best_board(self) -> Board | None:
        """A challenge sets no personal best, because other players have already seen its dates."""
        return None if self.challenge_id else self.rules.best_board

    @property
    def mistakes(self) -> int:
        return self.position - self.score

    def board_key(self, board: Board) -> str:
        """The key under which this game counts on a board."""
        return self.division.board_key(board.key(self.day or 1))

    def is_open(self, at: int) -> bool:
        return self.finished_at is None and (self.closes_at is None or at <= self.closes_at)

    def is_asking(self, position: int, at: int) -> bool:
        """False for a double click, a button of an earlier question, or a game that is over."""
        return self.is_open(at) and self.position == position and self.asked_at is not None


def is_summary_due(game: Game) -> bool:
    every = game.rules.pause_every
    return every is not None and game.position > 0 and game.position % every == 0


def play(game: Game, given: int, at: int, next_date: Date | None = None) -> tuple[Game, Answer]:
    """Answer the current question of an open game. Endless modes supply `next_date`."""
    # Two of Discord's machines can stamp presses slightly out of order.
    at = max(at, game.asked_at or game.started_at)
    correct = given == game.question.right
    took, hinted = at - (game.asked_at or at), game.hints > 0
    answer = Answer(game.position, game.pending[0], given, correct, took, at, hinted)
    pending = game.pending[1:] + ((next_date,) if next_date else ())
    rules = game.rules
    out_of_lives = rules.lives is not None and game.mistakes + (not correct) >= rules.lives
    after = replace(
        game,
        pending=pending,
        position=game.position + 1,
        score=game.score + (correct and (rules.hinted_answers_score or not hinted)),
        hints=0,
        score_ms=game.score_ms if rules.timed_to_last_right_answer and not correct else at - game.started_at,
        asked_at=None if rules.waits_after_a_miss and not correct else at,
        finished_at=at if out_of_lives or not pending else None,
    )
    return replace(after, asked_at=None) if is_summary_due(after) else after, answer


def dates_a_minute(game: Game) -> float:
    """The pace of a timed game that is over. An endless game is measured over its whole time limit."""
    is_endless = game.rules.deal is Deal.ENDLESS
    return game.score * 60_000 / max((is_endless and game.rules.time_limit_ms) or game.score_ms, 1000)
