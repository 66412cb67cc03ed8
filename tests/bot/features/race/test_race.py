import asyncio

from bot.features.race import channel as race_channel
from bot.kit.screens import replies
from bot.store.play import races
from core.calendars import Date
from core.quiz.days import millis
from tests.play import date_in, right_label
from tests.racing import LOBBY, after, first_round, now_showing, press, public
from tests.world import custom_id, is_card, labels, text


async def test_a_race_from_lobby_to_podium(any_world):
    world = any_world
    lobby = await world.slash("quiz race", rounds=2, range="1800s")
    assert (lobby.ephemeral, is_card(lobby), labels(lobby)) == (False, True, ["Join", "Start now", "Stop"])
    assert "2 dates · 1800–1899" in text(lobby)
    await world.bob.click(lobby.response, label="Join")
    assert "Playing: Ann, Bob" in text(now_showing(world, lobby))
    assert "already in" in text(await world.bob.click(lobby.response, label="Join"))

    first = await after(world, LOBBY)
    assert labels(now_showing(world, lobby)) == []
    assert "0 of 2 answered" in text(first)
    date = date_in(text(first))
    assert date.year // 100 == 18
    await world.wait(2)
    (told,) = (await press(world.bob, first)).followups
    assert (told.ephemeral, text(told)) == (True, f"You pressed **{date:%A}**.")
    assert "1 of 2 answered · Bob" in text(await after(world, 1))
    await press(world.mod, first, off_by=1)
    assert "2 of 3 answered · Bob, Mod" in text(await after(world, 0))
    assert "Only your first press counts" in text(await press(world.mod, first))
    await world.restart()
    await press(world.ann, first)

    revealed = await after(world, 0)
    assert revealed.id == first.id
    assert text(revealed).startswith(f"## {date:%A}")
    assert "`+5` Bob · 2.0\xa0s\n`+3` Ann · 3.0\xa0s\n-# Round 1 of 2 · 2 of 3 right" in text(revealed)
    assert labels(revealed) == ["Show working"]
    second = await after(world, 5)
    await press(world.ann, second)
    assert "1 of 3 answered" in text(await after(world, 19))
    podium = await after(world, 3)
    assert text(podium) == "## Race over\n🥇 Ann · **8 points**\n🥈 Bob · **5 points**"
    assert (await after(world, 60)).id == podium.id
    assert await world.count("race_players") == 0


async def test_the_starter_can_skip_the_wait(world):
    lobby = await world.slash("quiz race")
    assert "Only the player who started" in text(await world.bob.click(lobby.response, label="Start now"))
    assert (await after(world, 1)).id == lobby.response.id
    await world.ann.click(lobby.response, label="Start now")
    assert "Round 1 of 5" in text(await after(world, 0))


async def test_everyone_who_presses_rematch_is_in_one_new_race(any_world):
    world = any_world
    await press(world.ann, await first_round(world, rounds=1, range="1900-1950"))
    podium = await after(world, 0)
    rematch = custom_id(podium, "Rematch")
    await world.press_together(podium, (world.bob, rematch), (world.mod, rematch))
    lobby = public(world)[-1]
    assert public(world)[-2].id == podium.id
    assert "1 date · 1900–1950" in text(lobby)
    assert "Playing: Bob, Mod" in text(lobby)
    assert "0 of 2 answered" in text(await after(world, LOBBY))
    assert "already has a race" in text(await world.ann.click(podium, label="Rematch"))


async def test_a_crowd_pressing_rematch_costs_few_edits_and_none_of_the_channels(world):
    await press(world.ann, await first_round(world, rounds=1))
    podium = await after(world, 0)
    await world.ann.click(podium, label="Rematch")
    crowd = [world.join(f"P{number}") for number in range(20)]
    before = len(world.requests)
    await world.press_together(podium, *((player, custom_id(podium, "Rematch")) for player in crowd))
    edits = [request["path"] for request in world.requests[before:] if request["method"] == "PATCH"]
    assert text(public(world)[-1]).endswith("+11")
    assert len(edits) < len(crowd)
    assert not any(path.startswith("/channels") for path in edits)


async def test_a_slow_edit_does_not_reopen_the_lobby(world, monkeypatch):
    await press(world.ann, await first_round(world, rounds=1))
    podium = await after(world, 0)
    lobby, edit = await world.ann.click(podium, label="Rematch"), race_channel.edit

    async def overtaken(bot, race, reply):
        monkeypatch.undo()
        await world.store.write(races.stop, race.id)
        await edit(bot, race, reply)

    monkeypatch.setattr(race_channel, "edit", overtaken)
    await world.bob.click(podium, label="Rematch")
    assert labels(now_showing(world, lobby)) == []


async def test_a_round_waits_only_for_those_who_played_the_last(any_world):
    world = any_world
    await press(world.ann, await first_round(world, world.bob, rounds=4))
    assert "1 of 2 answered" in text(await after(world, 19))
    await after(world, 3)
    second = await after(world, 5)
    assert "0 of 1 answered" in text(second)
    await press(world.ann, second)
    assert labels(await after(world, 0)) == ["Show working"]
    third = await after(world, 5)
    await press(world.bob, third)
    assert "1 of 2 answered" in text(await after(world, 0))
    await press(world.ann, third)
    await world.tick()
    assert "0 of 2 answered" in text(await after(world, 5))


