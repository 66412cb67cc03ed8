"""Inserts that meet an existing row, written once for both databases."""

from collections.abc import Callable
from functools import cache
from typing import Any

from sqlalchemy import Connection, Executable, Table
from sqlalchemy.dialects import postgresql, sqlite

Values = dict[str, Any]
# Given the existing and the new row's columns, the arguments of `on_conflict_do_update`.
Merge = Callable[[Any, Any], dict[str, Any]]


def replaced(old: Any, new: Any) -> dict[str, Any]:
    """Every column but the key takes the new row's value, so that row must be whole."""
    return {"set_": {column.name: new[column.name] for column in old if not column.primary_key}}


def added(old: Any, new: Any) -> dict[str, Any]:
    """Every column but the key is a running total."""
    return {"set_": {column.name: column + new[column.name] for column in old if not column.primary_key}}


def _insert(dialect: str, table: Table) -> sqlite.Insert | postgresql.Insert:
    return sqlite.insert(table) if dialect == "sqlite" else postgresql.insert(table)


@cache
def _insert_new(dialect: str, table: Table) -> Executable:
    return _insert(dialect, table).on_conflict_do_nothing().returning(*table.primary_key)


@cache
def _upsert(dialect: str, table: Table, merge: Merge) -> Executable:
    insert = _insert(dialect, table)
    return insert.on_conflict_do_update(
        index_elements=list(table.primary_key), **merge(table.c, insert.excluded)
    )


def insert_new(connection: Connection, table: Table, values: Values) -> Any:
    """The first column of the new row's key, or None if a unique constraint says it is there already."""
    return connection.scalar(_insert_new(connection.dialect.name, table), values)


def upsert(connection: Connection, table: Table, merge: Merge, rows: Values | list[Values]) -> None:
    """`merge` must be a module-level function: statements are built once for each."""
    connection.execute(_upsert(connection.dialect.name, table, merge), rows)
