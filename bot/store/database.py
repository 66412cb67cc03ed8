"""Opening SQLite or PostgreSQL, and running work on it within Discord's three seconds."""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar

from sqlalchemy import URL, Connection, event, exc, make_url, select
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from bot.errors import HostError
from bot.store.migrate import require_current, upgrade
from bot.store.schema import installation
from bot.store.statements import upsert

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")

_PATIENCE_SECONDS = 2.0
_URL_HELP = "Use sqlite:///weekday-bot.sqlite3 or postgresql://user:password@host/database."
# Errors in our own SQL or data, as opposed to a database that is stopped, locked or full.
_OUR_FAULTS = (exc.IntegrityError, exc.ProgrammingError, exc.DataError)


class StoreUnavailable(Exception):
    """The work was not done, unless `maybe_saved`: then the database went quiet while committing.

    `already_saved` means that the interaction's change was committed, and only a read after it failed.
    """

    def __init__(self, cause: str, *, maybe_saved: bool = False, already_saved: bool = False) -> None:
        super().__init__(cause)
        self.maybe_saved = maybe_saved
        self.already_saved = already_saved


@dataclass(slots=True)
class Errand:
    """All the work done for one interaction. It shares one deadline until the user has had an answer."""

    deadline: float  # by the event loop's clock
    is_answered: Callable[[], bool] = lambda: False
    has_saved: bool = False


current_errand: ContextVar[Errand | None] = ContextVar("current_errand", default=None)


@dataclass(slots=True)
class _Attempt:
    connected: bool = False
    committing: bool = False
    abandoned: bool = False


