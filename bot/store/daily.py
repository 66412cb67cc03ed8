"""Daily runs: one a player a quiz day, counted on each server where it is opened."""

from collections.abc import Collection
from dataclasses import replace

from sqlalchemy import Connection, Integer, bindparam, select

from bot.store import entries, installation, streaks
from bot.store import games as game_store
from bot.store.boards import Seat
from bot.store.games import game_from, pack_dates, unpack_dates
from bot.store.schema import daily_dates as issued
from bot.store.schema import games
from bot.store.statements import insert_new
from core.calendars import Date
from core.quiz import Answer, Game, Mode
from core.quiz.daily import daily_dates
from core.quiz.days import GRACE_MS, day_at, day_ends

_MINE = games.c.user_id == bindparam("user")
_DAY = bindparam("quiz_day", type_=Integer)
_ISSUED = select(issued.c.dates).where(issued.c.day == _DAY)
_RUNS_SINCE = select(games).where(_MINE, games.c.day >= _DAY).order_by(games.c.day)
_ANY_RUN = select(games.c.day).where(_MINE, games.c.day > 0).limit(1)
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


def open_run(
    connection: Connection, user_id: int, at: int, zone: str, seat: Seat | None, zones: Collection[str] = ()
) -> Game:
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
        # Its day ends later here than where it was begun.
        run = replace(run, closes_at=closes_at)
    # The update also locks the row, so a last answer elsewhere and this entry can't miss each other.
    reopened = connection.execute(_REOPEN, {"game": run.id, "closes_at": run.closes_at})
    run = game_from(reopened.one())
    entries.enter(connection, run, seat, at, zone)
    if run.finished_at is not None:
        streaks.count_look(connection, user_id, at, {zone, *zones})
    return run


def open_unless_first(
    connection: Connection, user_id: int, at: int, zone: str, seat: Seat | None, zones: Collection[str]
) -> Game | None:
    """None, starting no clock, for a player who has never had a run."""
    has_played = connection.scalar(_ANY_RUN, {"user": user_id}) is not None
    return open_run(connection, user_id, at, zone, seat, zones) if has_played else None


def _current_run(connection: Connection, user_id: int, at: int, zone: str) -> Game | None:
    today = day_at(at, zone)
    runs = {
        row.day: game_from(row)
        for row in connection.execute(_RUNS_SINCE, {"user": user_id, "quiz_day": today - 1})
    }
    yesterday = runs.get(today - 1)
    in_grace = at <= day_ends(today - 1, zone) + GRACE_MS
    return yesterday if in_grace and yesterday and yesterday.is_open(at) else runs.get(today)


def save_answer(
    connection: Connection, after: Game, answer: Answer, zones: Collection[str] = ()
) -> Game | None:
    """The run as stored, or None if another press came first. `zones` are the player's other clocks."""
    if not game_store.save_move(connection, after, [answer]):
        return None
    if after.finished_at is None:
        return after
    # First, as the player's own record is also the lock for a first streak, which has no row yet.
    guild_ids = entries.count_finished(connection, after)
    length = streaks.count_run(connection, after, zones).length
    connection.execute(_UPDATE, {"game": after.id, "streak": length})
    entries.show_on_posts(connection, after, guild_ids)
    return replace(after, streak=length)
