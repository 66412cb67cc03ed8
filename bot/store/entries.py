"""The servers on whose boards a daily run counts."""

from sqlalchemy import Connection, bindparam, select

from bot.store import boards
from bot.store.boards import PERSONAL, Seat
from bot.store.schema import entries
from bot.store.statements import insert_new
from core.quiz import Game

_SERVERS = select(entries.c.guild_id).where(entries.c.game_id == bindparam("game"))


def enter(connection: Connection, run: Game, seat: Seat | None, at: int, zone: str) -> None:
    """The run is opened, finished or not, at a moment in a server whose quiz day follows `zone`."""
    if seat is None:
        return
    boards.take_seat(connection, run.user_id, seat)
    is_new = insert_new(connection, entries, {"game_id": run.id, "guild_id": seat.guild_id}) is not None
    if is_new and run.finished_at is not None:
        boards.add_run(connection, run, [seat.guild_id])


def count_finished(connection: Connection, run: Game) -> None:
    boards.add_run(connection, run, [PERSONAL, *connection.scalars(_SERVERS, {"game": run.id})])
