"""Players' settings, and the versions that tell other processes about a change."""

from typing import Any, NamedTuple

from sqlalchemy import Connection, or_, select

from bot.store.engine.statements import insert_new, upsert
from bot.store.schema import players, reminders, servers, settings_versions
from bot.store.schema.reminder_tables import UNSCHEDULED

# Settings are reloaded a bucket of IDs at a time. This is prime, as the low bits of an ID are mostly zero.
BUCKETS = 251


class Preferences(NamedTuple):
    zone: str | None = None
    date_order: str | None = None
    method: str | None = None
    language: str | None = None


class ServerPreferences(NamedTuple):
    zone: str | None = None
    language: str | None = None


class Changes(NamedTuple):
    """Everything in the buckets whose version has moved."""

    versions: dict[int, int]
    players: dict[int, Preferences]
    servers: dict[int, ServerPreferences]


def _next_version(old: Any, _new: Any) -> dict[str, Any]:
    return {"set_": {"version": old.version + 1}}


def announce(connection: Connection, player_or_server_id: int) -> None:
    """Make every process reload the settings in this ID's bucket."""
    bucket = player_or_server_id % BUCKETS
    upsert(connection, settings_versions, _next_version, {"bucket": bucket, "version": 1})


def change_preferences(connection: Connection, user_id: int, changes: dict[str, str | None]) -> None:
    if insert_new(connection, players, {"user_id": user_id, **changes}) is None:
        connection.execute(players.update().where(players.c.user_id == user_id).values(changes))
    if "zone" in changes:
        running = (reminders.c.user_id == user_id, reminders.c.ended.is_(None))
        connection.execute(reminders.update().where(*running).values(due_at=UNSCHEDULED))
    announce(connection, user_id)


def reset(connection: Connection, user_id: int) -> None:
    change_preferences(connection, user_id, dict.fromkeys(Preferences._fields))


def changes_since(connection: Connection, known: dict[int, int]) -> Changes:
    # The versions are read first, so that a change made between the queries is fetched again next time.
    stored = connection.execute(select(settings_versions))
    versions = {bucket: version for bucket, version in stored if known.get(bucket) != version}
    if not versions:
        return Changes({}, {}, {})
    people = connection.execute(select(players).where((players.c.user_id % BUCKETS).in_(versions)))
    preferences = {user_id: Preferences(*values) for user_id, *values in people}
    chosen = connection.execute(
        select(servers.c.guild_id, servers.c.zone, servers.c.language).where(
            or_(servers.c.zone.is_not(None), servers.c.language.is_not(None)),
            (servers.c.guild_id % BUCKETS).in_(versions),
        )
    )
    return Changes(
        versions, preferences, {guild_id: ServerPreferences(*values) for guild_id, *values in chosen}
    )
