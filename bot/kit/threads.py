"""Asking Discord whether the bot is in a private thread."""

import asyncio

import discord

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
