"""Recording that the bot is up, so that a day lost to an outage breaks nobody's streak."""

import datetime

from bot.kit.client import WeekdayBot
from bot.store.play import streaks
from core.quiz.days import millis

_BEAT_MS = 60_000


class Heartbeat:
    """Run it often: an outage must be on record before the first run after it is finished."""

    def __init__(self) -> None:
        self._beat_at = 0

    async def run_due(self, bot: WeekdayBot, now: datetime.datetime) -> None:
        if bot.connected and abs(millis(now) - self._beat_at) >= _BEAT_MS:
            for shard in bot.shards:
                await bot.store.write(streaks.beat, shard, millis(now), bot.shard_count)
            self._beat_at = millis(now)
