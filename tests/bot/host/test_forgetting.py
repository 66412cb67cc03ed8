"""Deletions that the host asks for: one user's, or those of all who have stopped playing."""

import asyncio

import pytest

from bot.cli import main
from bot.host.config import Config
from bot.store.people import privacy
from tests.play import play_daily


async def known(world, *players):
    return [await world.store.read(privacy.has_player, player.id) for player in players]


async def test_forget_deletes_one_user_while_the_bot_runs(
    any_world, database_url, tmp_path, monkeypatch, capsys
):
    world, zebedee = any_world, any_world.join("Zebedee")
    monkeypatch.setenv("WEEKDAY_DATABASE_URL", database_url)
    for player in (zebedee, world.bob):
        await play_daily(world, player)
    await world.slash("settings", by=zebedee, timezone="Tokyo")

    for said in ("Deleted the data", "Nothing is stored"):
        assert await asyncio.to_thread(main, ["forget", str(zebedee.id)]) == 0
        assert said in capsys.readouterr().out
    assert not [file for file in tmp_path.glob("*") if b"Zebedee" in file.read_bytes()]
    assert await known(world, zebedee, world.bob) == [False, True]
    await world.tick()
    assert world.bot.settings.of_player(zebedee.id).zone is None


def test_forget_makes_no_database_and_takes_only_an_id(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["forget", "1"]) == 1
    assert not [*tmp_path.iterdir()]
    for wrong in ("ann", "-1", "9" * 19):
        with pytest.raises(SystemExit):
            main(["forget", "--", wrong])
        assert "Copy User ID" in capsys.readouterr().err


async def test_long_idle_players_go_only_if_the_host_says_so(any_world):
    world = any_world
    for player in (world.ann, world.bob):
        await play_daily(world, player)
    await world.slash("settings", by=world.mod, timezone="Tokyo")
    await world.go_to("2026-02-01 12:00")
    await world.slash("quiz practice", by=world.bob)
    await world.tick()
    assert await known(world, world.ann, world.bob, world.mod) == [True, True, True]

    for days, kept in ((32, [True, True, True]), (31, [False, True, True])):
        world.bot.config = Config.model_construct(forget_after_days=days)
        await world.tick()
        assert await known(world, world.ann, world.bob, world.mod) == kept
