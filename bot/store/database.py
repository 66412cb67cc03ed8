"""Opening the database, and running work on it within Discord's three seconds."""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Concatenate, ParamSpec, TypeVar

from sqlalchemy import Connection, exc, select

from bot.errors import HostError
from bot.store.drivers import Postgres, Sqlite, parse_url
from bot.store.migrate import require_current, upgrade
from bot.store.schema import installation
from bot.store.statements import upsert

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")

_PATIENCE_SECONDS = 2.0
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
    committing: bool = False
    abandoned: bool = False


class _Abandoned(Exception):
    """Rolls back a change that the user has been told was not saved."""


class Store:
    def __init__(self, driver: Sqlite | Postgres, patience: float = _PATIENCE_SECONDS) -> None:
        self.engine = driver.engine
        self._driver = driver
        self._patience = patience
        self._abandoned: set[asyncio.Task[Any]] = set()
        self._failing: set[str] = set()
        self._streams = False

    def patient(self) -> "Store":
        """The same store for big jobs that no interaction is waiting on. Its reads are never run twice."""
        twin = Store(self._driver, patience=120)
        twin._failing, twin._abandoned = self._failing, self._abandoned
        twin._streams = True
        return twin

    async def read(
        self, query: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        attempt = _Attempt()

        async def run() -> T:
            return await self._driver.read(lambda connection: query(connection, *args, **kwargs))

        async def ping() -> None:
            await self._driver.read(lambda connection: connection.scalar(select(1)))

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

        def transaction(connection: Connection) -> T:
            result = change(connection, *args, **kwargs)
            _commit(connection, attempt)
            return result

        async def run() -> T:
            return await self._driver.write(transaction)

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
            # Only over a network can a commit succeed and its answer be lost.
            maybe_saved = attempt.committing and isinstance(self._driver, Postgres)
            raise self._unavailable(kind, cause_of(error), maybe_saved) from None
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
        closing = [asyncio.create_task(self._driver.close()), *self._abandoned]
        await asyncio.wait(closing, timeout=_PATIENCE_SECONDS)


def _commit(connection: Connection, attempt: _Attempt) -> None:
    # This may be another thread. Each side sets its own flag before it reads the other's, so one sees both.
    attempt.committing = True
    if attempt.abandoned:
        raise _Abandoned
    try:
        connection.commit()
    except exc.DBAPIError:
        # SQLAlchemy would pool it without a rollback, and SQLite may still hold the lock.
        connection.invalidate()
        raise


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


@asynccontextmanager
async def open_store(database_url: str, *, migrate: bool = True) -> AsyncIterator[Store]:
    """Connect and migrate. Raises HostError, without the password, if that can't be done."""
    url = parse_url(database_url)
    is_sqlite = url.get_backend_name() == "sqlite"
    place = url.database if is_sqlite else f"{url.database} on {url.host or 'this machine'}"
    store = None
    try:
        try:
            store = Store(Sqlite(url) if is_sqlite else Postgres(url))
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
