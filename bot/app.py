"""The one function that assembles a bot."""

from bot.features import (
    calendar,
    daily,
    hello,
    help,
    leaderboard,
    learn,
    post,
    practice,
    privacy,
    quiz,
    race,
    reminders,
    settings,
    setup,
    sprint,
    stats,
    weekday,
)
from bot.host.config import Config
from bot.kit.client import WeekdayBot
from bot.kit.clock import Clock
from bot.store import Store

FEATURES = (
    weekday,
    calendar,
    learn,
    quiz,
    daily,
    practice,
    sprint,
    race,
    leaderboard,
    stats,
    settings,
    reminders,
    setup,
    post,
    hello,
    privacy,
    help,
)


def create_bot(config: Config, store: Store, clock: Clock | None = None) -> WeekdayBot:
    """A bot with every feature. The caller opens and closes `store`, and runs the jobs."""
    bot = WeekdayBot(config, store, clock or Clock())
    for feature in FEATURES:
        feature.setup(bot)
    return bot
