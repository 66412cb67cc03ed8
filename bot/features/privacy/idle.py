"""Deleting the players who have not played for `forget_after_days`, if the host has set it."""

import datetime
import logging

from bot.kit.client import WeekdayBot
from bot.store.people import idle
from core.quiz.days import millis

log = logging.getLogger(__name__)


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    days = bot.config.forget_after_days
    # Only the process that has shard 0 does this, as players belong to no shard.
    if days is None or 0 not in (bot.shard_ids or [0]):
        return
    store, cutoff = bot.store.patient(), millis(now - datetime.timedelta(days=days))
    deleted = 0
    for user_id in await store.read(idle.idle_since, cutoff):
        deleted += await store.write(idle.delete_if_idle, user_id, cutoff, millis(now))
    if deleted:
        await bot.settings.refresh()
        await store.erase_leftovers()
        log.info("Deleted %d players who had not played for %d days", deleted, days)
