import asyncio

import pytest
from sqlalchemy import select

from bot.store import StoreUnavailable
from bot.store.database import Errand, current_errand
from bot.store.schema import servers


def add_server(connection, guild_id):
    connection.execute(servers.insert().values(guild_id=guild_id))


def stored(connection):
    return set(connection.scalars(select(servers.c.guild_id)))


async def write_in_a_hurry(store, guild_id):
    current_errand.set(Errand(deadline=asyncio.get_running_loop().time() + 0.05))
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
