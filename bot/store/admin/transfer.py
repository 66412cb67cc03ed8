"""Backups, and copying one database into another. A backup is always a SQLite file."""

import sqlite3
import tempfile
import time
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from sqlalchemy import URL, Connection, MetaData, NullPool, Table, create_engine, func, select, sql, text
from sqlalchemy.exc import DBAPIError

from bot.errors import HostError
from bot.store.admin import migrate
from bot.store.admin.opening import connect, open_store
from bot.store.admin.urls import parse_url, place_of, sqlite_file
from bot.store.engine.database import cause_of, is_outage
from bot.store.schema import identify_turns, installation
from bot.store.schema.player_tables import heartbeats, outages

_BATCH = 5000
# A database that a bot has only started on has rows in these, and still counts as empty.
_BOOKKEEPING = (installation.name, identify_turns.name, heartbeats.name, outages.name)


class _NotWritten(HostError):
    """SQLite could not write the copy. The database that it is a copy of is not at fault."""


async def back_up(database_url: str, destination: Path) -> None:
    """Write one consistent moment of a database that may be in use, at the version that it has."""
    url = parse_url(database_url)
    _check_free(destination)
    try:
        with tempfile.TemporaryDirectory(dir=destination.parent) as folder:
            draft = Path(folder, "draft")
            if file := sqlite_file(url):
                _snapshot(file, draft)
            else:
                async with connect(url, lambda source: _dump(source, draft, place_of(url))):
                    pass
            _publish(draft, destination)
    except OSError as error:
        raise HostError(f"Can't write {destination}: {error.strerror}.") from None
    except _NotWritten as error:
        raise HostError(f"Can't write {destination}: {error}. Check the free space on its disk.") from None


async def copy_into(database_url: str, file: Path) -> int:
    """Fill an empty database from a SQLite file or backup, which is not changed. Returns the rows copied."""
    with tempfile.TemporaryDirectory() as folder:
        # An older file is migrated on the way, so work on a copy.
        snapshot = Path(folder, "snapshot")
        try:
            _snapshot(file, snapshot)
        except _NotWritten as error:
            raise HostError(f"Can't write a working copy in {tempfile.gettempdir()}: {error}.") from None
        async with (
            connect(_url(snapshot), migrate.upgrade) as (source, _),
            open_store(database_url) as target,
        ):

            def fill(writer: Connection) -> int:
                with source.engine.connect() as reader:
                    return _copy(reader, writer, _tables(reader))

            try:
                return await target.maintain(fill)
            except Exception as error:
                if is_outage(error):
                    raise HostError(f"Nothing was copied: {cause_of(error)}.") from None
                raise


def _url(file: Path) -> URL:
    return URL.create("sqlite", database=str(file))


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
            # This leaves a single file, with no write-ahead log that would have to be kept with it.
            copy.execute("PRAGMA journal_mode = DELETE")
            if copy.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise HostError(f"{source} is damaged.")
    except sqlite3.Error as error:
        if error.sqlite_errorname in ("SQLITE_FULL", "SQLITE_IOERR_WRITE"):
            raise _NotWritten(str(error)) from None
        raise HostError(f"Can't copy {source}: {error}.") from None


def _dump(source: Connection, file: Path, place: str) -> None:
    source.execution_options(isolation_level="REPEATABLE READ")
    revision, _ = migrate.revisions(source)
    if revision is None:
        raise HostError(f"The bot has not run on the database {place}, so there is nothing to save.")
    try:
        with create_engine(_url(file), poolclass=NullPool).begin() as writer:
            migrate.build(writer, revision)
            _copy(source, writer, _tables(writer))
    except DBAPIError as error:
        if isinstance(error.orig, sqlite3.OperationalError):
            raise _NotWritten(cause_of(error)) from None
        raise


def _tables(sqlite: Connection) -> list[Table]:
    """The tables are read from the file, not from our schema, so that none is missed in any version."""
    found = MetaData()
    found.reflect(sqlite, only=lambda name, _: name != "alembic_version")
    return found.sorted_tables


def _copy(reader: Connection, writer: Connection, tables: Sequence[Table]) -> int:
    """One transaction on each side: a consistent view goes in whole or not at all."""
    _clear_if_empty(writer, tables)
    copied = 0
    for table in tables:
        # The columns' types are left out, as PostgreSQL would take SQLite's 64-bit INTEGER for 32 bits.
        insert = sql.table(table.name, *(sql.column(column.name) for column in table.c)).insert()
        result = reader.execute(select(table), execution_options={"yield_per": _BATCH})
        for rows in result.mappings().partitions():
            writer.execute(insert, [dict(row) for row in rows])
            copied += len(rows)
        _skip_used_ids(reader, writer, table)
    if writer.dialect.name == "postgresql":
        for table in tables:
            writer.exec_driver_sql(f'ANALYZE "{table.name}"')
    return copied


def _skip_used_ids(reader: Connection, writer: Connection, table: Table) -> None:
    """Posted buttons still carry the IDs that were given out after the backup, so those must not be reused.

    New IDs start from the time in milliseconds, which is higher than any count can have reached.
    """
    if (serial := table.autoincrement_column) is None:
        return
    last = max(time.time_ns() // 1_000_000, reader.scalar(select(func.max(serial))) or 0)
    if writer.dialect.name == "postgresql":
        writer.execute(select(func.setval(func.pg_get_serial_sequence(table.name, serial.name), last)))
    else:
        values = {"name": table.name, "last": last}
        writer.execute(text("DELETE FROM sqlite_sequence WHERE name = :name"), values)
        writer.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :last)"), values)


def _clear_if_empty(connection: Connection, tables: Sequence[Table]) -> None:
    for table in tables:
        if table.name in _BOOKKEEPING:
            connection.execute(table.delete())
        elif connection.execute(select(table).limit(1)).first():
            raise HostError(
                "The database in database_url already has data, so nothing was copied. "
                "Point database_url at a new, empty one."
            )
