"""What outlives a player's deletion: keyed hashes, so that deleting buys no second try and lifts no removal.

Each hash covers the day or the server too, so that two of one player can't be matched with each other.
"""

import hmac
from collections.abc import Sequence

from sqlalchemy import Column, Connection, select, true

from bot.store import installation
from bot.store.engine.statements import among, insert_new
from bot.store.schema import games, members
from bot.store.schema.server_tables import played_marks, removal_marks
from core.quiz.days import GRACE_MS, day_at

_LAST_ZONE = "Etc/GMT+12"
_DAY, _GUILD = played_marks.c.day, removal_marks.c.guild_id
_ANY = {column: select(column).where(among(column, "values")).limit(1) for column in (_DAY, _GUILD)}


def oldest_open_day(now: int) -> int:
    """Every earlier quiz day is over everywhere."""
    return day_at(now - GRACE_MS - 1, _LAST_ZONE)


def _digest(secret: str, user_id: int, column: str, value: int) -> str:
    return hmac.digest(secret.encode(), f"{user_id} {column} {value}".encode(), "sha256").hex()


def _mark(connection: Connection, user_id: int, column: str, value: int) -> dict[str, int | str]:
    return {column: value, "digest": _digest(installation.quiz_secret(connection), user_id, column, value)}


def _marked(connection: Connection, column: Column[int], pairs: Sequence[tuple[int, int]]) -> set[int]:
    """Of players, each with a value of the column, those who have a mark for it."""
    wanted = {"values": list({value for _, value in pairs})}
    if not pairs or connection.scalar(_ANY[column], wanted) is None:
        return set()
    secret, digest = installation.quiz_secret(connection), column.table.c.digest
    players = {_digest(secret, user_id, column.name, value): user_id for user_id, value in pairs}
    found = connection.scalars(select(digest).where(among(column, "values"), digest.in_(players)), wanted)
    return {players[each] for each in found}


def leave(connection: Connection, user_id: int, now: int) -> None:
    """Call this before the player's rows go. A run that was only opened has shown its dates too."""
    seen = select(games.c.day).where(games.c.user_id == user_id, games.c.day >= oldest_open_day(now))
    for day in connection.scalars(seen).all():
        insert_new(connection, played_marks, _mark(connection, user_id, "day", day))
    removed = select(members.c.guild_id).where(members.c.user_id == user_id, members.c.hidden == true())
    for guild_id in connection.scalars(removed).all():
        insert_new(connection, removal_marks, _mark(connection, user_id, "guild_id", guild_id))


def played_among(connection: Connection, days: Sequence[tuple[int, int]]) -> set[int]:
    """Of players, each with a day, those who opened its quiz before deleting their data."""
    return _marked(connection, _DAY, days)


def removed_among(connection: Connection, servers: Sequence[tuple[int, int]]) -> set[int]:
    """Of players, each with a server, those who were off its boards when they deleted their data."""
    return _marked(connection, _GUILD, servers)


def has_played(connection: Connection, user_id: int, day: int) -> bool:
    """Whether a run of this day is a replay, and so unranked."""
    return bool(played_among(connection, [(user_id, day)]))


def is_removed(connection: Connection, user_id: int, guild_id: int) -> bool:
    return bool(removed_among(connection, [(user_id, guild_id)]))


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
