"""Background work: a plain `run_due(bot, now)`, and a thin loop that no error can end."""

import asyncio
import datetime
import logging
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from bot.kit.clock import Clock
from bot.store import StoreUnavailable

log = logging.getLogger(__name__)

Bot = TypeVar("Bot")

# The event loop itself keeps only weak references to tasks.
_apart: set[asyncio.Task[None]] = set()


@dataclass(frozen=True, slots=True)
class Job(Generic[Bot]):
    """A job that `overlaps` starts on time even while its last run is still waiting on Discord."""

    name: str
    seconds: float
    run_due: Callable[[Bot, datetime.datetime], Awaitable[None]]
    overlaps: bool = False


class HasJobs(Protocol):
    clock: Clock

    @property
    def jobs(self) -> Sequence[Job[Any]]: ...

    async def wait_until_ready(self) -> None: ...


async def run_jobs(bot: HasJobs) -> None:
    """Run until cancelled."""
    await bot.wait_until_ready()
    async with asyncio.TaskGroup() as tasks:
        for job in bot.jobs:
            tasks.create_task(_repeat(bot, job, tasks))


async def _repeat(bot: HasJobs, job: Job[Any], tasks: asyncio.TaskGroup) -> None:
    while True:
        run = tasks.create_task(guarded(job.run_due(bot, bot.clock.now()), f"The {job.name} job"))
        if not job.overlaps:
            await run
        await asyncio.sleep(job.seconds)


async def guarded(work: Awaitable[None], what: str) -> None:
    """Keep one piece of background work from taking others down with it."""
    try:
        await work
    except StoreUnavailable:
        log.debug("%s waits for the database", what)
    except Exception:
        log.exception("%s failed", what)


def start_apart(work: Awaitable[None], what: str) -> asyncio.Task[None]:
    """Start work that may outlast the job that it belongs to."""
    task = asyncio.create_task(guarded(work, what))
    _apart.add(task)
    task.add_done_callback(_apart.discard)
    return task


async def stop_jobs(running: asyncio.Task[None], seconds: float) -> None:
    """Start nothing more, and give work that was started apart this long to end before cancelling it."""
    running.cancel()
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await asyncio.wait([running])
            await asyncio.gather(*_apart)
