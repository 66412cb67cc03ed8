"""Gathering the requests that arrive while the database is busy with the ones before them."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from contextvars import Context
from dataclasses import dataclass
from typing import Any, Protocol

# A batch that is stuck, as on a lock, holds up the next one no longer than this.
_LONGEST_TURN_SECONDS = 0.25


class Request(Protocol):
    @property
    def user_id(self) -> int: ...


class Obstructed(Exception):
    """Somebody else got to a row first. The batch is undone, and each of its requests is made alone."""


@dataclass(slots=True)
class Waiter:
    request: Request
    deadline: float
    result: asyncio.Future[Any]


class Batches:
    """A request that finds nothing ahead of it goes at once, so batches grow only as the load does."""

    def __init__(self, do: Callable[[Sequence[Any], float], Awaitable[Sequence[Any]]]) -> None:
        """`do` takes requests of different players and their earliest deadline, and gives a result each."""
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

    def _start(self, work: Any) -> asyncio.Task[None]:
        # In a context of its own, as it belongs to no one interaction.
        task: asyncio.Task[None] = asyncio.create_task(work, context=Context())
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
        """Each player's first request. A second, such as a double click, must see what the first did."""
        firsts: dict[int, Waiter] = {}
        waiting = [waiter for waiter in self._waiting if not waiter.result.cancelled()]
        self._waiting = [
            each for each in waiting if firsts.setdefault(each.request.user_id, each) is not each
        ]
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
