"""A server's data goes 30 days after the bot is removed from it. An outage is not a removal."""

import datetime
import logging

import discord

from bot.kit.client import WeekdayBot
from bot.kit.jobs import guarded
from bot.store.people import privacy
from core.quiz.days import millis

log = logging.getLogger(__name__)

KEPT_FOR = datetime.timedelta(days=30)


def listen(bot: WeekdayBot) -> None:
    @bot.event
    async def on_guild_remove(guild: discord.Guild) -> None:
        noting = bot.store.write(privacy.set_removed, [guild.id], millis(bot.clock.now()))
        await guarded(noting, f"Noting server {guild.id}")

    @bot.event
    async def on_shard_ready(_shard_id: int) -> None:
        # Discord sends no join event for a server that added the bot back while it was disconnected.
        await guarded(run_due(bot, bot.clock.now()), "Looking for removals")

    bot.on_joining.append(_call_off)


async def _call_off(bot: WeekdayBot, guild: discord.Guild) -> None:
    await bot.store.write(privacy.set_removed, [guild.id], None)


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    """Catch up on what happened while the bot was offline, then delete what is due."""
    # Once connected, the cache has every server of our shards, those in an outage included.
    if not bot.connected:
        return
    store = bot.store.patient()
    stored = await store.read(privacy.known_servers)
    known = {guild_id: at for guild_id, at in stored.items() if bot.serves(guild_id)}
    gone = {guild_id for guild_id in known if bot.get_guild(guild_id) is None}
    marked = {guild_id for guild_id, at in known.items() if at is not None}
    if gone != marked:
        await store.write(privacy.set_removed, gone - marked, millis(now))
        await store.write(privacy.set_removed, marked - gone, None)
    deadline = millis(now - KEPT_FOR)
    for guild_id, at in known.items():
        if guild_id in gone and at is not None and at <= deadline:
            await store.write(privacy.delete_server, guild_id, deadline)
            log.info("Deleted the data of server %d, which removed the bot 30 days ago", guild_id)
