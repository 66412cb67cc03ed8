"""Exporting and deleting a player's data, and deleting a server's.

Every table with a `user_id` is a player's, and every one with a `guild_id` a server's.
"""

import json
import time
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any

from sqlalchemy import ColumnElement, Connection, Select, Table, case, select

from bot.store.people import marks
from bot.store.people.settings import announce
from bot.store.play.boards import PERSONAL
from bot.store.play.games import IS_DAILY_RUN
from bot.store.posts import edits
from bot.store.schema import answers, entries, games, members, metadata, progress, races, reminders, servers
from core.calendars import Date
from core.quiz import Answer
from core.quiz.days import moment_of

_BATCH = 500
_EXPORTED_AS = {"players": "settings", "members": "servers"}


def _tables_with(column: str) -> list[Table]:
    """Each table comes before those that it refers to, so that rows can be deleted in this order."""
    return [table for table in reversed(metadata.sorted_tables) if column in table.c]


def _exports(user_id: int, now: int) -> dict[str, Select[Any]]:
    # The export must not tell a player which answers were right in a daily run that they can still finish.
    unfinished = select(games.c.id, games.c.day).filter_by(user_id=user_id, finished_at=None)
    live = unfinished.where(IS_DAILY_RUN, games.c.day >= marks.oldest_open_day(now)).subquery()
    live_ids, live_days = select(live.c.id), select(live.c.day)
    withheld: dict[tuple[Table, str], ColumnElement[bool]] = {
        (games, "score"): games.c.id.in_(live_ids),
        (answers, "correct"): answers.c.game_id.in_(live_ids),
        (progress, "score"): progress.c.day.in_(live_days),
    }
    queries: dict[str, Select[Any]] = {}
    for table in sorted(_tables_with("user_id"), key=lambda table: table.name):
        columns = [
            case((~withheld[table, name], column)).label(name) if (table, name) in withheld else column
            for name, column in table.c.items()
            if name != "pending"  # the dates not yet answered
        ]
        mine = select(*columns).where(table.c.user_id == user_id).order_by(*table.primary_key)
        queries[_EXPORTED_AS.get(table.name, table.name)] = mine
    return queries | {
        "board_entries": select(entries).join(games).where(games.c.user_id == user_id),
        "races_started": select(races.c.id, races.c.guild_id, races.c.channel_id).filter_by(
            starter_id=user_id
        ),
    }


def _readable(row: Mapping[Any, Any]) -> Iterator[tuple[str, Any]]:
    for name, value in row.items():
        if value is None or name == "user_id":
            continue
        if name in ("day", "date") or name.endswith("_day"):
            yield name, Date.from_day_number(value).isoformat()
        elif name == "at" or name.endswith("_at"):
            yield name, moment_of(value).isoformat(timespec="milliseconds")
        elif name == "history":
            yield name, [dict(_readable(each)) for each in json.loads(value) if each["day"]]
        elif name.endswith(("guild_id", "channel_id", "message_id")):
            # IDs are written as text, because many JSON readers round numbers this large.
            yield name, None if value == PERSONAL else str(value)
        else:
            yield "took_ms" if name == "took" else name, value


def _with_answers(round_row: Mapping[Any, Any]) -> dict[str, Any]:
    """A round of the course, with the questions that have been answered in the form of a game's answers."""
    answered = [
        dict(_readable({"drill": drill, **dict(zip(Answer._fields, (place, day, *given), strict=True))}))
        for place, (given, (drill, day, *_)) in enumerate(
            zip(json.loads(round_row["answers"]), json.loads(round_row["asks"]), strict=False)
        )
    ]
    return {**round_row, "asks": None, "answers": answered}


def _write_rows(out: IO[str], name: str, rows: Iterable[Mapping[Any, Any]]) -> None:
    out.write(f',\n"{name}": [')
    for index, row in enumerate(rows):
        out.write(("," if index else "") + "\n  " + json.dumps(dict(_readable(row)), ensure_ascii=False))
    out.write("]")


def export_player(connection: Connection, user_id: int, out: IO[str], now: int) -> None:
    """Write JSON, a batch at a time, so that a long history holds up neither memory nor the event loop."""
    out.write(f'{{"user_id": "{user_id}"')
    if connection.dialect.name == "postgresql":
        # PostgreSQL streams rows only inside a transaction.
        connection = connection.execution_options(isolation_level="REPEATABLE READ")
    for name, query in _exports(user_id, now).items():
        rows = connection.execute(query, execution_options={"yield_per": _BATCH}).mappings()
        _write_rows(out, name, map(_with_answers, rows) if name == "rounds" else rows)
    if kept := marks.of_player(connection, user_id):
        _write_rows(out, "hashes_kept_after_deletion", kept)
    out.write("}\n")


def has_player(connection: Connection, user_id: int) -> bool:
    mine = (select(table).filter_by(user_id=user_id) for table in _tables_with("user_id"))
    started = select(races).filter_by(starter_id=user_id)
    return any(connection.execute(query.limit(1)).first() for query in (*mine, started))


def delete_player(connection: Connection, user_id: int, now: int | None = None) -> bool:
    """Delete all but the hashes in `marks`, and return whether any remain. Entries go with their games."""
    marks.keep(connection, user_id, round(time.time() * 1000) if now is None else now)
    played_in = select(members.c.guild_id).filter_by(user_id=user_id).order_by(members.c.guild_id)
    guild_ids = connection.scalars(played_in).all()
    # Games go first, to wait for any press that has locked its game and may still add to other tables.
    for table in sorted(_tables_with("user_id"), key=lambda table: table is not games):
        connection.execute(table.delete().filter_by(user_id=user_id))
    connection.execute(races.update().filter_by(starter_id=user_id).values(starter_id=None))
    for guild_id in guild_ids:
        edits.touch_latest(connection, guild_id)
    announce(connection, user_id)
    return bool(marks.of_player(connection, user_id))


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
        for table in _tables_with("guild_id"):
            connection.execute(table.delete().filter_by(guild_id=guild_id))
        connection.execute(reminders.update().filter_by(home_guild_id=guild_id).values(home_guild_id=None))
        announce(connection, guild_id)
