import re
from unittest.mock import AsyncMock

from dateutil.parser import parse

from bot.features.sprint import sheet
from bot.language import LOCALES, language
from bot.store import StoreUnavailable
from core.calendars import Date
from core.quiz import Game, Mode
from tests.play import answer, date_in
from tests.world import controls, custom_id, labels, text


async def start(world, player, **options):
    return await player.click(
        (await world.slash("quiz sprint", by=player, **options)).response, label="Start"
    )


async def test_the_second_mistake_ends_the_count(any_world):
    world = any_world
    page = await start(world, world.ann)
    for off_by in (0, 1, 0, 0, 1):
        assert 1600 <= (last := date_in(text(page))).year <= 2099
        await world.wait(1)
        page = await answer(world.ann, page, off_by)
    assert text(page).startswith("## 3 dates\nEnded by a second mistake.\n🏆 Personal best · Rank 1 of 1")
    review = await world.ann.select(page.response, [controls(page)[0]["options"][1]["value"]])
    assert text(review).startswith(f"## {last:%A}")
    page = await answer(world.ann, await world.ann.click(page.response, label="Again"))
    page = await answer(world.ann, await answer(world.ann, page, 1), 1)
    assert "Best: 3 in 4.0\xa0s" in text(page)
    assert "Best sprint **3**" in text(await world.slash("stats"))


async def test_only_presses_within_the_minute_count_and_an_abandoned_sprint_is_kept(world):
    ann, bob = await start(world, world.ann), await start(world, world.bob)
    await answer(world.bob, await answer(world.bob, bob))
    await world.restart()
    await world.wait(59.5)
    ann = await answer(world.ann, ann)
    await world.wait(1)
    assert text(await answer(world.ann, ann)).startswith("## 1 date\nTime's up.")
    board = text(await world.slash("leaderboard", board="sprint"))
    assert "🥇 Bob · **2**" in board
    assert "🥈 Ann · **1**" in board


async def test_a_sprint_ends_by_itself_and_a_best_is_shared_once(world):
    page = await answer(world.ann, await start(world, world.ann))
    await world.wait(62)
    await world.tick()
    assert text(page).startswith("## 1 date\nTime's up.")
    shared = await world.ann.click(page.response, label="Share")
    assert not shared.ephemeral
    assert "🥇 Ann · **1** in" in text(shared)
    assert "already shared" in text(await world.ann.click(page.response, label="Share"))


def test_the_longest_dates_fit_the_form_in_every_locale():
    for locale in LOCALES:
        for month in range(1, 13):
            game = Game(1, Mode.SHEET, (Date(1888, month, 28),) * 25, 0, 0)
            assert all(len(listed) <= 100 for listed in sheet.rows_of_dates(game, language(locale))), locale


def right_rows(form, sunday="7"):
    def digit(written):
        weekday = parse(" ".join(written.split())).isoweekday()
        return sunday if weekday == 7 else str(weekday)

    return {
        row["component"]["custom_id"]: "".join(map(digit, re.split("[①-⑤]", row["description"])[1:]))
        for row in form.modal["components"]
    }


async def test_a_sheet_is_timed_from_showing_to_submitting_and_counts_once(any_world):
    world = any_world
    form = await start(world, world.ann, form="sheet")
    assert "Mon 1" in form.modal["title"]
    rows = right_rows(form, sunday="0")
    rows["row2"] = "-" + " ".join(rows["row2"][1:])
    await world.wait(30)
    await world.restart()
    result = await world.ann.submit_modal(form, rows)
    assert text(result).startswith("## 24/25 in 30.0\xa0s\n48.0 right a minute · 1 skipped\n🏆 Personal best")
    await world.press_together(result.response, (world.ann, form.modal["custom_id"]))
    assert text(result).startswith("## 24/25")
    assert "Ann · **24** in 30.0" in text(await world.slash("leaderboard", board="sheet"))
    assert "Nobody" in text(await world.slash("leaderboard", board="sprint"))


async def test_an_unreadable_row_loses_nothing(world):
    form = await start(world, world.ann, form="sheet")
    rows = right_rows(form)
    refused = await world.ann.submit_modal(form, rows | {"row3": rows["row3"][:4]})
    assert refused.response.ephemeral
    assert "Row 3 needs 5 answers and has 4" in text(refused)
    again = await world.ann.click(refused.response, label="Fix it")
    kept = [row["component"]["value"] for row in again.modal["components"]]
    assert kept == list((rows | {"row3": rows["row3"][:4]}).values())
    assert text(await world.ann.submit_modal(again, rows)).startswith("## 25/25")


async def test_a_sheet_left_too_long_closes(world):
    rules = await world.ann.click((await world.slash("quiz sprint")).response, label="Sheet")
    form = await world.ann.click(rules.response, label="Start")
    await world.wait(31 * 60)
    result = await world.ann.submit_modal(form, right_rows(form))
    assert "closed" in text(result)
    assert labels(result) == ["Again"]


async def test_a_double_press_on_start_does_not_wipe_the_result_later(world):
    page = await world.slash("quiz sprint")
    await world.press_together(page.response, *[(world.ann, custom_id(page, "Start"))] * 2)
    for off_by in (0, 0, 1, 1):
        await answer(world.ann, page, off_by)
    await world.wait(70)
    await world.tick()
    assert text(page).startswith("## 2 dates")
    assert "average: 2.0" in text(await world.slash("stats"))


async def test_the_result_comes_once_the_database_is_back(world, monkeypatch):
    page = await answer(world.ann, await start(world, world.ann))
    await world.wait(62)
    (job,) = (job for job in world.bot.jobs if job.name == "sprints")
    with monkeypatch.context() as patch:
        patch.setattr(world.store, "read", AsyncMock(side_effect=StoreUnavailable("stopped")))
        await job.run_due(world.bot, world.clock.now())
    await world.tick()
    assert "Time's up" in text(page)


async def test_a_sheet_whose_form_was_closed_can_be_reopened_or_given_up(world):
    rules = await world.slash("quiz sprint", form="sheet")
    first = await world.ann.click(rules.response, label="Start")
    await world.wait(20)
    for offer in (
        await world.ann.click(rules.response, label="Start"),
        await world.slash("quiz sprint", form="sheet"),
    ):
        assert (await world.ann.click(offer.response, label="Open it")).modal == first.modal
    assert (await world.ann.click(offer.response, label="New sheet")).modal != first.modal


async def test_stats_show_the_last_ten_in_dates_a_minute(any_world):
    world = any_world
    for right in (9, *[1, 2] * 5):
        page = await start(world, world.ann)
        for off_by in (*[0] * right, 1, 1):
            page = await answer(world.ann, page, off_by)
        await world.wait(60)
    form = await start(world, world.ann, form="sheet")
    await world.wait(50)
    await world.ann.submit_modal(form, right_rows(form))
    stats = text(await world.slash("stats"))
    assert "average: 1.5 dates a minute\n-# " + " · ".join("12" * 5) + "\n" in stats
    assert "average: 30.0 dates a minute\n" in stats
