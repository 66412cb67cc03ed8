"""Sending each player's reminder as a DM, once a day.

It is claimed in the database, sent, then put off until tomorrow. A claim that was never put off falls
due again, and the DM's history then tells whether the first try arrived.
"""

import asyncio
import datetime
import logging
from collections.abc import Iterator
from http import HTTPStatus

import discord

from bot.features.reminders.dm_channel import open_channel
from bot.features.reminders.panel import Stop
from bot.kit.client import WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.jobs import guarded
from bot.kit.links import PlayDaily, PlayDailyIn
from bot.kit.screens.replies import Reply
from bot.kit.screens.text import heading, lines, small
from bot.kit.screens.voice import voice_in
from bot.store.people import reminders
from bot.store.people.reminders import MOST_IGNORED, Claim, Ending, Reminder
from core.messages import msg
from core.quiz.days import millis, moment_of

log = logging.getLogger(__name__)

CLAIM_MS = 60_000
_SEND_SECONDS = 45  # a send must end before its claim does
_CLOCK_SLACK_MS = 60_000
_SENDERS = 4
# Discord's codes for closed DMs, no server in common, an unknown user and an invalid recipient.
_UNREACHABLE = {50007, 50278, 10013, 50033}
_UNKNOWN_CHANNEL = 10003
_OPENING_TOO_FAST = 40003


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    due = iter(await bot.store.read(reminders.due, millis(now)))
    await asyncio.gather(*(_sender(bot, due) for _ in range(_SENDERS)))


async def _sender(bot: WeekdayBot, due: Iterator[int]) -> None:
    for user_id in due:
        await guarded(_remind(bot, user_id), "A reminder")


async def _remind(bot: WeekdayBot, user_id: int) -> None:
    if not await bot.store.write(reminders.settle, user_id, millis(bot.clock.now())):
        return
    # Wait first and claim afterwards: the daily posts go first, and a claim could expire meanwhile.
    await bot.pacer.spare_turn()
    now = millis(bot.clock.now())
    if not (claim := await bot.store.write(reminders.claim, user_id, now, now + CLAIM_MS)):
        return
    try:
        async with asyncio.timeout(_SEND_SECONDS):
            await _deliver(bot, claim)
    except discord.HTTPException as error:
        await _refused(bot, claim.reminder, error, now)
    except NETWORK_ERRORS as error:
        log.warning("A reminder did not get through (%s); trying again soon", type(error).__name__)
    else:
        await bot.store.write(reminders.put_off, claim.reminder, now, True)


async def _refused(bot: WeekdayBot, reminder: Reminder, error: discord.HTTPException, now: int) -> None:
    if error.code in _UNREACHABLE:
        await bot.store.write(reminders.end, reminder, Ending.CLOSED)
        return
    log.warning("Discord answered a reminder with %d (code %d)", error.status, error.code)
    if error.code == _UNKNOWN_CHANNEL and reminder.channel_id:
        await bot.store.write(reminders.keep_channel, reminder.user_id, None)
    elif error.status < HTTPStatus.TOO_MANY_REQUESTS and error.code != _OPENING_TOO_FAST:
        # Wait for tomorrow, as Discord bans a bot for too many refused requests.
        await bot.store.write(reminders.put_off, reminder, now)


async def _deliver(bot: WeekdayBot, claim: Claim) -> None:
    """The caller must have waited for a turn from `bot.pacer`, which the first request here uses."""
    reminder = claim.reminder
    assert reminder.sent_at is not None
    if (channel_id := reminder.channel_id) is None:
        channel_id = await open_channel(bot, reminder.user_id)
        await bot.pacer.spare_turn()
    channel = bot.get_partial_messageable(channel_id, type=discord.ChannelType.private)
    if claim.is_retry:
        if await _arrived(bot, channel, reminder.sent_at):
            return
        await bot.pacer.spare_turn()
    voice = voice_in(bot, bot.settings.of_player(reminder.user_id).language or reminder.locale)
    await channel.send(
        **_message(reminder).to_send(voice), nonce=f"{channel_id:x}-{reminder.sent_at // 60_000:x}"
    )


async def _arrived(bot: WeekdayBot, channel: discord.PartialMessageable, tried_at: int) -> bool:
    async for message in channel.history(after=moment_of(tried_at - _CLOCK_SLACK_MS), limit=100):
        # Whatever else the bot says in a DM is the reply to a command or a press.
        if message.author == bot.user and message.interaction_metadata is None:
            return True
    return False


def _message(reminder: Reminder) -> Reply:
    """The DM is plain text, because a card's push notification is blank."""
    is_last = reminder.ignored + 1 >= MOST_IGNORED
    text = lines(
        heading(msg("Daily quiz")),
        msg("Today's five dates are waiting for you."),
        small(msg("This is my last reminder, unless you play.")) if is_last else None,
    )
    action = (
        PlayDailyIn(reminder.quiz_zone, reminder.home_guild_id or 0) if reminder.quiz_zone else PlayDaily()
    )
    play = action.button(msg("Play"), discord.ButtonStyle.primary)
    return Reply(text, [play, Stop().button(msg("Stop reminders"))])
