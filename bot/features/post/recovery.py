"""Finding a post that went out but is not on record: after a crash, or in a restored database."""

from collections.abc import Iterable, Iterator
from typing import Any

import discord

from bot.kit.client import WeekdayBot
from bot.kit.connection.requests import messages_after
from bot.kit.links import PlayDaily
from bot.store.posts.schedule import post_time, zone_of
from bot.store.posts.servers import Server, Try
from core.quiz.days import local_time, millis, moment_of

CLOCK_SLACK_MS = 60_000
# Within this time, Discord itself drops a second post that has the same nonce.
_LATE_MS = 2 * 60_000
_PAGE = 100
_PAGES = 5


def may_have_posted(guild: discord.Guild, server: Server, day: int, now: int) -> bool:
    """Whether the record could have lost the day's post, which makes it worth reading the channel."""
    if now - (server.next_post_at or now) > _LATE_MS:
        return True
    # The bot receives no message events, so this is the channel's last message from before it connected.
    last = getattr(guild.get_channel_or_thread(server.channel_id or 0), "last_message_id", None)
    return bool(last and millis(discord.utils.snowflake_time(last)) >= local_time(day, 0, zone_of(server)))


def likely_times(server: Server, day: int) -> list[int]:
    return [local_time(day, 0, zone_of(server)), post_time(server, day)]


async def find_post(
    bot: WeekdayBot, guild_id: int, channel_id: int, day: int, times: Iterable[int]
) -> Try | None:
    """Search the messages that follow each of the `times`, a few pages at most."""
    cursor = 0
    for at in sorted(times):
        cursor = max(cursor, discord.utils.time_snowflake(moment_of(at - CLOCK_SLACK_MS)))
        for _ in range(_PAGES):
            await bot.pacer.turn()
            page = await messages_after(bot, channel_id, cursor, _PAGE)
            posts = (message for message in page if _is_post(bot, message, day))
            if found := [_as_try(channel_id, message, guild_id) for message in posts]:
                return min(found, key=lambda each: each.tried_at)
            if len(page) < _PAGE:
                return None
            cursor = max(int(message["id"]) for message in page)
    return None


def _as_try(channel_id: int, message: Any, guild_id: int) -> Try:
    # The ID of @everyone is that of its server.
    roles = [guild_id] if message.get("mention_everyone") else message.get("mention_roles")
    sent_at = millis(discord.utils.snowflake_time(int(message["id"])))
    return Try(channel_id, sent_at, int(message["id"]), int(roles[0]) if roles else None)


def _is_post(bot: WeekdayBot, message: Any, day: int) -> bool:
    # A shared result has the same button, but is the reply to a press.
    is_ours = bot.user is not None and int(message["author"]["id"]) == bot.user.id
    is_reply = bool(message.get("interaction_metadata"))
    return is_ours and not is_reply and PlayDaily(day).custom_id in _custom_ids(message)


def _custom_ids(holder: Any) -> Iterator[str]:
    """Every button's ID, in a card or in a plain message."""
    for component in holder.get("components") or ():
        yield component.get("custom_id", "")
        yield from _custom_ids(component)
