"""Whom the post pings, when it comes after a change, and which post is edited next."""

import re

import pytest

from bot.store.posts import servers
from core.quiz.days import millis, moment_of
from tests.servers import finish_run, posts, set_up, tick_at
from tests.world import custom_id, is_card, labels, text


@pytest.fixture
def role(world):
    return world.guild.create_role("Quizzers", mentionable=True)


def mentioned(world, post):
    stored = world.env.backend.get_message(world.channel.id, post.id)
    return [world.guild.id] if stored.mention_everyone else stored.mention_role_ids


async def keeps_its_promise(world, panel):
    """The next post comes at the moment that the panel gives, and not before."""
    promised, before = int(re.search(r"<t:(\d+):R>", text(panel))[1]), len(posts(world.channel))
    for moment, new in ((promised - 1, 0), (promised + 1, 1)):
        await tick_at(world, f"{moment_of(moment * 1000):%F %T}")
        assert len(posts(world.channel)) == before + new


@pytest.mark.parametrize("everyone", [False, True])
@pytest.mark.parametrize("crashes", [False, True])
async def test_a_ping_comes_with_text_and_outlasts_edits(world, role, monkeypatch, caplog, everyone, crashes):
    role = world.guild.default_role if everyone else role
    await finish_run(world, world.bob)
    await world.go_to("2026-01-02 08:00")
    await set_up(world, role=role)
    with monkeypatch.context() as patch:
        if crashes:
            patch.setattr(servers, "record_posted", lambda *_: 1 / 0)
        await tick_at(world, "2026-01-02 09:00")
    caplog.clear()
    (post,) = posts(world.channel)
    assert "**5** of 25" in post.content
    assert "Play" in labels(post)
    assert mentioned(world, post) == [role.id]

    await world.restart()
    await world.slash("setup", by=world.mod, role=world.guild.create_role("Others", mentionable=True))
    await finish_run(world, world.ann)
    await tick_at(world, "2026-01-02 09:30")
    (post,) = posts(world.channel)
    assert is_card(post)
    assert "Ann" in text(post)
    assert mentioned(world, post) == [role.id]


async def test_an_edit_adds_no_mention_to_a_post_that_pinged_nobody(world, role):
    await set_up(world)
    await tick_at(world, "2026-01-01 09:00")
    assert is_card(posts(world.channel)[0])
    await world.slash("setup", by=world.mod, role=role)
    await finish_run(world, world.ann)
    await world.tick()
    (post,) = posts(world.channel)
    assert "Ann" in text(post)
    assert role.mention not in text(post)


async def test_a_busy_post_takes_turns_with_older_ones(any_world):
    world = any_world
    await set_up(world)
    await finish_run(world, world.ann)
    await tick_at(world, "2026-01-01 09:00", "2026-01-02 09:00")
    await world.slash("setup", by=world.mod, remove=world.ann)
    for number in range(3):
        await finish_run(world, world.join(f"P{number}"))
        await world.wait(30)
        await world.tick()
    assert "P2" in text(posts(world.channel)[1])
    assert not any("Ann" in text(post) for post in posts(world.channel))


async def test_a_double_press_on_post_now_posts_once_and_reports_no_failure(any_world):
    world = any_world
    panel = await set_up(world)
    press = (world.mod, custom_id(panel, "Post now"))
    results = await world.press_together(panel.response, press, press)
    assert len(posts(world.channel)) == 1
    # The second press may be handled only after the first has ended.
    assert all("already out" in text(each) for result in results for each in result.followups)


@pytest.mark.parametrize("post_now", [False, True])
async def test_the_promised_post_comes_after_the_zone_moves_back(world, post_now):
    await world.go_to("2026-01-01 23:00")
    await set_up(world, timezone="Tokyo")
    await tick_at(world, "2026-01-02 00:00")
    panel = await world.slash("setup", by=world.mod, timezone="America/Los_Angeles")
    if post_now:
        panel = await world.mod.click(panel.response, label="Post now")
    await keeps_its_promise(world, panel)
    assert "January 3" in text(posts(world.channel)[-1])


async def test_a_zone_moved_forward_pings_nobody_until_the_changes_have_stopped(world, role):
    await world.go_to("2026-01-01 05:00")
    await set_up(world, role=role)
    await world.slash("setup", by=world.mod, timezone="Tokyo")
    await tick_at(world, "2026-01-01 05:00:03", "2026-01-01 05:09")
    panel = await world.slash("setup", by=world.mod, time="10:00")
    assert posts(world.channel) == []
    assert f"<t:{millis(world.env.now()) // 1000 + 600}:R>" in text(panel)
    await keeps_its_promise(world, panel)
    assert "January 1" in text(posts(world.channel)[0])


async def test_try_again_pings_at_once(world, role):
    await set_up(world, role=role)
    world.env.inject_error("POST", "/channels/*/messages", status=403, code=50013)
    await tick_at(world, "2026-01-01 09:00", "2026-01-01 09:30")
    await world.mod.click((await world.slash("setup", by=world.mod)).response, label="Try again")
    await world.tick()
    assert len(posts(world.channel)) == 1
