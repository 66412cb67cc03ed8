"""Backups, and copying one database into another. A backup is always a SQLite file."""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from sqlalchemy import URL, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from bot.errors import HostError
from bot.store.database import Store, cause_of, is_outage, open_store
from bot.store.drivers import parse_url
from bot.store.schema import games, identify_turns, installation, metadata, races

_BATCH = 5000
# A database that a bot has only started on has rows in these, and still counts as empty.
_BOOKKEEPING = (installation, identify_turns)


async def back_up(database_url: str, destination: Path) -> None:
    """Write one consistent moment of a database that may be in use. The source is never changed."""
    url = parse_url(database_url)
    _check_free(destination)
    try:
        with tempfile.TemporaryDirectory(dir=destination.parent) as folder:
            draft = Path(folder, "draft")
            if url.get_backend_name() == "sqlite":
                _snapshot(Path(url.database or ""), draft)
            else:
                async with (
                    open_store(database_url, migrate=False) as source,
                    open_store(_url(draft)) as target,
                ):
                    await _copy(source, target)
            _publish(draft, destination)
    except OSError as error:
        raise HostError(f"Can't write {destination}: {error.strerror}.") from None


async def copy_into(database_url: str, file: Path) -> int:
    """Fill an empty database from a SQLite file or backup, which is not changed. Returns the rows copied."""
    with tempfile.TemporaryDirectory() as folder:
        # An older file is migrated on the way, so work on a copy.
        snapshot = Path(folder, "snapshot")
        _snapshot(file, snapshot)
        async with open_store(_url(snapshot)) as source, open_store(database_url) as target:
            return await _copy(source, target)


def _url(file: Path) -> str:
    return URL.create("sqlite", database=str(file)).render_as_string()


def _check_free(destination: Path) -> None:
    if destination.exists():
        raise HostError(f"{destination} already exists. Give a new file name.")


def _publish(draft: Path, destination: Path) -> None:
    """Only a finished backup gets the name, and only its owner can read it."""
    draft.chmod(0o600)
    draft.rename(destination)


def _snapshot(source: Path, destination: Path) -> None:
    if not source.is_file():
        raise HostError(f"There is no database at {source}.")
    try:
        with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(destination)) as copy:
            if not live.execute("SELECT 1 FROM sqlite_master WHERE name = 'standings'").fetchone():
                raise HostError(f"{source} is not a weekday-bot database.")
            live.backup(copy)
            # One file, with no log beside it to forget.
            copy.execute("PRAGMA journal_mode = DELETE")
            if copy.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise HostError(f"{source} is damaged.")
    except sqlite3.Error as error:
        raise HostError(f"Can't copy {source}: {error}.") from None


async def _copy(source: Store, target: Store) -> int:
    """One transaction on each side: a consistent view goes in whole or not at all."""
    try:
        async with source.engine.connect() as reader, target.engine.begin() as writer:
            if reader.dialect.name == "postgresql":
                await reader.execution_options(isolation_level="REPEATABLE READ")
            await _clear_if_empty(writer)
            copied = 0
            for table in metadata.sorted_tables:
                async for rows in (await reader.stream(select(table))).mappings().partitions(_BATCH):
                    await writer.execute(table.insert(), [dict(row) for row in rows])
                    copied += len(rows)
            if writer.dialect.name == "postgresql":
                for table in (games, races):
                    sequence = func.pg_get_serial_sequence(table.name, "id")
                    await writer.execute(select(func.setval(sequence, func.max(table.c.id))))
                await writer.exec_driver_sql("ANALYZE")
            return copied
    except Exception as error:
        if is_outage(error):
            raise HostError(f"Nothing was copied: {cause_of(error)}.") from None
        raise


async def _clear_if_empty(connection: AsyncConnection) -> None:
    for table in metadata.sorted_tables:
        if table in _BOOKKEEPING:
            await connection.execute(table.delete())
        elif (await connection.execute(select(table).limit(1))).first():
            raise HostError(
                "The database in database_url already has data, so nothing was copied. "
                "Point database_url at a new, empty one."
            )
