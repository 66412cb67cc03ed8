"""An empty database of each kind, for as long as a benchmark needs it."""

import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from tests.postgres import new_database, running_postgres

KINDS = ("SQLite", "PostgreSQL")


@asynccontextmanager
async def empty_database(kind: str) -> AsyncIterator[str]:
    """Gives its URL. Both kinds live in the temporary folder, which must be on a disk to be a fair test."""
    if kind == "SQLite":
        with tempfile.TemporaryDirectory(prefix="weekday-bench-") as folder:
            yield f"sqlite:///{folder}/bench.sqlite3"
    else:
        with running_postgres() as server:
            yield await new_database(server)
