"""Each release's database opens whole, and its backup restores whole, on both databases."""

import gzip

import pytest

from bot.errors import HostError
from bot.store import open_store
from bot.store.admin.transfer import copy_into
from tests.released.releases import RELEASES


@pytest.fixture(params=RELEASES, ids=str)
def release(request):
    return request.param


async def assert_all_are_found(url, old_rows):
    async with open_store(url) as store:
        for table, rows in old_rows.items():
            if table.name != "alembic_version":
                found = await store.read(
                    lambda sql, table=table: sql.execute(table.select()).mappings().all()
                )
                assert [row for row in rows if row not in found] == [], table.name


async def test_every_row_is_found_after_the_upgrade(release, old_url, old_rows):
    assert sum(map(len, old_rows.values())) == release.rows
    await assert_all_are_found(old_url, old_rows)


@pytest.mark.parametrize("release", RELEASES[:1], ids=str)
async def test_it_is_migrated_only_when_that_is_wanted(old_url):
    with pytest.raises(HostError, match="has not run on that database"):
        await open_store(old_url, migrate=False).__aenter__()
    for migrate in (True, False):
        async with open_store(old_url, migrate=migrate) as store:
            assert await store.is_healthy()


async def test_an_old_backup_restores_whole(release, database_url, old_file, old_rows, tmp_path):
    """Where no backup of PostgreSQL is recorded, the SQLite file stands for one, as it is its own backup."""
    backup = old_file
    if (packed := release.folder / "backup.gz").exists():
        backup = tmp_path / "backup"
        backup.write_bytes(gzip.decompress(packed.read_bytes()))
    await copy_into(database_url, backup)
    await assert_all_are_found(database_url, old_rows)
