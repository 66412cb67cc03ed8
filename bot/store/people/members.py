"""Who plays in a server, under what name, and whom its moderators have taken off the boards."""

from typing import NamedTuple

from sqlalchemy import Connection, bindparam, exists, func, select, true

from bot.store.engine.statements import insert_new, replaced, upsert
from bot.store.engine.together import Batch, Lookup, alone
from bot.store.people import marks
from bot.store.posts import edits
from bot.store.schema import games, members, servers
from bot.store.schema.server_tables import removal_marks

_THIS_MEMBER = (members.c.guild_id == bindparam("guild"), members.c.user_id == bindparam("user"))
_MEMBER = select(members.c.name, members.c.hidden).where(*_THIS_MEMBER)
_NAMES = Lookup(select(members.c.guild_id, members.c.name), members.c.user_id)
_CHANGE = members.update().where(*_THIS_MEMBER)


class Membership(NamedTuple):
    """The server that a player is playing in, and their name there."""

    guild_id: int
    name: str


class Member(NamedTuple):
    """`name` is None for someone of whom the server has no record."""

    name: str | None
    hidden: bool


def load(connection: Connection, guild_id: int, user_id: int) -> Member:
    row = connection.execute(_MEMBER, {"guild": guild_id, "user": user_id}).first()
    return Member(*row) if row else Member(None, alone(connection, marks.is_removed, user_id, guild_id))


def load_viewer(connection: Connection, guild_id: int, user_id: int, day: int) -> tuple[Member, bool]:
    """The member, and whether their run of that day is an unranked replay."""
    return load(connection, guild_id, user_id), alone(connection, marks.has_played, user_id, day)


async def record_member(batch: Batch, user_id: int, membership: Membership) -> None:
    """Note that the player plays in the server, under that name."""
    guild_id = membership.guild_id
    names = {row.guild_id: row.name for row in await batch.rows(_NAMES, user_id)}
    if guild_id not in names:
        hidden = await marks.is_removed(batch, user_id, guild_id)
        # The server's row is what gets its data deleted after the bot is removed.
        await batch.once(_add_server, guild_id)
        await batch.insert_missing(members, {"user_id": user_id, "hidden": hidden, **membership._asdict()})
        if hidden:
            marks.drop_removal(batch.connection, user_id, guild_id)
    elif names[guild_id] != membership.name:
        _rename(batch.connection, user_id, membership)


def _add_server(connection: Connection, guild_id: int) -> None:
    insert_new(connection, servers, {"guild_id": guild_id})


def _rename(connection: Connection, user_id: int, membership: Membership) -> None:
    connection.execute(_CHANGE, {"guild": membership.guild_id, "user": user_id, "name": membership.name})


def refresh_name(connection: Connection, user_id: int, membership: Membership) -> None:
    """Rename a player who is only viewing a board. No result will follow, so the post is updated too."""
    _rename(connection, user_id, membership)
    edits.touch_latest(connection, membership.guild_id, days=1)


def set_hidden(connection: Connection, user_id: int, membership: Membership, hidden: bool) -> None:
    """Take a player off a server's boards, or put them back with all their scores."""
    this = {"guild": membership.guild_id, "user": user_id}
    if hidden:
        _add_server(connection, membership.guild_id)
        upsert(connection, members, replaced, {"user_id": user_id, "hidden": True, **membership._asdict()})
    else:
        # Someone who has never played was stored only for their removal.
        connection.execute(
            members.delete().where(*_THIS_MEMBER, ~exists().where(games.c.user_id == user_id)), this
        )
        connection.execute(_CHANGE, this | {"hidden": False})
    marks.drop_removal(connection, user_id, membership.guild_id)
    edits.touch_latest(connection, membership.guild_id)


def removed(connection: Connection, guild_id: int) -> tuple[list[str], int]:
    """The names of the removed players, and how many more have since deleted their data."""
    hidden = select(members.c.name).where(members.c.guild_id == guild_id, members.c.hidden == true())
    nameless = select(func.count()).where(removal_marks.c.guild_id == guild_id)
    names = list(connection.scalars(hidden.order_by(members.c.name)))
    return names, connection.execute(nameless).scalar_one()
