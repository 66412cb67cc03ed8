"""Keeping the daily posts up to date with their boards.

The database counts what each post has yet to show, so no result is lost to a restart, and a server's
turn is claimed there, so two processes don't both edit.
"""

import datetime
import logging

import discord

from bot.features.post.composing import compose
from bot.kit import live_cards
from bot.kit.client import WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.live_cards import HOUR_MS, work_through
from bot.store.posts import edits
from bot.store.posts.edits import Edit
from core.quiz.days import DAY_MS, millis

log = logging.getLogger(__name__)

_RETRY_MS = 60_000
_CLAIM_MS = 60_000
# There are few workers, because each takes its turn before its query, so a slow query bunches their edits.
_EDITORS = 5


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    due = await bot.store.read(edits.due, millis(now))
    await work_through(
        bot,
        due,
        lambda guild, edit: _bring_up_to_date(bot, guild, edit),
        workers=_EDITORS,
        what="Editing the post",
        # Wait first and claim afterwards: behind many new posts, a claim could expire during the wait.
        turn=bot.pacer.spare_turn,
    )


async def _bring_up_to_date(bot: WeekdayBot, guild: discord.Guild, due: Edit) -> None:
    now = millis(bot.clock.now())
    edit = await bot.store.write(edits.claim, due, now, now + _CLAIM_MS)
    if edit is None:
        return
    post = await compose(bot, guild, edit.day)
    # The post keeps the mention that it was sent with, whichever role a new post would ping.
    post = post._replace(role=guild.get_role(edit.role_id or 0))
    if (digest := post.digest) == edit.shown:
        await bot.store.write(edits.record_shown, edit, now, digest)
        return
    try:
        await live_cards.edit(bot, edit.channel_id, edit.message_id, post.to_edit())
    except NETWORK_ERRORS as error:
        await _put_off(bot, edit, error)
    else:
        await bot.store.write(edits.record_shown, edit, live_cards.next_turn(bot, edit.message_id), digest)


async def _put_off(bot: WeekdayBot, edit: Edit, error: Exception) -> None:
    now, next_turn = millis(bot.clock.now()), live_cards.next_turn(bot, edit.message_id)
    is_too_old = live_cards.age(edit.message_id, now) > (edits.LIVE_DAYS + 1) * DAY_MS
    if is_too_old or isinstance(error, discord.NotFound):
        await bot.store.write(edits.give_up, edit, next_turn)
        return
    log.warning("Could not edit the post of server %d (%r); trying again later", edit.guild_id, error)
    retry_at = now + _RETRY_MS
    if isinstance(error, discord.RateLimited):
        next_turn = retry_at = max(retry_at, now + round(error.retry_after * 1000))
    elif isinstance(error, discord.HTTPException) and error.status in (400, 403) and edit.retry_at:
        # Discord bans a bot for too many refused requests, so a second refusal gets a long wait.
        retry_at = now + HOUR_MS
    await bot.store.write(edits.postpone, edit, next_turn, retry_at)
