"""How fast one user may ask, and how fast this process may call Discord."""

import asyncio
import math
import time
from enum import Enum

from bot.errors import UserError
from core.messages import joined, msg, plural

_WINDOW_SECONDS = 60


class Limit(Enum):
    """What one user may have in a minute."""

    PICTURES = (10, msg("The limit is 10 pictures a minute."))
    # Turning a calendar's page posts nothing new, and a year of months takes twelve presses.
    CALENDAR_PAGES = (60, msg("The limit is 60 calendar pages a minute."))
    GAMES = (20, msg("The limit is 20 new games a minute."))
    PRESSES = (300, msg("The limit is 300 presses a minute."))
    SHARES = (3, msg("The limit is 3 shares a minute."))
    EXPORTS = (2, msg("The limit is 2 exports a minute."))


class Limiter:
    def __init__(self) -> None:
        # The oldest window is first, so that expired ones can be dropped from the front.
        self._windows: dict[tuple[Limit, int], tuple[float, int]] = {}

    def spend(self, limit: Limit, user_id: int, now: float) -> None:
        """Count one use, or raise a UserError that states the limit."""
        while self._windows and self._windows[oldest := next(iter(self._windows))][0] <= now:
            del self._windows[oldest]
        ends, used = self._windows.get((limit, user_id), (now + _WINDOW_SECONDS, 0))
        most, rule = limit.value
        if used >= most:
            wait = plural(
                "Try again in {count} second.", "Try again in {count} seconds.", math.ceil(ends - now)
            )
            raise UserError(joined(" ", (rule, wait)))
        self._windows[limit, user_id] = (ends, used + 1)


class Pacer:
    """Spaces calls evenly. discord.py only reacts to the global limit after breaking it."""

    def __init__(self, per_second: float) -> None:
        self.gap = 1 / per_second
        self._next = 0.0
        self._queue = asyncio.Lock()
        self._spare_queue = asyncio.Lock()
        self._waiting = 0

    async def spare_turn(self) -> None:
        """A turn for a call that can wait: it comes only when nobody is waiting in `turn`."""
        async with self._spare_queue:
            while self._waiting:  # noqa: ASYNC110 - it looks once a turn
                await asyncio.sleep(self.gap)
            await self._take_turn()

    async def turn(self) -> None:
        self._waiting += 1
        try:
            await self._take_turn()
        finally:
            self._waiting -= 1

    async def _take_turn(self) -> None:
        # This avoids the event loop's clock, which SimCord stops for some callers and not for others.
        async with self._queue:
            if (wait := self._next - time.perf_counter()) > 0:
                await asyncio.sleep(wait)
            # After a late wake-up only one call may go early, so a stall never ends in a burst.
            self._next = max(self._next + self.gap, time.perf_counter())
