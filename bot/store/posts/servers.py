"""A server's daily post: its settings, and the record of what has been posted."""

from typing import NamedTuple

from sqlalchemy import Connection, select

from bot.store.engine.statements import insert_new
from bot.store.people.settings import announce
from bot.store.posts import edits
from bot.store.schema import posts, servers


class Server(NamedTuple):
    """The post is off while `next_post_at` is None. `paused` says why the last try failed."""

    guild_id: int
    zone: str | None = None
    channel_id: int | None = None
    post_minute: int | None = None
    role_id: int | None = None
    next_post_at: int | None = None
    paused: str | None = None
    language: str | None = None
    parent_id: int | None = None


class Try(NamedTuple):
    """An attempt to post. Without a `message_id`, it may or may not have reached Discord.

    `role_id` is the role that it pinged.
    """

    channel_id: int
    tried_at: int
    message_id: int | None
    role_id: int | None = None


_SERVERS = select(*(servers.c[name] for name in Server._fields))


def load(connection: Connection, guild_id: int) -> Server:
    row = connection.execute(_SERVERS.where(servers.c.guild_id == guild_id)).first()
    return Server(*row) if row else Server(guild_id)


def change(connection: Connection, guild_id: int, changes: dict[str, int | str | None]) -> Server:
    insert_new(connection, servers, {"guild_id": guild_id})
    connection.execute(servers.update().where(servers.c.guild_id == guild_id).values(changes))
    if "zone" in changes or "language" in changes:
        announce(connection, guild_id)
    if "language" in changes:
        edits.touch_latest(connection, guild_id, days=1)
    return load(connection, guild_id)


def due(connection: Connection, now: int) -> list[Server]:
    wanted = _SERVERS.where(servers.c.next_post_at <= now, servers.c.removed_at.is_(None))
    return [Server(*row) for row in connection.execute(wanted.order_by(servers.c.next_post_at))]


def reschedule(connection: Connection, server: Server, at: int, paused: str | None = None) -> bool:
    """False, changing nothing, if a moderator or another process has rescheduled it since it was read."""
    unchanged = servers.update().where(
        servers.c.guild_id == server.guild_id,
        servers.c.next_post_at == server.next_post_at,
        servers.c.channel_id == server.channel_id,
    )
    return bool(connection.execute(unchanged.values(next_post_at=at, paused=paused)).rowcount)


def claim(connection: Connection, server: Server, day: int, now: int, until: int) -> tuple[bool, Try | None]:
    """Take the sole right to send the day's post. It falls due again at `until`, unless it is recorded.

    Returns whether it is ours, and the earlier try if there was one.
    """
    if not reschedule(connection, server, until, server.paused):
        return False, None
    key = {"guild_id": server.guild_id, "day": day}
    if insert_new(connection, posts, key | {"channel_id": server.channel_id, "tried_at": now}) is not None:
        return True, None
    return True, try_of(connection, server.guild_id, day)


def try_of(connection: Connection, guild_id: int, day: int) -> Try | None:
    wanted = select(*(posts.c[name] for name in Try._fields)).filter_by(guild_id=guild_id, day=day)
    row = connection.execute(wanted).first()
    return Try(*row) if row else None


def forget_post(connection: Connection, guild_id: int, day: int, message_id: int) -> None:
    connection.execute(posts.delete().filter_by(guild_id=guild_id, day=day, message_id=message_id))


def record_try(connection: Connection, guild_id: int, day: int, attempt: Try) -> None:
    connection.execute(posts.update().filter_by(guild_id=guild_id, day=day).values(attempt._asdict()))


def record_posted(
    connection: Connection, server: Server, day: int, attempt: Try, next_at: int, shown: str | None
) -> None:
    """`shown` is the digest of what it says. A post found in the channel has none, and is due an edit."""
    reschedule(connection, server, next_at)
    values = attempt._asdict() | ({"shown": shown} if shown else {"unshown": posts.c.unshown + 1})
    connection.execute(posts.update().filter_by(guild_id=server.guild_id, day=day).values(values))


def has_posted(connection: Connection, guild_id: int, day: int) -> bool:
    return connection.scalar(select(posts.c.message_id).filter_by(guild_id=guild_id, day=day)) is not None


def claim_greeting(connection: Connection, guild_id: int, now: int) -> bool:
    """True only once for a server, and never for one that has set up its post."""
    insert_new(connection, servers, {"guild_id": guild_id})
    new = servers.update().filter_by(guild_id=guild_id, greeted_at=None, channel_id=None)
    return bool(connection.execute(new.values(greeted_at=now)).rowcount)
