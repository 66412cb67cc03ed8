"""The database and the messages that 5507748 left, for today's bot to start on."""

import json
import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory

from bot.store import migrations, open_store
from tests.process.database import outside_engine
from tests.released.record import DATABASE, MESSAGES, STOPPED_AT, gather
from tests.world import open_world


@pytest.fixture
def old_file(tmp_path):
    file = tmp_path / "released.sqlite3"
    with closing(sqlite3.connect(file)) as database:
        database.executescript(DATABASE.read_text(encoding="utf-8"))
    return file


@pytest.fixture
def old_rows(old_file):
    """By table, each after those that it refers to."""
    tables = sa.MetaData()
    with sa.create_engine(f"sqlite:///{old_file}", poolclass=sa.NullPool).connect() as connection:
        tables.reflect(connection)
        return {
            table: [dict(row) for row in connection.execute(table.select()).mappings()]
            for table in tables.sorted_tables
        }


def _fill_postgres(connection, old_rows):
    """The tables of the one released migration, with the recorded rows."""
    with Operations.context(MigrationContext.configure(connection)):
        ScriptDirectory(migrations.__path__[0]).get_revision("0001").module.upgrade()
    for table, rows in old_rows.items():
        if table.name == "alembic_version":
            table.create(connection)
        if rows:
            connection.execute(table.insert(), rows)
        if "id" in table.c:
            connection.exec_driver_sql(f"SELECT setval('{table.name}_id_seq', max(id)) FROM {table.name}")


@pytest.fixture
async def old_url(database_url, old_file, old_rows):
    if database_url.startswith("sqlite"):
        return f"sqlite:///{old_file}"
    async with outside_engine(database_url).begin() as connection:
        await connection.run_sync(_fill_postgres, old_rows)
    return database_url


@pytest.fixture
async def upgraded(old_url, tmp_path, no_logged_errors):
    """The recording's server and players, at the moment when it stopped."""
    async with open_world(f"sqlite:///{tmp_path / 'unused.sqlite3'}") as world:
        await gather(world)
        for player in (world.ann, world.bob, world.mod):
            world.speaks(player, "en-GB")
        await world.go_to(STOPPED_AT)
        world.old = OldMessages(world)
        async with open_store(old_url) as world.store:
            await world.restart()
            yield world


class OldMessages:
    def __init__(self, world):
        self.world = world
        self.recorded = json.loads(MESSAGES.read_text(encoding="utf-8"))
        for name in self.recorded:
            self.put_back(name)

    def put_back(self, name):
        """The message as it was posted, whatever has been done to it since."""
        backend, recorded = self.world.env.backend, self.recorded[name]
        kept = {
            field: recorded[field] for field in ("content", "flags", "components", "interaction_metadata")
        }
        message = backend.prepare_message(self.world.channel.id, backend.bot_user.id, **kept)
        message.id, message.timestamp = recorded["id"], recorded["timestamp"]
        backend.commit_message(message, broadcast=False)
        return self.now(name)

    def player(self, name):
        return getattr(self.world, self.recorded[name]["by"])

    def now(self, name):
        seen = self.world.channel.history(viewer=self.player(name))
        return next(message for message in seen if message.id == self.recorded[name]["id"])

    async def press(self, name, label):
        return await self.player(name).click(self.now(name), label=label)
