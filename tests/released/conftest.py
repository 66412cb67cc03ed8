"""The database and the messages that a release left, for today's bot to start on."""

import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory

from bot.store import migrations, open_store
from tests.process.database import outside_engine
from tests.released.old_messages import OldMessages
from tests.released.recording import gather
from tests.released.releases import RELEASES
from tests.world import open_world


@pytest.fixture
def release(request):
    """The one whose folder the test is in."""
    return next(each for each in RELEASES if each.folder == request.path.parent)


@pytest.fixture
def old_file(release, tmp_path):
    file = tmp_path / "released.sqlite3"
    with closing(sqlite3.connect(file)) as database:
        database.executescript(release.read("database.sql"))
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


def _fill_postgres(connection, release, old_rows):
    """The tables that the release's migrations make, with the recorded rows."""
    with Operations.context(MigrationContext.configure(connection)):
        for step in reversed(
            [*ScriptDirectory(migrations.__path__[0]).walk_revisions(head=release.migration)]
        ):
            step.module.upgrade()
    for table, rows in old_rows.items():
        if table.name == "alembic_version":
            table.create(connection)
        if rows:
            connection.execute(table.insert(), rows)
        if "id" in table.c:
            connection.exec_driver_sql(f"SELECT setval('{table.name}_id_seq', max(id)) FROM {table.name}")


@pytest.fixture
async def old_url(release, database_url, old_file, old_rows):
    if database_url.startswith("sqlite"):
        return f"sqlite:///{old_file}"
    async with outside_engine(database_url).begin() as connection:
        await connection.run_sync(_fill_postgres, release, old_rows)
    return database_url


@pytest.fixture
async def upgraded(release, old_url, tmp_path, no_logged_errors):
    """The recording's server and players, at the moment when it stopped."""
    async with open_world(f"sqlite:///{tmp_path / 'unused.sqlite3'}") as world:
        await gather(world)
        for player in (world.ann, world.bob, world.mod, world.newcomer):
            world.speaks(player, "en-GB")
        await world.go_to(release.stopped_at)
        world.old = OldMessages(world, release)
        async with open_store(old_url) as world.store:
            await world.restart()
            yield world
