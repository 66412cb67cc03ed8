"""A round is kept for each method and lesson, so that starting one no longer erases another."""

from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    # SQLite can't change a primary key, so there Alembic copies the table.
    with op.batch_alter_table("rounds", naming_convention={"pk": "rounds_pkey"}) as rounds:
        rounds.drop_constraint("rounds_pkey", type_="primary")
        rounds.create_primary_key("rounds_pkey", ["user_id", "purpose", "method", "lesson"])
