"""The day's post as people play."""

import pytest

from bot.features.post import editing
from bot.kit.links import PlayDaily
from bot.kit.screens.replies import Reply
from bot.kit.screens.voice import voice_in
from bot.store import open_store
from bot.store.admin.transfer import back_up, copy_into
from bot.store.posts import servers
from core.quiz.days import day_at, millis
from tests.play import answer, play_daily
from tests.servers import finish_run, posts, set_up, tick_at
from tests.world import is_card, text

EDIT = ("PATCH", "/channels/*/messages/*")


def shown(world):
    return text(posts(world.channel)[-1])


def edits_sent(world):
    return sum(
        each.method == "PATCH" and each.path.startswith("/channels") for each in world.env.http_requests
    )


async def posted(world, **options):
    await set_up(world, **options)
    await tick_at(world, "2026-01-01 09:00")
    return posts(world.channel)[-1]


async def tick_after(world, seconds):
    await world.wait(seconds)
    await world.tick()


async def test_it_shows_the_leaders_with_grids(any_world):
    world = any_world
    role = world.guild.create_role("Quizzers", mentionable=True)
    await posted(world, role=role)
    await finish_run(world, world.ann, hinted=1, seconds=1)
    await finish_run(world, world.bob)
    for number in range(10):
        await finish_run(world, world.join(f"P{number}"), wrong=2, seconds=3 + number)
    await world.tick()
    lines = shown(world).splitlines()
    assert lines[2:8] == [
        "-# 🔥 Server streak: 1 day",
        role.mention,
        "**🧠\xa0Classic** · 12 have played",
        "🥇 🟩🟩🟩🟩🟩 0:10 Bob",
        "🥈 🟩🟩🟩🟩🟨 0:05 Ann",
        "🥉 🟥🟥🟩🟩🟩 0:15 P0",
    ]
    assert lines[-3] == "`7.` 🟥🟥🟩🟩🟩 0:35 P4"


@pytest.mark.parametrize(("age", "gap"), [(0, 15), (2 * 3600, 30)], ids=["new", "over an hour old"])
async def test_edits_keep_their_distance_across_a_restart_and_the_last_result_arrives(world, age, gap):
    await posted(world)
    await tick_after(world, age)
    await finish_run(world, world.ann)
    await world.tick()
    await finish_run(world, world.bob)
    await world.restart()
    await tick_after(world, gap - 1)
    assert "1 has played" in shown(world)
    await tick_after(world, 1)
    assert "2 have played" in shown(world)
    sent = edits_sent(world)
    await world.slash("setup", by=world.mod, restore=world.mod)  # changes nothing on the post
    await tick_after(world, 60)
    assert edits_sent(world) == sent


async def test_a_result_that_arrives_during_an_edit_is_not_lost(any_world, monkeypatch):
    world, compose = any_world, editing.compose

    async def overtaken(*arguments):
        post = await compose(*arguments)
        await finish_run(world, world.bob)
        return post

    await posted(world)
    await finish_run(world, world.ann)
    with monkeypatch.context() as patch:
        patch.setattr(editing, "compose", overtaken)
        await world.tick()
    await tick_after(world, 15)
    assert "2 have played" in shown(world)


async def test_a_deleted_post_is_let_go_and_can_be_posted_again(world):
    post = await posted(world)
    world.env.backend.delete_message(world.channel.id, post.id)
    for player in (world.ann, world.bob):
        await finish_run(world, player)
        await tick_after(world, 120)
    assert (edits_sent(world), posts(world.channel)) == (1, [])
    await world.mod.click((await world.slash("setup", by=world.mod)).response, label="Post now")
    await finish_run(world, world.mod)
    await tick_after(world, 15)
    assert "3 have played" in shown(world)


@pytest.mark.parametrize(("status", "code"), [(403, 50001), (400, 50083), (429, 30046), (503, 0)])
async def test_a_refused_edit_waits_and_then_gets_there(world, status, code):
    await posted(world)
    world.env.inject_error(*EDIT, status=status, code=code, times=2)
    await finish_run(world, world.ann)
    for _ in range(4):
        await tick_after(world, 20)
    assert edits_sent(world) == 2
    await tick_after(world, 3600)
    assert "Ann" in shown(world)


