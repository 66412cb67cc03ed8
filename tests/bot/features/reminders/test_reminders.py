import asyncio
import io
import json

import pytest

from bot.features.reminders import sending
from bot.kit.links import OpenReminder, PlayDaily, PlayDailyIn
from bot.store import StoreUnavailable
from bot.store.people import privacy, reminders
from bot.store.schema import games
from core.quiz.days import millis
from core.quiz.game import play
from tests.play import answer, play_daily
from tests.runs import open_run, save_answer
from tests.world import controls, custom_id, labels, text

MESSAGES = "/channels/*/messages"


def dms(world, player=None):
    return (player or world.ann).user.dm_channel.history()


def opened_dms(world):
    return sum(request["path"] == "/users/@me/channels" for request in world.requests)


async def panel(world, player=None):
    player = player or world.ann
    page = await world.slash("settings", by=player)
    return await player.click(page.response, custom_id=OpenReminder().custom_id)


async def remind_at(world, hour, player=None):
    page = await panel(world, player)
    return await (player or world.ann).select(page.response, [str(hour * 60)], custom_id="reminder-time")


async def remind_from_a_dm(world, hour):
    ann = world.ann.user
    page = await ann.click((await ann.slash("settings")).response, label="Reminder")
    return await ann.select(page.response, [str(hour * 60)])


async def remind_without_a_channel(world, hour):
    world.env.inject_error("POST", "/users/@me/channels", status=400, code=40003)
    page = await remind_at(world, hour)
    assert not page.followups
    assert (await world.store.read(reminders.of_player, world.ann.id)).channel_id is None


async def sent_at(world, moment):
    """How many DMs Ann gets if the jobs next run at this UTC time."""
    before = len(dms(world))
    await world.go_to(moment)
    await world.tick()
    return len(dms(world)) - before


async def run_daily(world, *, answers=5, zone="UTC"):
    now = millis(world.env.now())
    run = await world.store.write(open_run, world.ann.id, now, zone, None)
    for _ in range(answers):
        await world.store.write(save_answer, *play(run, 1, now))
        run = await world.store.write(open_run, world.ann.id, now, zone, None)


async def test_one_dm_a_day_at_the_chosen_time_until_it_is_stopped(any_world):
    world = any_world
    assert "Reminder: **off**" in text(await panel(world, world.bob))
    await world.slash("settings", timezone="Asia/Kolkata")
    assert "Reminder: **18:00**" in text(await remind_at(world, 18))
    assert "Reminder: **18:00**" in text(await world.slash("settings"))
    assert opened_dms(world) == 1
    assert await sent_at(world, "2026-01-01 12:29") == 0
    assert await sent_at(world, "2026-01-01 12:30") == 1
    await world.restart()
    assert await sent_at(world, "2026-01-01 12:35") == 0
    assert await sent_at(world, "2026-01-02 12:30") == 1
    assert opened_dms(world) == 1
    dm = dms(world)[-1]
    assert labels(dm) == ["Play", "Stop reminders"]
    assert custom_id(dm, "Play") == PlayDailyIn("UTC", world.guild.id).custom_id
    assert "five dates" in dm.content
    assert controls(await world.ann.user.click(dm, label="Play"))
    assert "Reminder: **off**" in text(await world.ann.user.click(dm, label="Stop reminders"))
    assert await sent_at(world, "2026-01-03 12:30") == 0
    assert not dms(world, world.bob)
    assert await world.count("reminders") == 0


async def test_only_a_finished_run_of_that_day_spares_the_dm(any_world):
    world = any_world
    await remind_at(world, 18)
    await run_daily(world)
    assert await sent_at(world, "2026-01-01 18:00") == 0
    await world.go_to("2026-01-02 09:00")
    await run_daily(world, answers=2)
    assert await sent_at(world, "2026-01-02 18:00") == 1
    await world.go_to("2026-01-04 09:00")
    # It is still the 3rd on that server.
    await run_daily(world, zone="Pacific/Honolulu")
    assert await sent_at(world, "2026-01-04 18:00") == 0
    assert await sent_at(world, "2026-01-05 18:00") == 1


