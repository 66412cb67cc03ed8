"""A player's record. Every query here reads a bounded number of rows, however long they have played."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import BigInteger, Connection, bindparam, select, true

from bot.store.engine.together import alone
from bot.store.play import course, streaks
from bot.store.play import games as game_store
from bot.store.play.boards import PERSONAL, Standing
from bot.store.play.course import Progress
from bot.store.play.games import ANSWER_COLUMNS, IS_DAILY_RUN, answers_from
from bot.store.schema import answers, games, progress, standings
from bot.store.schema.player_tables import drill_totals
from core.methods.mental import Known
from core.quiz import Answer, Game, Mode
from core.quiz.days import day_at
from core.quiz.modes import RULES
from core.quiz.streaks import Streak
from core.quiz.weak_spots import LONGEST_THINK_MS, RECENT_ANSWERS

RECENT_RUNS = 100
CHART_DAYS = 60
TRAINING_GAMES = 10


class DayTotals(NamedTuple):
    """All the weekdays that a player named on one day, in any mode."""

    day: int
    asked: int
    score: int
    took: int


class Recent(NamedTuple):
    """The latest answers for which the player had to work out the month, and the century."""

    of_months: list[Answer]
    of_centuries: list[Answer]


class Record(NamedTuple):
    """`standings` are the player's own, by board. `days_missed` is since the streak's last day.

    `drills` is how many were asked, and how many were right.
    """

    standings: dict[str, Standing]
    training: dict[Mode, list[Game]]
    streak: Streak
    days_missed: int
    drills: tuple[int, int]
    course: Progress
    run_times: list[int]
    recent: Recent
    days: list[DayTotals]


_USER = bindparam("user", type_=BigInteger)
_RECENT = (
    select(*ANSWER_COLUMNS, games.c.known, games.c.finished_at, games.c.closes_at)
    .join(games)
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
_OPEN_RUNS = (
    select(games.c.id, games.c.day, games.c.started_at, games.c.zone)
    .where(games.c.user_id == _USER, games.c.day >= bindparam("since"), games.c.finished_at.is_(None))
    .where(IS_DAILY_RUN, games.c.closes_at >= bindparam("at"))
)
_STANDINGS = select(*standings.c["board", "score", "score_ms", "games"]).where(
    standings.c.user_id == _USER, standings.c.guild_id == PERSONAL
)
_DRILLS = select(drill_totals.c.asked, drill_totals.c.score).where(drill_totals.c.user_id == _USER)
_DAYS = (
    select(*(progress.c[name] for name in DayTotals._fields))
    .where(progress.c.user_id == _USER)
    .order_by(progress.c.day.desc())
    .limit(CHART_DAYS)
)


def recent_answers(connection: Connection, user_id: int, at: int) -> Recent:
    """A timed game is left out while it is open, because a daily run shows no marks until it ends."""
    rows = [
        row
        for row in connection.execute(_RECENT, {"user": user_id})
        if row.known not in (Known.MONTH, Known.CODES)
        and (row.finished_at or not row.closes_at or row.closes_at < at)
    ]
    given = answers_from(row[: len(ANSWER_COLUMNS)] for row in rows)
    return Recent(
        given, [answer for answer, row in zip(given, rows, strict=True) if row.known == Known.NOTHING]
    )


def _days(connection: Connection, user_id: int, open_runs: Sequence[Any]) -> list[DayTotals]:
    """Each day's totals, oldest first. Open runs are taken out, as they would give their marks away."""
    days = {row.day: DayTotals(*row) for row in connection.execute(_DAYS, {"user": user_id})}
    for run in open_runs:
        for answer in game_store.answers_of(connection, run.id) if run.day in days else ():
            day, asked, score, took = days[run.day]
            days[day] = DayTotals(
                day, asked - 1, score - answer.unaided, took - min(answer.took, LONGEST_THINK_MS)
            )
    return sorted(totals for totals in days.values() if totals.asked)


def _training(connection: Connection, user_id: int, mode: Mode, at: int) -> list[Game]:
    """The mode's latest ended games, oldest first. Those with no answers, and challenges, are left out."""
    is_over = games.c.finished_at.is_not(None) | (games.c.closes_at < at)
    wanted = (is_over, games.c.position > 0, games.c.challenge_id.is_(None))
    return game_store.latest(connection, user_id, mode, TRAINING_GAMES, *wanted)[::-1]


def load(connection: Connection, user_id: int, at: int, zones: Sequence[str], method: str) -> Record:
    """`zones` are the quiz's time zone and then the player's own."""
    user, streak = {"user": user_id}, alone(connection, streaks.load, user_id)
    # No zone's quiz day, with its grace, is more than two behind UTC's.
    open_runs = connection.execute(_OPEN_RUNS, user | {"at": at, "since": day_at(at, "UTC") - 2}).all()
    starts = [
        (day_at(at, zones[0]), at, zones),
        *((run.day, run.started_at, [run.zone, *zones]) for run in open_runs),
    ]
    drills = connection.execute(_DRILLS, user).first()
    return Record(
        standings={board: Standing(*totals) for board, *totals in connection.execute(_STANDINGS, user)},
        training={
            mode: _training(connection, user_id, mode, at)
            for mode, rules in RULES.items()
            if rules.best_board
        },
        streak=streak,
        days_missed=min(streaks.missed(connection, streak, *start) for start in starts),
        drills=(drills.asked, drills.score) if drills else (0, 0),
        course=course.progress(connection, user_id, method, at),
        run_times=list(connection.scalars(_RUNS, user)),
        recent=recent_answers(connection, user_id, at),
        days=_days(connection, user_id, open_runs),
    )
