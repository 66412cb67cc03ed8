"""Beat this: the same dates for anyone, one try each."""

import json

import pytest

from tests.play import answer, date_in
from tests.racing import after, now_showing
from tests.servers import deny
from tests.world import labels, text


async def sprint(world, player, rules, right):
    """Gives the result and the dates that were asked."""
    page, dates = await player.click(rules.response, label="Start"), []
    for off_by in (*[0] * right, 1, 1):
        dates.append(date_in(text(page)))
        await world.wait(1)
        page = await answer(player, page, off_by)
    return page, dates


async def shared_sprint(world):
    result, dates = await sprint(world, world.ann, await world.slash("quiz sprint"), 2)
    return await world.ann.click(result.response, label="Share"), dates


async def beat(world, card, player):
    return await player.click(now_showing(world, card), label="Beat this")


async def test_everyone_gets_the_same_dates_once_and_the_card_keeps_the_standings(any_world):
    world = any_world
    card, dates = await shared_sprint(world)
    await world.restart()
    result, bobs = await sprint(world, world.bob, await beat(world, card, world.bob), 5)
    _, mods = await sprint(world, world.mod, await beat(world, card, world.mod), 5)
    assert bobs == mods
    assert bobs[:4] == dates
    assert "Rank 1 of 2" in text(result)
    assert "Personal best" not in text(result)
    assert "Share" not in labels(result)
    assert "Bob" not in text(await world.slash("leaderboard", board="sprint"))
    assert "average" not in text(await world.slash("stats", by=world.bob))
    for player in (world.ann, world.bob):
        assert "had your try" in text(await beat(world, card, player))
    await world.restart()
    await world.tick()
    shown = text(now_showing(world, card))
    assert all(
        line in shown for line in ("🥇 Bob · **5**", "🥇 Mod · **5**", "🥉 Ann · **2**", "3 have played")
    )


async def test_a_second_start_goes_on_with_the_same_try_and_one_that_is_left_still_counts(world):
    card, dates = await shared_sprint(world)
    one, other = await beat(world, card, world.bob), await beat(world, card, world.bob)
    await answer(world.bob, await world.bob.click(one.response, label="Start"))
    assert date_in(text(await world.bob.click(other.response, label="Start"))) == dates[1]
    await world.tick()
    assert "Bob" not in text(now_showing(world, card))
    await world.restart()
    await after(world, 70)
    assert "🥈 Bob · **1**" in text(now_showing(world, card))


async def test_edits_keep_the_posts_pace(world):
    card, _ = await shared_sprint(world)
    await sprint(world, world.bob, await beat(world, card, world.bob), 1)
    await world.tick()
    await sprint(world, world.mod, await beat(world, card, world.mod), 1)
    await after(world, 11)
    assert "2 have played" in text(now_showing(world, card))
    await after(world, 1)
    assert "3 have played" in text(now_showing(world, card))


async def test_a_shared_sheet_deals_its_dates_for_a_week(world):
    form = await world.ann.click((await world.slash("quiz sprint", form="sheet")).response, label="Start")
    rows = {f"row{row}": "12345" for row in range(1, 6)}
    while "Share" not in labels(result := await world.ann.submit_modal(form, rows)):
        form = await world.ann.click(result.response, label="Again")
    card = await world.ann.click(result.response, label="Share")
    await world.wait(7 * 86_400 - 60)
    bobs = await world.bob.click((await beat(world, card, world.bob)).response, label="Start")
    assert bobs.modal["components"] == form.modal["components"]
    await world.wait(120)
    await world.bob.submit_modal(bobs, rows)
    assert "has ended" in text(await beat(world, card, world.mod))
    await world.tick()
    assert "Bob" in text(now_showing(world, card))
    await after(world, 2 * 86_400)
    assert await world.count("challenges") == 0


@pytest.mark.parametrize("last_try_before_end", [86_400, 5])
async def test_an_ended_challenge_keeps_its_standings_and_offers_a_new_game(any_world, last_try_before_end):
    world = any_world
    card, _ = await shared_sprint(world)
    await world.wait(7 * 86_400 - last_try_before_end - 3)
    await sprint(world, world.bob, await beat(world, card, world.bob), 1)
    await world.tick()
    assert "Ends" in text(now_showing(world, card))
    await after(world, last_try_before_end + 1)
    ended = now_showing(world, card)
    assert all(line in text(ended) for line in ("🥇 Ann · **2**", "🥈 Bob · **1**", "2 have played"))
    assert "Ends" not in text(ended)
    assert "Beat this" not in labels(ended)
    result, _ = await sprint(world, world.mod, await world.mod.click(ended, label="Play"), 1)
    assert "Share" in labels(result)


async def test_a_try_is_exported_and_deleted_and_removed_players_leave_the_card(any_world):
    world = any_world
    card, _ = await shared_sprint(world)
    for player in (world.bob, world.mod):
        await sprint(world, player, await beat(world, card, player), 1)
    page = await world.slash("privacy", by=world.bob)
    export = await world.bob.click(page.response, label="Export")
    assert json.loads(await export.response.attachments[0].read())["games"][0]["challenge_id"] == 1
    await world.tick()
    for label in ("Delete…", "Delete it all"):
        await world.bob.click(page.response, label=label)
    assert "had your try" in text(await beat(world, card, world.bob))
    await world.slash("setup", by=world.mod, remove=world.ann)
    await after(world, 15)
    shown = text(now_showing(world, card))
    assert "🥇 Mod" in shown
    assert not any(name in shown for name in ("Ann", "Bob"))


async def test_in_a_channel_that_the_bot_cannot_see_a_share_is_only_a_result(world):
    deny(world, view_channel=True)
    card, _ = await shared_sprint(world)
    assert labels(card) == ["Play"]
