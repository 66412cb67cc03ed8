"""Statements that differ between the two databases, and those that write many rows at once."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    CursorResult,
    Executable,
    FromClause,
    Row,
    Table,
    bindparam,
    column,
    func,
    select,
)
from sqlalchemy.dialects import postgresql, sqlite

Values = dict[str, Any]
Names = tuple[str, ...]
# A merge takes the stored row's columns and the new row's, and returns `on_conflict_do_update`'s arguments.
Merge = Callable[[Any, Any], dict[str, Any]]


def replaced(old: Any, new: Any) -> dict[str, Any]:
    """Every column but the key takes the new row's value, so that row must be whole."""
    return {"set_": {column.name: new[column.name] for column in old if not column.primary_key}}


def added(old: Any, new: Any) -> dict[str, Any]:
    """Every column but the key is a running total, to which the new row's value is added."""
    return {"set_": {column.name: column + new[column.name] for column in old if not column.primary_key}}


def among(column: ColumnElement[Any], name: str) -> ColumnElement[bool]:
    return column.in_(bindparam(name, expanding=True))


def _rows_sent(table: Table, names: Names) -> FromClause:
    """Each value must have its column's type: JSON's `true` or `1.0` is no integer."""
    columns = (column(name, table.c[name].type) for name in names)
    return func.json_to_recordset(bindparam("rows")).table_valued(*columns).render_derived(with_types=True)


def _send(connection: Connection, statement: Executable, rows: list[Values]) -> CursorResult[Any]:
    """PostgreSQL gets all the rows as one value: its driver would otherwise send a statement for each."""
    if connection.dialect.name == "sqlite":
        return connection.execute(statement, rows)
    return connection.execute(statement, {"rows": json.dumps(rows, ensure_ascii=False)})


@cache
def _insert(dialect: str, table: Table, names: Names) -> sqlite.Insert | postgresql.Insert:
    if dialect == "sqlite":
        return sqlite.insert(table)
    return postgresql.insert(table).from_select(names, select(_rows_sent(table, names)))


@cache
def _insert_new(dialect: str, table: Table, names: Names, returning: Names) -> Executable:
    returned = [table.c[name] for name in returning] or table.primary_key
    return _insert(dialect, table, names).on_conflict_do_nothing().returning(*returned)


@cache
def _upsert(dialect: str, table: Table, names: Names, merge: Merge) -> Executable:
    insert = _insert(dialect, table, names)
    return insert.on_conflict_do_update(
        index_elements=list(table.primary_key), **merge(table.c, insert.excluded)
    )


def insert_all(connection: Connection, table: Table, rows: list[Values]) -> None:
    if rows:
        _send(connection, _insert(connection.dialect.name, table, tuple(rows[0])), rows)


def insert_all_new(
    connection: Connection, table: Table, rows: list[Values], *returning: str
) -> Sequence[Row[Any]]:
    """Skips the rows that already exist. Returns the `returning` columns of the rest, or else their keys."""
    if not rows:
        return []
    statement = _insert_new(connection.dialect.name, table, tuple(rows[0]), returning)
    return _send(connection, statement, rows).all()


def insert_new(connection: Connection, table: Table, values: Values) -> Any:
    """The first column of the new row's key, or None if a unique constraint says it is there already."""
    inserted = insert_all_new(connection, table, [values])
    return inserted[0][0] if inserted else None


def upsert(connection: Connection, table: Table, merge: Merge, rows: Values | list[Values]) -> None:
    """No two rows may share a key. `merge` must be module-level: statements are built once for each."""
    if rows := [rows] if isinstance(rows, dict) else rows:
        _send(connection, _upsert(connection.dialect.name, table, tuple(rows[0]), merge), rows)
