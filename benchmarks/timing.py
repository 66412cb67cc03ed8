"""Sending on a timetable, and summing up how long the replies took."""

import asyncio
import gc
import math
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from datetime import date

from tests.loopback import Actor, NoReply, Reply

DEADLINE_MS = 3000
HEADINGS = f"{'p50 ms':>9}{'p99 ms':>9}{'max ms':>9}"


class Timings:
    """Waits in milliseconds, and what was wrong with any of the replies."""

    def __init__(self) -> None:
        self.waits: list[float] = []
        self.faults: list[str] = []

    def percentile(self, percent: int) -> float:
        return sorted(self.waits)[math.ceil(len(self.waits) * percent / 100) - 1]

    def holds(self, p99_ms: float) -> bool:
        return not self.faults and self.percentile(99) < p99_ms and max(self.waits) < DEADLINE_MS

    def columns(self) -> str:
        return "".join(f"{self.percentile(percent):>9,.1f}" for percent in (50, 99, 100))

    def complaint(self) -> str:
        return f"  {len(self.faults):,} WRONG, such as: {self.faults[0][:120]!r}" if self.faults else ""

    async def send_at(self, due: float, send: Callable[[], Awaitable[Reply]]) -> Reply | None:
        """The wait counts from `due`, so a slow bot can't improve its figures by holding up the load."""
        await asyncio.sleep(due - time.perf_counter())
        late = time.perf_counter() - due
        try:
            reply = await send()
        except NoReply as error:
            self.faults.append(str(error))
            self.waits.append(late * 1e3 + DEADLINE_MS)
            return None
        self.waits.append((late + reply.latency) * 1e3)
        return reply


async def ask_steadily(user: Actor, per_second: float, until: Callable[[int], bool]) -> Timings:
    """Send /weekday at an even rate until told, given the number sent, that it is enough."""
    timings = Timings()

    async def ask(due: float, day: date) -> None:
        reply = await timings.send_at(due, lambda: user.slash("weekday", date=f"{day:%d %B %Y}"))
        if reply and f"{day:%A}" not in reply.text:
            timings.faults.append(f"{day}: {reply.text}")

    start, sent = time.perf_counter(), 0
    async with asyncio.TaskGroup() as tasks:
        while not until(sent):
            due = start + sent / per_second
            await asyncio.sleep(due - time.perf_counter())
            tasks.create_task(ask(due, date.fromordinal(700_000 + sent)))
            sent += 1
    return timings


async def finished(reply: Reply) -> Reply:
    """Like `Reply.finished`, but to the millisecond."""
    async with asyncio.timeout(30):
        while reply.message.loading:  # noqa: ASYNC110 (the stand-in has no event for an edit)
            await asyncio.sleep(0.001)
    return reply


@contextmanager
def collector_paused() -> Iterator[None]:
    """The stand-in's own pauses to collect garbage would be charged to the bot."""
    gc.collect()
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def verdict(figure: str, target: str, holds: bool) -> bool:
    print(f"{figure}; target {target}: {'holds' if holds else 'MISSED'}", flush=True)
    return holds
