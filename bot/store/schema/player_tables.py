"""Players: their settings, their games and their streaks."""

from sqlalchemy import BigInteger, Boolean, Column, ForeignKey, Index, Integer, Table, Text, false

from bot.store.schema.columns import Serial, key, metadata, only, required

players = Table(
    "players",
    metadata,
    key("user_id"),
    Column("zone", Text),
    Column("date_order", Text),
    Column("method", Text),
    Column("language", Text),
)

daily_dates = Table("daily_dates", metadata, key("day", Integer), required("dates", Text))

games = Table(
    "games",
    metadata,
    Column("id", Serial, primary_key=True),
    required("user_id"),
    required("mode", Text),
    Column("day", Integer),
    Column("race_id", BigInteger),
    required("zone", Text),
    required("first_year", Integer),
    required("last_year", Integer),
    required("drill", Text),
    required("method", Text),
    required("pending", Text),
    Column("draft", Text),
    required("position", Integer),
    required("score", Integer),
    required("score_ms"),
    required("streak", Integer),
    required("started_at"),
    Column("asked_at", BigInteger),
    Column("closes_at", BigInteger),
    Column("finished_at", BigInteger),
    Column("hints", Integer, nullable=False, server_default="0"),
    Column("shared_at", BigInteger),
    # What is shown beside each date. In a daily run, this is what makes its division.
    Column("known", Text, nullable=False, server_default="nothing"),
    Column("challenge_id", BigInteger),
    Index(
        "games_one_try_a_challenge",
        "challenge_id",
        "user_id",
        unique=True,
        **only("challenge_id IS NOT NULL"),
    ),
    Index("games_by_mode", "user_id", "mode", "started_at", **only("day IS NULL")),
    Index("games_by_closing", "closes_at"),
    Index("games_one_run_a_day", "user_id", "day", unique=True),
    Index("games_one_per_race", "race_id", "user_id", unique=True),
    Index("games_by_streak", "user_id", "streak"),
    sqlite_autoincrement=True,
)

answers = Table(
    "answers",
    metadata,
    Column("game_id", BigInteger, ForeignKey("games.id", ondelete="CASCADE"), primary_key=True),
    key("position", Integer),
    required("user_id"),
    # False for a step drill or a blank: only weekdays that were really named count towards statistics.
    required("named_weekday", Boolean),
    required("date", Integer),
    Column("given", Integer),
    required("correct", Boolean),
    required("took"),
    required("at"),
    Column("hinted", Boolean, nullable=False, server_default=false()),
    Index("answers_recent", "user_id", "named_weekday", "at"),
)

progress = Table(
    "progress",
    metadata,
    key("user_id"),
    key("day", Integer),
    required("asked", Integer),
    required("score", Integer),
    required("took"),
)

# Every answer to a step drill or a fact, which `progress` leaves out.
drill_totals = Table(
    "drill_totals", metadata, key("user_id"), required("asked", Integer), required("score", Integer)
)


divisions = Table(
    "divisions",
    metadata,
    key("user_id"),
    # The division of the player's next run, and the division of their latest.
    required("division", Text),
    Column("last_played", Text),
    # The quiz days of their first run after moving up, and of the last time that they chose a division.
    Column("moved_up_day", Integer),
    Column("chosen_day", Integer),
)

streaks = Table(
    "streaks",
    metadata,
    key("user_id"),
    required("length", Integer),
    required("best", Integer),
    required("day", Integer),
    required("seen_at"),
    required("zones", Text),
    required("freezes", Integer),
    required("in_a_row", Integer),
    required("spent", Integer),
    required("earned", Boolean),
    Column("lost", Integer, nullable=False, server_default="0"),
    # What the other columns are worked out from, as JSON: the settled streak, then the latest days played.
    Column("history", Text),
)

# When each shard was last being served, and the gaps between such moments, which break no streak.
heartbeats = Table("heartbeats", metadata, key("shard", Integer), required("at"))
outages = Table("outages", metadata, key("ended_at"), key("shard", Integer), required("began_at"))
