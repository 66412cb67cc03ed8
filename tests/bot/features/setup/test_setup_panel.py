"""From the hello to the first post, by controls alone; and the places that a post can go."""

import discord
import pytest
from simcord import ChannelHandle
from simcord.backend import serializers

from tests.servers import add_bot_to, deny, posts, reconnect_to, set_up, tick_at
from tests.world import controls, labels, text

PUBLIC, PRIVATE = 11, 12


def primary(page):
    return [control["label"] for control in controls(page) if control.get("style") == 1]


async def pick(world, page, menu, value):
    return await world.mod.select(page.response, [value], custom_id=f"setup:{menu}")


async def new_thread(world, kind=PUBLIC, **state):
    backend = world.env.backend
    thread = backend.create_thread(world.channel.id, "Quiz", world.mod.id, type=kind)
    await world.env.settle()
    handle = ChannelHandle(world.env, world.guild, thread)
    await change_thread(world, handle, **state)
    return handle


async def change_thread(world, handle, **state):
    thread = world.env.backend.get_channel(handle.id)
    for name, value in state.items():
        setattr(thread.thread_metadata, name, value)
    world.env.backend.emit("THREAD_UPDATE", serializers.thread_payload(world.env.backend, thread))
    await world.env.settle()


async def test_from_hello_to_the_first_post(any_world):
    world = any_world
    await add_bot_to(world, world.guild, world.channel)
    await reconnect_to(world, world.guild)
    (hello,) = world.channel.history()
    assert labels(hello) == ["Set up", "Try it"]
    assert "Manage Server" in text(await world.ann.click(hello, label="Set up"))
    assert (await world.ann.click(hello, label="Try it")).ephemeral

    page = await world.mod.click(hello, label="Set up")
    assert page.ephemeral
    assert primary(page) == ["Time zone"]
    form = await world.mod.click(page.response, label="Time zone")
    await world.mod.submit_modal(form, {"zone": "Tokyo"})
    await pick(world, page, "time", "18:00")
    await pick(world, page, "language", "ja")
    page = await pick(world, page, "channel", world.channel)
    assert "Set your time zone" not in text(page)
    assert "<t:1767258000:R>" in text(page)  # 18:00 in Tokyo
    assert primary(page) == ["Post now"]

    page = await world.mod.click(page.response, label="Post now")
    assert "<t:1767344400:R>" in text(page)  # a day later
    assert primary(page) == []
    (refusal,) = (await world.mod.click(page.response, label="Post now")).followups
    assert "already out" in text(refusal)
    await tick_at(world, "2026-01-01 09:00")
    _, post = world.channel.history()
    assert "2026年1月1日" in text(post)


async def test_no_hello_where_the_bot_may_not_speak(world):
    deny(world, send_messages=True)
    await add_bot_to(world, world.guild, world.channel)
    assert not [each for each in world.env.http_requests if each.path.startswith("/channels")]


async def test_the_invite_asks_only_for_what_posts_need(world):
    needed = discord.Permissions(
        view_channel=True, send_messages=True, send_messages_in_threads=True, read_message_history=True
    )
    assert f"permissions={needed.value}" in world.bot.invite_link.split("&")


async def test_a_thread_takes_the_post_even_when_archived_but_not_when_locked(world):
    thread = await new_thread(world, archived=True)
    deny(world, send_messages=True, manage_threads=True)
    await pick(world, await world.slash("setup", by=world.mod), "channel", thread)
    await tick_at(world, "2026-01-01 09:00")
    assert len(posts(thread)) == 1
    await change_thread(world, thread, archived=False, locked=True)
    await tick_at(world, "2026-01-02 09:00")
    assert "is locked" in text(await world.slash("setup", by=world.mod))
    await change_thread(world, thread, locked=False)
    await tick_at(world, "2026-01-02 09:10")
    assert len(posts(thread)) == 2


@pytest.mark.parametrize(
    ("kind", "state", "denied", "cause"),
    [
        (PUBLIC, {"locked": True, "archived": True}, {}, "is locked"),
        (PRIVATE, {}, {}, "Mention me there"),
        (PUBLIC, {}, {"send_messages_in_threads": True}, "**Send Messages in Threads**"),
    ],
)
async def test_a_thread_that_would_refuse_the_post_is_refused_first(world, kind, state, denied, cause):
    deny(world, manage_threads=True, **denied)
    assert cause in text(await set_up(world, channel=await new_thread(world, kind, **state)))
    assert await world.count("servers") == 0


@pytest.mark.parametrize(
    ("status", "code", "cause"), [(403, 160005, "locked"), (403, 50001, "private"), (404, 10003, "deleted")]
)
async def test_what_became_of_an_archived_thread_is_explained(world, status, code, cause):
    await set_up(world, channel=await new_thread(world, archived=True))
    world.env.inject_error("POST", "/channels/*/messages", status=status, code=code)
    await tick_at(world, "2026-01-01 09:00")
    assert cause in text(await world.slash("setup", by=world.mod))


async def test_a_voice_channels_chat_needs_connect(world):
    lounge = world.guild.create_voice_channel("Lounge")
    deny(world, lounge, connect=True)
    assert "**Connect**" in text(await set_up(world, channel=lounge))
    deny(world, lounge)
    await set_up(world, channel=lounge)
    await tick_at(world, "2026-01-01 09:00")
    assert len(posts(lounge)) == 1


@pytest.mark.parametrize(("status", "code", "cause"), [(503, 0, "didn't get through"), (403, 50013, "50013")])
async def test_post_now_says_when_it_fails(world, status, code, cause):
    page = await set_up(world)
    world.env.inject_error("POST", "/channels/*/messages", status=status, code=code)
    (refusal,) = (await world.mod.click(page.response, label="Post now")).followups
    assert cause in text(refusal)
    await world.mod.click(page.response, label="Post now")
    assert len(posts(world.channel)) == 1


async def test_the_question_about_a_zone_keeps_every_other_option(any_world):
    world, thread = any_world, await new_thread(any_world, archived=True)
    role = world.guild.create_role("Quizzers", mentionable=True)
    await world.slash("setup", by=world.mod, remove=world.bob)
    players = {"remove": world.ann, "restore": world.bob}
    asked = await set_up(world, channel=thread, time="midnight", timezone="USA", role=role, **players)
    assert text(asked).startswith("**Ann** is now off this server's boards.\n**Bob** is back on")
    assert "Daily post: off" in text(await world.slash("setup", by=world.mod))
    await world.restart()
    page = text(await world.mod.select(asked.response, ["America/Chicago"]))
    assert all(part in page for part in ("at 00:00", "Chicago", role.mention, "Off the boards: Ann\n"))
    await tick_at(world, "2026-01-01 06:00")
    assert len(posts(thread)) == 1


async def test_the_answer_about_a_zone_checks_the_channel_again(world):
    asked = await set_up(world, timezone="USA")
    deny(world, send_messages=True)
    assert "Nothing was changed" in text(await world.mod.select(asked.response, ["America/Chicago"]))
    assert await world.count("servers") == 0


async def test_remove_and_restore_say_what_they_did(world):
    for option, news in (("remove", "is now off"), ("restore", "is back on"), ("restore", "was not removed")):
        assert text(await world.slash("setup", by=world.mod, **{option: world.bob})).startswith(
            f"**Bob** {news}"
        )
