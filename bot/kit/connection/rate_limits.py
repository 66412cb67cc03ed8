"""A call that Discord's rate limits would keep waiting for long fails instead, with `RateLimited`."""

import asyncio
from typing import Any

import discord
from discord.http import Ratelimit

LONGEST_WAIT_SECONDS = 30


class _GlobalGate(asyncio.Event):
    """After a global 429, discord.py holds every call until the refused one is retried.

    If that one is cancelled they would wait for ever, so this gate reopens by itself.
    """

    _reopening: asyncio.TimerHandle | None = None

    def clear(self) -> None:
        super().clear()
        if self._reopening:
            self._reopening.cancel()
        self._reopening = asyncio.get_running_loop().call_later(LONGEST_WAIT_SECONDS, self.set)


class _Bucket(Ratelimit):
    """discord.py's own refuses every call to a bucket that resets late, even while it has calls left."""

    def __init__(self) -> None:
        super().__init__(None)
        self._queue, self._answered = asyncio.Lock(), asyncio.Event()

    def _resets_late(self) -> bool:
        return (self.expires or 0) - self._loop.time() > LONGEST_WAIT_SECONDS

    async def acquire(self) -> None:
        # A call in discord.py's queue can't be refused, so calls wait here until the quota is known.
        async with self._queue:
            while self.outgoing >= max(self.remaining, 1) and (not self.expires or self._resets_late()):
                self._answered.clear()
                await self._answered.wait()
            if self.remaining <= 0 and self._resets_late():
                raise discord.RateLimited((self.expires or 0) - self._loop.time())
            await super().acquire()

    async def __aexit__(self, *error: Any) -> None:
        self._answered.set()
        await super().__aexit__(*error)

    async def _refresh(self) -> None:
        if not self._resets_late():
            await super()._refresh()


def limit_waits(client: discord.Client) -> None:
    """Call it after login. The client's `max_ratelimit_timeout` then limits only the wait after a 429."""
    http = client.http

    def bucket(key: str) -> Ratelimit:
        if key not in http._buckets:
            http._buckets[key] = _Bucket()
            http._try_clear_expired_ratelimits()
        return http._buckets[key]

    http.get_ratelimit = bucket  # type: ignore[method-assign]
    http._global_over = _GlobalGate()
    http._global_over.set()