@pytest.mark.parametrize("from_a_dm", [False, True])
@pytest.mark.parametrize(("hour", "utc", "sent"), [(18, "2026-01-02 23:00", 0), (20, "2026-01-03 01:00", 1)])
async def test_an_evening_player_in_a_server_ahead_is_reminded_of_its_new_quiz(
    world, hour, utc, sent, from_a_dm
):
    await world.slash("settings", timezone="New York")
    await world.go_to("2026-01-02 02:00")  # 21:00 on the 1st
    await play_daily(world, world.ann)
    await (remind_from_a_dm if from_a_dm else remind_at)(world, hour)
    assert await sent_at(world, utc) == sent
    if sent:
        page = await world.ann.user.click(dms(world)[-1], label="Play")
        assert "Date 1 of 5 · Classic\n-# Quiz of January 3, 2026" in text(page)


@pytest.mark.parametrize(
    ("hour", "start", "moments"),
    [
        (9, "2026-03-28 00:00", ["2026-03-28 08:00", "2026-03-29 07:00"]),
        (2, "2026-03-28 12:00", ["2026-03-29 01:00", "2026-03-30 00:00"]),
        (2, "2026-10-24 12:00", ["2026-10-25 00:00", "2026-10-26 01:00"]),
    ],
    ids=["forward", "skipped", "repeated"],
)
async def test_it_follows_daylight_saving(world, hour, start, moments):
    await world.go_to(start)
    await world.slash("settings", timezone="Berlin")
    await remind_at(world, hour)
    for moment in moments:
        await world.go_to(moment)
        now = millis(world.env.now())
        assert await world.store.read(reminders.due, now - 1) == []
        await world.tick()
        await world.wait(3600)
        await world.tick()
    assert len(dms(world)) == 2


async def test_it_follows_a_change_of_zone_or_time_but_not_to_a_second_dm_that_day(any_world):
    world = any_world
    page = await remind_at(world, 18)
    form = await world.ann.click(page.response, label="Time zone")
    assert "**Asia/Tokyo**" in text(await world.ann.submit_modal(form, {"zone": "Tokyo"}))
    assert await sent_at(world, "2026-01-01 00:01") == 0
    assert await sent_at(world, "2026-01-01 09:00") == 1
    await world.slash("settings", timezone="London")
    assert await sent_at(world, "2026-01-01 09:01") == 0
    assert await sent_at(world, "2026-01-01 18:00") == 0
    await remind_at(world, 20)
    assert await sent_at(world, "2026-01-01 20:00") == 0
    assert await sent_at(world, "2026-01-02 18:00") == 0
    assert await sent_at(world, "2026-01-02 20:00") == 1


async def test_without_a_zone_the_player_takes_the_servers(world):
    await world.slash("setup", by=world.mod, timezone="Tokyo")
    assert "**Asia/Tokyo**" in text(await remind_at(world, 18))
    assert "**Asia/Tokyo**" in text(await world.ann.user.slash("settings"))
    assert await sent_at(world, "2026-01-01 09:00") == 1


async def test_after_an_outage_it_is_a_little_late_or_not_at_all(world):
    await remind_at(world, 9)
    assert await sent_at(world, "2026-01-01 09:45") == 1
    assert await sent_at(world, "2026-01-02 12:00") == 0
    assert await sent_at(world, "2026-01-05 08:00") == 0
    assert await sent_at(world, "2026-01-07 09:05") == 1


async def test_seven_ignored_in_a_row_end_it_and_playing_starts_the_count_again(any_world):
    world = any_world
    await remind_at(world, 9)
    sent = [await sent_at(world, f"2026-01-{day:02} 09:00") for day in range(1, 8)]
    await run_daily(world, answers=1)
    sent += [await sent_at(world, f"2026-01-{day:02} 09:00") for day in range(8, 17)]
    assert sent == [1] * 14 + [0, 0]
    assert ["last reminder" in text(dm) for dm in dms(world)] == ([False] * 6 + [True]) * 2
    assert "seven in a row" in text(await panel(world))
    assert "seven in a row" not in text(await remind_at(world, 10))
    assert await sent_at(world, "2026-01-16 10:00") == 1


