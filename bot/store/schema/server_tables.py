"""Servers, their posts and their boards."""

from sqlalchemy import BigInteger, Boolean, Column, ForeignKey, Index, Integer, Table, Text, false

from bot.store.schema.columns import key, metadata, required

servers = Table(
    "servers",
    metadata,
    key("guild_id"),
    Column("zone", Text),
    Column("channel_id", BigInteger),
    Column("post_minute", Integer),
    Column("role_id", BigInteger),
    Column("next_post_at", BigInteger),
    Column("paused", Text),
    Column("removed_at", BigInteger),
    Column("language", Text),
    # Set when the post goes to a thread, which drops out of Discord's cache while it is archived.
    Column("parent_id", BigInteger),
    Column("next_edit_at", BigInteger),
    Column("greeted_at", BigInteger),
    Column("last_edited_day", Integer),
    Index("servers_due", "next_post_at"),
)

posts = Table(
    "posts",
    metadata,
    key("guild_id"),
    key("day", Integer),
    required("channel_id"),
    required("tried_at"),
    Column("message_id", BigInteger),
    # How many changes the message has yet to show, and a digest of what it shows now.
    Column("unshown", Integer, nullable=False, server_default="0"),
    Column("shown", Text),
    Column("retry_at", BigInteger),
    Column("gone", Boolean, nullable=False, server_default=false()),
    Column("role_id", BigInteger),
    Index("posts_behind", "unshown"),
)

# The days on which somebody finished the quiz in a server.
server_days = Table("server_days", metadata, key("guild_id"), key("day", Integer))

# All that outlives a player's deletion: keyed hashes of who has seen a day's dates, and of who was removed.
played_marks = Table("played_marks", metadata, key("day", Integer), key("digest", Text))
removal_marks = Table("removal_marks", metadata, key("guild_id"), key("digest", Text))

# What a day's post announces about a player: a `streak` of that many days, or a move up to a `division`.
news = Table(
    "news",
    metadata,
    key("guild_id"),
    key("day", Integer),
    key("user_id"),
    Column("streak", Integer),
    Column("division", Text),
    Index("news_of_user", "user_id"),
)

# A shared game whose dates anyone may try, and its card. A challenge's ID is that game's ID.
challenges = Table(
    "challenges",
    metadata,
    key("game_id"),
    required("guild_id"),
    required("channel_id"),
    Column("message_id", BigInteger),
    required("mode", Text),
    required("dates", Text),
    required("closes_at"),
    # As for a post: how many changes the card has yet to show, and a digest of what it shows now.
    required("unshown", Integer),
    Column("shown", Text),
    required("next_edit_at"),
    Index("challenges_of_server", "guild_id"),
    Index("challenges_behind", "unshown"),
    Index("challenges_by_closing", "closes_at"),
)

members = Table(
    "members",
    metadata,
    key("guild_id"),
    key("user_id"),
    required("name", Text),
    required("hidden", Boolean),
    Index("members_of_user", "user_id"),
    Index("members_hidden", "guild_id", "hidden", "user_id"),
)

# The servers on whose boards a daily run counts.
entries = Table(
    "entries",
    metadata,
    Column("game_id", BigInteger, ForeignKey("games.id", ondelete="CASCADE"), primary_key=True),
    key("guild_id"),
    # When the run's day closes in that server.
    Column("closes_at", BigInteger),
    Index("entries_of_server", "guild_id"),
)

# Running totals, written with the answers that they sum, so that no command has to read a history.
standings = Table(
    "standings",
    metadata,
    key("guild_id"),
    key("board", Text),
    key("user_id"),
    required("score", Integer),
    required("score_ms"),
    required("games", Integer),
    Index("standings_of_player", "user_id", "guild_id", "board"),
)
Index(
    "standings_ranked",
    standings.c.guild_id,
    standings.c.board,
    standings.c.score.desc(),
    standings.c.score_ms,
    standings.c.user_id,
)
