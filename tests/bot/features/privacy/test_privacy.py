import datetime
import gzip
import json
import sqlite3

from simcord.backend import serializers

from bot.features.privacy import command
from bot.host.config import Config
from bot.store.schema import games, metadata
from tests.play import answer, date_in, play_daily
from tests.racing import public
from tests.servers import finish_run, tick_at
from tests.world import controls, labels, text

DAY = datetime.timedelta(days=1).total_seconds()


async def play_everything(world, player):
    panel = await world.slash("settings", by=player, method="zeller")
    await player.select((await player.click(panel.response, label="Reminder")).response, ["1080"])
    await play_daily(world, player)
    await answer(player, await world.slash("quiz practice", by=player))
    await answer(
        player, await player.click((await world.slash("quiz sprint", by=player)).response, label="Start")
    )
    await world.slash("quiz race", by=player)
    await world.wait(15)
    await world.tick()
    await player.click(world.channel.last_message, label="Mon")
    await player.click(public(world)[-1], label="Stop")


async def tables_holding(world, value):
    def search(connection):
        rows = {name: connection.execute(table.select()).all() for name, table in metadata.tables.items()}
        return {name for name in rows if any(value in row for row in rows[name])}

    return await world.store.read(search)


async def exported(world):
    result = await world.ann.click((await world.slash("privacy")).response, label="Export")
    assert result.ephemeral
    (attachment,) = result.response.attachments
    return await attachment.read()


async def test_export_has_everything_of_mine_and_nothing_of_others(any_world):
    world = any_world
    for player in (world.ann, world.bob):
        await play_everything(world, player)
    raw = await exported(world)
    data = json.loads(raw)
    assert data["user_id"] == str(world.ann.id)
    assert [game["mode"] for game in data["games"]] == ["daily", "practice", "sprint", "race"]
    assert len(data["answers"]) == 8
    assert data["answers"][0]["date"].startswith("2026-")
    assert data["settings"] == [{"method": "zeller"}]
    # Board entries name the game, not the player, and user_id heads the file.
    assert sum(map(bool, data.values())) == len(await tables_holding(world, world.ann.id)) + 2
    assert b"Bob" not in raw
    assert b"pending" not in raw


async def test_the_export_gives_a_lessons_answers_as_dates_and_no_question_to_come(world):
    page = await world.slash("learn")
    for _ in range(2):
        page = await world.ann.click(page.response, label="Start")
    date = date_in(text(page))
    await answer(world.ann, page)
    (lesson,) = json.loads(await exported(world))["rounds"]
    assert "asks" not in lesson
    assert [(each["date"], each["given"]) for each in lesson["answers"]] == [(str(date), date.isoweekday())]


async def test_a_large_export_is_compressed(world, monkeypatch):
    monkeypatch.setattr(command, "_LARGEST_UPLOAD", 100)
    await play_daily(world, world.ann)
    assert len(json.loads(gzip.decompress(await exported(world)))["answers"]) == 5


async def test_deletion_needs_a_confirmation_and_leaves_no_trace(any_world):
    world = any_world
    for player in (world.ann, world.bob):
        await play_everything(world, player)
    unfinished = await world.slash("quiz practice")
    everywhere = await tables_holding(world, world.ann.id)
    page = await world.ann.click((await world.slash("privacy")).response, label="Delete…")
    page = await world.ann.click(page.response, label="Keep it")
    assert await tables_holding(world, world.ann.id) == everywhere
    page = await world.ann.click(page.response, label="Delete…")
    await world.ann.click(page.response, label="Delete it all")
    assert "Deleted" in text(page)
    assert await tables_holding(world, world.ann.id) == set()
    assert await tables_holding(world, world.bob.id) == everywhere
    assert await world.count("entries") == 1
    assert world.bot.settings.of_player(world.ann.id).method is None
    assert "deleted" in text(await answer(world.ann, unfinished))


async def test_a_deleted_name_is_gone_from_the_files_too(world, tmp_path):
    def in_files():
        return any(b"Zebedee" in file.read_bytes() for file in tmp_path.glob("bot.sqlite3*"))

    player = world.join("Zebedee")
    await play_daily(world, player)
    assert in_files()
    page = await player.click((await world.slash("privacy", by=player)).response, label="Delete…")
    await player.click(page.response, label="Delete it all")
    assert not in_files()


async def test_a_servers_data_goes_30_days_after_removal(any_world):
    world = any_world
    await world.slash("setup", by=world.mod, channel=world.channel, time="0:01")
    await world.wait(60)
    await world.tick()
    await play_everything(world, world.ann)
    world.env.backend.remove_guild(world.guild.id)
    await world.env.settle()
    await world.wait(29.9 * DAY)
    await world.tick()
    kept = {"reminders", "servers", "posts", "members", "entries", "standings", "races", "server_days"}
    assert await tables_holding(world, world.guild.id) == kept
    await world.wait(0.2 * DAY)
    await world.tick()
    assert await tables_holding(world, world.guild.id) == set()
    assert "best 1" in text(await world.ann.user.slash("stats"))


