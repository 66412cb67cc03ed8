"""The bot's time, passed in so that tests and the demo can supply their own."""

import datetime

import discord


class Clock:
    def now(self) -> datetime.datetime:
        return datetime.datetime.now(datetime.UTC)

    def when(self, event: discord.abc.Snowflake) -> datetime.datetime:
        """When Discord saw an interaction or message, so that the bot's own delays cost a player nothing."""
        return discord.utils.snowflake_time(event.id)
