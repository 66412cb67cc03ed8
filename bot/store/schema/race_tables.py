"""Races."""

from sqlalchemy import BigInteger, Column, Index, Integer, Table, Text

from bot.store.schema.columns import Serial, key, metadata, required

races = Table(
    "races",
    metadata,
    Column("id", Serial, primary_key=True),
    required("guild_id"),
    required("channel_id"),
    # The channel while the race runs, then NULL: the unique index allows one live race a channel.
    Column("live_channel_id", BigInteger),
    Column("starter_id", BigInteger),
    required("rounds", Integer),
    required("first_year", Integer),
    required("last_year", Integer),
    required("phase", Text),
    required("round", Integer),
    Column("date", Integer),
    Column("message_id", BigInteger),
    Column("asked_at", BigInteger),
    required("due_at"),
    Column("language", Text),
    # The ID of the interaction that opened it. Every message of the race has a greater ID.
    Column("opened_by", BigInteger),
    Index("races_one_per_channel", "live_channel_id", unique=True),
    sqlite_autoincrement=True,
)

# Who has joined a race. The rows go when their race ends.
race_players = Table(
    "race_players",
    metadata,
    key("race_id"),
    key("user_id"),
    required("guild_id"),
    required("name", Text),
    required("joined_at"),
    Index("race_players_by_user", "user_id"),
)
