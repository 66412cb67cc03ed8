import asyncio
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from bot.errors import HostError
from bot.store import installation, open_store
from bot.store.schema import metadata


@pytest.mark.filterwarnings("ignore:.*(expression|approximate)")
async def test_the_migrations_build_the_schema_that_the_code_uses(store):
    assert (
        await store.read(
            lambda connection: compare_metadata(MigrationContext.configure(connection), metadata)
        )
        == []
    )


async def test_the_secret_is_made_once_for_each_installation(database_url, tmp_path):
    async def secret(url):
        async with open_store(url) as store:
            return await store.read(installation.quiz_secret)

    first = await secret(database_url)
    assert len(first) == 64
    assert await secret(database_url) == first != await secret(f"sqlite:///{tmp_path / 'other.sqlite3'}")


async def test_a_newer_database_is_refused(store, database_url):
    await store.write(
        lambda connection: connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    )
    with pytest.raises(HostError, match="newer weekday-bot"):
        await open_store(database_url).__aenter__()


async def test_a_newer_sqlite_file_is_left_untouched(tmp_path):
    file = tmp_path / "newer.sqlite3"
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(
            "CREATE TABLE alembic_version (version_num); INSERT INTO alembic_version VALUES ('9999')"
        )
    before = file.read_bytes()
    with pytest.raises(HostError, match="newer weekday-bot"):
        await open_store(f"sqlite:///{file}").__aenter__()
    assert file.read_bytes() == before


async def test_sqlite_is_in_wal_mode_in_a_folder_made_for_it(tmp_path):
    async with open_store(f"sqlite:///{tmp_path / 'new' / 'bot.sqlite3'}") as store:
        assert (
            await store.read(lambda connection: connection.exec_driver_sql("PRAGMA journal_mode").scalar())
            == "wal"
        )


@pytest.mark.parametrize(
    "url", ["bot.sqlite3", "mysql://u:hunter2@h/d", "sqlite://", "postgresql://u:hunter2@x@h/d"]
)
async def test_a_bad_url_is_explained_without_its_password(url):
    with pytest.raises(HostError, match="database_url") as raised:
        await open_store(url).__aenter__()
    assert "hunter2" not in str(raised.value)


async def test_a_file_that_is_no_database_is_explained(tmp_path):
    file = tmp_path / "notes.txt"
    await asyncio.to_thread(file.write_text, "not a database, but long enough to be taken for one" * 20)
    with pytest.raises(HostError, match="not a database"):
        await open_store(f"sqlite:///{file}").__aenter__()
