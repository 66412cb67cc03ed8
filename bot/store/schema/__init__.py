"""The tables as they are now. Moments are Unix milliseconds; days and dates are day numbers."""

from bot.store.schema.columns import metadata
from bot.store.schema.course_tables import courses
from bot.store.schema.host_tables import identify_turns, installation, settings_versions
from bot.store.schema.player_tables import answers, daily_dates, games, players, progress
from bot.store.schema.race_tables import races
from bot.store.schema.reminder_tables import reminders
from bot.store.schema.server_tables import entries, members, posts, servers, standings

__all__ = [
    "answers",
    "courses",
    "daily_dates",
    "entries",
    "games",
    "identify_turns",
    "installation",
    "members",
    "metadata",
    "players",
    "posts",
    "progress",
    "races",
    "reminders",
    "servers",
    "settings_versions",
    "standings",
]
