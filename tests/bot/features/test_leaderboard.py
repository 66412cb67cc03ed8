import re

import pytest

from tests.play import open_daily, play_daily
from tests.servers import finish_run
from tests.world import labels, text


def names(result):
    return [line.split()[1] for line in text(result).splitlines() if " · **" in line]


async def test_boards_over_several_days(any_world):
    world = any_world
    await world.go_to("2026-01-31 10:00")
    await play_daily(world, world.mod)
    await world.go_to("2026-02-01 10:00")  # a Sunday
    await play_daily(world, world.bob, wrong=3)
    await world.restart()
    await world.go_to("2026-02-02 10:00")
    await play_daily(world, world.bob, wrong=1, seconds=1)
    await play_daily(world, world.mod, seconds=9)
    assert "Rank 1 of 3" in text(await play_daily(world, world.ann, seconds=5))
    await world.go_to("2026-02-03 10:00")
    await play_daily(world, world.bob, wrong=5)
    expected = {
        "today": ["Bob"],
        "week": ["Ann", "Mod", "Bob"],
        "month": ["Bob", "Ann", "Mod"],
        "all": ["Mod", "Bob", "Ann"],
    }
    for board, order in expected.items():
        assert names(await world.slash("leaderboard", board=board)) == order
    result = await world.slash("leaderboard", board="all")
    assert "**Ann** · Rank 3 of 3" in text(result)
    assert not result.response.message.mentions


async def test_paging_is_private_and_shows_the_pressers_rank(world):
    players = [world.join(f"P{number}") for number in range(12)]
    for seconds, player in enumerate(players, 1):
        await play_daily(world, player, seconds=seconds)
    first = await world.slash("leaderboard", by=players[11])
    assert names(first) == [f"P{number}" for number in range(10)]
    assert "Rank 12 of 12 · 5 in 1:00" in text(first)
    second = await players[2].click(first.response, label="Next")
    assert second.ephemeral
    assert names(second) == ["P10", "P11"]
    assert "Rank 3 of 12" in text(second)
    assert "Page 1 of 2" in text(first)
    assert "Nobody" in text(await players[2].select(second.response, ["sprint"]))
    assert labels(second) == ["Best sheets"]


@pytest.mark.parametrize(
    ("name", "live"),
    [
        ("@everyone", "@everyone"),
        ("<@12345>", "<@1"),
        ("**loud** ||x||", "**loud"),
        ("[a](https://b.c)", "https://"),
        ("discord.gg/abc", "discord.gg"),
        ("a\u202eb", "\u202e"),
        ("W" * 32, "W" * 19),
    ],
)
async def test_names_stay_text(world, name, live):
    player = world.join("Eve", nick=name)
    await play_daily(world, player)
    for command in ("leaderboard", "stats"):
        assert live not in text(await world.slash(command, by=player))


async def test_a_server_with_the_commands_but_not_the_bot_is_offered_the_invite(world, monkeypatch):
    monkeypatch.setattr(world.bot, "get_guild", lambda _: None)
    assert "Rank" not in text(await play_daily(world, world.ann))
    assert "oauth2/authorize" in text(await world.slash("leaderboard"))


async def test_needs_a_server(world):
    result = await world.ann.user.slash("leaderboard")
    assert "only in a server" in text(result)


async def test_past_boards_and_form(any_world):
    world = any_world
    for day in range(20, 32):
        await world.go_to(f"2026-01-{day} 10:00")
        await finish_run(world, world.ann, wrong=0 if day < 22 else 2)
        if day >= 25:
            await finish_run(world, world.bob)
    await world.go_to("2026-02-01 10:00")  # a Sunday
    await finish_run(world, world.mod)
    expected = {
        "yesterday": [("Bob", 5), ("Ann", 3)],
        "last-week": [("Ann", 22), ("Bob", 5)],
        "last-month": [("Ann", 40), ("Bob", 35)],
        "form": [("Bob", 35), ("Ann", 30), ("Mod", 5)],
    }
    for board, scores in expected.items():
        listed = re.findall(r"(\w+) · \*\*(\d+)", text(await world.slash("leaderboard", board=board)))
        assert [(name, int(score)) for name, score in listed] == scores, board


async def test_a_renamed_player_has_one_name(world):
    await finish_run(world, world.ann)
    world.env.backend.edit_member(world.guild.id, world.ann.id, {"nick": "Zoe"})
    await world.env.settle()
    assert "Ann" not in text(await world.slash("leaderboard"))
    assert names(await world.slash("leaderboard", by=world.bob)) == ["Zoe"]


async def test_a_removed_player_is_told_so_in_private(world):
    assert "Play" in labels(await world.slash("leaderboard"))
    await world.slash("setup", by=world.mod, remove=world.ann)
    page = await world.slash("leaderboard")
    assert (page.ephemeral, "Play" in labels(page)) == (True, False)
    assert "A moderator has taken you off" in text(page)


async def test_a_day_that_has_closed_in_a_server_takes_no_more_scores(any_world):
    world = any_world
    east, channel = world.second_server(world.ann)
    await east.slash(channel, "setup", timezone="Pacific/Auckland")
    await world.slash("setup", by=world.mod, timezone="America/Los_Angeles")
    await world.go_to("2026-01-05 09:00")  # Monday 22:00 in Auckland
    await open_daily(world, east, channel)
    await world.go_to("2026-01-06 07:00")  # Tuesday there, and still Monday in Los Angeles
    await play_daily(world, world.ann)
    assert names(await world.slash("leaderboard")) == ["Ann"]
    assert names(await east.slash(channel, "leaderboard", board="week")) == []
