"""Working through many servers, a few at a time."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from typing import Protocol, TypeVar

import discord

from bot.kit.client import WeekdayBot
from bot.kit.jobs import guarded

_SLOW_SECONDS = 4

# The event loop itself keeps only weak references to tasks.
_under_way: set[asyncio.Task[None]] = set()


class _OfServer(Protocol):
    @property
    def guild_id(self) -> int: ...


Item = TypeVar("Item", bound=_OfServer)


async def work_through(
    bot: WeekdayBot,
    items: Iterable[Item],
    work: Callable[[discord.Guild, Item], Awaitable[None]],
    *,
    workers: int,
    what: str,
    turn: Callable[[], Awaitable[None]] | None = None,
) -> None:
    """Each item first waits for its `turn`. Servers of other shards, and those in an outage, are left out."""
    queue = iter(items)

    async def worker() -> None:
        for item in queue:
            guild = bot.get_guild(item.guild_id)
            if guild and not guild.unavailable:
                if turn:
                    await turn()
                task = asyncio.create_task(guarded(work(guild, item), f"{what} of server {guild.id}"))
                _under_way.add(task)
                task.add_done_callback(_under_way.discard)
                # A slow task is left to finish in the background, so that it holds up no other server.
                await asyncio.wait([task], timeout=_SLOW_SECONDS + workers * bot.pacer.gap)

    await asyncio.gather(*(worker() for _ in range(workers)))
