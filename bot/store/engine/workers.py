"""The threads that database work runs in. Each piece goes to a thread whole, and comes back once."""

import asyncio
import queue
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection


class Abandoned(Exception):
    """Rolls back a change that the user has been told was not saved."""


@dataclass(slots=True, eq=False)
class Work:
    """The loop sets `abandoned` and a thread sets `committing`, each before it reads the other's flag."""

    run: Callable[[Connection], Any]
    writes: bool
    # Big work may take long and no interaction waits for it, so it gets a transaction of its own.
    is_big: bool
    done: asyncio.Future[None]
    result: Any = None
    error: BaseException | None = None
    committing: bool = False
    abandoned: bool = False
    # Stops the statement that it is running, where the database can.
    interrupt: Callable[[], None] | None = None

    def promise_to_commit(self) -> None:
        self.committing = True
        if self.abandoned:
            raise Abandoned

    def abandon(self) -> None:
        self.abandoned = True
        if interrupt := self.interrupt:
            threading.Thread(target=interrupt, daemon=True).start()

    def wake(self) -> None:
        if not self.done.done():
            self.done.set_result(None)


class Workers:
    """Threads that take up to `batch` pieces of waiting work at a time.

    Not a ThreadPoolExecutor, which would keep the process from ending while a database is frozen.
    """

    def __init__(self, name: str, count: int, do: Callable[[list[Work]], None], batch: int = 1) -> None:
        self._do = do
        self._batch = batch
        self._waiting: queue.SimpleQueue[Work | None] = queue.SimpleQueue()
        self._closed = False
        self.threads = [threading.Thread(target=self._serve, name=name, daemon=True) for _ in range(count)]
        for thread in self.threads:
            thread.start()

    def submit(self, work: Work) -> None:
        if self._closed:
            raise RuntimeError("the store is closed")
        self._waiting.put(work)

    def close(self) -> None:
        """The threads end when they have done what is waiting."""
        self._closed = True
        self._waiting.put(None)

    def _serve(self) -> None:
        while batch := self._take():
            self._do(batch)
            # The loop may have closed while the database kept us.
            with suppress(RuntimeError):
                batch[0].done.get_loop().call_soon_threadsafe(_wake, batch)
            del batch

    def _take(self) -> list[Work]:
        batch: list[Work] = []
        while work := self._waiting.get():
            batch.append(work)
            # Batches are used only where there is one thread, so no other can empty the queue meanwhile.
            if len(batch) == self._batch or self._waiting.empty():
                return batch
        self._waiting.put(None)
        return batch


def _wake(batch: list[Work]) -> None:
    for work in batch:
        work.wake()
