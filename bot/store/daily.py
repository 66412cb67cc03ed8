"""Daily runs: one a player a quiz day, counted on each server where it is opened."""

from dataclasses import replace

from sqlalchemy import Connection, Integer, bindparam, func, select

from bot.store import entries, installation
from bot.store import games as game_store
from bot.store.boards import Seat
from bot.store.games import game_from, pack_dates, unpack_dates
from bot.store.schema import daily_dates as issued
from bot.store.schema import games
from bot.store.statements import insert_new
from core.calendars import Date
from core.quiz import Answer, Game, Mode
from core.quiz.daily import daily_dates
from core.quiz.days import GRACE_MS, Visit, day_at, day_ends, streak_after

_MINE = games.c.user_id == bindparam("user")
_DAY = bindparam("quiz_day", type_=Integer)
_ISSUED = select(issued.c.dates).where(issued.c.day == _DAY)
_RUNS_SINCE = select(games).where(_MINE, games.c.day >= _DAY).order_by(games.c.day)
_FINISHED = (_MINE, games.c.finished_at.is_not(None))
_DAY_BEFORE = select(games.c.day).where(*_FINISHED, games.c.day < _DAY).order_by(games.c.day.desc()).limit(1)
_FROM_THE_RUN_BEFORE = (
    select(games.c.id, games.c.streak, games.c.day, games.c.started_at, games.c.zone)
    .where(*_FINISHED, games.c.day >= func.coalesce(_DAY_BEFORE.correlate(None).scalar_subquery(), _DAY))
    .order_by(games.c.day)
)
_UPDATE = games.update().where(games.c.id == bindparam("game"))
_REOPEN = _UPDATE.returning(games)


def dates_for(connection: Connection, day: int) -> tuple[Date, ...]:
    """Stored on first use, so that not even a new version of the rules changes them."""
    text = connection.scalar(_ISSUED, {"quiz_day": day})
    if text is None:
        dates = daily_dates(installation.quiz_secret(connection), day)
        insert_new(connection, issued, {"day": day, "dates": pack_dates(dates)})
        text = connection.execute(_ISSUED, {"quiz_day": day}).scalar_one()
    return unpack_dates(text)


def open_run(connection: Connection, user_id: int, at: int, zone: str, seat: Seat | None) -> Game:
    """Today's run, begun if need be; or yesterday's, while that can still be finished."""
    today = day_at(at, zone)
    closes_at = day_ends(today, zone) + GRACE_MS
    run = _current_run(connection, user_id, at, zone)
    if run is None:
        new = Game(user_id, Mode.DAILY, dates_for(connection, today), at, at, closes_at, day=today, zone=zone)
        if begun := game_store.insert_game(connection, new):
            entries.enter(connection, begun, seat, at, zone)
            return begun
        run = _current_run(connection, user_id, at, zone)
        assert run, "the run that kept ours out"
    if run.day == today and closes_at > (run.closes_at or 0):
        # Its day ends later here than where it was begun, and so does the day to keep the streak in.
        run = replace(run, closes_at=closes_at, zone=zone)
    # The update also locks the row, so a last answer elsewhere and this entry can't miss each other.
    reopened = connection.execute(_REOPEN, {"game": run.id, "closes_at": run.closes_at, "zone": run.zone})
    run = game_from(reopened.one())
    entries.enter(connection, run, seat, at, zone)
    return run


def _current_run(connection: Connection, user_id: int, at: int, zone: str) -> Game | None:
    today = day_at(at, zone)
    runs = {
        row.day: game_from(row)
        for row in connection.execute(_RUNS_SINCE, {"user": user_id, "quiz_day": today - 1})
    }
    yesterday = runs.get(today - 1)
    in_grace = at <= day_ends(today - 1, zone) + GRACE_MS
    return yesterday if in_grace and yesterday and yesterday.is_open(at) else runs.get(today)


def save_answer(connection: Connection, after: Game, answer: Answer) -> Game | None:
    """The run as stored, or None if another press came first."""
    if not game_store.save_move(connection, after, [answer]):
        return None
    if after.finished_at is None:
        return after
    # First, as the player's own record is also the lock that keeps their streaks in step.
    entries.count_finished(connection, after)
    return replace(after, streak=_count_streaks(connection, after))


def _count_streaks(connection: Connection, run: Game) -> int:
    """A run's streak follows from the run before. Later days, played first in a zone ahead, are recounted."""
    runs = list(connection.execute(_FROM_THE_RUN_BEFORE, {"user": run.user_id, "quiz_day": run.day}))
    before = runs.pop(0) if runs[0].id != run.id else None
    previous, streak = (Visit(*before[2:]), before.streak) if before else (None, 0)
    streaks = {}
    for game_id, _, *played in runs:
        visit = Visit(*played)
        streaks[game_id] = streak = streak_after(previous, streak, visit)
        previous = visit
    connection.execute(_UPDATE, [{"game": game_id, "streak": count} for game_id, count in streaks.items()])
    return streaks[run.id]
