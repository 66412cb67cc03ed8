import asyncio
import time

import pytest
from sqlalchemy import select

from bot.store import StoreUnavailable, open_store
from bot.store.engine.database import TimeBudget, current_budget
from bot.store.schema import servers


def add_server(connection, guild_id):
    connection.execute(servers.insert().values(guild_id=guild_id))


def stored(connection):
    return set(connection.scalars(select(servers.c.guild_id)))


async def write_in_a_hurry(store, guild_id):
    current_budget.set(TimeBudget(deadline=asyncio.get_running_loop().time() + 0.05))
    with pytest.raises(StoreUnavailable) as refusal:
        await store.write(add_server, guild_id)
    return refusal.value


async def test_a_write_reported_as_unsaved_stays_unsaved_when_the_lock_lifts(store):
    with store.engine.connect() as rival:
        for guild_id in (1, 2):
            add_server(rival, guild_id)
        # On SQLite the first is already running when it is given up, and the second is still queued.
        refusals = await asyncio.gather(write_in_a_hurry(store, 1), write_in_a_hurry(store, 2))
        rival.rollback()
    await store.write(add_server, 3)
    assert [refusal.maybe_saved for refusal in refusals] == [False, False]
    assert await store.read(stored) == {3}


async def test_the_log_says_that_writes_work_again_only_when_they_do(sqlite_url, caplog):
    caplog.set_level("INFO")
    async with open_store(sqlite_url) as store:
        with store.engine.connect() as rival:
            add_server(rival, 1)
            await asyncio.gather(write_in_a_hurry(store, 2))
            assert not await store.erase_leftovers()
            assert "can write again" not in caplog.text
        await store.write(add_server, 3)
    assert "can write again" in caplog.text


async def test_writes_that_share_a_commit_fail_alone(store):
    def add_then_fail(connection):
        add_server(connection, 2)
        raise ZeroDivisionError

    # The first keeps SQLite's writer busy while the rest line up.
    results = await asyncio.gather(
        store.write(lambda _connection: time.sleep(0.05)),
        store.write(add_server, 1),
        store.write(add_then_fail),
        store.write(add_server, 3),
        return_exceptions=True,
    )
    assert [isinstance(result, Exception) for result in results] == [False, False, True, False]
    assert await store.read(stored) == {1, 3}


async def test_sqlites_files_are_private(sqlite_url, tmp_path):
    async with open_store(sqlite_url):
        assert [file.stat().st_mode & 0o777 for file in tmp_path.glob("*")] == [0o600] * 3
