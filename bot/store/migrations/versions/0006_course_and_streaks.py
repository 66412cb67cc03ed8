"""The course, hints, sharing once, and streaks with their freezes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def _required(name: str, kind: Any = sa.BigInteger) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, autoincrement=False)


def upgrade() -> None:
    op.add_column("games", sa.Column("hints", sa.Integer(), nullable=False, server_default="0"))
    op.add_column("games", sa.Column("shared_at", sa.BigInteger()))
    op.create_index("games_by_closing", "games", ["closes_at"])
    op.create_table(
        "courses",
        _required("user_id"),
        _required("method", sa.Text),
        _required("lesson", sa.Text),
        sa.PrimaryKeyConstraint("user_id", "method"),
    )
    op.create_table(
        "rounds",
        _required("user_id"),
        _required("purpose", sa.Text),
        _required("method", sa.Text),
        _required("lesson", sa.Text),
        _required("this_year", sa.Integer),
        _required("asks", sa.Text),
        _required("answers", sa.Text),
        _required("hints", sa.Integer),
        _required("started_at"),
        sa.Column("asked_at", sa.BigInteger()),
        sa.PrimaryKeyConstraint("user_id", "purpose"),
    )
    op.create_table(
        "facts",
        _required("user_id"),
        _required("method", sa.Text),
        _required("drill", sa.Text),
        _required("number", sa.Integer),
        _required("stability", sa.Double),
        _required("difficulty", sa.Double),
        _required("reviewed_at"),
        _required("due_at"),
        _required("took"),
        sa.PrimaryKeyConstraint("user_id", "method", "drill", "number"),
    )
    op.create_table(
        "drill_totals",
        _required("user_id"),
        _required("asked", sa.Integer),
        _required("score", sa.Integer),
        sa.PrimaryKeyConstraint("user_id"),
    )
    op.execute(
        "INSERT INTO drill_totals SELECT user_id, sum(position), sum(score) FROM games "
        "WHERE drill NOT IN ('dates', 'weak') AND position > 0 GROUP BY user_id"
    )
    # Left empty: a player's streak is taken from their last run until they next finish one.
    op.create_table(
        "streaks",
        _required("user_id"),
        _required("length", sa.Integer),
        _required("best", sa.Integer),
        _required("day", sa.Integer),
        _required("seen_at"),
        _required("zones", sa.Text),
        _required("freezes", sa.Integer),
        _required("in_a_row", sa.Integer),
        _required("spent", sa.Integer),
        _required("earned", sa.Boolean),
        sa.PrimaryKeyConstraint("user_id"),
    )
    op.create_table(
        "heartbeats", _required("shard", sa.Integer), _required("at"), sa.PrimaryKeyConstraint("shard")
    )
    op.create_table(
        "outages",
        _required("ended_at"),
        _required("shard", sa.Integer),
        _required("began_at"),
        sa.PrimaryKeyConstraint("ended_at", "shard"),
    )
