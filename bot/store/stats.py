"""A player's record. Every query here reads a bounded number of rows, however long they have played."""

from typing import NamedTuple

from sqlalchemy import BigInteger, Connection, bindparam, func, select, true

from bot.store import boards
from bot.store.boards import PERSONAL, Standing
from bot.store.games import ANSWER_COLUMNS, answers_from
from bot.store.schema import answers, games, progress
from core.quiz import Answer
from core.quiz.boards import Board
from core.quiz.days import Visit, day_at
from core.quiz.weak_spots import RECENT_ANSWERS

RECENT_RUNS = 100
CHART_DAYS = 60


class DayTotals(NamedTuple):
    """All the weekdays that a player named on one day, in any mode."""

    day: int
    asked: int
    score: int
    took: int


class Record(NamedTuple):
    daily: Standing | None
    sprint: Standing | None
    sheet: Standing | None
    last_visit: Visit | None
    open_visit: Visit | None
    last_streak: int
    best_streak: int
    run_times: list[int]
    recent: list[Answer]
    days: list[DayTotals]


_USER = bindparam("user", type_=BigInteger)
_RECENT = (
    select(*ANSWER_COLUMNS)
    .where(answers.c.user_id == _USER, answers.c.named_weekday == true())
    .order_by(answers.c.at.desc())
    .limit(RECENT_ANSWERS)
)
_RUNS = (
    select(games.c.day, games.c.started_at, games.c.zone, games.c.streak, games.c.score_ms)
    .where(games.c.user_id == _USER, games.c.day > 0, games.c.finished_at.is_not(None))
    .order_by(games.c.day.desc())
    .limit(RECENT_RUNS)
)
_OPEN_RUN = (
    select(games.c.day, games.c.started_at, games.c.zone)
    .where(games.c.user_id == _USER, games.c.day >= bindparam("since"), games.c.finished_at.is_(None))
    .where(games.c.closes_at >= bindparam("at"))
    .order_by(games.c.day)
    .limit(1)
)
_BEST_STREAK = select(func.max(games.c.streak)).where(games.c.user_id == _USER)
_DAYS = (
    select(*(progress.c[name] for name in DayTotals._fields))
    .where(progress.c.user_id == _USER)
    .order_by(progress.c.day.desc())
    .limit(CHART_DAYS)
)


def recent_answers(connection: Connection, user_id: int) -> list[Answer]:
    return answers_from(connection.execute(_RECENT, {"user": user_id}))


def record(connection: Connection, user_id: int, at: int) -> Record:
    user = {"user": user_id}
    daily, sprint, sheet = (
        boards.standing(connection, PERSONAL, board.key(), user_id)
        for board in (Board.ALL, Board.SPRINT, Board.SHEET)
    )
    runs = connection.execute(_RUNS, user).all()
    # No zone's quiz day, with its grace, is more than two behind UTC's.
    open_run = connection.execute(_OPEN_RUN, user | {"at": at, "since": day_at(at, "UTC") - 2}).first()
    return Record(
        daily=daily,
        sprint=sprint,
        sheet=sheet,
        last_visit=Visit(*runs[0][:3]) if runs else None,
        open_visit=Visit(*open_run) if open_run else None,
        last_streak=runs[0].streak if runs else 0,
        best_streak=connection.scalar(_BEST_STREAK, user) or 0,
        run_times=[run.score_ms for run in runs],
        recent=recent_answers(connection, user_id),
        days=[DayTotals(*row) for row in reversed(connection.execute(_DAYS, user).all())],
    )