class Store:
    def __init__(self, engine: AsyncEngine, patience: float = _PATIENCE_SECONDS) -> None:
        self.engine = engine
        self._patience = patience
        self._sqlite = engine.dialect.name == "sqlite"
        # SQLite has one writer, and a queue here is fairer and quicker than its sleep-and-retry.
        self._writers: AbstractAsyncContextManager[Any] = asyncio.Lock() if self._sqlite else nullcontext()
        self._readers = engine if self._sqlite else engine.execution_options(isolation_level="AUTOCOMMIT")
        self._abandoned: set[asyncio.Task[Any]] = set()
        self._failing: set[str] = set()
        self._streams = False

    def patient(self) -> "Store":
        """The same store for big jobs that no interaction is waiting on. Its reads are never run twice."""
        twin = Store(self.engine, patience=120)
        twin._writers, twin._failing, twin._abandoned = self._writers, self._failing, self._abandoned
        twin._streams = True
        return twin

    async def read(
        self, query: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        attempt = _Attempt()

        async def run() -> T:
            async with self._readers.connect() as connection:
                attempt.connected = True
                return await connection.run_sync(query, *args, **kwargs)

        async def ping() -> None:
            async with self._readers.connect() as connection:
                await connection.execute(select(1))

        if not self._streams:
            return await self._in_time(lambda: _reconnecting(run, attempt), "read", attempt)
        # A big read may hand rows on as it goes, so it finds a live connection first.
        await self._in_time(lambda: _reconnecting(ping, attempt), "read", attempt)
        return await self._in_time(run, "read", attempt)

    async def write(
        self, change: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run `change` in one transaction, which is committed by the time this returns."""
        attempt = _Attempt()

        async def run() -> T:
            async with self._writers, self.engine.connect() as connection:
                attempt.connected = True
                result = await connection.run_sync(change, *args, **kwargs)
                # The user has been told that it was not saved.
                if attempt.abandoned:
                    raise asyncio.CancelledError
                attempt.committing = True
                try:
                    await connection.commit()
                except exc.DBAPIError:
                    # SQLAlchemy would pool it without a rollback, and SQLite may still hold the lock.
                    await connection.invalidate()
                    raise
                return result

        result = await self._in_time(lambda: _reconnecting(run, attempt), "write", attempt)
        if errand := current_errand.get():
            errand.has_saved = True
        return result

    def _time_allowed(self) -> float:
        errand = current_errand.get()
        if errand is None or errand.is_answered():
            return self._patience
        return min(self._patience, errand.deadline - asyncio.get_running_loop().time())

    async def _in_time(self, run: Callable[[], Coroutine[Any, Any, T]], kind: str, attempt: _Attempt) -> T:
        if (seconds := self._time_allowed()) <= 0:
            raise self._unavailable(kind, "no answer in the time that Discord allows", False)
        work = asyncio.create_task(run())
        # Not asyncio.timeout: cancelling a query waits for the database too, which may be frozen.
        try:
            await asyncio.wait([work], timeout=seconds)
        finally:
            if late := not work.done():
                self._abandon(work, attempt)
        if late:
            raise self._unavailable(kind, f"no answer in {seconds:.3g} s", attempt.committing)
        try:
            result = work.result()
        except Exception as error:
            if not is_outage(error):
                raise
            raise self._unavailable(kind, cause_of(error), attempt.committing and not self._sqlite) from None
        if kind in self._failing:
            self._failing.remove(kind)
            log.info("The database can %s again", kind)
        return result

    def _abandon(self, work: asyncio.Task[Any], attempt: _Attempt) -> None:
        def forget(done: asyncio.Task[Any]) -> None:
            self._abandoned.discard(done)
            if not done.cancelled():
                done.exception()

        attempt.abandoned = True
        # SQLite's thread can't be cancelled, and a statement dropped half-read would keep its lock.
        if not (self._sqlite and attempt.connected):
            work.cancel()
        self._abandoned.add(work)
        work.add_done_callback(forget)

    def _unavailable(self, kind: str, cause: str, maybe_saved: bool) -> StoreUnavailable:
        if kind not in self._failing:
            self._failing.add(kind)
            log.error("The database can't %s: %s", kind, cause)
        errand = current_errand.get()
        saved = errand is not None and errand.has_saved
        return StoreUnavailable(cause, maybe_saved=maybe_saved, already_saved=saved and kind == "read")

    async def is_healthy(self) -> bool:
        """Whether it takes a write, which a locked or full database does not."""
        try:
            await self.write(_touch)
        except StoreUnavailable:
            return False
        return True

    async def close(self) -> None:
        closing = [asyncio.create_task(self.engine.dispose()), *self._abandoned]
        await asyncio.wait(closing, timeout=_PATIENCE_SECONDS)


async def _reconnecting(run: Callable[[], Awaitable[T]], attempt: _Attempt) -> T:
    """A pooled connection may have died while idle. Finding one renews the pool, so try once more."""
    try:
        return await run()
    except exc.DBAPIError as error:
        if not error.connection_invalidated or attempt.committing or attempt.abandoned:
            raise
    return await run()


def _new_value(_old: Any, new: Any) -> dict[str, Any]:
    return {"set_": {"value": new.value}}


def _touch(connection: Connection) -> None:
    # A new value each time, as SQLite does not go to the disk for an unchanged row.
    upsert(connection, installation, _new_value, {"name": "health", "value": secrets.token_hex(8)})


def is_outage(error: Exception) -> bool:
    # While connecting, asyncpg's own errors come through unwrapped.
    from_driver = type(error).__module__.startswith("asyncpg")
    return from_driver or (
        isinstance(error, exc.DBAPIError | exc.TimeoutError | OSError) and not isinstance(error, _OUR_FAULTS)
    )


def cause_of(error: Exception) -> str:
    text = str(error.orig if isinstance(error, exc.DBAPIError) else error)
    return text.partition("\n")[0].rstrip(".") or type(error).__name__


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


def _engine(url: URL) -> AsyncEngine:
    options: dict[str, Any] = {"hide_parameters": True, "max_overflow": 0, "pool_timeout": 120}
    if url.get_backend_name() == "postgresql":
        # A process that dies unnoticed must not hold its row locks for ever.
        settings = {"idle_in_transaction_session_timeout": "60s", "application_name": "weekday-bot"}
        connect = {"timeout": 10, "server_settings": settings}
        return create_async_engine(url, pool_size=10, connect_args=connect, **options)
    Path(url.database or "").parent.mkdir(parents=True, exist_ok=True)
    # IMMEDIATE takes the write lock at a transaction's first change, where it can still wait for it.
    engine = create_async_engine(
        url, pool_size=5, connect_args={"timeout": 1.5, "isolation_level": "IMMEDIATE"}, **options
    )

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _record: object) -> None:
        cursor = connection.cursor()
        for pragma in ("foreign_keys = ON", "synchronous = FULL", "secure_delete = ON"):
            cursor.execute(f"PRAGMA {pragma}")
        cursor.close()

    return engine


@asynccontextmanager
async def open_store(database_url: str, *, migrate: bool = True) -> AsyncIterator[Store]:
    """Connect and migrate. Raises HostError, without the password, if that can't be done."""
    url = parse_url(database_url)
    place = (
        url.database
        if url.get_backend_name() == "sqlite"
        else f"{url.database} on {url.host or 'this machine'}"
    )
    store = None
    try:
        try:
            store = Store(_engine(url))
            async with store.engine.connect() as connection:
                await connection.run_sync(upgrade if migrate else require_current)
        except ModuleNotFoundError:
            raise HostError("PostgreSQL needs the postgres extra: pip install '.[postgres]'.") from None
        except Exception as error:
            # An option in the URL that the driver doesn't know arrives as a TypeError.
            if not (is_outage(error) or isinstance(error, exc.ProgrammingError | TypeError)):
                raise
            raise HostError(f"Can't open the database {place}: {cause_of(error)}.") from None
        yield store
    finally:
        if store:
            await store.close()