async def test_a_removal_missed_while_offline_is_noticed(world):
    await play_daily(world, world.ann)
    del world.env.backend.guilds[world.guild.id]
    await world.restart()
    await world.tick()
    await world.wait(31 * DAY)
    await world.tick()
    assert await tables_holding(world, world.guild.id) == set()


async def test_neither_an_outage_nor_a_return_deletes_anything(world):
    await play_daily(world, world.ann)
    backend = world.env.backend
    backend.emit("GUILD_DELETE", {"id": str(world.guild.id)})
    await world.env.settle()
    await world.wait(20 * DAY)
    backend.emit("GUILD_CREATE", serializers.guild_create_payload(backend, backend.get_guild(world.guild.id)))
    await world.env.settle()
    backend.emit("GUILD_DELETE", {"id": str(world.guild.id), "unavailable": True})
    for _ in range(3):
        await world.tick()
        await world.wait(31 * DAY)
    assert "standings" in await tables_holding(world, world.guild.id)


async def delete_all(world, player):
    page = await player.click((await world.slash("privacy", by=player)).response, label="Delete…")
    await player.click(page.response, label="Delete it all")
    return text(page)


async def test_a_replay_after_deletion_is_unranked_until_the_day_is_over_everywhere(any_world):
    world = any_world
    await world.go_to("2026-01-01 12:00")
    await finish_run(world, world.ann, wrong=5)
    assert "All that is left is a scrambled copy" in await delete_all(world, world.ann)
    assert await tables_holding(world, world.ann.id) == set()
    await world.restart()
    assert "Rank" not in text(await play_daily(world, world.ann))
    assert "not ranked" in text(await world.slash("leaderboard"))
    assert "not ranked" in text(await world.slash("quiz daily"))
    assert "Nobody" in text(await world.slash("leaderboard", by=world.bob, board="all"))
    assert json.loads(await exported(world))["hashes_kept_after_deletion"] == [{"day": "2026-01-01"}]
    assert "Rank 1 of 1" in text(await play_daily(world, world.bob))
    await tick_at(world, "2026-01-02 12:14")  # the last clocks are twelve hours behind
    assert "Rank 1 of 1" in text(await play_daily(world, world.ann))
    assert await world.count("played_marks") == 1
    await tick_at(world, "2026-01-02 12:16")
    assert await world.count("played_marks") == 0


async def test_a_removal_outlasts_deletion_until_it_is_lifted(any_world):
    world = any_world
    for player in (world.ann, world.bob):
        await world.slash("setup", by=world.mod, remove=player)
        await delete_all(world, player)
        assert await tables_holding(world, player.id) == set()
    assert "Off the boards: +2" in text(await world.slash("setup", by=world.mod))
    await world.slash("setup", by=world.mod, restore=world.bob)
    for player in (world.ann, world.bob):
        await finish_run(world, player)
    board = text(await world.slash("leaderboard", by=world.mod))
    assert ("Ann" in board, "Bob" in board) == (False, True)
    assert await world.count("removal_marks") == 0


async def test_an_export_does_not_mark_a_daily_run_in_progress(world):
    await finish_run(world, world.ann)
    await world.wait(DAY)
    await answer(world.ann, await world.slash("quiz daily"))
    data = json.loads(await exported(world))
    assert ["correct" in each for each in data["answers"]] == [True] * 5 + [False]
    assert ["score" in each for each in data["games"]] == [True, False]


async def test_the_hosts_policy_and_support_are_linked(world):
    assert labels(await world.slash("privacy")) == ["Export", "Delete…"]
    world.bot.config = Config.model_construct(
        privacy_policy_url="https://example.org/privacy", support_url="https://example.org/help"
    )
    links = [control.get("url") for control in controls(await world.slash("privacy"))]
    assert links[2:] == ["https://example.org/privacy", "https://example.org/help"]


async def test_a_name_deleted_during_a_backup_leaves_the_files_after_it(world, tmp_path):
    def in_files():
        return any(b"Zebedee" in file.read_bytes() for file in tmp_path.glob("bot.sqlite3*"))

    player = world.join("Zebedee")
    await finish_run(world, player)
    backup = sqlite3.connect(tmp_path / "bot.sqlite3")
    backup.execute("BEGIN")
    backup.execute("SELECT * FROM games").fetchall()
    await delete_all(world, player)
    backup.close()
    assert in_files()
    await world.restart()
    await world.tick()
    assert not in_files()


async def test_the_deleted_card_is_in_the_language_that_was_deleted(world):
    page = await world.ann.click((await world.slash("privacy")).response, label="Delete…")
    await world.slash("settings", language="de")
    await world.ann.click(page.response, label="Delete it all")
    assert text(page).startswith("## Gelöscht")
    assert world.bot.settings.of_player(world.ann.id).language is None


async def test_the_export_withholds_marks_only_from_daily_runs(world):
    await answer(world.ann, await world.slash("quiz practice"))
    today = world.env.now().toordinal()
    await world.store.write(lambda connection: connection.execute(games.update().values(day=today)))
    data = json.loads(await exported(world))
    assert (data["games"][0]["score"], data["answers"][0]["correct"]) == (1, True)
