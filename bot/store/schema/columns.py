"""What the tables share."""

from typing import Any

from sqlalchemy import BigInteger, Column, Integer, MetaData, text

metadata = MetaData()
# SQLite numbers rows by itself only in a column declared INTEGER, which there has 64 bits.
Serial = BigInteger().with_variant(Integer, "sqlite")


def key(name: str, kind: Any = BigInteger) -> Column[Any]:
    return Column(name, kind, primary_key=True, autoincrement=False)


def required(name: str, kind: Any = BigInteger) -> Column[Any]:
    return Column(name, kind, nullable=False)


def only(condition: str) -> dict[str, Any]:
    """The arguments that limit an index to the rows that meet `condition`."""
    return {"sqlite_where": text(condition), "postgresql_where": text(condition)}
