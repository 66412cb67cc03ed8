"""Who has joined a race, its language, and the interaction that opened it."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("races", sa.Column("language", sa.Text()))
    op.add_column("races", sa.Column("opened_by", sa.BigInteger()))
    op.create_table(
        "race_players",
        sa.Column("race_id", sa.BigInteger(), autoincrement=False),
        sa.Column("user_id", sa.BigInteger(), autoincrement=False),
        sa.Column("guild_id", sa.BigInteger(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("joined_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("race_id", "user_id"),
    )
    op.create_index("race_players_by_user", "race_players", ["user_id"])
