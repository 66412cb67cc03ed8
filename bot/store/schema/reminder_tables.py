"""Daily reminders."""

from sqlalchemy import BigInteger, Column, Index, Integer, Table, Text

from bot.store.schema.columns import key, metadata, required

# `due_at` is set to this when the player's zone changes, so that the next reminder is timed again.
UNSCHEDULED = 0

reminders = Table(
    "reminders",
    metadata,
    key("user_id"),
    # Minutes past midnight, in the player's own zone.
    required("minute", Integer),
    # The language of the player's Discord app when they chose the time. Only interactions carry it.
    required("locale", Text),
    Column("channel_id", BigInteger),
    Column("due_at", BigInteger),
    Column("sent_at", BigInteger),
    required("ignored", Integer),
    # Why it ended. One that the player stopped falls due once more, to be deleted.
    Column("ended", Text),
    # The server where it was set. A column named `guild_id` would have the row deleted with that server.
    Column("home_guild_id", BigInteger),
    Index("reminders_due", "due_at"),
)
