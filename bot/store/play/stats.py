"""A player's record. Every query here reads a bounded number of rows, however long they have played."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import BigInteger, Connection, bindparam, select, true

from bot.store.engine.together import alone
from bot.store.play import boards, course, streaks
from bot.store.play.boards import PERSONAL, Standing
from bot.store.play.course import Progress
from bot.store.play.games import ANSWER_COLUMNS, IS_DAILY_RUN, answers_from
from bot.store.schema import answers, games, progress
from bot.store.schema.player_tables import drill_totals
from core.quiz import Answer
from core.quiz.boards import Board
from core.quiz.days import day_at
from core.quiz.streaks import Streak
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
    """`days_missed` is since the streak's last day. `drills` is how many were asked, and how many right."""

    daily: Standing | None
    sprint: Standing | None
    sheet: Standing | None
    streak: Streak
    days_missed: int
    drills: tuple[int, int]
    course: Progress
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
    select(games.c.score_ms)
    .where(games.c.user_id == _USER, IS_DAILY_RUN, games.c.finished_at.is_not(None))
    .order_by(games.c.day.desc())
    .limit(RECENT_RUNS)
)
_OPEN_RUN = (
    select(games.c.day, games.c.started_at, games.c.zone)
    .where(games.c.user_id == _USER, games.c.day >= bindparam("since"), games.c.finished_at.is_(None))
    .where(IS_DAILY_RUN, games.c.closes_at >= bindparam("at"))
    .order_by(games.c.day)
    .limit(1)
)
_DRILLS = select(drill_totals.c.asked, drill_totals.c.score).where(drill_totals.c.user_id == _USER)
_DAYS = (
    select(*(progress.c[name] for name in DayTotals._fields))
    .where(progress.c.user_id == _USER)
    .order_by(progress.c.day.desc())
    .limit(CHART_DAYS)
)


def recent_answers(connection: Connection, user_id: int) -> list[Answer]:
    return answers_from(connection.execute(_RECENT, {"user": user_id}))


def record(connection: Connection, user_id: int, at: int, zones: Sequence[str], method: str) -> Record:
    """`zones` are the player's clocks, that of the quiz first."""
    user = {"user": user_id}
    daily, sprint, sheet = (
        boards.standing(connection, PERSONAL, board.key(), user_id)
        for board in (Board.ALL, Board.SPRINT, Board.SHEET)
    )
    streak = alone(connection, streaks.load, user_id)
    missed = streaks.missed(connection, streak, day_at(at, zones[0]), at, zones)
    # No zone's quiz day, with its grace, is more than two behind UTC's.
    open_run = connection.execute(_OPEN_RUN, user | {"at": at, "since": day_at(at, "UTC") - 2}).first()
    if open_run:
        missed = min(
            missed,
            streaks.missed(connection, streak, open_run.day, open_run.started_at, {open_run.zone, *zones}),
        )
    drills = connection.execute(_DRILLS, user).first()
    return Record(
        daily=daily,
        sprint=sprint,
        sheet=sheet,
        streak=streak,
        days_missed=missed,
        drills=(drills.asked, drills.score) if drills else (0, 0),
        course=course.progress(connection, user_id, method, at),
        run_times=list(connection.scalars(_RUNS, user)),
        recent=recent_answers(connection, user_id),
        days=[DayTotals(*row) for row in reversed(connection.execute(_DAYS, user).all())],
    )
