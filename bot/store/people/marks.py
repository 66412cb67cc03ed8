"""Keyed hashes that outlive a player's deletion, so that deleting can't win a second try or undo a removal.

Each hash covers the day or the server too, so that nobody can tell that two belong to the same player.
"""

import hmac

from sqlalchemy import Column, Connection, bindparam, func, select, true

from bot.store import installation
from bot.store.engine.statements import insert_new
from bot.store.engine.together import Batch, alone
from bot.store.play.games import IS_DAILY_RUN
from bot.store.schema import games, members
from bot.store.schema.server_tables import challenges, played_marks, removal_marks
from core.quiz.days import GRACE_MS, day_at

_LAST_ZONE = "Etc/GMT+12"
_DAY, _GUILD = played_marks.c.day, removal_marks.c.guild_id
_CHALLENGES = select(challenges.c.game_id, challenges.c.closes_at)
_ANY = {column.name: select(column).where(column == bindparam("value")).limit(1) for column in (_DAY, _GUILD)}


def oldest_open_day(now: int) -> int:
    """Every earlier quiz day is over everywhere."""
    return day_at(now - GRACE_MS - 1, _LAST_ZONE)


def _digest(secret: str, user_id: int, column: str, value: int) -> str:
    return hmac.digest(secret.encode(), f"{user_id} {column} {value}".encode(), "sha256").hex()


def _mark(connection: Connection, user_id: int, column: str, value: int) -> dict[str, int | str]:
    return {column: value, "digest": _digest(installation.quiz_secret(connection), user_id, column, value)}


async def _is_marked(batch: Batch, user_id: int, column: Column[int], value: int) -> bool:
    # Few days and servers have any marks, and finding that out takes one query for a whole batch.
    if not await batch.once(_any_marks, column.name, value):
        return False
    mine = select(column).filter_by(**_mark(batch.connection, user_id, column.name, value))
    return batch.connection.scalar(mine) is not None


def _any_marks(connection: Connection, name: str, value: int) -> bool:
    return connection.scalar(_ANY[name], {"value": value}) is not None


def keep(connection: Connection, user_id: int, now: int) -> None:
    """Store a player's hashes before their rows are deleted. An unfinished run counts, as it showed dates."""
    seen = select(games.c.day).where(
        games.c.user_id == user_id, IS_DAILY_RUN, games.c.day >= oldest_open_day(now)
    )
    for day in connection.scalars(seen).all():
        insert_new(connection, played_marks, _mark(connection, user_id, "day", day))
    tried = select(func.coalesce(games.c.challenge_id, games.c.id)).where(games.c.user_id == user_id)
    for challenge in connection.execute(_CHALLENGES.where(challenges.c.game_id.in_(tried))).all():
        mark = _try_mark(installation.quiz_secret(connection), user_id, *challenge)
        insert_new(connection, played_marks, mark)
    removed = select(members.c.guild_id).where(members.c.user_id == user_id, members.c.hidden == true())
    for guild_id in connection.scalars(removed).all():
        insert_new(connection, removal_marks, _mark(connection, user_id, "guild_id", guild_id))


async def has_played(batch: Batch, user_id: int, day: int) -> bool:
    """Whether the player opened this day's quiz before deleting their data. A second run is unranked."""
    return await _is_marked(batch, user_id, _DAY, day)


async def is_removed(batch: Batch, user_id: int, guild_id: int) -> bool:
    """Whether the player was off the server's boards when they deleted their data."""
    return await _is_marked(batch, user_id, _GUILD, guild_id)


def _try_mark(secret: str, user_id: int, challenge_id: int, closes_at: int) -> dict[str, int | str]:
    """The hash is stored under the day on which the challenge closes, so that it expires with that day's."""
    return {"day": day_at(closes_at, "UTC"), "digest": _digest(secret, user_id, "challenge", challenge_id)}


def _tried(connection: Connection, user_id: int) -> list[int]:
    """The challenges that the player tried before deleting their data."""
    secret = installation.quiz_secret(connection)
    ids = {_try_mark(secret, user_id, *row)["digest"]: row.game_id for row in connection.execute(_CHALLENGES)}
    return [ids[digest] for digest in connection.scalars(select(played_marks.c.digest)) if digest in ids]


def has_tried(connection: Connection, user_id: int, challenge_id: int, closes_at: int) -> bool:
    mark = _try_mark(installation.quiz_secret(connection), user_id, challenge_id, closes_at)
    return connection.scalar(select(_DAY).filter_by(**mark)) is not None


def drop_removal(connection: Connection, user_id: int, guild_id: int) -> None:
    connection.execute(removal_marks.delete().filter_by(**_mark(connection, user_id, "guild_id", guild_id)))


def of_player(connection: Connection, user_id: int) -> list[dict[str, int]]:
    days = connection.scalars(select(played_marks.c.day).distinct()).all()
    guild_ids = connection.scalars(select(removal_marks.c.guild_id).distinct()).all()
    return [
        *({"challenge_id": each} for each in _tried(connection, user_id)),
        *({"day": day} for day in days if alone(connection, has_played, user_id, day)),
        *({"guild_id": each} for each in guild_ids if alone(connection, is_removed, user_id, each)),
    ]


def any_expired(connection: Connection, now: int) -> bool:
    expired = select(played_marks.c.day).where(played_marks.c.day < oldest_open_day(now))
    return connection.scalar(expired.limit(1)) is not None


def drop_expired(connection: Connection, now: int) -> None:
    connection.execute(played_marks.delete().where(played_marks.c.day < oldest_open_day(now)))
