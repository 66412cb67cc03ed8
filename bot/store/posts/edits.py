"""Which daily posts need an edit. A change is counted in the same transaction as the result behind it."""

from typing import NamedTuple

from sqlalchemy import Connection, Integer, bindparam, case, false, func, or_, select

from bot.store.schema import posts, servers
from bot.store.schema.server_tables import challenges

# A post names last week's winner, so it is kept up to date for this many days.
LIVE_DAYS = 8

_TOUCH = (
    posts.update()
    .where(
        posts.c.guild_id == bindparam("guild"),
        posts.c.day >= bindparam("since", type_=Integer),
        posts.c.gone == false(),
    )
    .values(unshown=posts.c.unshown + 1)
)


class Edit(NamedTuple):
    """A post that has `unshown` changes. `shown` is the digest of what it says now."""

    guild_id: int
    day: int
    channel_id: int
    message_id: int
    unshown: int
    shown: str | None
    retry_at: int | None
    role_id: int | None


_EDITS = select(*(posts.c[name] for name in Edit._fields))


def touch(connection: Connection, guild_id: int, since: int) -> None:
    """Something has changed that the posts from this day on may show."""
    connection.execute(_TOUCH, {"guild": guild_id, "since": since})


def touch_latest(connection: Connection, guild_id: int, days: int = LIVE_DAYS) -> None:
    """Mark a server's latest posts and its challenges' cards for an edit, as when a name changes or goes."""
    if latest := connection.scalar(select(func.max(posts.c.day)).filter_by(guild_id=guild_id)):
        touch(connection, guild_id, latest - days + 1)
    connection.execute(
        challenges.update().filter_by(guild_id=guild_id).values(unshown=challenges.c.unshown + 1)
    )


def due(connection: Connection, now: int) -> list[Edit]:
    """One post to edit for each server whose turn it is, those that have waited longest first.

    It is the newest that is behind, but not the same one twice running while another waits.
    Otherwise a busy day's post would take every turn.
    """
    turn = func.coalesce(servers.c.next_edit_at, 0)
    wanted = _EDITS.join(servers, servers.c.guild_id == posts.c.guild_id).where(
        posts.c.unshown > 0,
        posts.c.message_id.is_not(None),
        func.coalesce(posts.c.retry_at, 0) <= now,
        turn <= now,
        servers.c.removed_at.is_(None),
    )
    had_last_turn = case((posts.c.day == servers.c.last_edited_day, 1), else_=0)
    rows = connection.execute(wanted.order_by(turn, had_last_turn.desc(), posts.c.day))
    # The last row of each server is the one that is kept.
    return list({row.guild_id: Edit(*row) for row in rows}.values())


def claim(connection: Connection, edit: Edit, now: int, until: int) -> Edit | None:
    """Take the server's turn to edit, and return the post as it is now. None if another process has it."""
    free = or_(servers.c.next_edit_at.is_(None), servers.c.next_edit_at <= now)
    take = servers.update().where(servers.c.guild_id == edit.guild_id, free)
    if not connection.execute(take.values(next_edit_at=until, last_edited_day=edit.day)).rowcount:
        return None
    row = connection.execute(_EDITS.filter_by(**_key(edit))).first()
    return Edit(*row) if row else None


def _key(edit: Edit) -> dict[str, int]:
    # The message is part of the key, because a deleted post can be replaced by a new one that day.
    return {"guild_id": edit.guild_id, "day": edit.day, "message_id": edit.message_id}


def _release(connection: Connection, edit: Edit, next_at: int, **values: object) -> None:
    connection.execute(servers.update().filter_by(guild_id=edit.guild_id).values(next_edit_at=next_at))
    connection.execute(posts.update().filter_by(**_key(edit)).values(values))


def record_shown(connection: Connection, edit: Edit, next_at: int, shown: str) -> None:
    """If a result has come in since the claim, the post stays due for another edit."""
    unshown = case((posts.c.unshown == edit.unshown, 0), else_=posts.c.unshown)
    _release(connection, edit, next_at, unshown=unshown, shown=shown, retry_at=None)


def postpone(connection: Connection, edit: Edit, next_at: int, retry_at: int) -> None:
    # An edit whose answer was lost may have been made, so what the post shows is no longer known.
    _release(connection, edit, next_at, retry_at=retry_at, shown=None)


def give_up(connection: Connection, edit: Edit, next_at: int) -> None:
    _release(connection, edit, next_at, unshown=0, shown=None, gone=True)
