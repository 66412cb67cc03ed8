"""A language for players and servers, and whether an answer followed a hint."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("players", sa.Column("language", sa.Text()))
    op.add_column("servers", sa.Column("language", sa.Text()))
    op.add_column("answers", sa.Column("hinted", sa.Boolean(), nullable=False, server_default=sa.false()))
