"""A heartbeat, whose gaps are the outages that break no streak."""

import datetime

from bot.kit.client import WeekdayBot
from bot.store import streaks
from core.quiz.days import millis


async def run_due(bot: WeekdayBot, now: datetime.datetime) -> None:
    if bot.connected:
        await bot.store.write(streaks.beat, min(bot.shard_ids or [0]), millis(now))
