"""What outlives a player's deletion: keyed hashes, so that deleting buys no second try and lifts no removal.

Each hash covers the day or the server too, so that two of one player can't be matched with each other.
"""

import hmac

from sqlalchemy import Connection, bindparam, select, true

from bot.store import installation
from bot.store.schema import games, members
from bot.store.schema.server_tables import played_marks, removal_marks
from bot.store.statements import insert_new
from core.quiz.days import GRACE_MS, day_at

_LAST_ZONE = "Etc/GMT+12"
_ANY_PLAYED = select(played_marks.c.day).where(played_marks.c.day == bindparam("quiz_day")).limit(1)
_ANY_REMOVED = select(removal_marks.c.guild_id).where(removal_marks.c.guild_id == bindparam("guild")).limit(1)


def oldest_open_day(now: int) -> int:
    """Every earlier quiz day is over everywhere."""
    return day_at(now - GRACE_MS - 1, _LAST_ZONE)


def _mark(connection: Connection, user_id: int, column: str, value: int) -> dict[str, int | str]:
    secret = installation.quiz_secret(connection).encode()
    return {
        column: value,
        "digest": hmac.digest(secret, f"{user_id} {column} {value}".encode(), "sha256").hex(),
    }


def leave(connection: Connection, user_id: int, now: int) -> None:
    """Call this before the player's rows go. A run that was only opened has shown its dates too."""
    seen = select(games.c.day).where(games.c.user_id == user_id, games.c.day >= oldest_open_day(now))
    for day in connection.scalars(seen).all():
        insert_new(connection, played_marks, _mark(connection, user_id, "day", day))
    removed = select(members.c.guild_id).where(members.c.user_id == user_id, members.c.hidden == true())
    for guild_id in connection.scalars(removed).all():
        insert_new(connection, removal_marks, _mark(connection, user_id, "guild_id", guild_id))


def has_played(connection: Connection, user_id: int, day: int) -> bool:
    """Whether the player opened this day's quiz before deleting their data. A replay is unranked."""
    if connection.scalar(_ANY_PLAYED, {"quiz_day": day}) is None:
        return False
    mine = select(played_marks).filter_by(**_mark(connection, user_id, "day", day))
    return connection.execute(mine).first() is not None


def is_removed(connection: Connection, user_id: int, guild_id: int) -> bool:
    if connection.scalar(_ANY_REMOVED, {"guild": guild_id}) is None:
        return False
    mine = select(removal_marks).filter_by(**_mark(connection, user_id, "guild_id", guild_id))
    return connection.execute(mine).first() is not None


def drop_removal(connection: Connection, user_id: int, guild_id: int) -> None:
    connection.execute(removal_marks.delete().filter_by(**_mark(connection, user_id, "guild_id", guild_id)))


def of_player(connection: Connection, user_id: int) -> list[dict[str, int]]:
    days = connection.scalars(select(played_marks.c.day).distinct()).all()
    guild_ids = connection.scalars(select(removal_marks.c.guild_id).distinct()).all()
    return [
        *({"day": day} for day in days if has_played(connection, user_id, day)),
        *({"guild_id": guild_id} for guild_id in guild_ids if is_removed(connection, user_id, guild_id)),
    ]


def any_expired(connection: Connection, now: int) -> bool:
    expired = select(played_marks.c.day).where(played_marks.c.day < oldest_open_day(now))
    return connection.scalar(expired.limit(1)) is not None


def drop_expired(connection: Connection, now: int) -> None:
    connection.execute(played_marks.delete().where(played_marks.c.day < oldest_open_day(now)))
