"""Requests that discord.py's public methods don't make, or make at a cost that the bot avoids."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

import discord
from discord.http import Route

from bot.kit.failures import NETWORK_ERRORS

_LOOK_UP_SECONDS = 1.5  # the reply is due in 3


async def is_outside_thread(client: discord.Client, thread_id: int) -> bool:
    """False when Discord can't say: the first post there then explains itself if it is refused."""
    assert client.user
    try:
        async with asyncio.timeout(_LOOK_UP_SECONDS):
            await client.http.get_thread_member(thread_id, client.user.id)
    except NETWORK_ERRORS as error:
        return isinstance(error, discord.Forbidden | discord.NotFound)
    return False


def send_requests_to(base_url: str) -> None:
    Route.BASE = base_url.rstrip("/")


async def open_dm_channel(client: discord.Client, user_id: int) -> int:
    """Gives its ID. `create_dm` would keep the channel and its user in discord.py's cache."""
    return int((await client.http.start_private_message(user_id))["id"])


async def messages_after(client: discord.Client, channel_id: int, after: int, limit: int) -> list[Any]:
    """One page of a channel's history as JSON, which is much cheaper than building each message."""
    return await client.http.logs_from(channel_id, limit, after=after)


async def fetch_server(
    client: discord.Client, guild_id: int, thread_id: int | None, turn: Callable[[], Awaitable[None]]
) -> discord.Guild:
    """A server with the parts that the gateway would have sent. Each request waits for its `turn`."""
    assert client.user
    await turn()
    data: Any = await client.http.get_guild(guild_id, with_counts=False)
    await turn()
    data["channels"] = await client.http.get_all_guild_channels(guild_id)
    await turn()
    data["members"] = [await client.http.get_member(guild_id, client.user.id)]
    if thread_id:
        await turn()
        with suppress(discord.Forbidden, discord.NotFound):
            data["threads"] = [await client.http.get_channel(thread_id)]
    return discord.Guild(data=data, state=client._connection)


def use_as_system_channel(guild: discord.Guild, channel_id: int) -> None:
    """For the demo, whose simulated server has none. Only the cache is changed."""
    guild._system_channel_id = channel_id
