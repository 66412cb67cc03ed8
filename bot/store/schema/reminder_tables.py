"""Daily reminders."""

from sqlalchemy import BigInteger, Column, Index, Integer, Table, Text

from bot.store.schema.columns import key, metadata, required

# As a `due_at`: the player's zone has changed, so the next reminder's moment must be worked out again.
UNSCHEDULED = 0

reminders = Table(
    "reminders",
    metadata,
    key("user_id"),
    # Past midnight, in the player's own zone.
    required("minute", Integer),
    # Of the player's Discord app when they last chose a time: a DM has no interaction to ask.
    required("locale", Text),
    Column("channel_id", BigInteger),
    Column("due_at", BigInteger),
    Column("sent_at", BigInteger),
    required("ignored", Integer),
    # Why it ended by itself. It is then never due.
    Column("ended", Text),
    Index("reminders_due", "due_at"),
)
