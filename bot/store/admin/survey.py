"""Looking at a database of any version, without creating, migrating or changing it."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection, func, inspect, select

from bot.errors import HostError
from bot.store.admin import migrate
from bot.store.admin.opening import connect
from bot.store.admin.sqlite_files import refuse_near_miss, require_new_enough_sqlite
from bot.store.admin.urls import parse_url, place_of, sqlite_file
from bot.store.posts.servers import Server
from bot.store.schema import servers


class Survey(NamedTuple):
    place: str
    is_new: bool = True
    is_current: bool = False
    posting: Sequence[Server] = ()


async def survey(database_url: str) -> Survey:
    """Raises HostError if the bot could not run on it."""
    url = parse_url(database_url)
    if file := sqlite_file(url):
        require_new_enough_sqlite()
        if not _can_be_opened(file):
            return Survey(place_of(url))
    async with connect(url, lambda connection: _look(connection, place_of(url))) as (_, found):
        return found


def _can_be_opened(file: Path) -> bool:
    """False if it has yet to be made."""
    folder = next(folder for folder in file.absolute().parents if os.path.exists(folder))
    # SQLite makes its log beside the file.
    if not (folder.is_dir() and os.access(folder, os.W_OK | os.X_OK)):
        raise HostError(f"Can't make files in {folder}. Let this user write there, or change database_url.")
    if not file.exists():
        refuse_near_miss(file)
    return file.exists()


def _look(connection: Connection, place: str) -> Survey:
    revision, ours = migrate.revisions(connection)
    _require_writable(connection, place, will_migrate=revision != ours)
    posting = _posting(connection) if revision else []
    connection.rollback()
    return Survey(place, revision is None, revision == ours, posting)


def _require_writable(connection: Connection, place: str, *, will_migrate: bool) -> None:
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    elif connection.scalar(select(func.current_setting("transaction_read_only"))) == "on":
        raise HostError(f"The database {place} is read-only. Point database_url at the primary.")
    elif will_migrate and not connection.scalar(
        select(func.has_schema_privilege(func.current_schema(), "CREATE"))
    ):
        raise HostError(f"This user can't create tables in the database {place}. Make it the owner.")


def _posting(connection: Connection) -> list[Server]:
    present = {column["name"] for column in inspect(connection).get_columns(servers.name)}
    wanted = select(*(servers.c[name] for name in Server._fields if name in present))
    wanted = wanted.where(servers.c.next_post_at.is_not(None), servers.c.removed_at.is_(None))
    return [Server(**row) for row in connection.execute(wanted.order_by(servers.c.guild_id)).mappings()]
