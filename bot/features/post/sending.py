"""Sending each server's daily post, once a day.

A post is claimed in the database, sent, then recorded. A claim that was never recorded falls due
again, and the channel's history then tells whether the first try arrived.
"""

import asyncio
import datetime
import logging
from weakref import WeakValueDictionary

import discord

from bot.errors import UserError
from bot.features.post import recovery
from bot.features.post.composing import compose
from bot.kit.channel_checks import posting_problem, problem_of, refusal, refusal_note
from bot.kit.client import WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.live_cards import work_through
from bot.store.posts import servers
from bot.store.posts.schedule import post_day, post_time, zone_of
from bot.store.posts.servers import Server, Try
from core.messages import msg
from core.quiz.days import day_at, millis

log = logging.getLogger(__name__)

CLAIM_MS = 60_000
UNKNOWN_MESSAGE = 10008
_SEND_SECONDS = 45  # a send must end before its claim does
_RECHECK_MS = 10 * 60_000
_SENDERS = 16
# Each server has a lock, which is held while its post is being sent.
_locks: WeakValueDictionary[int, asyncio.Lock] = WeakValueDictionary()


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    due = await bot.store.read(servers.due, millis(now))
    await work_through(
        bot,
        due,
        lambda guild, server: _serve(bot, guild, server, millis(now)),
        workers=_SENDERS,
        what="The daily post",
    )


async def _serve(bot: WeekdayBot, guild: discord.Guild, server: Server, noticed_at: int) -> None:
    now = millis(bot.clock.now())
    day, problem = post_day(server, now), problem_of(guild, server)
    if now < post_time(server, day):
        # The post that fell due was an earlier day's. Those are skipped, so wait for today's time.
        paused = server.paused if problem or refusal(server) else None
        await bot.store.write(servers.reschedule, server, post_time(server, day), paused)
    elif problem:
        await _pause(bot, server, problem, now + _RECHECK_MS)
    else:
        look = recovery.may_have_posted(guild, server, day, noticed_at)
        async with _lock_of(guild):
            await _post(bot, guild, server, day, look=look)


async def post_now(bot: WeekdayBot, guild: discord.Guild, server: Server) -> None:
    """Send today's post ahead of its time, or send it again if it has been deleted."""
    day = day_at(millis(bot.clock.now()), zone_of(server))
    lock = _lock_of(guild)
    # After a double press, or a press at the post's own time, report how the send under way ends.
    is_under_way = lock.locked()
    async with lock:
        if not is_under_way:
            await _post_unless_out(bot, guild, server, day)
    if not await bot.store.read(servers.has_posted, guild.id, day):
        why = refusal(await bot.store.read(servers.load, guild.id))
        raise UserError(why or msg("The post didn't get through to Discord. Try again in a moment."))


def _lock_of(guild: discord.Guild) -> asyncio.Lock:
    return _locks.setdefault(guild.id, asyncio.Lock())


async def _post_unless_out(bot: WeekdayBot, guild: discord.Guild, server: Server, day: int) -> None:
    posted = await bot.store.read(servers.try_of, guild.id, day)
    salt = ""
    if posted and posted.message_id:
        channel = bot.get_partial_messageable(posted.channel_id, guild_id=guild.id)
        message = channel.get_partial_message(posted.message_id)
        if not await _is_deleted(bot, message):
            raise UserError(msg("[Today's post](<{link}>) is already out.", link=message.jump_url))
        await bot.store.write(servers.forget_post, guild.id, day, message.id)
        # Discord refuses the nonce of a message that has just been deleted.
        salt = f"{(message.id >> 22) % 0x1000:x}"
    await _post(bot, guild, server, day, look=True, salt=salt)


async def _is_deleted(bot: WeekdayBot, message: discord.PartialMessage) -> bool:
    await bot.pacer.turn()
    try:
        await message.fetch()
    except NETWORK_ERRORS as error:
        return isinstance(error, discord.NotFound)
    return False


async def _post(
    bot: WeekdayBot, guild: discord.Guild, server: Server, day: int, *, look: bool, salt: str = ""
) -> None:
    now, tomorrows_time = millis(bot.clock.now()), post_time(server, day + 1)
    ours, earlier = await bot.store.write(servers.claim, server, day, now, now + CLAIM_MS)
    if not ours:
        return
    server = server._replace(next_post_at=now + CLAIM_MS)
    attempt = Try(server.channel_id or 0, now, None)
    try:
        async with asyncio.timeout(_SEND_SECONDS):
            if earlier and earlier.message_id:
                await bot.store.write(servers.reschedule, server, tomorrows_time)
                return
            sent, shown = await _find(bot, guild, server, day, earlier, look=look), None
            if sent is None:
                if earlier:
                    await bot.store.write(servers.record_try, guild.id, day, attempt)
                sent, shown = await _send(bot, guild, day, attempt, salt)
    except discord.HTTPException as error:
        if error.code == UNKNOWN_MESSAGE:
            # The nonce is that of a post that did arrive, and that somebody has deleted.
            await bot.store.write(servers.reschedule, server, tomorrows_time)
        elif error.status in (400, 403, 404):
            # Wait for tomorrow, as Discord bans a bot for too many refused requests.
            await _pause(bot, server, refusal_note(error.code), tomorrows_time)
        else:
            log.warning(
                "Discord answered the post of server %d with %d; trying again soon", guild.id, error.status
            )
    except NETWORK_ERRORS as error:
        log.warning("The post of server %d did not get through (%r); trying again soon", guild.id, error)
    else:
        await bot.store.write(servers.record_posted, server, day, sent, tomorrows_time, shown)


async def _pause(bot: WeekdayBot, server: Server, problem: str, until: int) -> None:
    if await bot.store.write(servers.reschedule, server, until, str(problem)) and problem != server.paused:
        log.warning("Paused the daily post of server %d: %s", server.guild_id, problem)


async def _find(
    bot: WeekdayBot, guild: discord.Guild, server: Server, day: int, earlier: Try | None, *, look: bool
) -> Try | None:
    """The day's post, if it is already in the channel, or in the one of an `earlier` try."""
    if earlier is None and not look:
        return None
    here = server.channel_id or 0
    times = recovery.likely_times(server, day)
    places = {here: times}
    if earlier and earlier.channel_id == here:
        times.append(earlier.tried_at)
    elif earlier and not posting_problem(guild, earlier.channel_id):
        places[earlier.channel_id] = [earlier.tried_at]
    for channel_id, since in places.items():
        if found := await recovery.find_post(bot, guild.id, channel_id, day, since):
            return found
    return None


async def _send(bot: WeekdayBot, guild: discord.Guild, day: int, attempt: Try, salt: str) -> tuple[Try, str]:
    post = await compose(bot, guild, day)
    await bot.pacer.turn()
    message = await bot.get_partial_messageable(attempt.channel_id).send(
        **post.to_send(), nonce=f"{attempt.channel_id:x}-{day:x}{salt}"
    )
    return attempt._replace(message_id=message.id, role_id=post.role.id if post.role else None), post.digest
