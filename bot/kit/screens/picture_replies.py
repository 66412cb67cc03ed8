"""Delivering a card whose picture Discord may refuse. It then goes with the picture's alt text instead."""

import dataclasses
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from typing import Any

import discord

from bot.kit.screens.replies import Reply, replace, send
from bot.kit.screens.text import lines, small
from core.messages import msg

# Discord's codes for an upload that is too large, and for a server whose uploads are limited.
_REFUSED_UPLOAD = {40005, 400001}


async def send_with_picture(
    interaction: discord.Interaction[Any], reply: Reply, *, private: bool = True
) -> None:
    """Like `send`, so it works after a defer too."""
    await _deliver(reply, lambda version: send(interaction, version, private=private))


async def replace_with_picture(interaction: discord.Interaction[Any], reply: Reply) -> None:
    await _deliver(reply, lambda version: replace(interaction, version))


async def _deliver(reply: Reply, deliver: Callable[[Reply], Awaitable[None]]) -> None:
    try:
        await deliver(reply)
    except discord.HTTPException as error:
        refused = error.status in (HTTPStatus.FORBIDDEN, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        if reply.upload is None or not (refused or error.code in _REFUSED_UPLOAD):
            raise
        apology = small(msg("I can't attach the picture here."))
        text = lines(reply.text or None, reply.upload.alt_text or None, apology)
        await deliver(dataclasses.replace(reply, text=text, upload=None))
