"""Gathering the requests that arrive while the database is busy with the ones before them."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

# A batch that is stuck, as on a lock, holds up the next one no longer than this.
_LONGEST_TURN_SECONDS = 0.25


class Request(Protocol):
    @property
    def user_id(self) -> int: ...


class Obstructed(Exception):
    """A batch could not be done as a whole. It is undone, and each of its requests is made alone."""


@dataclass(slots=True)
class Waiter:
    request: Request
    deadline: float
    result: asyncio.Future[Any]


class Batches:
    """A request that finds nothing ahead of it goes at once, so batches grow only as the load does."""

    def __init__(self, do: Callable[[Sequence[Any], float], Awaitable[Sequence[Any]]]) -> None:
        """`do` takes different players' requests and their earliest deadline, and returns their results."""
        self._do = do
        self._waiting: list[Waiter] = []
        self._is_serving = False
        self._tasks: set[asyncio.Task[None]] = set()

    def join(self, request: Request, deadline: float) -> asyncio.Future[Any]:
        waiter = Waiter(request, deadline, asyncio.get_running_loop().create_future())
        self._waiting.append(waiter)
        if not self._is_serving:
            self._is_serving = True
            self._start(self._serve())
        return waiter.result

    def _start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    async def _serve(self) -> None:
        try:
            while batch := self._take():
                await asyncio.wait([self._start(self._settle(batch))], timeout=_LONGEST_TURN_SECONDS)
        finally:
            self._is_serving = False

    def _take(self) -> list[Waiter]:
        """Take only each player's first request, as a second (a double click) must see what it did."""
        firsts: dict[int, Waiter] = {}
        waiting, self._waiting = self._waiting, []
        for waiter in waiting:
            if waiter.request.user_id in firsts:
                self._waiting.append(waiter)
            elif not waiter.result.cancelled():
                firsts[waiter.request.user_id] = waiter
        return list(firsts.values())

    async def _settle(self, batch: list[Waiter]) -> None:
        try:
            results = await self._do([each.request for each in batch], min(each.deadline for each in batch))
        except Exception as error:
            for waiter in batch:
                if not waiter.result.cancelled():
                    waiter.result.set_exception(error)
        else:
            for waiter, result in zip(batch, results, strict=True):
                if not waiter.result.cancelled():
                    waiter.result.set_result(result)
