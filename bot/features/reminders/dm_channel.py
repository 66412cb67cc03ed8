"""The channel that a player's reminders go to. Opening many at once can get a bot blocked, so it is kept."""

import contextlib

from bot.kit.client import WeekdayBot
from bot.kit.connection.requests import open_dm_channel
from bot.kit.failures import NETWORK_ERRORS
from bot.store import StoreUnavailable
from bot.store.people import reminders


async def open_channel(bot: WeekdayBot, user_id: int) -> int:
    """The caller must first have waited for a turn from `bot.pacer`."""
    channel_id = await open_dm_channel(bot, user_id)
    await bot.store.write(reminders.keep_channel, user_id, channel_id)
    return channel_id


async def open_ahead(bot: WeekdayBot, user_id: int) -> None:
    """Open it when the reminder is set, to spread the requests out. If this fails, the first DM opens it."""
    with contextlib.suppress(StoreUnavailable, *NETWORK_ERRORS):
        reminder = await bot.store.read(reminders.of_player, user_id)
        if reminder and reminder.channel_id is None:
            await bot.pacer.spare_turn()
            await open_channel(bot, user_id)