@pytest.mark.parametrize("code", [50007, 50278])
async def test_closed_dms_end_it_and_the_panel_says_so(world, code):
    await remind_at(world, 9)
    world.env.inject_error("POST", MESSAGES, status=403, code=code)
    assert await sent_at(world, "2026-01-01 09:00") == 0
    await world.slash("settings", timezone="London")
    assert await sent_at(world, "2026-01-01 09:05") == 0
    assert await sent_at(world, "2026-01-02 09:00") == 0
    assert "Reminder: **off**\nIt stopped because I couldn't send you a DM" in text(await panel(world))


@pytest.mark.parametrize(
    ("path", "status", "code", "retried"),
    [(MESSAGES, 503, 0, 1), ("/users/@me/channels", 400, 40003, 1), (MESSAGES, 403, 20026, 0)],
)
async def test_other_refusals_do_not_end_it(world, path, status, code, retried):
    await remind_without_a_channel(world, 9)
    world.env.inject_error("POST", path, status=status, code=code)
    assert await sent_at(world, "2026-01-01 09:00") == 0
    assert await sent_at(world, "2026-01-01 09:02") == retried
    assert await sent_at(world, "2026-01-02 09:00") == 1


async def test_a_dm_channel_that_is_gone_is_opened_again(world):
    await remind_at(world, 9)
    await world.store.write(reminders.keep_channel, world.ann.id, 1234)
    assert await sent_at(world, "2026-01-01 09:00") == 0
    assert await sent_at(world, "2026-01-01 09:02") == 1


async def test_a_crash_before_sending_loses_nothing_and_one_after_doubles_nothing(any_world, monkeypatch):
    world = any_world
    await remind_at(world, 9)
    await world.go_to("2026-01-01 09:00")
    now = millis(world.env.now())
    assert await world.store.write(reminders.claim, world.ann.id, now, now + sending.CLAIM_MS)
    await world.restart()
    assert await sent_at(world, "2026-01-01 09:00:30") == 0
    assert await sent_at(world, "2026-01-01 09:02") == 1

    def crash(*_):
        raise StoreUnavailable(OSError())

    with monkeypatch.context() as patch:
        patch.setattr(reminders, "put_off", crash)
        assert await sent_at(world, "2026-01-02 09:00") == 1
    await world.restart()
    assert await sent_at(world, "2026-01-02 09:20") == 0
    assert await world.store.read(reminders.due, millis(world.env.now()) + 3_600_000) == []
    assert await sent_at(world, "2026-01-03 09:00") == 1


async def test_jobs_that_run_at_once_send_each_dm_once(any_world):
    world = any_world
    players = (world.ann, world.bob, world.mod)
    for player in players:
        await remind_at(world, 9, player)
    await world.go_to("2026-01-01 09:00")
    with world.env.time_context():
        await asyncio.gather(*(sending.run_due(world.bot, world.env.now()) for _ in range(3)))
    assert [len(dms(world, player)) for player in players] == [1, 1, 1]


async def test_every_call_waits_behind_the_daily_posts(world, monkeypatch):
    await remind_without_a_channel(world, 9)
    seen = []

    async def spare_turn():
        seen.append(len(world.requests))

    monkeypatch.setattr(world.bot.pacer, "spare_turn", spare_turn)
    assert await sent_at(world, "2026-01-01 09:00") == 1
    assert [world.requests[index]["path"].split("/")[-1] for index in seen] == ["channels", "messages"]


async def test_the_dm_is_in_the_settings_language_else_discords(world, monkeypatch):
    spoken, voice_in = [], sending.voice_in
    monkeypatch.setattr(sending, "voice_in", lambda bot, code: spoken.append(code) or voice_in(bot, code))
    world.speaks(world.ann, "de")
    await remind_at(world, 9)
    await sent_at(world, "2026-01-01 09:00")
    await world.slash("settings", language="fr")
    await sent_at(world, "2026-01-02 09:00")
    assert spoken == ["de", "fr"]


async def test_settings_and_the_panel_turn_into_each_other_and_reset_stops_it(world):
    first = await world.slash("settings")
    page = await world.ann.click(first.response, label="Reminder")
    page = await world.ann.select(page.response, ["540"])
    page = await world.ann.click(page.response, label="Settings")
    assert page.response.id == first.response.id
    assert "Reminder: **off**" in text(await world.ann.click(page.response, label="Reset"))
    assert await sent_at(world, "2026-01-01 09:00") == 0


