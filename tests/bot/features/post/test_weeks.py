"""What adds up on the post: the leaders, the week's goal, the news, and the days when nobody plays."""

import re

from tests.play import WEEKDAYS, past_rules
from tests.servers import finish_run, posts, set_up, tick_at
from tests.world import components, labels, text


def shown(world):
    return text(posts(world.channel)[-1])


async def test_the_goal_adds_up_every_division_and_monday_says_how_it_went(any_world):
    world = any_world
    await set_up(world)
    for day in (2, 3, 4):
        await tick_at(world, f"2026-01-0{day} 12:00")
        await finish_run(world, world.ann)
        await finish_run(world, world.bob, wrong=1, division="starter")
    await tick_at(world, "2026-01-04 12:01", "2026-01-04 12:02")
    assert "**27** of 25 right\n▰▰▰▰▰▰▰▰▰▰ Goal reached" in shown(world)
    await tick_at(world, "2026-01-05 09:00")
    assert "**0** of 57 right" in shown(world)
    assert "Previous goal reached: 27 of 25" in shown(world)
    assert "Won last week: 🌱\xa0**Bob** 🧠\xa0**Ann**" in shown(world)
    await world.slash("setup", by=world.mod, remove=world.bob)
    await tick_at(world, "2026-01-05 09:01")
    assert "Previous goal missed: 15 of 25" in shown(world)
    assert not any(part in shown(world) for part in ("Bob", "hardest"))


async def test_yesterdays_hardest_date_has_its_working_and_an_old_post_its_own_board(any_world):
    world = any_world
    await set_up(world)
    await tick_at(world, "2026-01-01 09:00")
    for player, wrong in ((world.ann, 0), (world.bob, 1), (world.mod, 2)):
        await finish_run(world, player, wrong=wrong)
    await tick_at(world, "2026-01-01 10:00", "2026-01-02 09:00")
    first, second = posts(world.channel)
    date = re.search(r"\*\*(\w+ \d+, 2026)\*\* · 1 of 3 got it", text(second))[1]
    assert date in text(await world.bob.click(second, label="Show working"))
    await tick_at(world, "2026-01-03 09:00")
    assert text(await world.bob.click(first, label="Leaderboard")).startswith(
        "## January 1, 2026 · Classic\n🥇 Ann"
    )


async def test_the_busiest_post_fits_twenty_lines_with_three_of_news(world):
    players = [world.join(f"P{number}") for number in range(12)]
    await set_up(world, role=world.guild.create_role("Quizzers", mentionable=True))
    for day in range(26, 33):
        await tick_at(world, f"2026-05-{day} 12:00" if day < 32 else "2026-06-01 12:00")
        for number, player in enumerate(players):
            moved = (number + (day == 32 and number == 0)) % 3
            await finish_run(
                world, player, wrong=number % 2, division=["starter", "learner", "classic"][moved]
            )
    await tick_at(world, "2026-06-01 12:01", "2026-06-01 12:02")
    post = posts(world.channel)[-1]
    assert len(text(post).splitlines()) + sum(part["type"] == 1 for part in components(post)) <= 20
    assert all(name in text(post) for name in ("Starter", "Learner", "Classic", "last month", "last week"))
    assert "7-day streak: **P0**, **P1** +10" in text(post)
    assert "Up to" not in text(post)


async def test_a_move_up_is_news_until_its_player_deletes_their_data(any_world):
    world = any_world
    await set_up(world)
    await finish_run(world, world.ann, division="starter")
    await tick_at(world, "2026-01-02 09:00")
    await finish_run(world, world.ann, division="learner")
    await world.tick()
    assert "Up to Learner: **Ann**" in shown(world)
    page = await world.slash("privacy")
    exported = await (await world.ann.click(page.response, label="Export")).response.attachments[0].read()
    assert all(
        part in exported for part in (b'"moved_up_day": "2026-01-02"', b'"news": [\n', b'"history": [{')
    )
    for label in ("Delete…", "Delete it all"):
        await world.ann.click(page.response, label=label)
    await tick_at(world, "2026-01-02 09:01")
    assert "Ann" not in shown(world)
    assert await world.count("news") == await world.count("divisions") == 0


async def test_a_quiet_server_gets_one_question_and_then_no_ping(world):
    role = world.guild.create_role("Quizzers", mentionable=True)
    await set_up(world, role=role)
    await finish_run(world, world.ann)
    for day in range(2, 10):
        await tick_at(world, f"2026-01-0{day} 09:00")
        post = posts(world.channel)[-1]
        assert ("Mon" in labels(post), role.mention in text(post)) == (day >= 5, day < 9)
        assert ("won't ping" in text(await world.slash("setup", by=world.mod))) == (day == 9)
    day, key = map(int, re.search(r"Try one: \w+ (\d+),.*?\*\*(\d)", text(post), re.DOTALL).groups())
    reply = await world.bob.click(post, label=WEEKDAYS[(day + key - 1) % 7])
    assert reply.ephemeral
    assert "Right!" in text(reply)
    assert "You said" in text(await world.mod.click(post, label=WEEKDAYS[(day + key) % 7]))
    assert "Date 1 of 5" in text(
        await past_rules(world.bob, await world.bob.click(reply.response, label="Play"))
    )
    await finish_run(world, world.ann)
    await tick_at(world, "2026-01-10 09:00")
    assert role.mention in shown(world)
    assert not any("Mon" in labels(each) for each in posts(world.channel)[-1:])


async def test_a_removed_player_keeps_no_streak_going_and_a_first_post_always_pings(world):
    await finish_run(world, world.bob)
    await world.go_to("2026-01-12 08:00")
    role = world.guild.create_role("Quizzers", mentionable=True)
    await set_up(world, role=role, remove=world.ann)
    await finish_run(world, world.ann)
    await tick_at(world, "2026-01-12 09:00")
    assert role.mention in shown(world)
    assert "streak" not in shown(world)
