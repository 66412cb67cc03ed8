"""Bring a database up to date, once, however many processes start together."""

import logging
import secrets
import sqlite3
import threading
import time
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, exc, func, select

from bot.errors import HostError
from bot.store.engine.statements import insert_new
from bot.store.schema import installation

log = logging.getLogger(__name__)

_SCRIPTS = Path(__file__).parents[1] / "migrations"
_LOCK_ID = int.from_bytes(b"weekday")
_SQLITE_LOCK_SECONDS = 20
# Alembic keeps the running migration in a global.
_alembic_in_use = threading.Lock()


def _alembic(connection: Connection) -> tuple[Config, ScriptDirectory]:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_SCRIPTS).replace("%", "%%"))
    return config, ScriptDirectory.from_config(config)


def revisions(connection: Connection) -> tuple[str | None, str | None]:
    """The database's version, None if it is empty, and ours. Refuses a newer one."""
    _, scripts = _alembic(connection)
    return _known_revision(connection, scripts), scripts.get_current_head()


def require_current(connection: Connection) -> bool:
    """In place of `upgrade`, where nothing may be changed."""
    theirs, ours = revisions(connection)
    if theirs != ours:
        raise HostError("This version of weekday-bot has not run on that database. Use the version that has.")
    return False


def build(connection: Connection, revision: str) -> None:
    """Give an empty database the tables of that version."""
    config, _ = _alembic(connection)
    with _alembic_in_use:
        command.upgrade(config, revision)


def upgrade(connection: Connection) -> bool:
    """Returns whether the database was empty."""
    config, scripts = _alembic(connection)
    if connection.dialect.name == "sqlite":
        # Turning WAL on rewrites the file's header, so a newer database is refused before that.
        _known_revision(connection, scripts)
        _when_unlocked(connection, "PRAGMA journal_mode = WAL")
        _when_unlocked(connection, "BEGIN IMMEDIATE")
    else:
        connection.execute(select(func.pg_advisory_xact_lock(_LOCK_ID)))
    revision = _known_revision(connection, scripts)
    if revision != scripts.get_current_head():
        with _alembic_in_use:
            command.upgrade(config, "head")
        log.info("Migrated the database to version %s", scripts.get_current_head())
    insert_new(connection, installation, {"name": "secret", "value": secrets.token_hex(32)})
    return revision is None


def _known_revision(connection: Connection, scripts: ScriptDirectory) -> str | None:
    revision = MigrationContext.configure(connection).get_current_revision()
    if revision and revision not in {script.revision for script in scripts.walk_revisions()}:
        raise HostError(
            f"The database is from a newer weekday-bot (its version is {revision}), so it was left "
            "untouched. Upgrade the bot, or restore a backup from before the upgrade."
        )
    return revision


def _when_unlocked(connection: Connection, statement: str) -> None:
    """Another process may be migrating, and SQLite does not always wait for its lock by itself."""
    give_up = time.monotonic() + _SQLITE_LOCK_SECONDS
    while True:
        try:
            connection.exec_driver_sql(statement)
        except exc.OperationalError as error:
            if (
                getattr(error.orig, "sqlite_errorcode", None) != sqlite3.SQLITE_BUSY
                or time.monotonic() > give_up
            ):
                raise
        else:
            return
