"""Doing the same database work for many players, with one statement where each would send their own.

Such work is an `async def` that takes a `Batch`, and is written as if its player were alone. It never meets
the event loop: an `await` only pauses it until the other players in its transaction reach the same step.
"""

from collections import defaultdict
from collections.abc import Callable, Coroutine, Generator, Hashable, Sequence
from dataclasses import dataclass
from functools import cache
from types import coroutine
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from sqlalchemy import ColumnElement, Connection, Executable, Row, Select, Table, bindparam

from bot.store.engine import statements
from bot.store.engine.batches import Obstructed
from bot.store.engine.statements import Merge, Values

P = ParamSpec("P")
T = TypeVar("T")
Steps = Coroutine[Any, Any, T]
# A function for many players, with the arguments that they must have in common to share a call of it.
_Request = tuple[Callable[..., Sequence[Any]], tuple[Hashable, ...]]


class Lookup:
    """A query that finds rows by their `key` column. Each row that it returns ends with that column."""

    def __init__(self, query: Select[Any], key: ColumnElement[Any]) -> None:
        query = query.add_columns(key.label("lookup_key"))
        self.for_many = query.where(statements.among(key, "lookup_keys"))
        # SQLAlchemy writes the SQL for a list anew each time, so a lone player gets a query without one.
        self.for_one = query.where(key == bindparam("lookup_key"))


class Batch:
    """The methods merge all the players' statements. One sent on `connection` goes at once, unmerged."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection

    async def share(self, function: Callable[..., Sequence[T]], item: object, *common: Hashable) -> T:
        """Call `function(connection, items, *common)` with every player's item. Returns this one's result."""
        result: T = await _pause((function, common), item)
        return result

    async def rows(self, lookup: Lookup, key: object, /, **parameters: Hashable) -> list[Any]:
        return await self.share(_look_up, key, lookup, *parameters.items())

    async def update(self, statement: Executable, values: Values) -> bool:
        """For a statement that changes one row, or none. Returns whether it did."""
        return await self.share(_update, values, statement)

    async def insert(self, table: Table, *rows: Values) -> None:
        await self.share(_write, rows, statements.insert_all, table)

    async def insert_missing(self, table: Table, *rows: Values) -> None:
        await self.share(_write, rows, statements.insert_all_new, table)

    async def upsert(self, table: Table, merge: Merge, *rows: Values) -> None:
        """No other player may write a row with the same key."""
        await self.share(_write, rows, statements.upsert, table, merge)

    async def once(self, function: Callable[..., T], *arguments: int | str) -> T:
        """`function(connection, *arguments)`, called only once for all the players who pass the same."""
        result: T = await self.share(_once_each, arguments, function)
        return result


@coroutine
def _pause(request: _Request, item: object) -> Generator[tuple[_Request, object], Any, Any]:
    return (yield request, item)


def _look_up(
    connection: Connection, keys: list[Any], lookup: Lookup, *parameters: tuple[str, Any]
) -> list[list[Row[Any]]]:
    if len(keys) == 1:
        return [list(connection.execute(lookup.for_one, dict(parameters, lookup_key=keys[0])).all())]
    found = defaultdict(list)
    for row in connection.execute(lookup.for_many, dict(parameters, lookup_keys=list({*keys}))).all():
        found[row[-1]].append(row)
    return [found[key] for key in keys]


def _update(connection: Connection, values: list[Values], statement: Executable) -> list[bool]:
    changed = connection.execute(statement, values).rowcount
    if 0 < changed < len(values):
        # The database doesn't say whose rows changed.
        raise Obstructed
    return [changed > 0] * len(values)


def _write(
    connection: Connection, rows: list[Sequence[Values]], write: Callable[..., object], *where: object
) -> list[None]:
    write(connection, *where, [row for ones in rows for row in ones])
    return [None] * len(rows)


def _once_each(connection: Connection, calls: list[tuple[Any, ...]], function: Callable[..., T]) -> list[T]:
    # In order, so that two processes never wait for each other's locks.
    results = {arguments: function(connection, *arguments) for arguments in sorted({*calls})}
    return [results[arguments] for arguments in calls]


def _progress(work: Any) -> list[int]:
    """Where paused work has stopped: its place in each function that it is in, outermost first."""
    places = []
    while frame := getattr(work, "cr_frame", None):
        places.append(frame.f_lasti)
        work = work.cr_await
    return places


def _run_together(connection: Connection, jobs: Sequence[Callable[[Batch], Steps[T]]]) -> list[T]:
    """The player who is furthest behind goes first, so that those who took different branches meet again."""
    batch = Batch(connection)
    works = [job(batch) for job in jobs]
    results: dict[int, T] = {}
    waiting: defaultdict[_Request, dict[int, object]] = defaultdict(dict)
    answers: dict[int, object] = dict.fromkeys(range(len(works)))

    def furthest_behind(request: _Request) -> list[int]:
        return _progress(works[next(iter(waiting[request]))])

    while True:
        for player, answer in answers.items():
            try:
                request, item = works[player].send(answer)
                waiting[request][player] = item
            except StopIteration as done:
                results[player] = done.value
        if not waiting:
            return [results[player] for player in range(len(works))]
        request = min(waiting, key=furthest_behind) if len(waiting) > 1 else next(iter(waiting))
        (function, common), items = request, waiting.pop(request)
        answers = dict(zip(items, function(connection, [*items.values()], *common), strict=True))


@dataclass(slots=True)
class Call(Generic[T]):
    user_id: int
    start: Callable[[Batch], Steps[T]]


@cache
def for_many(work: Callable[..., object]) -> Callable[[Connection, Sequence[Call[T]]], list[T]]:
    """This is cached because the store batches the calls that have the very same function."""

    def run(connection: Connection, calls: Sequence[Call[T]]) -> list[T]:
        return _run_together(connection, [call.start for call in calls])

    run.__name__ = work.__name__
    return run


def alone(
    connection: Connection, work: Callable[Concatenate[Batch, P], Steps[T]], *args: P.args, **kwargs: P.kwargs
) -> T:
    """Run work that takes a `Batch` for one player, from a function that has only a connection."""
    return _run_together(connection, [lambda batch: work(batch, *args, **kwargs)])[0]
