"""Opening the database, and telling the host why it won't open."""

import logging
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from typing import TypeVar

from sqlalchemy import URL, Connection, exc

from bot.errors import HostError
from bot.store.admin.migrate import require_current, upgrade
from bot.store.admin.remedies import remedy_for
from bot.store.admin.sqlite_files import create_private, require_new_enough_sqlite
from bot.store.admin.urls import parse_url, place_of, sqlite_file
from bot.store.engine.database import Store, cause_of, is_outage
from bot.store.engine.drivers import driver_for

log = logging.getLogger(__name__)

T = TypeVar("T")


def cannot_open(url: URL, error: BaseException) -> HostError:
    cause = cause_of(error)
    return HostError(f"Can't open the database {place_of(url)}: {cause}. {remedy_for(cause)}".rstrip())


@asynccontextmanager
async def connect(url: URL, prepare: Callable[[Connection], T]) -> AsyncIterator[tuple[Store, T]]:
    """A store on which `prepare` has run, and what that gave. Raises HostError, without the password."""
    if sqlite_file(url):
        require_new_enough_sqlite()
    store = Store(driver_for(url))
    try:
        try:
            prepared = await store.maintain(prepare)
        except Exception as error:
            # A missing privilege, or an option that libpq refuses, arrives as a ProgrammingError.
            if not (is_outage(error) or isinstance(error, exc.ProgrammingError)):
                raise
            raise cannot_open(url, error) from None
        yield store, prepared
    finally:
        await store.close()


@asynccontextmanager
async def open_store(database_url: str, *, migrate: bool = True) -> AsyncIterator[Store]:
    """Connect, and create or `migrate` the tables. Raises HostError if they are not this version's."""
    url = parse_url(database_url)
    if migrate and (file := sqlite_file(url)):
        try:
            create_private(file)
        except OSError as error:
            raise cannot_open(url, error) from None
    async with connect(url, upgrade if migrate else require_current) as (store, is_new):
        log.info("Using the %s database %s", "new, empty" if is_new else "existing", place_of(url))
        yield store