async def test_removed_and_deleted_players_drop_off_todays_post_and_yesterdays(any_world):
    world = any_world
    await posted(world)
    for player in (world.ann, world.bob, world.mod):
        await finish_run(world, player)
    await tick_at(world, "2026-01-02 09:00")
    for player in (world.ann, world.bob, world.mod):
        await finish_run(world, player)
    await tick_after(world, 30)
    assert all("Ann" in text(post) and "Bob" in text(post) for post in posts(world.channel))
    await world.slash("setup", by=world.mod, remove=world.ann)
    page = await world.bob.click((await world.slash("privacy", by=world.bob)).response, label="Delete…")
    await world.bob.click(page.response, label="Delete it all")
    for _ in range(2):
        await tick_after(world, 30)
    first, second = map(text, posts(world.channel))
    assert "1 has played" in first
    assert "1 has played" in second
    assert not any(name in first + second for name in ("Ann", "Bob"))


async def test_the_servers_streak_and_mondays_winner(any_world):
    world = any_world
    await set_up(world)
    for day, player in ((1, world.bob), (3, world.ann), (4, world.ann)):
        await world.go_to(f"2026-01-0{day} 12:00")
        await finish_run(world, player)
    await tick_at(world, "2026-01-05 09:00")
    assert "Server streak: 2 days" in shown(world)
    assert "Won last week: 🧠\xa0**Ann**" in shown(world)
    await tick_at(world, "2026-01-06 09:00")
    assert not any(part in shown(world) for part in ("streak", "last week"))


async def test_a_run_that_ends_in_the_grace_corrects_a_midnight_post(world):
    await world.go_to("2026-01-03 12:00")
    await finish_run(world, world.ann, wrong=5)
    await set_up(world, time="midnight")
    await world.go_to("2026-01-04 12:00")
    await finish_run(world, world.bob, wrong=3)
    await world.go_to("2026-01-04 23:59:50")
    page = await world.slash("quiz daily")
    await tick_at(world, "2026-01-05 00:00:02")
    assert "**Bob**" in shown(world)
    for _ in range(5):
        page = await answer(world.ann, page)
    await world.tick()
    assert "Won last week: 🧠\xa0**Ann**" in shown(world)


async def test_a_plain_post_of_the_first_release_is_found_played_and_made_a_card(world):
    await set_up(world)
    await world.go_to("2026-01-01 09:00")
    now = millis(world.env.now())
    day = day_at(now, "UTC")
    await world.store.write(
        servers.claim, await world.store.read(servers.load, world.guild.id), day, now, now
    )
    plain = Reply("## Daily quiz\nFive dates for 1 January 2026.", [PlayDaily(day).button("Play")])
    post = await world.bot.get_channel(world.channel.id).send(**plain.to_send(voice_in(world.bot, None)))
    await play_daily(world, world.ann)
    assert "5/5" in text(await world.ann.click(post, label="Play"))
    await tick_at(world, "2026-01-01 09:10")
    (found,) = posts(world.channel)
    assert is_card(found)
    assert "Ann" in text(found)


@pytest.mark.parametrize(
    ("time", "chatter", "post_now"),
    [("09:00", 0, False), ("09:00", 650, False), ("18:00", 0, True)],
    ids=["on time", "in a busy channel", "ahead of its time"],
)
async def test_a_restored_backup_does_not_post_the_day_again(
    world, sqlite_url, tmp_path, time, chatter, post_now
):
    await set_up(world, time=time)
    await back_up(sqlite_url, tmp_path / "nightly")
    await world.go_to("2026-01-01 08:00")
    for _ in range(chatter):
        world.env.backend.create_message(world.channel.id, world.bob.id, "hi")
    await tick_at(world, "2026-01-01 09:00")
    if post_now:
        await world.mod.click((await world.slash("setup", by=world.mod)).response, label="Post now")
    await world.go_to("2026-01-01 12:00")
    restored = f"sqlite:///{tmp_path / 'restored'}"
    await copy_into(restored, tmp_path / "nightly")
    async with open_store(restored) as world.store:
        await world.restart()
        await world.tick()
        await tick_at(world, "2026-01-01 18:00")
        await finish_run(world, world.ann)
        await tick_after(world, 30)
        (post,) = posts(world.channel)
        assert "Ann" in text(post)
