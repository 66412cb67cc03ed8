"""The days that a streak is worked out from, and a heartbeat for every shard."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("streaks", sa.Column("lost", sa.Integer(), nullable=False, server_default="0"))
    op.add_column("streaks", sa.Column("history", sa.Text()))
    # Only a process's first shard had a heartbeat. One that is over an hour behind the others is left from
    # another layout of shards, and would be taken for an outage.
    op.execute("DELETE FROM heartbeats WHERE at < (SELECT max(at) FROM heartbeats) - 3600000")
