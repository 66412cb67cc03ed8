"""Doing work on a connection, and what differs in that between SQLite and PostgreSQL."""

import itertools
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, select

from bot.store.admin.urls import sqlite_file
from bot.store.engine.batches import Obstructed
from bot.store.engine.workers import Work, Workers

_SQLITE_READERS = 3
_SQLITE_BUSY_MS = 1500
_MOST_WRITES_A_COMMIT = 32
# The cache (in KiB) is small, because each connection has its own and another's write empties it.
_PRAGMAS = ("foreign_keys = ON", "synchronous = FULL", "secure_delete = ON", "cache_size = -256")
_BIG_WORKERS = 2
_POSTGRES_WORKERS = 8
# PostgreSQL looks for a deadlock after a second. A batch gives up sooner, so that the other side survives.
_BATCH_LOCK_MS = 400
_LOCK_NOT_AVAILABLE = "55P03"
# Options in the URL override these. The last five detect a connection whose other end has vanished.
_LIBPQ_DEFAULTS = {
    "application_name": "weekday-bot", "connect_timeout": "10", "keepalives": "1", "keepalives_idle": "15",
    "keepalives_interval": "5", "keepalives_count": "3", "tcp_user_timeout": "15000",
}  # fmt: skip


class Driver:
    # Only over a network can a commit succeed and its answer be lost.
    can_lose_answers = False

    def __init__(self, engine: Engine, *workers: Workers) -> None:
        self.engine = engine
        self._reading = engine
        self._workers = workers

    def submit(self, work: Work) -> None:
        raise NotImplementedError

    def erase_leftovers(self, connection: Connection) -> bool:
        return True

    @contextmanager
    def giving_way(self, connection: Connection) -> Iterator[None]:
        """Raises Obstructed where a lock on one player's row would keep the rest of a batch waiting."""
        yield

    def close(self, seconds: float) -> None:
        give_up = time.monotonic() + seconds
        for workers in self._workers:
            workers.close()
        for thread in (thread for workers in self._workers for thread in workers.threads):
            thread.join(max(give_up - time.monotonic(), 0))
        self.engine.dispose()

    def _each_alone(self, batch: list[Work]) -> None:
        for work in batch:
            work.error, work.committing = None, False
            try:
                if not work.abandoned:
                    self._reconnecting(work)
            except BaseException as error:
                work.error = error

    def _reconnecting(self, work: Work) -> None:
        """A pooled connection may have died while idle. Finding one renews the pool, so try once more."""
        # A big read may hand rows on as it goes, so it finds a live connection first and runs only once.
        streams = work.is_big and not work.writes
        for is_last in (False, True):
            repeatable = True
            try:
                with (self.engine if work.writes else self._reading).connect() as connection:
                    if streams:
                        connection.scalar(select(1))
                        connection.rollback()
                        repeatable = False
                    self._run(connection, work)
                    return
            except exc.DBAPIError as error:
                can_retry = error.connection_invalidated and repeatable
                if is_last or not can_retry or work.committing or work.abandoned:
                    raise

    def _run(self, connection: Connection, work: Work) -> None:
        work.result = work.run(connection)
        if work.writes:
            work.promise_to_commit()
            _commit(connection)


def _commit(connection: Connection) -> None:
    try:
        connection.commit()
    except exc.DBAPIError:
        # SQLAlchemy would pool it without a rollback, and SQLite may still hold the lock.
        connection.invalidate()
        raise


