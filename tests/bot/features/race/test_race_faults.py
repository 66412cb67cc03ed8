"""Races where the bot may not post, when Discord fails, and after a restore."""

from unittest.mock import AsyncMock

import discord
import pytest
from simcord.backend.models import Overwrite
from simcord.builders import ChannelHandle

from bot.features.race import rounds as race_rounds
from bot.store import StoreUnavailable, open_store
from bot.store.admin.transfer import back_up
from tests.racing import LOBBY, after, first_round, press
from tests.world import custom_id, labels, text


def deny(world, channel, **permissions):
    denied = discord.Permissions(**permissions).value
    world.env.backend.set_overwrite(channel.id, Overwrite(world.bot.user.id, 1, 0, denied))


async def thread_in(world, kind):
    thread = world.env.backend.create_thread(world.channel.id, "thread", world.ann.id, type=kind.value)
    await world.env.settle()
    return ChannelHandle(world.env, world.guild, thread)


async def test_it_needs_a_server_and_leave_to_post(world):
    assert "only in a server" in text(await world.ann.user.slash("quiz race"))
    deny(world, world.channel, send_messages=True)
    assert "**Send Messages**" in text(await world.slash("quiz race"))


async def test_a_private_thread_needs_the_bot_in_it(world):
    deny(world, world.channel, manage_threads=True)
    thread = await thread_in(world, discord.ChannelType.private_thread)
    refused = await world.ann.slash(thread, "quiz race")
    assert (refused.ephemeral, await world.count("races")) == (True, 0)
    assert "not in this private thread" in text(refused)
    world.env.backend.add_thread_member(thread.id, world.bot.user.id)
    await world.ann.slash(thread, "quiz race")
    await after_lobby(world)
    assert "Round 1 of 5" in text(thread.last_message)


async def after_lobby(world):
    await world.wait(LOBBY)
    await world.tick()


async def test_a_locked_thread_is_refused(world):
    thread = await thread_in(world, discord.ChannelType.public_thread)
    await world.bot.get_channel(thread.id).edit(locked=True)
    deny(world, world.channel, manage_threads=True)
    await world.env.settle()
    assert "thread is locked" in text(await world.ann.slash(thread, "quiz race"))


@pytest.mark.parametrize("create", ["create_voice_channel", "create_stage_channel"])
async def test_a_voice_chat_needs_connect(world, create):
    room = getattr(world.guild, create)("room")
    deny(world, room, connect=True)
    await world.env.settle()
    assert "**Connect**" in text(await world.ann.slash(room, "quiz race"))


async def test_a_race_that_may_not_post_after_all_says_so_at_once(world):
    await world.slash("quiz race")
    world.env.inject_error("POST", "/channels/*/messages", status=403, times=None)
    assert "not allowed to post here" in text(await after(world, LOBBY))
    assert "Race!" in text(await world.slash("quiz race"))


async def test_a_round_that_fails_to_post_is_asked_again_but_not_for_ever(world):
    await world.slash("quiz race")
    world.env.inject_error("POST", "/channels/*/messages", status=503, times=2)
    await after(world, LOBBY)
    assert "Round 1 of 5" in text(await after(world, 21))
    world.env.inject_error("POST", "/channels/*/messages", status=503, times=None)
    for seconds in (22, 5, 21):
        await after(world, seconds)
    assert "Race stopped" in text(await after(world, 21))
    assert "Race!" in text(await world.slash("quiz race"))


async def test_discords_hiccups_lose_neither_the_answer_nor_the_podium(world):
    await press(world.ann, await first_round(world, rounds=1))
    world.env.inject_error("PATCH", "/channels/*/messages/*", status=503)
    world.env.inject_error("POST", "/channels/*/messages", status=503, times=2)
    assert labels(await after(world, 0)) == ["Show working"]
    await world.restart()
    podium = await after(world, 21)
    assert "🥇 Ann" in text(podium)
    assert (await after(world, 60)).id == podium.id


async def test_the_podium_outlasts_any_number_of_interruptions(world, monkeypatch):
    await press(world.ann, await first_round(world, rounds=1))
    with monkeypatch.context() as patch:
        patch.setattr(race_rounds, "post", AsyncMock(side_effect=StoreUnavailable("cut off")))
        for seconds in (0, 21, 21):
            assert labels(await after(world, seconds)) == ["Show working"]
    assert "🥇 Ann" in text(await after(world, 21))


@pytest.mark.parametrize("where", ["another server", "another channel", "the same channel"])
@pytest.mark.parametrize("has_lobby", [True, False])
async def test_old_buttons_leave_alone_a_race_that_reuses_their_id(
    world, sqlite_url, tmp_path, where, has_lobby
):
    await back_up(sqlite_url, tmp_path / "nightly.sqlite3")
    lobby = await world.slash("quiz race")
    old = [(lobby.response, custom_id(lobby, label)) for label in labels(lobby)]
    question = await after(world, LOBBY)
    old += [(question, custom_id(question, label)) for label in ("Mon", "Stop")]
    # Put back by hand: `restore` would give no ID out again.
    async with open_store(f"sqlite:///{tmp_path / 'nightly.sqlite3'}") as world.store:
        await world.wait(1 if has_lobby else 300)
        await world.restart()
        starter, channel = world.bob, world.channel
        if where == "another server":
            starter, channel = world.second_server(world.bob)
        elif where == "another channel":
            channel = world.guild.create_text_channel("other")
        await world.env.settle()
        await starter.slash(channel, "quiz race")
        await after_lobby(world)
        if not has_lobby:
            await world.store.write(
                lambda sql: sql.exec_driver_sql("UPDATE races SET opened_by = NULL").close()
            )
        asked = channel.last_message
        assert custom_id(asked, "Mon") == custom_id(question, "Mon")

        for message, button in old:
            [result] = await world.press_together(message, (world.mod, button))
            assert result.ephemeral
            assert "over" in text(result)
        assert (await world.count("answers"), await world.count("race_players")) == (0, 1)
        assert "Stopped by Bob" in text(await starter.click(asked, label="Stop"))
