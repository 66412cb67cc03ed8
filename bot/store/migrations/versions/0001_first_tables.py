"""The first tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "daily_dates",
        sa.Column("day", sa.Integer(), autoincrement=False),
        sa.Column("dates", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("day"),
    )
    op.create_table(
        "games",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("mode", sa.Text(), nullable=False),
        sa.Column("day", sa.Integer()),
        sa.Column("race_id", sa.BigInteger()),
        sa.Column("zone", sa.Text(), nullable=False),
        sa.Column("first_year", sa.Integer(), nullable=False),
        sa.Column("last_year", sa.Integer(), nullable=False),
        sa.Column("drill", sa.Text(), nullable=False),
        sa.Column("method", sa.Text(), nullable=False),
        sa.Column("pending", sa.Text(), nullable=False),
        sa.Column("draft", sa.Text()),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("score", sa.Integer(), nullable=False),
        sa.Column("score_ms", sa.BigInteger(), nullable=False),
        sa.Column("streak", sa.Integer(), nullable=False),
        sa.Column("started_at", sa.BigInteger(), nullable=False),
        sa.Column("asked_at", sa.BigInteger()),
        sa.Column("closes_at", sa.BigInteger()),
        sa.Column("finished_at", sa.BigInteger()),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("games_by_streak", "games", ["user_id", "streak"])
    op.create_index("games_one_per_race", "games", ["race_id", "user_id"], unique=True)
    op.create_index("games_one_run_a_day", "games", ["user_id", "day"], unique=True)
    op.create_table(
        "identify_turns",
        sa.Column("bucket", sa.Integer(), autoincrement=False),
        sa.Column("last_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("bucket"),
    )
    op.create_table(
        "installation",
        sa.Column("name", sa.Text(), autoincrement=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name"),
    )
    op.create_table(
        "members",
        sa.Column("guild_id", sa.BigInteger(), autoincrement=False),
        sa.Column("user_id", sa.BigInteger(), autoincrement=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("hidden", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("guild_id", "user_id"),
    )
    op.create_index("members_hidden", "members", ["guild_id", "hidden", "user_id"])
    op.create_index("members_of_user", "members", ["user_id"])
    op.create_table(
        "players",
        sa.Column("user_id", sa.BigInteger(), autoincrement=False),
        sa.Column("zone", sa.Text()),
        sa.Column("date_order", sa.Text()),
        sa.Column("method", sa.Text()),
        sa.PrimaryKeyConstraint("user_id"),
    )
    op.create_table(
        "posts",
        sa.Column("guild_id", sa.BigInteger(), autoincrement=False),
        sa.Column("day", sa.Integer(), autoincrement=False),
        sa.Column("channel_id", sa.BigInteger(), nullable=False),
        sa.Column("tried_at", sa.BigInteger(), nullable=False),
        sa.Column("message_id", sa.BigInteger()),
        sa.PrimaryKeyConstraint("guild_id", "day"),
    )
    op.create_table(
        "progress",
        sa.Column("user_id", sa.BigInteger(), autoincrement=False),
        sa.Column("day", sa.Integer(), autoincrement=False),
        sa.Column("asked", sa.Integer(), nullable=False),
        sa.Column("score", sa.Integer(), nullable=False),
        sa.Column("took", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("user_id", "day"),
    )
    op.create_table(
        "races",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("guild_id", sa.BigInteger(), nullable=False),
        sa.Column("channel_id", sa.BigInteger(), nullable=False),
        sa.Column("live_channel_id", sa.BigInteger()),
        sa.Column("starter_id", sa.BigInteger()),
        sa.Column("rounds", sa.Integer(), nullable=False),
        sa.Column("first_year", sa.Integer(), nullable=False),
        sa.Column("last_year", sa.Integer(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("date", sa.Integer()),
        sa.Column("message_id", sa.BigInteger()),
        sa.Column("asked_at", sa.BigInteger()),
        sa.Column("due_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("races_one_per_channel", "races", ["live_channel_id"], unique=True)
    op.create_table(
        "servers",
        sa.Column("guild_id", sa.BigInteger(), autoincrement=False),
        sa.Column("zone", sa.Text()),
        sa.Column("channel_id", sa.BigInteger()),
        sa.Column("post_minute", sa.Integer()),
        sa.Column("role_id", sa.BigInteger()),
        sa.Column("next_post_at", sa.BigInteger()),
        sa.Column("paused", sa.Text()),
        sa.Column("removed_at", sa.BigInteger()),
        sa.PrimaryKeyConstraint("guild_id"),
    )
    op.create_index("servers_due", "servers", ["next_post_at"])
    op.create_table(
        "settings_versions",
        sa.Column("bucket", sa.Integer(), autoincrement=False),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("bucket"),
    )
    op.create_table(
        "standings",
        sa.Column("guild_id", sa.BigInteger(), autoincrement=False),
        sa.Column("board", sa.Text(), autoincrement=False),
        sa.Column("user_id", sa.BigInteger(), autoincrement=False),
        sa.Column("score", sa.Integer(), nullable=False),
        sa.Column("score_ms", sa.BigInteger(), nullable=False),
        sa.Column("games", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("guild_id", "board", "user_id"),
    )
    op.create_index("standings_of_user", "standings", ["user_id"])
    op.create_index(
        "standings_ranked", "standings", ["guild_id", "board", sa.text("score DESC"), "score_ms", "user_id"]
    )
    op.create_table(
        "answers",
        sa.Column("game_id", sa.BigInteger(), nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False),
        sa.Column("user_id", sa.BigInteger(), nullable=False),
        sa.Column("named_weekday", sa.Boolean(), nullable=False),
        sa.Column("date", sa.Integer(), nullable=False),
        sa.Column("given", sa.Integer()),
        sa.Column("correct", sa.Boolean(), nullable=False),
        sa.Column("took", sa.BigInteger(), nullable=False),
        sa.Column("at", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["game_id"], ["games.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("game_id", "position"),
    )
    op.create_index("answers_recent", "answers", ["user_id", "named_weekday", "at"])
    op.create_table(
        "entries",
        sa.Column("game_id", sa.BigInteger(), nullable=False),
        sa.Column("guild_id", sa.BigInteger(), autoincrement=False),
        sa.ForeignKeyConstraint(["game_id"], ["games.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("game_id", "guild_id"),
    )
    op.create_index("entries_of_server", "entries", ["guild_id"])
