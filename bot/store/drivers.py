"""What differs between SQLite and PostgreSQL: the URL, the connections, and where work runs."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import URL, Connection, NullPool, create_engine, event, exc, make_url
from sqlalchemy.ext.asyncio import create_async_engine

from bot.errors import HostError

T = TypeVar("T")

_URL_HELP = "Use sqlite:///weekday-bot.sqlite3 or postgresql://user:password@host/database."
_SQLITE_READERS = 4
# A small cache, in KiB: each connection has its own, which any other's write empties.
_PRAGMAS = ("foreign_keys = ON", "synchronous = FULL", "secure_delete = ON", "cache_size = -256")


def parse_url(text: str) -> URL:
    """The URL with our driver filled in."""
    try:
        url = make_url(text)
    except (exc.ArgumentError, ValueError):
        raise HostError(f"database_url is not a database URL. {_URL_HELP}") from None
    backend = url.drivername.partition("+")[0]
    if backend == "sqlite" and url.database and url.database != ":memory:":
        return url.set(drivername="sqlite+aiosqlite", database=str(Path(url.database).expanduser()))
    if backend not in ("postgres", "postgresql"):
        raise HostError(f"database_url must name a SQLite file or a PostgreSQL database. {_URL_HELP}")
    if "@" in (url.host or ""):
        raise HostError("database_url has an @ in its password. Write it as %40.")
    # Hosting services hand out libpq's spelling of this option.
    query = {"ssl" if key == "sslmode" else key: value for key, value in url.query.items()}
    return url.set(drivername="postgresql+asyncpg", query=query)


class Postgres:
    def __init__(self, url: URL) -> None:
        # A process that dies unnoticed must not hold its row locks for ever.
        settings = {"idle_in_transaction_session_timeout": "60s", "application_name": "weekday-bot"}
        self.engine = create_async_engine(
            url,
            connect_args={"timeout": 10, "server_settings": settings},
            hide_parameters=True,
            pool_size=10,
            max_overflow=0,
            pool_timeout=120,
        )
        self._autocommit = self.engine.execution_options(isolation_level="AUTOCOMMIT")

    async def read(self, work: Callable[[Connection], T]) -> T:
        async with self._autocommit.connect() as connection:
            return await connection.run_sync(work)

    async def write(self, work: Callable[[Connection], T]) -> T:
        async with self.engine.connect() as connection:
            return await connection.run_sync(work)

    async def close(self) -> None:
        await self.engine.dispose()


class Sqlite:
    """Each piece of work goes to a thread whole. `engine` goes there call by call, which is slower."""

    def __init__(self, url: URL) -> None:
        Path(url.database or "").parent.mkdir(parents=True, exist_ok=True)
        # IMMEDIATE takes the write lock at a transaction's first change, where it can still wait for it.
        connect = {"timeout": 1.5, "isolation_level": "IMMEDIATE"}
        self.engine = create_async_engine(url, connect_args=connect, hide_parameters=True, poolclass=NullPool)
        self._blocking = create_engine(
            url.set(drivername="sqlite"),
            connect_args=connect,
            hide_parameters=True,
            pool_size=_SQLITE_READERS + 1,
            pool_use_lifo=True,
        )
        for engine in (self.engine.sync_engine, self._blocking):
            event.listen(engine, "connect", _set_pragmas)
        self._readers = ThreadPoolExecutor(_SQLITE_READERS, "sqlite-reader")
        # SQLite has one writer, and a queue here is fairer and quicker than its sleep-and-retry.
        self._writer = ThreadPoolExecutor(1, "sqlite-writer")

    async def read(self, work: Callable[[Connection], T]) -> T:
        return await asyncio.wrap_future(self._readers.submit(self._run, work))

    async def write(self, work: Callable[[Connection], T]) -> T:
        return await asyncio.wrap_future(self._writer.submit(self._run, work))

    def _run(self, work: Callable[[Connection], T]) -> T:
        with self._blocking.connect() as connection:
            return work(connection)

    async def close(self) -> None:
        await asyncio.to_thread(self._stop)

    def _stop(self) -> None:
        for threads in (self._readers, self._writer):
            threads.shutdown()
        self._blocking.dispose()


def _set_pragmas(connection: Any, _record: object) -> None:
    cursor = connection.cursor()
    for pragma in _PRAGMAS:
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()
