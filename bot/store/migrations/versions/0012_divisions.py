"""Divisions, the news on a post, and challenges."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def _required(name: str, kind: Any = sa.BigInteger) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, autoincrement=False)


def _only(condition: str) -> dict[str, Any]:
    return {"sqlite_where": sa.text(condition), "postgresql_where": sa.text(condition)}


def upgrade() -> None:
    op.add_column("games", sa.Column("known", sa.Text(), nullable=False, server_default="nothing"))
    op.add_column("games", sa.Column("challenge_id", sa.BigInteger()))
    op.create_index(
        "games_one_try_a_challenge",
        "games",
        ["challenge_id", "user_id"],
        unique=True,
        **_only("challenge_id IS NOT NULL"),
    )
    op.create_index("games_by_mode", "games", ["user_id", "mode", "started_at"], **_only("day IS NULL"))
    op.create_table(
        "divisions",
        _required("user_id"),
        _required("division", sa.Text),
        sa.Column("last_played", sa.Text()),
        sa.Column("moved_up_day", sa.Integer()),
        sa.Column("chosen_day", sa.Integer()),
        sa.PrimaryKeyConstraint("user_id"),
    )
    op.execute(
        "INSERT INTO divisions (user_id, division, last_played) "
        "SELECT DISTINCT user_id, 'classic', 'classic' FROM games WHERE mode = 'daily'"
    )
    op.create_table(
        "news",
        _required("guild_id"),
        _required("day", sa.Integer),
        _required("user_id"),
        sa.Column("streak", sa.Integer()),
        sa.Column("division", sa.Text()),
        sa.PrimaryKeyConstraint("guild_id", "day", "user_id"),
    )
    op.create_index("news_of_user", "news", ["user_id"])
    op.create_table(
        "challenges",
        _required("game_id"),
        _required("guild_id"),
        _required("channel_id"),
        sa.Column("message_id", sa.BigInteger()),
        _required("mode", sa.Text),
        _required("dates", sa.Text),
        _required("closes_at"),
        _required("unshown", sa.Integer),
        sa.Column("shown", sa.Text()),
        _required("next_edit_at"),
        sa.PrimaryKeyConstraint("game_id"),
    )
    op.create_index("challenges_of_server", "challenges", ["guild_id"])
    op.create_index("challenges_behind", "challenges", ["unshown"])
    op.create_index("challenges_by_closing", "challenges", ["closes_at"])
