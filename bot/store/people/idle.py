"""Players who have stopped playing."""

from typing import Any

from sqlalchemy import Column, Connection, except_, select, union

from bot.store.people.privacy import delete_player
from bot.store.schema import metadata

# A fact can fall due years after its player has gone.
_NOT_ACTIVITY = {"facts.due_at", "games.closes_at"}


def _moments() -> list[Column[Any]]:
    """The columns that show when a player was active. One who has only settings is never found idle."""
    columns = (column for table in metadata.sorted_tables if "user_id" in table.c for column in table.c)
    return [each for each in columns if str(each).endswith((".at", "_at")) and str(each) not in _NOT_ACTIVITY]


def idle_since(connection: Connection, cutoff: int) -> list[int]:
    before = union(*(select(moment.table.c.user_id).where(moment < cutoff) for moment in _moments()))
    since = (select(moment.table.c.user_id).where(moment >= cutoff) for moment in _moments())
    return list(connection.scalars(except_(before.subquery().select(), *since)))


def delete_if_idle(connection: Connection, user_id: int, cutoff: int, now: int) -> bool:
    """Check again before deleting, as the player may have come back since they were listed."""
    for moment in _moments():
        recent = select(moment).where(moment.table.c.user_id == user_id, moment >= cutoff)
        if connection.execute(recent.limit(1)).first():
            return False
    delete_player(connection, user_id, now)
    return True