class Postgres(Driver):
    """Each write has its own transaction, because the server already groups commits into one disk write."""

    can_lose_answers = True

    def __init__(self, url: URL) -> None:
        defaults = {key: value for key, value in _LIBPQ_DEFAULTS.items() if key not in url.query}
        engine = create_engine(
            url,
            connect_args=defaults | {"client_encoding": "utf8", "prepare_threshold": None},
            hide_parameters=True,
            use_native_hstore=False,
            pool_size=_POSTGRES_WORKERS + _BIG_WORKERS,
            max_overflow=0,
            pool_use_lifo=True,
        )
        event.listen(engine, "connect", _set_up_session)
        self._quick = Workers("postgres", _POSTGRES_WORKERS, self._each_alone)
        self._big = Workers("postgres-big", _BIG_WORKERS, self._each_alone)
        super().__init__(engine, self._quick, self._big)
        self._reading = engine.execution_options(isolation_level="AUTOCOMMIT")

    def submit(self, work: Work) -> None:
        (self._big if work.is_big else self._quick).submit(work)

    @contextmanager
    def giving_way(self, connection: Connection) -> Iterator[None]:
        connection.exec_driver_sql(f"SET LOCAL lock_timeout = {_BATCH_LOCK_MS}")
        try:
            yield
        except exc.OperationalError as error:
            if getattr(error.orig, "sqlstate", None) == _LOCK_NOT_AVAILABLE:
                raise Obstructed from None
            raise

    def _run(self, connection: Connection, work: Work) -> None:
        work.interrupt = partial(_cancel, connection.connection.driver_connection)
        try:
            if not work.abandoned:
                super()._run(connection, work)
        finally:
            work.interrupt = None
            if work.abandoned:
                # The interruption may still be on its way, and must not hit the next piece of work.
                connection.invalidate()


def _cancel(connection: Any) -> None:
    import psycopg

    with suppress(psycopg.Error):
        connection.cancel_safe(timeout=5)


def _set_up_session(connection: Any, _record: object) -> None:
    """A pooler such as PgBouncer may move us between sessions, so behind one nothing is kept in them."""
    # A pooler greets us with a made-up process ID.
    if connection.execute("SELECT pg_backend_pid()").fetchone()[0] == connection.info.backend_pid:
        # A process that dies unnoticed must not hold its row locks for ever.
        connection.execute("SET idle_in_transaction_session_timeout = '60s'")
        connection.prepare_threshold = 2
    connection.commit()


class Sqlite(Driver):
    """Writes that are waiting together share one commit, and so one trip to the disk."""

    def __init__(self, url: URL) -> None:
        engine = create_engine(
            url,
            # IMMEDIATE takes the write lock at a transaction's first change, where it can still wait for it.
            connect_args={"timeout": _SQLITE_BUSY_MS / 1000, "isolation_level": "IMMEDIATE"},
            hide_parameters=True,
            pool_size=_SQLITE_READERS + _BIG_WORKERS + 1,
            pool_use_lifo=True,
        )
        event.listen(engine, "connect", _set_pragmas)
        self._readers = Workers("sqlite-reader", _SQLITE_READERS, self._each_alone)
        self._big_readers = Workers("sqlite-big-reader", _BIG_WORKERS, self._each_alone)
        # SQLite has one writer, and a queue here is fairer and quicker than its sleep-and-retry.
        self._writer = Workers("sqlite-writer", 1, self._write, _MOST_WRITES_A_COMMIT)
        super().__init__(engine, self._readers, self._big_readers, self._writer)

    def submit(self, work: Work) -> None:
        (self._writer if work.writes else self._big_readers if work.is_big else self._readers).submit(work)

    def _write(self, batch: list[Work]) -> None:
        for is_big, neighbours in itertools.groupby(batch, lambda work: work.is_big):
            group = [work for work in neighbours if not work.abandoned]
            if is_big or len(group) < 2 or not self._commit_together(group):
                self._each_alone(group)

    def _commit_together(self, group: list[Work]) -> bool:
        """A write that fails is undone alone. False, with nothing saved, if the transaction itself fails."""
        try:
            with self.engine.connect() as connection:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                sqlite: Any = connection.connection.driver_connection
                for work in group:
                    sqlite.execute("SAVEPOINT work")
                    try:
                        work.result = work.run(connection)
                        work.promise_to_commit()
                    except Exception as error:
                        work.error = error
                        sqlite.execute("ROLLBACK TO work")
                    sqlite.execute("RELEASE work")
                _commit(connection)
        except Exception:
            for work in group:
                work.committing = False
            return False
        return True

    def erase_leftovers(self, connection: Connection) -> bool:
        # Presses queue behind this, so it does not wait for a long reader such as a backup.
        connection.exec_driver_sql("PRAGMA busy_timeout = 50")
        try:
            return not connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").one().busy
        finally:
            connection.exec_driver_sql(f"PRAGMA busy_timeout = {_SQLITE_BUSY_MS}")


def _set_pragmas(connection: Any, _record: object) -> None:
    cursor = connection.cursor()
    for pragma in _PRAGMAS:
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()


def driver_for(url: URL) -> Driver:
    return Sqlite(url) if sqlite_file(url) else Postgres(url)
