"""A player's course: their place, their rounds and what they know by heart."""

from sqlalchemy import BigInteger, Column, Double, Integer, Table, Text

from bot.store.schema.columns import key, metadata, required

# The next lesson in each method that a player has begun.
courses = Table("courses", metadata, key("user_id"), key("method", Text), required("lesson", Text))

# For each method this keeps the latest lesson, test and review, and any half-done round not yet passed.
rounds = Table(
    "rounds",
    metadata,
    key("user_id"),
    key("purpose", Text),
    key("method", Text),
    key("lesson", Text),
    required("this_year", Integer),
    required("asks", Text),
    required("answers", Text),
    required("hints", Integer),
    required("started_at"),
    Column("asked_at", BigInteger),
)

facts = Table(
    "facts",
    metadata,
    key("user_id"),
    key("method", Text),
    key("drill", Text),
    key("number", Integer),
    required("stability", Double),
    required("difficulty", Double),
    required("reviewed_at"),
    required("due_at"),
    required("took"),
)
