"""What the processes of one installation share, besides players' data."""

from sqlalchemy import Connection, case, select

from bot.store.engine.statements import insert_new
from bot.store.schema import identify_turns, installation


def _value(connection: Connection, name: str) -> str | None:
    value: str | None = connection.scalar(select(installation.c.value).filter_by(name=name))
    return value


def quiz_secret(connection: Connection) -> str:
    secret = _value(connection, "secret")
    assert secret, "opening a store makes its secret"
    return secret


def book_identify(connection: Connection, bucket: int, now: int, gap: int) -> int:
    """Book a shard's turn to log in to Discord, at least `gap` after the last turn in its bucket."""
    if insert_new(connection, identify_turns, {"bucket": bucket, "last_at": now}) is not None:
        return now
    free = identify_turns.c.last_at + gap
    book = identify_turns.update().where(identify_turns.c.bucket == bucket)
    turn: int = connection.execute(
        book.values(last_at=case((free > now, free), else_=now)).returning(identify_turns.c.last_at)
    ).scalar_one()
    return turn
