"""The daily post, once a day a server.

A post is claimed in the database, sent, then recorded. A claim that was never recorded falls due
again, and the channel's history then tells whether the first try arrived.
"""

import asyncio
import datetime
import logging
from collections.abc import Iterator

import discord

from bot.features.setup.checks import CHANNEL_GONE, posting_problem, role_text
from bot.kit.client import WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.jobs import guarded
from bot.kit.links import PlayDaily
from bot.kit.replies import Reply
from bot.kit.text import standing_line
from bot.kit.voice import server_voice
from bot.store import boards, servers
from bot.store.servers import Server, Try
from core.calendars import Date
from core.quiz.boards import Board
from core.quiz.days import day_at, local_time, millis, moment_of

log = logging.getLogger(__name__)

CLAIM_MS = 60_000
_SEND_SECONDS = 45  # within the claim
_RECHECK_MS = 10 * 60_000
_CLOCK_SLACK_MS = 60_000
_SENDERS = 16
_SLOW_SECONDS = 4

# The event loop itself keeps only weak references to tasks.
_under_way: set[asyncio.Task[None]] = set()


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    due = iter(await bot.store.read(servers.due, millis(now)))
    await asyncio.gather(*(_sender(bot, due) for _ in range(_SENDERS)))


async def _sender(bot: WeekdayBot, due: Iterator[Server]) -> None:
    for server in due:
        # Servers of other shards, and those in an outage, stay due.
        guild = bot.get_guild(server.guild_id)
        if guild and not guild.unavailable:
            post = asyncio.create_task(
                guarded(_serve(bot, guild, server), f"The daily post of server {guild.id}")
            )
            _under_way.add(post)
            post.add_done_callback(_under_way.discard)
            # One that Discord keeps failing goes on by itself, under its claim, and holds nobody up.
            await asyncio.wait([post], timeout=_SLOW_SECONDS + _SENDERS * bot.pacer.gap)


async def _serve(bot: WeekdayBot, guild: discord.Guild, server: Server) -> None:
    assert server.channel_id is not None
    zone, minute = server.zone or "UTC", server.post_minute or 0
    now = millis(bot.clock.now())
    day = day_at(now, zone)
    todays_time, tomorrows_time = local_time(day, minute, zone), local_time(day + 1, minute, zone)
    if now < todays_time:
        # What fell due was an earlier day's, and there is no backlog.
        await bot.store.write(servers.reschedule, server, todays_time, server.paused)
        return
    if problem := posting_problem(guild, server.channel_id):
        await _pause(bot, server, problem, now + _RECHECK_MS)
        return
    ours, earlier = await bot.store.write(servers.claim, server, day, now, now + CLAIM_MS)
    if not ours:
        return
    server = server._replace(next_post_at=now + CLAIM_MS)
    try:
        async with asyncio.timeout(_SEND_SECONDS):
            sent = await _deliver(bot, guild, server, day, now, earlier)
    except discord.HTTPException as error:
        if error.status not in (400, 403, 404):
            log.warning(
                "Discord answered the post of server %d with %d; trying again soon", guild.id, error.status
            )
        else:
            # Not before tomorrow: refused requests count towards a ban.
            refused = f"Discord refused my post (code {error.code}). Check my permissions there."
            await _pause(bot, server, CHANNEL_GONE if error.code == 10003 else refused, tomorrows_time)
    except NETWORK_ERRORS as error:
        log.warning("The post of server %d did not get through (%r); trying again soon", guild.id, error)
    else:
        await bot.store.write(servers.record_posted, server, day, sent, tomorrows_time)


async def _pause(bot: WeekdayBot, server: Server, problem: str, until: int) -> None:
    if await bot.store.write(servers.reschedule, server, until, problem) and problem != server.paused:
        log.warning("Paused the daily post of server %d: %s", server.guild_id, problem)


async def _deliver(
    bot: WeekdayBot, guild: discord.Guild, server: Server, day: int, now: int, earlier: Try | None
) -> Try:
    attempt = Try(server.channel_id or 0, now, None)
    if earlier:
        if message_id := earlier.message_id or await _find_post(bot, guild, earlier, day):
            return earlier._replace(message_id=message_id)
        await bot.store.write(servers.record_try, guild.id, day, attempt)
    podium = await bot.store.read(boards.lines, guild.id, Board.TODAY.key(day - 1), 3)
    role = guild.get_role(server.role_id or 0)
    lines = ["## Daily quiz", f"Five dates for {Date.from_day_number(day)}."]
    if role:
        lines.append(role_text(guild.id, role.id))
    if podium:
        lines += ["### Yesterday", *map(standing_line, podium)]
    post = Reply("\n".join(lines), [PlayDaily(day).button("Play", discord.ButtonStyle.primary)])
    mentions = discord.AllowedMentions.none()
    if role:
        mentions.everyone, mentions.roles = role.is_default(), [] if role.is_default() else [role]
    await bot.pacer.turn()
    message = await bot.get_partial_messageable(attempt.channel_id).send(
        **post.to_send(server_voice(bot, server.guild_id)),
        allowed_mentions=mentions,
        nonce=f"{attempt.channel_id:x}-{day:x}",
    )
    return attempt._replace(message_id=message.id)


async def _find_post(bot: WeekdayBot, guild: discord.Guild, earlier: Try, day: int) -> int | None:
    if posting_problem(guild, earlier.channel_id):
        # The post has since moved to another channel, and the old one is closed to us.
        return None
    since = moment_of(earlier.tried_at - _CLOCK_SLACK_MS)
    until = moment_of(earlier.tried_at + CLAIM_MS + _CLOCK_SLACK_MS)
    await bot.pacer.turn()
    async for message in bot.get_partial_messageable(earlier.channel_id).history(after=since, limit=2000):
        if message.created_at > until:
            break
        # A shared result has the same button, but is the reply to a press.
        if message.author == bot.user and message.interaction_metadata is None and _plays(message, day):
            return message.id
    return None


def _plays(message: discord.Message, day: int) -> bool:
    rows = (row for row in message.components if isinstance(row, discord.ActionRow))
    return any(control.custom_id == PlayDaily(day).custom_id for row in rows for control in row.children)
