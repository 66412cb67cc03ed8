"""Finding a post that went out but is not on record: after a crash, or in a restored database."""

from collections.abc import Iterable, Iterator
from typing import Any

import discord

from bot.kit.client import WeekdayBot
from bot.kit.connection.requests import messages_after
from bot.kit.links import PlayDaily
from bot.store.posts.schedule import post_time, zone_of
from bot.store.posts.servers import Server
from core.quiz.days import local_time, millis, moment_of

CLOCK_SLACK_MS = 60_000
# Sooner than this, Discord itself still knows a second post by its nonce.
_LATE_MS = 2 * 60_000
_PAGE = 100
_PAGES = 5


def may_have_posted(guild: discord.Guild, server: Server, day: int, now: int) -> bool:
    """Whether the record could have lost the day's post, so that a look is worth its request."""
    if now - (server.next_post_at or now) > _LATE_MS:
        return True
    # The bot hears of no messages, so this is the last one before it connected.
    last = getattr(guild.get_channel_or_thread(server.channel_id or 0), "last_message_id", None)
    return bool(last and millis(discord.utils.snowflake_time(last)) >= local_time(day, 0, zone_of(server)))


def likely_times(server: Server, day: int) -> list[int]:
    return [local_time(day, 0, zone_of(server)), post_time(server, day)]


async def find_post(bot: WeekdayBot, channel_id: int, day: int, times: Iterable[int]) -> int | None:
    """Read on from each of the `times`, a few pages at most."""
    cursor = 0
    for at in sorted(times):
        cursor = max(cursor, discord.utils.time_snowflake(moment_of(at - CLOCK_SLACK_MS)))
        for _ in range(_PAGES):
            await bot.pacer.turn()
            page = await messages_after(bot, channel_id, cursor, _PAGE)
            if found := [int(message["id"]) for message in page if _is_post(bot, message, day)]:
                return min(found)
            if len(page) < _PAGE:
                return None
            cursor = max(int(message["id"]) for message in page)
    return None


def _is_post(bot: WeekdayBot, message: Any, day: int) -> bool:
    # A shared result has the same button, but is the reply to a press.
    is_ours = bot.user is not None and int(message["author"]["id"]) == bot.user.id
    return (
        is_ours
        and not message.get("interaction_metadata")
        and PlayDaily(day).custom_id in _custom_ids(message)
    )


def _custom_ids(holder: Any) -> Iterator[str]:
    """Of a card, and of a plain post from the first release."""
    for component in holder.get("components") or ():
        yield component.get("custom_id", "")
        yield from _custom_ids(component)
