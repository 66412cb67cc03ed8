import logging

import pytest

from bot.store.posts import servers
from tests.play import WEEKDAYS, past_rules, play_daily
from tests.servers import deny, posts, set_up, tick_at
from tests.world import labels, text


async def test_posts_once_a_day_with_the_week_so_far(any_world):
    world = any_world
    role = world.guild.create_role("Quizzers", mentionable=True)
    page = await set_up(world, time="6:30 pm", timezone="berlin", role=role)
    assert page.ephemeral
    assert all(part in text(page) for part in ("Daily post: on", "18:30", "Europe/Berlin", role.mention))
    await tick_at(world, "2026-01-01 17:29")
    assert posts(world.channel) == []
    await tick_at(world, "2026-01-01 17:30", "2026-01-01 17:32")
    await world.restart()
    await world.tick()
    (post,) = posts(world.channel)
    assert labels(await past_rules(world.bob, await world.bob.click(post, label="Play")))[:7] == WEEKDAYS
    await play_daily(world, world.bob, wrong=1)
    await play_daily(world, world.ann)
    await tick_at(world, "2026-01-02 17:30")
    second = posts(world.channel)[1]
    assert "Weekly goal: **9** of" in text(second)
    sent = [request.json for request in world.env.http_requests if request.path.endswith("/messages")][-1]
    assert (sent["allowed_mentions"]["parse"], sent["allowed_mentions"]["roles"]) == ([], [role.id])
    assert "was for the quiz of January 1" in text(await world.ann.click(post, label="Play"))


async def test_after_downtime_it_posts_todays_and_no_backlog(world):
    await set_up(world)
    await tick_at(world, "2026-01-05 08:00")
    assert posts(world.channel) == []
    await tick_at(world, "2026-01-09 20:00", "2026-01-09 20:05")
    (post,) = posts(world.channel)
    assert "January 9, 2026" in text(post)


@pytest.mark.parametrize(
    ("day", "hours"), [("2026-03-29", (0, 1, 2)), ("2026-10-25", (0, 1, 2))], ids=["skipped", "repeated"]
)
async def test_a_time_that_dst_skips_or_repeats_posts_once(world, day, hours):
    await world.go_to(f"{day} 00:00")
    await set_up(world, time="02:30", timezone="Europe/Berlin")
    await tick_at(world, *(f"{day} 0{hour}:31" for hour in hours))
    assert len(posts(world.channel)) == 1


async def test_a_crash_between_sending_and_recording_posts_once(any_world, monkeypatch, caplog):
    world = any_world
    await set_up(world)
    with monkeypatch.context() as patch:
        patch.setattr(servers, "record_posted", lambda *_: 1 / 0)
        await tick_at(world, "2026-01-01 09:00")
    assert any(record.levelno == logging.ERROR for record in caplog.records)
    caplog.clear()
    await world.restart()
    await tick_at(world, "2026-01-01 09:00:30", "2026-01-01 11:00", "2026-01-01 11:05")
    assert len(posts(world.channel)) == 1
    await tick_at(world, "2026-01-02 09:00")
    assert len(posts(world.channel)) == 2


async def test_a_failed_send_is_tried_again_even_if_a_result_was_shared(world):
    await set_up(world)
    world.env.inject_error("POST", "/channels/*/messages", status=503)
    await tick_at(world, "2026-01-01 09:00")
    assert posts(world.channel) == []
    await world.ann.click((await play_daily(world, world.ann)).response, label="Share")
    await tick_at(world, "2026-01-01 09:02")
    assert len(posts(world.channel)) == 1


async def test_changing_the_time_or_channel_never_posts_a_day_twice(world):
    other = world.guild.create_text_channel("quiz")
    await set_up(world)
    await tick_at(world, "2026-01-01 09:00")
    page = await set_up(world, channel=other, time="18:00")
    assert "<t:1767376800:R>" in text(page)  # 2 January, 18:00
    await tick_at(world, "2026-01-01 18:00", "2026-01-01 18:05")
    assert (len(posts(world.channel)), len(posts(other))) == (1, 0)
    await tick_at(world, "2026-01-02 18:00")
    assert len(posts(other)) == 1


async def test_a_time_already_past_means_tomorrow_unless_today_is_owed(world):
    await world.go_to("2026-01-01 15:00")
    await set_up(world)
    await tick_at(world, "2026-01-01 15:01", "2026-01-02 08:00")
    assert posts(world.channel) == []
    await set_up(world, time="7am")
    await world.tick()
    assert len(posts(world.channel)) == 1


async def test_changing_zone_and_time_together_skips_no_day(world):
    await set_up(world, time="18:00")
    await tick_at(world, "2026-01-01 18:00", "2026-01-02 01:00")
    await set_up(world, timezone="Tokyo")
    await world.tick()
    assert "January 2" in text(posts(world.channel)[1])


async def test_a_lost_permission_pauses_that_server_alone_until_it_is_back(world):
    other_mod, other_channel = world.second_server(world.mod)
    await other_mod.slash(other_channel, "setup", channel=other_channel)
    await set_up(world)
    deny(world, send_messages=True)
    await tick_at(world, "2026-01-01 09:00")
    assert (len(posts(world.channel)), len(posts(other_channel))) == (0, 1)
    page = text(await world.slash("setup", by=world.mod))
    assert "paused" in page
    assert "**Send Messages**" in page
    deny(world)
    await tick_at(world, "2026-01-01 09:11")
    assert len(posts(world.channel)) == 1
    assert "Daily post: on" in text(await world.slash("setup", by=world.mod))


