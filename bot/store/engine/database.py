"""Running work on the database within Discord's three seconds."""

import asyncio
import logging
import secrets
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from typing import Any, Concatenate, ParamSpec, TypeVar

from sqlalchemy import Connection, exc

from bot.store.engine.batches import Batches, Obstructed, Request
from bot.store.engine.drivers import Driver
from bot.store.engine.statements import replaced, upsert
from bot.store.engine.together import Batch, Call, Steps, for_many
from bot.store.engine.workers import Work
from bot.store.schema import installation

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")
R = TypeVar("R", bound=Request)
# Takes the requests of different players, and gives a result for each.
ForMany = Callable[[Connection, Sequence[R]], list[T]]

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
class TimeBudget:
    """The time that one interaction has for all its database work, until the user has had an answer."""

    deadline: float  # by the event loop's clock
    is_answered: Callable[[], bool] = lambda: False
    has_saved: bool = False


current_budget: ContextVar[TimeBudget | None] = ContextVar("current_budget", default=None)


class Store:
    def __init__(self, driver: Driver, patience: float = _PATIENCE_SECONDS) -> None:
        self.engine = driver.engine
        self._driver = driver
        self._patience = patience
        self._failing: set[str] = set()
        self._is_patient = False
        self._batches: dict[object, Batches] = {}

    def patient(self) -> "Store":
        """The same store for big jobs that no interaction is waiting on. Its reads are never run twice."""
        twin = Store(self._driver, patience=120)
        twin._failing, twin._is_patient = self._failing, True
        return twin

    async def read(
        self, query: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        return await self._in_time(lambda connection: query(connection, *args, **kwargs), "read")

    async def write(
        self, change: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run `change` whole or not at all. It is committed by the time this returns.

        It may be run again after a rollback, so it must change nothing but the database.
        """
        return _saved(await self._in_time(lambda connection: change(connection, *args, **kwargs), "write"))

    async def read_for(
        self, query: Callable[Concatenate[Batch, R, P], Steps[T]], who: R, *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run one player's `query`, as `together.py` describes. `who` is anything with their `user_id`."""
        call = Call(who.user_id, lambda batch: query(batch, who, *args, **kwargs))
        return await self.read_with_others(for_many(query), call)

    async def write_for(
        self, change: Callable[Concatenate[Batch, R, P], Steps[T]], who: R, *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Like `read_for`, for a change. The players who are batched together share one commit."""
        call = Call(who.user_id, lambda batch: change(batch, who, *args, **kwargs))
        return await self.write_with_others(for_many(change), call)

    async def read_with_others(self, query: ForMany[R, T], request: R) -> T:
        """`read`, in one call with the requests of other players who are waiting for the same query."""
        return await self._with_others(query, request, "read")

    async def write_with_others(self, change: ForMany[R, T], request: R) -> T:
        """`write`, in one call with the requests of other players who are waiting for the same change."""
        return _saved(await self._with_others(change, request, "write"))

    async def _with_others(self, run: ForMany[R, T], request: R, kind: str) -> T:
        if run not in self._batches:
            self._batches[run] = Batches(partial(self._run_batch, run, kind))
        deadline = asyncio.get_running_loop().time() + self._time_allowed()
        try:
            result: T = await self._batches[run].join(request, deadline)
        except Obstructed:
            [result] = await self._in_time(lambda connection: run(connection, [request]), kind)
        except StoreUnavailable as error:
            # The batch raised it for everyone. Raise it anew, to say whether this player's press was saved.
            raise self._unavailable(kind, str(error), error.maybe_saved) from None
        return result

    async def _run_batch(
        self, run: ForMany[R, T], kind: str, requests: Sequence[R], deadline: float
    ) -> list[T]:
        """Raises Obstructed for any failure that may be the fault of only one of the requests."""
        is_shared = len(requests) > 1

        def run_all(connection: Connection) -> list[T]:
            with self._driver.giving_way(connection) if is_shared and kind == "write" else nullcontext():
                return run(connection, requests)

        # This task belongs to no one interaction, so it must not use the time budget that it inherited.
        current_budget.set(TimeBudget(deadline))
        try:
            return await self._in_time(run_all, kind)
        except Exception as error:
            if not is_shared or (isinstance(error, StoreUnavailable) and error.maybe_saved):
                raise
            if not isinstance(error, StoreUnavailable | Obstructed):
                log.warning("A batch for %s failed with %s", run.__name__, type(error).__name__)
            raise Obstructed from None

    async def maintain(self, task: Callable[[Connection], T]) -> T:
        """For migrations and copies: no time limit, and the database's errors as they come."""
        work = self._submit(task, writes=True, is_big=True)
        try:
            await work.done
        except asyncio.CancelledError:
            work.abandon()
            raise
        if work.error:
            raise work.error
        result: T = work.result
        return result

    def _submit(self, run: Callable[[Connection], Any], *, writes: bool, is_big: bool) -> Work:
        work = Work(run, writes, is_big, asyncio.get_running_loop().create_future())
        self._driver.submit(work)
        return work

    def _time_allowed(self) -> float:
        budget = current_budget.get()
        if budget is None or budget.is_answered():
            return self._patience
        return min(self._patience, budget.deadline - asyncio.get_running_loop().time())

    async def _in_time(self, run: Callable[[Connection], T], kind: str, *, shows_health: bool = True) -> T:
        if (seconds := self._time_allowed()) <= 0:
            raise self._unavailable(kind, "no answer in the time that Discord allows", False)
        work = self._submit(run, writes=kind == "write", is_big=self._is_patient)
        try:
            async with asyncio.timeout(seconds):
                await work.done
        except TimeoutError:
            work.abandon()
            raise self._unavailable(kind, f"no answer in {seconds:.3g} s", work.committing) from None
        except asyncio.CancelledError:
            work.abandon()
            raise
        if work.error:
            if not is_outage(work.error):
                raise work.error
            maybe_saved = work.committing and self._driver.can_lose_answers
            raise self._unavailable(kind, cause_of(work.error), maybe_saved)
        if shows_health and kind in self._failing:
            self._failing.remove(kind)
            log.info("The database can %s again", kind)
        result: T = work.result
        return result

    def _unavailable(self, kind: str, cause: str, maybe_saved: bool) -> StoreUnavailable:
        if kind not in self._failing:
            self._failing.add(kind)
            log.error("The database can't %s: %s", kind, cause)
        budget = current_budget.get()
        saved = budget is not None and budget.has_saved
        return StoreUnavailable(cause, maybe_saved=maybe_saved, already_saved=saved and kind == "read")

    async def is_healthy(self) -> bool:
        """Whether it takes a write, which a locked or full database does not."""
        try:
            await self.write(_touch)
        except StoreUnavailable:
            return False
        return True

    async def erase_leftovers(self) -> bool:
        """Empty SQLite's log, which keeps deleted rows. False while a reader such as a backup holds it."""
        # This succeeds even in a locked database, so it must not be logged as writes working again.
        return await self.patient()._in_time(self._driver.erase_leftovers, "write", shows_health=False)

    async def close(self) -> None:
        await asyncio.to_thread(self._driver.close, _PATIENCE_SECONDS)


def _saved(result: T) -> T:
    if budget := current_budget.get():
        budget.has_saved = True
    return result


def _touch(connection: Connection) -> None:
    # The value is new each time, because SQLite does not go to the disk for an unchanged row.
    upsert(connection, installation, replaced, {"name": "health", "value": secrets.token_hex(8)})


def is_outage(error: BaseException) -> bool:
    failures = exc.DBAPIError | exc.TimeoutError | OSError
    return isinstance(error, failures) and not isinstance(error, _OUR_FAULTS)


def cause_of(error: BaseException) -> str:
    text = str(error.orig if isinstance(error, exc.DBAPIError) else error)
    return text.partition("\n")[0].rstrip(".") or type(error).__name__
