import asyncio

import pytest
from sqlalchemy import BigInteger, select

from bot.cli import main
from bot.errors import HostError
from bot.store import installation, open_store
from bot.store.admin.transfer import back_up, copy_into
from bot.store.schema import metadata
from tests.play import answer, play_daily
from tests.runs import open_run
from tests.world import open_world, text


def everything(connection):
    return {name: set(connection.execute(table.select())) for name, table in metadata.tables.items()}


def fill_the_rest(connection):
    """A made-up row for each table that is still empty, with numbers that need all of their bits."""
    samples = {bool: True, str: "Zoë's 100% :x", float: 0.1, int: 2**31 - 1}
    for table in metadata.sorted_tables:
        if not connection.execute(table.select()).first():
            row = {column.name: samples[column.type.python_type] for column in table.c}
            row |= {column.name: 2**62 + 1 for column in table.c if isinstance(column.type, BigInteger)}
            row |= {key.parent.name: connection.scalar(select(key.column)) for key in table.foreign_keys}
            connection.execute(table.insert(), row)


async def fill(url):
    """Use the bot, and see that every table has rows. Returns them."""
    async with open_world(url) as world:
        await world.slash("setup", by=world.mod, channel=world.channel, time="0:00", timezone="UTC")
        await world.slash("settings", method="zeller")
        await world.slash("quiz race")
        await play_daily(world, world.join("Zoë 🎲"), wrong=1)
        await answer(world.bob, await world.slash("quiz daily", by=world.bob))
        await world.tick()
        await world.store.write(installation.book_identify, 0, 1, 5)
        await world.store.write(fill_the_rest)
        rows = await world.store.read(everything)
    assert all(rows.values())
    return rows


async def test_copying_sqlite_into_postgresql_loses_nothing(sqlite_url, postgres_url, monkeypatch, capsys):
    rows = await fill(sqlite_url)
    monkeypatch.setenv("WEEKDAY_DATABASE_URL", postgres_url)
    assert await asyncio.to_thread(main, ["copy", sqlite_url.removeprefix("sqlite:///")]) == 0
    assert f"Copied {sum(map(len, rows.values()))} rows" in capsys.readouterr().out
    async with open_store(postgres_url) as store:
        assert await store.read(everything) == rows
        assert (await store.write(open_run, 1, 0, "UTC", None)).id > len(rows["games"])


async def test_a_backup_restores_whole(database_url, tmp_path):
    rows = await fill(database_url)
    backup, restored = tmp_path / "backup", f"sqlite:///{tmp_path / 'restored'}"
    await back_up(database_url, backup)
    assert backup.stat().st_mode & 0o077 == 0
    await copy_into(restored, backup)
    async with open_store(restored) as store:
        assert await store.read(everything) == rows


async def test_a_button_from_after_the_backup_does_not_answer_a_new_game(any_world, database_url, tmp_path):
    world, restored = any_world, f"sqlite:///{tmp_path / 'restored'}"
    await back_up(database_url, tmp_path / "backup")
    lost = await world.slash("quiz practice")
    await copy_into(restored, tmp_path / "backup")
    async with open_store(restored) as world.store:
        await world.restart()
        await world.slash("quiz practice")
        assert "deleted" in text(await answer(world.ann, lost))
        assert await world.count("answers") == 0


async def test_a_database_that_the_bot_has_only_run_on_counts_as_empty(world, sqlite_url, tmp_path):
    await back_up(sqlite_url, tmp_path / "backup")
    for _ in range(2):
        await world.tick()
        await world.wait(24 * 3600)
    assert await world.count("heartbeats") == await world.count("outages") == 1
    await copy_into(sqlite_url, tmp_path / "backup")
    assert await world.count("outages") == 0


async def test_nothing_is_ever_overwritten(store, database_url, tmp_path):
    await back_up(database_url, tmp_path / "backup")
    await store.write(open_run, 1, 0, "UTC", None)
    rows = await store.read(everything)
    with pytest.raises(HostError, match="already exists"):
        await back_up(database_url, tmp_path / "backup")
    with pytest.raises(HostError, match="already has data"):
        await copy_into(database_url, tmp_path / "backup")
    assert await store.read(everything) == rows


async def test_a_missing_source_is_not_taken_for_an_empty_one(database_url, tmp_path):
    with pytest.raises(HostError):
        await back_up(database_url, tmp_path / "backup")
    with pytest.raises(HostError, match="no database"):
        await copy_into(database_url, tmp_path / "backup")