async def test_a_deleted_channel_pauses_and_a_new_one_gets_todays_post(world):
    doomed = world.guild.create_text_channel("quiz")
    await set_up(world, channel=doomed)
    world.env.backend.delete_channel(doomed.id)
    await tick_at(world, "2026-01-01 09:05")
    assert "If it was deleted" in text(await world.slash("setup", by=world.mod))
    await set_up(world)
    await world.tick()
    assert len(posts(world.channel)) == 1


async def test_a_refused_post_is_not_hammered(world):
    await set_up(world)
    world.env.inject_error("POST", "/channels/*/messages", status=403, code=50013)
    await tick_at(world, "2026-01-01 09:00", "2026-01-01 12:00")
    assert posts(world.channel) == []
    page = await world.slash("setup", by=world.mod)
    assert "50013" in text(page)
    await world.mod.click(page.response, label="Try again")
    await world.tick()
    assert len(posts(world.channel)) == 1


async def test_turning_off_and_on(world):
    page = await world.mod.click((await set_up(world)).response, label="Turn off")
    await tick_at(world, "2026-01-01 09:00")
    await world.slash("setup", by=world.mod, time="10:00")
    await tick_at(world, "2026-01-01 10:01")
    assert posts(world.channel) == []
    await world.mod.click(page.response, label="Turn on")
    await tick_at(world, "2026-01-02 10:00")
    assert len(posts(world.channel)) == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"time": "25:00"}, "that time"),
        ({"time": "13pm", "timezone": "USA"}, "that time"),
        ({"timezone": "../etc"}, "time zone"),
    ],
)
async def test_bad_options_change_nothing(world, options, cause):
    refusal = text(await set_up(world, remove=world.bob, **options))
    assert cause in refusal
    assert "Nothing was changed" in refusal
    assert await world.count("members") == 0
    assert "Daily post: off" in text(await world.slash("setup", by=world.mod))


async def test_permissions_are_checked_there_and_then(world):
    deny(world, view_channel=False, read_message_history=True, mention_everyone=True)
    assert "**Read Message History**" in text(await set_up(world))
    deny(world, mention_everyone=True)
    assert "can't ping" in text(await set_up(world, role=world.manager_role))
    assert await world.count("servers") == 0


async def test_manage_server_is_checked_on_every_action(world):
    page = await set_up(world)
    world.env.backend.remove_member_role(world.guild.id, world.mod.id, world.manager_role.id)
    assert "Manage Server" in text(await world.mod.click(page.response, label="Turn off"))
    (command,) = (command for command in await world.bot.tree.fetch_commands() if command.name == "setup")
    world.guild.set_command_permissions(command, {world.guild.default_role: True})
    assert "Manage Server" in text(await world.slash("setup", remove=world.bob))
    await tick_at(world, "2026-01-01 09:00")
    assert len(posts(world.channel)) == 1


async def test_a_removed_player_stays_off_this_board_until_restored(any_world):
    world = any_world
    await play_daily(world, world.ann, seconds=1)
    await play_daily(world, world.bob)
    assert "Off the boards: Ann" in text(await world.slash("setup", by=world.mod, remove=world.ann))
    assert "Rank" not in text(await world.slash("quiz daily"))
    assert "Ann" not in text(await world.slash("leaderboard", by=world.bob))
    assert "Rank 1 of 1" in text(await world.slash("quiz daily", by=world.bob))
    await world.slash("setup", by=world.mod, restore=world.ann)
    assert "🥇 Ann" in text(await world.slash("leaderboard"))


@pytest.mark.parametrize("seen_at", ["2026-01-01 18:01", "2026-01-02 08:00"])
async def test_a_permission_that_is_back_is_no_longer_warned_of(world, seen_at):
    await set_up(world, time="18:00")
    deny(world, send_messages=True)
    await tick_at(world, "2026-01-01 18:00", seen_at)
    deny(world)
    await world.env.settle()
    assert "Daily post: on" in text(await world.slash("setup", by=world.mod))


async def test_a_time_that_dst_skips_across_midnight_comes_late_and_costs_no_day(world):
    await world.go_to("2026-03-28 12:00")
    await set_up(world, time="23:30", timezone="America/Nuuk")
    await tick_at(world, "2026-03-29 01:29")
    assert posts(world.channel) == []
    await tick_at(world, "2026-03-29 01:30", "2026-03-29 12:00")
    assert "<t:1774830600:R>" in text(await world.slash("setup", by=world.mod))  # 29 March, 23:30
    await tick_at(world, "2026-03-30 00:30")
    assert [text(post).splitlines()[1].split("for ")[1] for post in posts(world.channel)] == [
        "March 28, 2026.",
        "March 29, 2026.",
    ]


async def test_someone_who_never_played_is_stored_only_while_removed(any_world):
    world = any_world
    for option, stored in (("restore", 0), ("remove", 1), ("restore", 0)):
        await world.slash("setup", by=world.mod, **{option: world.bob})
        assert await world.count("members") == stored