async def test_remind_me_leaves_the_daily_result_on_screen(world):
    result = await play_daily(world, world.ann)
    page = await world.ann.click(result.response, label="Remind me")
    assert page.ephemeral
    assert page.response.id != result.response.id
    assert "Reminder: **09:00**" in text(await world.ann.select(page.response, ["540"]))
    assert await sent_at(world, "2026-01-01 09:00") == 0
    assert await sent_at(world, "2026-01-02 09:00") == 1


async def test_it_is_in_the_export_and_goes_with_the_players_data(world):
    await remind_at(world, 9)
    export = io.StringIO()
    await world.store.read(privacy.export_player, world.ann.id, export, millis(world.env.now()))
    assert json.loads(export.getvalue())["reminders"][0]["minute"] == 540
    assert json.loads(export.getvalue())["reminders"][0]["home_guild_id"] == str(world.guild.id)
    await world.store.write(privacy.delete_player, world.ann.id)
    assert await sent_at(world, "2026-01-01 09:00") == 0


async def test_a_dm_that_never_arrived_is_not_counted_as_ignored(world):
    await remind_at(world, 9)
    for day in range(1, 12):
        if day in (2, 8):
            world.env.inject_error("POST", MESSAGES, status=503 if day == 2 else 403, code=0)
        await sent_at(world, f"2026-01-{day:02} 09:00")
    assert ["last reminder" in text(dm) for dm in dms(world)] == [False] * 6 + [True]


@pytest.mark.parametrize("how", ["Stop reminders", "Reset"])
async def test_stopping_and_starting_again_sends_no_second_dm_that_day(any_world, how):
    world = any_world
    page = await remind_at(world, 9)
    assert await sent_at(world, "2026-01-01 09:00") == 1
    await world.ann.click((await world.slash("settings") if how == "Reset" else page).response, label=how)
    await world.slash("settings", timezone="London")
    assert await sent_at(world, "2026-01-01 09:30") == 0
    await remind_from_a_dm(world, 10)
    assert await sent_at(world, "2026-01-01 10:00") == 0
    assert await sent_at(world, "2026-01-02 10:00") == 1
    assert custom_id(dms(world)[-1], "Play") == PlayDailyIn("UTC", world.guild.id).custom_id


async def test_settings_names_the_zone_of_a_reminder_that_is_not_in_the_servers(world):
    await remind_at(world, 18)
    await world.slash("setup", by=world.mod, timezone="Tokyo")
    assert "Reminder: **18:00 UTC**" in text(await world.slash("settings"))
    assert "Reminder: **17:00**\nTime zone: **UTC**" in text(await remind_at(world, 17))
    assert await sent_at(world, "2026-01-01 08:00") == 0
    assert await sent_at(world, "2026-01-01 17:00") == 1


async def test_a_run_from_the_dm_counts_in_the_reminders_server_on_its_day(any_world):
    world, ann = any_world, any_world.ann.user
    await run_daily(world)
    await world.slash("setup", by=world.mod, timezone="Tokyo")
    await world.slash("settings", timezone="London")
    assert "counts in Test server" in text(await remind_at(world, 18))
    assert await sent_at(world, "2026-01-02 18:00") == 1
    page = await ann.click(dms(world)[-1], label="Play")
    assert "January 3" in text(page)
    for _ in range(5):
        page = await answer(ann, page)
    assert "🥇 Ann" in text(await world.slash("leaderboard", by=world.bob))
    await remind_at(world, 12)
    assert await sent_at(world, "2026-01-03 12:00") == 0
    assert await sent_at(world, "2026-01-04 12:00") == 1


async def test_it_outlasts_its_server(any_world):
    world = any_world
    await remind_at(world, 9)
    await world.store.write(privacy.set_removed, [world.guild.id], 1)
    await world.store.write(privacy.delete_server, world.guild.id, 1)
    assert await sent_at(world, "2026-01-01 09:00") == 1
    assert custom_id(dms(world)[-1], "Play") == PlayDaily().custom_id


async def test_a_game_with_a_day_spares_no_dm_unless_it_is_a_daily_run(world):
    await remind_at(world, 18)
    await run_daily(world)
    await world.store.write(lambda connection: connection.execute(games.update().values(mode="sprint")))
    assert await sent_at(world, "2026-01-01 18:00") == 1
