"""Background work: a plain `run_due(bot, now)`, and a thin loop that no error can end."""

import asyncio
import datetime
import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bot.store import StoreUnavailable

if TYPE_CHECKING:
    from bot.kit.client import WeekdayBot

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Job:
    """A job that `overlaps` starts on time even while its last run is still waiting on Discord."""

    name: str
    seconds: float
    run_due: Callable[["WeekdayBot", datetime.datetime], Awaitable[None]]
    overlaps: bool = False


async def run_jobs(bot: "WeekdayBot") -> None:
    """Run until cancelled."""
    await bot.wait_until_ready()
    async with asyncio.TaskGroup() as tasks:
        for job in bot.jobs:
            tasks.create_task(_repeat(bot, job, tasks))


async def _repeat(bot: "WeekdayBot", job: Job, tasks: asyncio.TaskGroup) -> None:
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
