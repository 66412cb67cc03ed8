"""The data of 5507748 opens whole, and whatever was under way on it can be finished."""

import pytest
import simcord.interactions
from simcord.backend import serializers

from bot.errors import HostError
from bot.store import open_store
from bot.store.admin.transfer import copy_into
from tests.play import answer, right_label
from tests.racing import after, press
from tests.world import is_card, labels, text


async def assert_all_are_found(url, old_rows):
    async with open_store(url) as store:
        for table, rows in old_rows.items():
            if table.name != "alembic_version":
                found = await store.read(
                    lambda sql, table=table: sql.execute(table.select()).mappings().all()
                )
                assert [row for row in rows if row not in found] == [], table.name


async def test_every_row_is_found_after_the_upgrade(old_url, old_rows):
    assert sum(map(len, old_rows.values())) == 239
    await assert_all_are_found(old_url, old_rows)


async def test_it_is_migrated_only_when_that_is_wanted(old_url):
    with pytest.raises(HostError, match="has not run on that database"):
        await open_store(old_url, migrate=False).__aenter__()
    for migrate in (True, False):
        async with open_store(old_url, migrate=migrate) as store:
            assert await store.is_healthy()


async def test_an_old_backup_restores_whole(database_url, old_file, old_rows):
    await copy_into(database_url, old_file)
    await assert_all_are_found(database_url, old_rows)


async def answer_on(world, name):
    page = await world.old.press(name, right_label(world.old.recorded[name]["content"]))
    assert page.response.id == world.old.recorded[name]["id"]
    assert is_card(page)
    return page


async def hand_in_the_open_form(world, digits):
    backend, recorded = world.env.backend, world.old.recorded["unreadable sheet"]
    rows = [
        {"type": 18, "component": {"type": 4, "custom_id": row["component"]["custom_id"], "value": digits}}
        for row in recorded["form"]["components"]
    ]
    record, payload = simcord.interactions.base_payload(
        backend,
        type=5,
        channel_id=world.channel.id,
        guild_id=world.guild.id,
        user_id=world.ann.id,
        data={"custom_id": recorded["form"]["custom_id"], "components": rows},
    )
    record.source_message_id = recorded["id"]
    message = serializers.message_payload(backend, backend.get_message(world.channel.id, recorded["id"]))
    backend.emit("INTERACTION_CREATE", payload | {"message": message})
    await world.env.settle()
    return world.old.now("unreadable sheet")


async def test_the_games_that_were_under_way_are_finished(upgraded):
    world = upgraded
    await world.tick()
    page = await answer_on(world, "half-played run")
    for _ in range(2):
        page = await answer(world.bob, page)
    assert "5/5" in text(page)
    assert "2-day streak" in text(page)
    assert "2 dates" in text(await answer_on(world, "sprint"))
    assert "2 of 2 right" in text(await answer_on(world, "practice"))
    assert "12x45" in str((await world.old.press("unreadable sheet", "Fix it")).modal)
    assert "3/25" in text(await hand_in_the_open_form(world, "11111"))

    await answer_on(world, "race round")
    await after(world, 19)
    assert labels(world.old.now("race round")) == ["Show working"]
    await press(world.bob, await after(world, 5))
    assert text(await after(world, 22)) == "## Race over\n🥇 Bob · **10 points**\n🥈 Ann · **3 points**"

    board = text(await world.slash("leaderboard", board="all"))
    assert "Ann · **9** in 20.0" in board
    assert "Player9" not in board


async def test_the_daily_post_carries_on(upgraded):
    world = upgraded

    def new_posts():
        old = {message["id"] for message in world.old.recorded.values()}
        posted = [each for each in world.channel.history() if each.id not in old]
        return [text(each) for each in posted if "Play" in labels(each)]

    await world.tick()
    assert new_posts() == []
    await world.go_to("2026-01-03 09:00")
    await world.tick()
    [post] = new_posts()
    assert "🥇 Ann" in post


async def test_form_and_the_servers_streak_count_the_runs_from_before(upgraded):
    world = upgraded
    form, all_time = [text(await world.slash("leaderboard", board=board)) for board in ("form", "all")]
    assert "Ann · **9**" in form
    assert form.splitlines()[1:] == all_time.splitlines()[1:]
    await world.go_to("2026-01-03 09:00")
    await world.tick()
    assert any("Server streak: 2 days" in text(message) for message in world.channel.history())
