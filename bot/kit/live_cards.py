"""What the daily post and a challenge's card share: working through servers, and the pace of edits."""

import asyncio
import hashlib
import json
from collections.abc import Awaitable, Callable, Iterable
from typing import Any, Protocol, TypeVar

import discord

from bot.kit.client import WeekdayBot
from bot.kit.jobs import start_apart
from bot.kit.screens.replies import Reply
from bot.kit.screens.voice import Voice
from core.quiz.days import millis

GAP_MS = 15_000
# Discord has a stricter, unpublished limit on editing messages that are over an hour old.
OLD_GAP_MS = 30_000
HOUR_MS = 3_600_000
_EDIT_SECONDS = 25  # an edit and the gap after it must fit within the claim
_SLOW_SECONDS = 4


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
                task = start_apart(work(guild, item), f"{what} of server {guild.id}")
                # A slow task is left to finish in the background, so that it holds up no other server.
                await asyncio.wait([task], timeout=_SLOW_SECONDS + workers * bot.pacer.gap)

    await asyncio.gather(*(worker() for _ in range(workers)))


def age(message_id: int, now: int) -> int:
    return now - millis(discord.utils.snowflake_time(message_id))


def next_turn(bot: WeekdayBot, message_id: int) -> int:
    """When a message that has just been edited may be edited again."""
    now = millis(bot.clock.now())
    return now + (OLD_GAP_MS if age(message_id, now) > HOUR_MS else GAP_MS)


def digest(reply: Reply, voice: Voice) -> str:
    """A hash of what a card says, so that an edit which would change nothing is not sent."""
    components = reply.to_send(voice)["view"].to_components()
    return hashlib.blake2s(json.dumps(components).encode(), digest_size=8).hexdigest()


async def edit(bot: WeekdayBot, channel_id: int, message_id: int, changes: dict[str, Any]) -> None:
    async with asyncio.timeout(_EDIT_SECONDS):
        await bot.get_partial_messageable(channel_id).get_partial_message(message_id).edit(**changes)
