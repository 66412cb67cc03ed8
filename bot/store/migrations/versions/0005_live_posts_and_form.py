"""Posts that are edited, a server's streak, the form board, and what outlives a deletion."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_SERVER_DAYS = """
    INSERT INTO server_days (guild_id, day)
    SELECT DISTINCT entries.guild_id, games.day FROM entries JOIN games ON games.id = entries.game_id
    WHERE games.finished_at IS NOT NULL
"""
# A day's board has a key such as 2026-01-31.
_FORM = """
    INSERT INTO standings (guild_id, board, user_id, score, score_ms, games)
    SELECT guild_id, 'form', user_id, sum(score), sum(score_ms), count(*) FROM (
        SELECT *, row_number() OVER (PARTITION BY user_id, guild_id ORDER BY board DESC) AS age
        FROM standings WHERE board LIKE '____-__-__'
    ) AS runs WHERE age <= 10 GROUP BY user_id, guild_id
"""


def _key(name: str, kind: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, primary_key=True, autoincrement=False)


def upgrade() -> None:
    for name in ("parent_id", "next_edit_at", "greeted_at"):
        op.add_column("servers", sa.Column(name, sa.BigInteger()))
    op.add_column("posts", sa.Column("unshown", sa.Integer(), nullable=False, server_default="0"))
    op.add_column("posts", sa.Column("shown", sa.Text()))
    op.add_column("posts", sa.Column("retry_at", sa.BigInteger()))
    op.add_column("posts", sa.Column("gone", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.create_index("posts_behind", "posts", ["unshown"])
    op.add_column("entries", sa.Column("closes_at", sa.BigInteger()))
    op.create_table("server_days", _key("guild_id", sa.BigInteger()), _key("day", sa.Integer()))
    op.create_table("played_marks", _key("day", sa.Integer()), _key("digest", sa.Text()))
    op.create_table("removal_marks", _key("guild_id", sa.BigInteger()), _key("digest", sa.Text()))
    op.drop_index("standings_of_user", "standings")
    op.create_index("standings_of_player", "standings", ["user_id", "guild_id", "board"])
    op.execute(_SERVER_DAYS)
    op.execute(_FORM)
