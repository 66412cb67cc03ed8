"""The one function that assembles a bot."""

from bot.config import Config
from bot.features import (
    calendar,
    help,
    leaderboard,
    learn,
    privacy,
    quiz,
    reminders,
    settings,
    setup,
    stats,
    weekday,
)
from bot.kit.client import WeekdayBot
from bot.kit.clock import Clock
from bot.store import Store

FEATURES = (
    weekday,
    calendar,
    learn,
    quiz,
    leaderboard,
    stats,
    settings,
    reminders,
    setup,
    privacy,
    help,
)


def create_bot(config: Config, store: Store, clock: Clock | None = None) -> WeekdayBot:
    """A bot with every feature. The caller opens and closes `store`, and runs the jobs."""
    bot = WeekdayBot(config, store, clock or Clock())
    for feature in FEATURES:
        feature.setup(bot)
    return bot