async def tied_on_points(world, last_delay):
    question = await first_round(world, world.bob, world.mod, rounds=2)
    for order, delay in (((world.ann, world.bob), 1), ((world.bob, world.ann), last_delay)):
        for player, seconds in zip((*order, world.mod), (1, delay, 1), strict=True):
            await world.wait(seconds)
            await press(player, question)
        await world.tick()
        question = await after(world, 5)
    return text(question).splitlines()[1:]


async def test_an_exact_tie_shares_a_place(world):
    assert sorted(await tied_on_points(world, last_delay=1)) == [
        "🥇 Ann · **8 points** · 3.0\xa0s",
        "🥇 Bob · **8 points** · 3.0\xa0s",
        "🥉 Mod · **4 points**",
    ]


async def test_time_parts_equal_points(world):
    assert (await tied_on_points(world, last_delay=2))[:2] == [
        "🥇 Bob · **8 points** · 3.0\xa0s",
        "🥈 Ann · **8 points** · 4.0\xa0s",
    ]


async def test_answers_in_the_same_millisecond_score_the_same(world):
    question = await first_round(world, world.bob, rounds=1)
    right = custom_id(question, right_label(text(question)))
    await world.press_together(question, (world.ann, right), (world.bob, right))
    assert "2 of 2 answered" in text(now_showing(world, question))
    podium = text(await after(world, 0))
    assert (podium.count("🥇"), podium.count("5 points")) == (2, 2)


async def test_simultaneous_and_late_presses(any_world):
    world = any_world
    question = await first_round(world, world.bob, rounds=1)
    buttons = [custom_id(question, label) for label in ("Mon", "Tue", "Wed")]
    results = await world.press_together(question, *((world.ann, button) for button in buttons))
    refusals = [text(result) for result in results if result.ephemeral]
    assert (len(refusals), len(set(refusals))) == (2, 1)
    await world.wait(20.5)
    assert "round is over" in text(await press(world.bob, question))
    assert await world.count("answers") == 1


async def test_a_slow_count_does_not_cover_the_answer(world, monkeypatch):
    question = await first_round(world, rounds=2)
    replace = replies.replace

    async def overtaken(*arguments, **options):
        monkeypatch.undo()
        await asyncio.create_task(world.bot.run_due(world.env.now()))
        await replace(*arguments, **options)

    monkeypatch.setattr(replies, "replace", overtaken)
    await press(world.ann, question)
    assert labels(now_showing(world, question)) == ["Show working"]


async def test_one_race_a_channel_and_who_may_stop_it(world):
    question = await first_round(world)
    refused = await world.slash("quiz race", by=world.mod)
    assert refused.ephemeral
    assert "already has a race" in text(refused)
    assert "Race!" in text(await world.bob.slash(world.guild.create_text_channel("other"), "quiz race"))
    await press(world.bob, question)
    assert "Only the player who started" in text(await world.bob.click(question, label="Stop"))
    stopped = await world.mod.click(refused.response, label="Stop it")
    assert not stopped.ephemeral
    assert text(stopped) == "## Race stopped\nBob · **5 points**\n-# Stopped by Mod."
    assert labels(now_showing(world, question)) == ["Show working"]
    assert (await after(world, 30)).id == stopped.response.id


async def test_a_race_stopped_in_its_lobby_takes_nobody_in(world):
    lobby = await world.slash("quiz race")
    join = custom_id(lobby, "Join")
    await world.ann.click(lobby.response, label="Stop")
    assert labels(now_showing(world, lobby)) == []
    [late] = await world.press_together(lobby.response, (world.bob, join))
    assert "already over" in text(late)
    assert await world.count("race_players") == 0


async def test_it_ends_itself_when_nobody_plays(world):
    await first_round(world, rounds=20)
    for seconds in (22, 5):
        await after(world, seconds)
    assert "nobody was playing" in text(await after(world, 22))


async def test_after_a_long_outage_it_closes_with_the_scores_so_far(world):
    await press(world.ann, await first_round(world))
    await world.wait(3600)
    await world.restart()
    assert "\nAnn · **5 points**\n-# Cut short" in text(await after(world, 0))


async def test_a_race_keeps_the_language_it_began_in(world):
    world.speaks(world.ann, "de")
    world.speaks(world.bob, "fr")
    lobby = await world.slash("quiz race", rounds=2)
    await world.bob.click(lobby.response, custom_id="join-race:1")
    await world.restart()
    question = await after(world, LOBBY)
    assert labels(question)[2].startswith("Mi")
    await world.bob.click(question, custom_id="race:1:1:3")
    assert labels(now_showing(world, question)) == labels(question)
    assert text(await after(world, 22)).split()[1].endswith(("tag", "Mittwoch"))


def held(world, owner):
    return world.bot.open_questions.held(owner.id, millis(world.env.now()))


async def test_an_open_rounds_date_is_held_back_from_those_who_joined(world):
    question = await first_round(world, world.bob, rounds=2)
    asked = date_in(text(question))
    for _ in ("as asked", "after a restart"):
        await world.wait(10)
        for owner in (world.ann, world.bob):
            assert held(world, owner) == [Date(asked.year, asked.month, asked.day)]
        assert held(world, world.mod) == held(world, world.guild) == []
        await world.restart()
        await world.tick()
    await after(world, 1)
    assert held(world, world.bob) == []
    await world.ann.click(await after(world, 5), label="Stop")
    assert held(world, world.bob) == []
