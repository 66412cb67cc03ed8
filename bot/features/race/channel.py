"""Posting and editing a race's messages, and checking first that the bot may."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from enum import Enum, auto

import discord

from bot.errors import UserError
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.connection.requests import is_outside_thread
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.screens.replies import Reply
from bot.kit.screens.voice import Voice, server_voice, voice_in
from core.messages import msg
from core.quiz.race import Race

log = logging.getLogger(__name__)

_SEND_SECONDS = 8  # two tries must fit within a round
_THREAD_ARCHIVED, _THREAD_LOCKED = 50083, 160005

# The interaction that opened each race, by its ID. For 15 minutes it can reply where the bot may not post.
_openers: dict[int, Interaction] = {}


class Failure(Enum):
    REFUSED = auto()
    UNREACHABLE = auto()


async def check_can_post(interaction: Interaction) -> None:
    """A command can be answered anywhere, but the rounds are ordinary posts."""
    allowed, channel = interaction.app_permissions, interaction.channel
    if isinstance(channel, discord.Thread):
        if not (allowed.view_channel and allowed.send_messages_in_threads):
            raise UserError(
                msg("To run a race here I need **View Channel** and **Send Messages in Threads**.")
            )
        if channel.locked and not allowed.manage_threads:
            raise UserError(msg("This thread is locked, so I can't run a race here."))
        if channel.is_private() and not allowed.manage_threads and await _is_outside(interaction, channel):
            raise UserError(msg("I'm not in this private thread. Mention me here to add me, then try again."))
    elif not (allowed.view_channel and allowed.send_messages):
        raise UserError(msg("To run a race here I need **View Channel** and **Send Messages**."))
    elif isinstance(channel, discord.VoiceChannel | discord.StageChannel) and not allowed.connect:
        raise UserError(msg("To run a race in a voice channel's chat I need **Connect**."))


async def _is_outside(interaction: Interaction, thread: discord.Thread) -> bool:
    return thread.me is None and await is_outside_thread(interaction.client, thread.id)


def race_voice(bot: WeekdayBot, race: Race) -> Voice:
    return voice_in(bot, race.language) if race.language else server_voice(bot, race.guild_id)


def remember_opener(interaction: Interaction) -> None:
    for expired in [key for key, opener in _openers.items() if opener.is_expired()]:
        del _openers[expired]
    _openers[interaction.id] = interaction


def forget_opener(race: Race) -> Interaction | None:
    return _openers.pop(race.opened_by or 0, None)


async def tell_through_opener(bot: WeekdayBot, race: Race, reply: Reply) -> None:
    if opener := forget_opener(race):
        with suppress(*NETWORK_ERRORS):
            await opener.followup.send(**reply.to_send(race_voice(bot, race)))


async def post(bot: WeekdayBot, race: Race, reply: Reply, step: str) -> discord.Message | Failure:
    channel = bot.get_partial_messageable(race.channel_id)
    # The nonce avoids the race's own ID, because a restored database gives those out again.
    nonce = f"{race.opened_by:x}-{step}" if race.opened_by else f"race-{race.id}-{step}"
    return await _call(bot, race, lambda: channel.send(**reply.to_send(race_voice(bot, race)), nonce=nonce))


async def edit(bot: WeekdayBot, race: Race, reply: Reply) -> None:
    """Rewrite the lobby or round that is on screen, if one is."""
    if race.message_id is None:
        return
    changes = reply.to_edit(race_voice(bot, race))
    # Editing the lobby as a reply leaves the channel's rate limit for the rounds.
    if race.round == 0 and (opener := _openers.get(race.opened_by or 0)):
        await _call(bot, race, lambda: opener.edit_original_response(**changes))
    else:
        message = bot.get_partial_messageable(race.channel_id).get_partial_message(race.message_id)
        await _call(bot, race, lambda: message.edit(**changes))


async def _call(
    bot: WeekdayBot, race: Race, request: Callable[[], Awaitable[discord.Message]]
) -> discord.Message | Failure:
    """Try twice, because discord.py retries neither a 503 nor a reset connection."""
    for _ in range(2):
        await bot.pacer.turn()
        try:
            async with asyncio.timeout(_SEND_SECONDS):
                return await request()
        except NETWORK_ERRORS as error:
            log.warning("Race %d could not write to channel %d: %r", race.id, race.channel_id, error)
            if isinstance(error, discord.HTTPException) and (
                error.status in (403, 404) or error.code in (_THREAD_ARCHIVED, _THREAD_LOCKED)
            ):
                return Failure.REFUSED
    return Failure.UNREACHABLE
