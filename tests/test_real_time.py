"""A stall, as on a busy machine, changes nothing that a test can see."""

import time

from tests.play import answer, open_daily
from tests.world import is_card


async def test_a_stalled_database_neither_fails_a_press_nor_moves_the_clock(world, monkeypatch):
    page, before = await open_daily(world), world.env.now()
    submit, stalls = world.store._driver.submit, [2.3]

    def stalling(work):
        run = work.run
        work.run = lambda connection: time.sleep(stalls.pop() if stalls else 0) or run(connection)
        submit(work)

    monkeypatch.setattr(world.store._driver, "submit", stalling)
    assert is_card(await answer(world.ann, page))
    assert not stalls
    assert world.env.now() == before
