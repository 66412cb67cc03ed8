"""The role that each post pinged, and which of a server's posts was edited last."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("servers", sa.Column("last_edited_day", sa.Integer()))
    op.add_column("posts", sa.Column("role_id", sa.BigInteger()))
    op.execute("UPDATE posts SET role_id = (SELECT role_id FROM servers WHERE guild_id = posts.guild_id)")
