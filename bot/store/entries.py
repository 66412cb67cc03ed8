"""The servers on whose boards a daily run counts."""

from sqlalchemy import Connection, bindparam, select

from bot.store import boards, edits, marks
from bot.store.boards import PERSONAL, Seat
from bot.store.schema import entries, servers
from bot.store.schema.server_tables import server_days
from bot.store.statements import insert_new, replaced, upsert
from core.quiz import Game
from core.quiz.days import GRACE_MS, day_ends

# The lock makes a post that is being claimed wait for this result, or this result for the post.
_ENTERED = (
    select(entries.c.guild_id, entries.c.closes_at, servers.c.zone)
    .join(servers, servers.c.guild_id == entries.c.guild_id)
    .where(entries.c.game_id == bindparam("game"))
    .order_by(entries.c.guild_id)
    .with_for_update(read=True, of=servers)
)


def _closes_at(run: Game, zone: str) -> int:
    assert run.day is not None
    return day_ends(run.day, zone) + GRACE_MS


def enter(connection: Connection, run: Game, seat: Seat | None, at: int, zone: str) -> None:
    """The run is opened, finished or not, at a moment in a server whose quiz day follows `zone`."""
    if seat is None:
        return
    boards.take_seat(connection, run.user_id, seat)
    closes_at = _closes_at(run, zone)
    if at > closes_at or marks.has_played(connection, run.user_id, run.day or 0):
        return
    entry = {"game_id": run.id, "guild_id": seat.guild_id, "closes_at": closes_at}
    if run.finished_at is None:
        upsert(connection, entries, replaced, entry)
    elif insert_new(connection, entries, entry) is not None:
        connection.execute(_ENTERED, {"game": run.id})
        boards.add_run(connection, run, [seat.guild_id])
        show_on_posts(connection, run, [seat.guild_id])


def count_finished(connection: Connection, run: Game) -> list[int]:
    """Count it in the player's own record, and in each server where its day has not closed. Returns those."""
    assert run.finished_at is not None
    in_time = []
    for guild_id, closes_at, zone in connection.execute(_ENTERED, {"game": run.id}).all():
        # Entries made by the first release have no closing time.
        if run.finished_at <= (closes_at or _closes_at(run, zone or "UTC")):
            in_time.append(guild_id)
        else:
            connection.execute(entries.delete().filter_by(game_id=run.id, guild_id=guild_id))
    boards.add_run(connection, run, [PERSONAL, *in_time])
    return in_time


def show_on_posts(connection: Connection, run: Game, guild_ids: list[int]) -> None:
    """Do this last: every other player who finishes there waits for these rows until the commit."""
    for guild_id in guild_ids:
        insert_new(connection, server_days, {"guild_id": guild_id, "day": run.day})
        edits.touch(connection, guild_id, run.day or 0)
