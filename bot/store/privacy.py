"""Exporting and deleting a player's data, and deleting a server's."""

import json
from collections.abc import Iterable, Iterator
from typing import IO, Any

from sqlalchemy import Connection, Select, select

from bot.store.boards import PERSONAL
from bot.store.schema import (
    answers,
    entries,
    games,
    members,
    players,
    posts,
    progress,
    races,
    reminders,
    servers,
    standings,
)
from bot.store.settings import announce
from core.calendars import Date
from core.quiz.days import moment_of

_BATCH = 500


def _exports(user_id: int) -> dict[str, Select[Any]]:
    # Dates not yet answered stay out: they would spoil a quiz in progress.
    game_columns = [column for column in games.c if column.name != "pending"]
    return {
        "settings": select(players).filter_by(user_id=user_id),
        "reminders": select(reminders).filter_by(user_id=user_id),
        "servers": select(members).filter_by(user_id=user_id),
        "games": select(*game_columns).filter_by(user_id=user_id).order_by(games.c.id),
        "answers": select(answers).filter_by(user_id=user_id).order_by(answers.c.game_id, answers.c.position),
        "board_entries": select(entries).join(games).where(games.c.user_id == user_id),
        "standings": select(standings).filter_by(user_id=user_id),
        "progress": select(progress).filter_by(user_id=user_id).order_by(progress.c.day),
        "races_started": select(races.c.id, races.c.guild_id, races.c.channel_id).filter_by(
            starter_id=user_id
        ),
    }


def _readable(row: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for name, value in row.items():
        if value is None or name == "user_id":
            continue
        if name in ("day", "date"):
            yield name, Date.from_day_number(value).isoformat()
        elif name == "at" or name.endswith("_at"):
            yield name, moment_of(value).isoformat(timespec="milliseconds")
        elif name in ("guild_id", "channel_id"):
            # As text: many JSON readers round numbers this large.
            yield name, None if value == PERSONAL else str(value)
        else:
            yield "took_ms" if name == "took" else name, value


def export_player(connection: Connection, user_id: int, out: IO[str]) -> None:
    """Write JSON, a batch at a time, so that a long history holds up neither memory nor the event loop."""
    out.write(f'{{"user_id": "{user_id}"')
    if connection.dialect.name == "postgresql":
        # PostgreSQL streams rows only inside a transaction.
        connection = connection.execution_options(isolation_level="REPEATABLE READ")
    for name, query in _exports(user_id).items():
        out.write(f',\n"{name}": [')
        rows = connection.execute(query, execution_options={"yield_per": _BATCH}).mappings()
        for index, row in enumerate(rows):
            out.write(
                ("," if index else "") + "\n  " + json.dumps(dict(_readable(dict(row))), ensure_ascii=False)
            )
        out.write("]")
    out.write("}\n")


def delete_player(connection: Connection, user_id: int) -> None:
    # Answers and board entries go with their games.
    for table in (games, standings, progress, members, players):
        connection.execute(table.delete().filter_by(user_id=user_id))
    connection.execute(reminders.delete().filter_by(user_id=user_id))
    connection.execute(races.update().filter_by(starter_id=user_id).values(starter_id=None))
    announce(connection, user_id)


def erase_leftovers(connection: Connection) -> None:
    """SQLite's log keeps old pages, deleted rows and all, until it is emptied."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")


def known_servers(connection: Connection) -> dict[int, int | None]:
    """Each server with data, and when the bot was removed from it, if it was."""
    return dict(connection.execute(select(servers.c.guild_id, servers.c.removed_at)).all())


def set_removed(connection: Connection, guild_ids: Iterable[int], at: int | None) -> None:
    """Start the servers' countdown to deletion, or with None call it off."""
    for guild_id in guild_ids:
        connection.execute(servers.update().filter_by(guild_id=guild_id).values(removed_at=at))


def delete_server(connection: Connection, guild_id: int, removed_by: int) -> None:
    """Players keep their own runs and streaks. Does nothing if the bot has been added back."""
    if connection.execute(
        servers.delete().filter_by(guild_id=guild_id).where(servers.c.removed_at <= removed_by)
    ).rowcount:
        for table in (entries, standings, members, posts, races):
            connection.execute(table.delete().filter_by(guild_id=guild_id))
        announce(connection, guild_id)
