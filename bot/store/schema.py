"""The tables as they are now. Moments are Unix milliseconds; days and dates are day numbers."""

from typing import Any

from sqlalchemy import BigInteger, Boolean, Column, ForeignKey, Index, Integer, MetaData, Table, Text

metadata = MetaData()
# SQLite numbers rows by itself only in a column declared INTEGER, which there has 64 bits.
_Serial = BigInteger().with_variant(Integer, "sqlite")


def _key(name: str, kind: Any = BigInteger) -> Column[Any]:
    return Column(name, kind, primary_key=True, autoincrement=False)


def _required(name: str, kind: Any = BigInteger) -> Column[Any]:
    return Column(name, kind, nullable=False)


installation = Table("installation", metadata, _key("name", Text), _required("value", Text))

identify_turns = Table("identify_turns", metadata, _key("bucket", Integer), _required("last_at"))

# Raised with each change of settings, so that other processes know which slice to reload.
settings_versions = Table("settings_versions", metadata, _key("bucket", Integer), _required("version"))

players = Table(
    "players",
    metadata,
    _key("user_id"),
    Column("zone", Text),
    Column("date_order", Text),
    Column("method", Text),
)

servers = Table(
    "servers",
    metadata,
    _key("guild_id"),
    Column("zone", Text),
    Column("channel_id", BigInteger),
    Column("post_minute", Integer),
    Column("role_id", BigInteger),
    Column("next_post_at", BigInteger),
    Column("paused", Text),
    Column("removed_at", BigInteger),
    Index("servers_due", "next_post_at"),
)

posts = Table(
    "posts",
    metadata,
    _key("guild_id"),
    _key("day", Integer),
    _required("channel_id"),
    _required("tried_at"),
    Column("message_id", BigInteger),
)

members = Table(
    "members",
    metadata,
    _key("guild_id"),
    _key("user_id"),
    _required("name", Text),
    _required("hidden", Boolean),
    Index("members_of_user", "user_id"),
    Index("members_hidden", "guild_id", "hidden", "user_id"),
)

daily_dates = Table("daily_dates", metadata, _key("day", Integer), _required("dates", Text))

races = Table(
    "races",
    metadata,
    Column("id", _Serial, primary_key=True),
    _required("guild_id"),
    _required("channel_id"),
    # The channel while the race runs, then NULL: the unique index allows one live race a channel.
    Column("live_channel_id", BigInteger),
    Column("starter_id", BigInteger),
    _required("rounds", Integer),
    _required("first_year", Integer),
    _required("last_year", Integer),
    _required("phase", Text),
    _required("round", Integer),
    Column("date", Integer),
    Column("message_id", BigInteger),
    Column("asked_at", BigInteger),
    _required("due_at"),
    Index("races_one_per_channel", "live_channel_id", unique=True),
    sqlite_autoincrement=True,
)

games = Table(
    "games",
    metadata,
    Column("id", _Serial, primary_key=True),
    _required("user_id"),
    _required("mode", Text),
    Column("day", Integer),
    Column("race_id", BigInteger),
    _required("zone", Text),
    _required("first_year", Integer),
    _required("last_year", Integer),
    _required("drill", Text),
    _required("method", Text),
    _required("pending", Text),
    Column("draft", Text),
    _required("position", Integer),
    _required("score", Integer),
    _required("score_ms"),
    _required("streak", Integer),
    _required("started_at"),
    Column("asked_at", BigInteger),
    Column("closes_at", BigInteger),
    Column("finished_at", BigInteger),
    Index("games_one_run_a_day", "user_id", "day", unique=True),
    Index("games_one_per_race", "race_id", "user_id", unique=True),
    Index("games_by_streak", "user_id", "streak"),
    sqlite_autoincrement=True,
)

answers = Table(
    "answers",
    metadata,
    Column("game_id", BigInteger, ForeignKey("games.id", ondelete="CASCADE"), primary_key=True),
    _key("position", Integer),
    _required("user_id"),
    # False for a step drill or a blank: only weekdays that were really named count towards statistics.
    _required("named_weekday", Boolean),
    _required("date", Integer),
    Column("given", Integer),
    _required("correct", Boolean),
    _required("took"),
    _required("at"),
    Index("answers_recent", "user_id", "named_weekday", "at"),
)

# The servers on whose boards a daily run counts.
entries = Table(
    "entries",
    metadata,
    Column("game_id", BigInteger, ForeignKey("games.id", ondelete="CASCADE"), primary_key=True),
    _key("guild_id"),
    Index("entries_of_server", "guild_id"),
)

# Running totals, written with the answers that they sum, so that no command has to read a history.
standings = Table(
    "standings",
    metadata,
    _key("guild_id"),
    _key("board", Text),
    _key("user_id"),
    _required("score", Integer),
    _required("score_ms"),
    _required("games", Integer),
    Index("standings_of_user", "user_id"),
)
Index(
    "standings_ranked",
    standings.c.guild_id,
    standings.c.board,
    standings.c.score.desc(),
    standings.c.score_ms,
    standings.c.user_id,
)

progress = Table(
    "progress",
    metadata,
    _key("user_id"),
    _key("day", Integer),
    _required("asked", Integer),
    _required("score", Integer),
    _required("took"),
)
