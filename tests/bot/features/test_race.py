import discord
from simcord.backend.models import Overwrite

from tests.play import date_in, right_label
from tests.world import custom_id, labels, text


def public(world):
    return world.channel.history(viewer=world.guild.owner)


async def after(world, seconds):
    """The channel's newest public message, once the clock has moved on."""
    await world.wait(seconds)
    await world.tick()
    return public(world)[-1]


async def press(player, message, off_by=0):
    return await player.click(message, label=right_label(message.content, off_by))


async def test_a_race_from_start_to_podium(any_world):
    world = any_world
    announcement = await world.slash("quiz race", rounds=2, range="1800s")
    assert not announcement.ephemeral
    first = await after(world, 5)
    date = date_in(first.content)
    assert date.year // 100 == 18
    await world.wait(2)
    assert (await press(world.bob, first)).ephemeral
    await world.wait(1)
    await press(world.ann, first)
    await press(world.mod, first, off_by=1)
    assert "Only your first press counts" in text(await press(world.mod, first))
    await world.restart()
    revealed = await after(world, 19)
    assert revealed.id == first.id
    assert revealed.content.startswith(f"## {date:%A}")
    assert "`+5` Bob · 2.0\xa0s\n`+3` Ann · 3.0\xa0s\n-# Round 1 of 2 · 2 of 3 right" in revealed.content
    assert labels(revealed) == ["Show working"]
    second = await after(world, 5)
    await press(world.ann, second)
    podium = await after(world, 22)
    assert podium.content == "## Race over\n🥇 Ann · **8 points**\n🥈 Bob · **5 points**"
    assert (await after(world, 60)).id == podium.id
    assert "Race!" in text(await world.slash("quiz race"))


async def test_simultaneous_and_late_presses(any_world):
    world = any_world
    await world.slash("quiz race", rounds=1)
    question = await after(world, 5)
    buttons = [custom_id(question, label) for label in ("Mon", "Tue", "Wed")]
    results = await world.press_together(question, *((world.ann, button) for button in buttons))
    assert len({text(result).split(".")[0] for result in results}) == 1
    await world.wait(20.5)
    assert "round is over" in text(await press(world.bob, question))
    assert await world.count("answers") == 1


async def test_one_race_a_channel_and_who_may_stop_it(world):
    await world.slash("quiz race")
    question = await after(world, 5)
    refused = await world.slash("quiz race", by=world.mod)
    assert refused.ephemeral
    assert "already has a race" in text(refused)
    assert "Race!" in text(await world.bob.slash(world.guild.create_text_channel("other"), "quiz race"))
    await press(world.bob, question)
    assert "Only the player who started" in text(await world.bob.click(question, label="Stop"))
    stopped = await world.mod.click(refused.response, label="Stop it")
    assert not stopped.ephemeral
    assert "🥇 Bob" in text(stopped)
    assert labels(next(message for message in public(world) if message.id == question.id)) == ["Show working"]
    assert (await after(world, 30)).id == stopped.response.id


async def test_it_ends_itself_when_nobody_plays(world):
    await world.slash("quiz race", rounds=20)
    for seconds in (5, 22, 5):
        await after(world, seconds)
    assert "nobody was playing" in (await after(world, 22)).content


async def test_after_a_long_outage_it_closes_with_the_scores_so_far(world):
    await world.slash("quiz race")
    await press(world.ann, await after(world, 5))
    await world.wait(3600)
    await world.restart()
    assert "🥇 Ann · **5 points**\n-# Cut short" in (await after(world, 0)).content


async def test_a_round_that_fails_to_post_is_asked_again_but_not_for_ever(world):
    await world.slash("quiz race")
    world.env.inject_error("POST", "/channels/*/messages", status=503, times=2)
    await after(world, 5)
    assert "Round 1 of 5" in (await after(world, 21)).content
    world.env.inject_error("POST", "/channels/*/messages", status=403, times=None)
    for seconds in (22, 5, 21, 21):
        await after(world, seconds)
    assert "Race!" in text(await world.slash("quiz race"))


async def test_discords_hiccups_lose_neither_the_answer_nor_the_podium(world):
    await world.slash("quiz race", rounds=1)
    await press(world.ann, await after(world, 5))
    world.env.inject_error("PATCH", "/channels/*/messages/*", status=503)
    world.env.inject_error("POST", "/channels/*/messages", status=503, times=2)
    assert labels(await after(world, 22)) == ["Show working"]
    await world.restart()
    podium = await after(world, 21)
    assert "🥇 Ann" in podium.content
    assert (await after(world, 60)).id == podium.id


async def test_it_needs_a_server_and_leave_to_post(world):
    assert "only in a server" in text(await world.ann.user.slash("quiz race"))
    denied = discord.Permissions(send_messages=True).value
    world.env.backend.set_overwrite(world.channel.id, Overwrite(world.bot.user.id, 1, 0, denied))
    assert "**Send Messages**" in text(await world.slash("quiz race"))
