"""The server that a reminder's quiz counts in. Existing ones get the server last played in."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

# A run can count in several servers. It was most likely played in one that has its time zone.
_LAST_PLAYED_IN = """
    UPDATE reminders SET home_guild_id = (
        SELECT entries.guild_id FROM games
        JOIN entries ON entries.game_id = games.id
        JOIN servers ON servers.guild_id = entries.guild_id
        WHERE games.user_id = reminders.user_id AND servers.removed_at IS NULL
        ORDER BY games.started_at DESC, coalesce(servers.zone, 'UTC') = games.zone DESC, entries.guild_id
        LIMIT 1
    )
"""


def upgrade() -> None:
    op.add_column("reminders", sa.Column("home_guild_id", sa.BigInteger()))
    op.execute(_LAST_PLAYED_IN)
