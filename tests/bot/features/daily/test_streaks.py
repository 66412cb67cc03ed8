"""Streaks where servers, midnight and freezes meet."""

import pytest

from tests.play import play_daily
from tests.world import text


@pytest.mark.parametrize("order", [1, -1])
async def test_the_order_of_play_in_two_servers_makes_no_difference(world, order):
    await world.slash("setup", by=world.mod, timezone="Asia/Tokyo")
    places = [(world.ann, world.channel), world.second_server(world.ann)]
    for day in (2, 3):
        await world.go_to(f"2026-01-0{day} 03:00")
        await play_daily(world, world.ann)
    await world.go_to("2026-01-04 16:00")  # already the 5th in Tokyo
    for player, channel in places[::order]:
        await play_daily(world, player, channel=channel)
    assert "**4-day streak**" in text(await world.slash("stats"))


async def test_a_run_across_midnight_covers_one_day(world):
    await world.go_to("2026-01-04 23:59:58")
    await play_daily(world, world.ann)
    await world.go_to("2026-01-06 08:00")
    assert "1-day streak" in text(await play_daily(world, world.ann))


async def test_a_streak_that_ends_despite_a_freeze_says_why(world):
    for day in range(1, 8):
        await world.go_to(f"2026-01-0{day} 12:00")
        await play_daily(world, world.ann, seconds=0)
    await world.go_to("2026-01-10 12:00")
    assert "than there were freezes" in text(await world.slash("stats"))
    assert "than you had freezes, so your 7-day streak ended" in text(await play_daily(world, world.ann))
    await world.go_to("2026-01-11 12:00")
    assert "freeze" not in text(await play_daily(world, world.ann))
