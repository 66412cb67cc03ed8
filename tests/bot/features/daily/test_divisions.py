"""Starter, Learner and Classic."""

import re

import pytest

from bot.kit.links import PlayDailyIn
from bot.kit.screens.replies import Reply
from bot.kit.screens.voice import voice_in
from bot.store.schema import courses
from core.methods import METHODS
from tests.play import answer, date_in, open_daily, pick_division, play_daily
from tests.servers import finish_run
from tests.world import controls, labels, text


def offered(page):
    return next(option["value"] for option in controls(page)[0]["options"] if option["default"])


async def on_day(world, day):
    await world.go_to(f"2026-01-{day:02} 12:00")


@pytest.mark.parametrize("method", METHODS)
async def test_a_newcomer_scores_five_with_only_what_the_screen_says(world, method):
    await world.slash("settings", method=method)
    page = await world.slash("quiz daily")
    assert offered(page) == "starter"
    assert "August 27, 1969" in text(page)
    page = await world.ann.click(page.response, label="Start")
    for _ in range(5):
        key = int(re.search(r"Key for .*: \*\*(\d)", text(page))[1])
        number = (key + date_in(text(page)).day) % 7
        page = await world.ann.click(page.response, label=re.search(rf"(\w+)\xa0\*\*{number}", text(page))[1])
    assert text(page).startswith("## 5/5")


@pytest.mark.parametrize(
    ("lesson", "division"),
    [("months_2", "starter"), ("leap", "learner"), ("birthdays", "learner"), ("top", "classic")],
)
async def test_the_course_suggests_the_division(world, lesson, division):
    row = {"user_id": world.ann.id, "method": "table", "lesson": lesson}
    await world.store.write(lambda connection: connection.execute(courses.insert(), row))
    assert offered(await world.slash("quiz daily")) == division


async def test_everyone_gets_the_same_dates_and_is_ranked_in_their_own_division(any_world):
    world = any_world
    classic = await play_daily(world, world.ann)
    starter = await play_daily(world, world.bob, seconds=9, division="starter")
    assert re.findall(r"\w+ \d+, \d{4}", text(starter)) == re.findall(r"\w+ \d+, \d{4}", text(classic))
    assert "Starter · Rank 1 of 1" in text(starter)
    assert "Starter" in text(await world.bob.click(starter.response, label="Share"))
    for board in ("today", "week", "month", "all", "form"):
        page = await world.slash("leaderboard", by=world.bob, board=board)
        assert ("Starter" in text(page), "Bob" in text(page), "Ann" in text(page)) == (True, True, False)
    assert "🥇 Ann" in text(await world.bob.click(page.response, label="🧠\xa0Classic"))


async def test_hints_and_workings_start_from_what_was_shown(world):
    page = await open_daily(world, division="learner")
    assert re.search(r"Key for 2026: \*\*\d\*\* · not a leap year", text(page))
    assert "💡 Month" in text(await world.ann.click(page.response, label="Hint"))
    for _ in range(5):
        page = await answer(world.ann, page, off_by=2)
    review = text(await world.ann.click(page.response, label="5"))
    assert "Key for" in review
    assert "Century" not in review


async def test_a_change_waits_for_the_next_run_and_the_streak_goes_on(any_world):
    world = any_world
    stale = await world.slash("quiz daily")
    page = await answer(world.ann, await open_daily(world))
    choice = await world.ann.click((await world.slash("settings")).response, label="Division")
    assert "Start" not in labels(await pick_division(world.ann, choice, "learner"))
    assert text(await world.ann.click(stale.response, label="Start")) == text(page)
    for _ in range(4):
        page = await answer(world.ann, page)
    assert "Classic" in text(page)
    await on_day(world, 2)
    result = text(await play_daily(world, world.ann))
    assert "Learner" in result
    assert "2-day streak" in result


async def test_a_poor_result_offers_the_division_below_and_good_ones_the_one_above(world):
    result = await play_daily(world, world.ann, wrong=3, division="learner")
    assert offered(await world.ann.click(result.response, label="Try Starter")) == "starter"
    for day in (2, 3, 4):
        await on_day(world, day)
        result = await play_daily(world, world.ann, wrong=day == 3)
        assert ("Try Learner" in labels(result)) == (day == 4)
    page = await world.ann.click(result.response, label="Try Learner")
    assert "finish **Level 2" in text(page)
    assert "This month" in text(await world.ann.click(page.response, label="Learn how"))


@pytest.mark.parametrize("rivals", [1, 2])
async def test_winning_a_week_against_two_others_moves_a_player_up_once(any_world, rivals):
    world = any_world
    await on_day(world, 4)
    for wrong, player in enumerate((world.ann, world.bob, world.mod)[: 1 + rivals]):
        await finish_run(world, player, wrong=wrong, division="starter")
    await on_day(world, 5)
    assert "Date 1 of 5 · Starter" in text(await world.slash("quiz daily", by=world.bob))
    page = await world.slash("quiz daily")
    assert ("you move up to **Learner**" in text(page)) == (rivals == 2)
    assert await world.count("games") == rivals + 2 + (rivals == 1)
    if rivals == 2:
        # A second press, or a visit the next day, starts no clock either.
        await on_day(world, 6)
        assert offered(page := await world.slash("quiz daily")) == "learner"
        assert "move up" not in text(await pick_division(world.ann, page, "starter"))
        assert "Date 1 of 5 · Starter" in text(await world.slash("quiz daily"))


async def test_the_result_mentions_a_review_that_is_due(world):
    drill = await world.slash("quiz practice", drill="month")
    await world.ann.click(drill.response, label="0")
    assert "review" not in text(await play_daily(world, world.ann))
    await on_day(world, 9)
    assert "A review is waiting" in text(await play_daily(world, world.ann))


async def test_a_board_opens_where_its_viewer_stands(world):
    await finish_run(world, world.ann, division="starter")
    await on_day(world, 2)
    await finish_run(world, world.ann, division="learner")
    assert "Starter\n🥇 Ann" in text(await world.slash("leaderboard", board="yesterday"))
    assert "Learner\n🥇 Ann" in text(await world.slash("leaderboard", board="week"))


async def test_a_first_lesson_does_not_pull_a_chosen_divisions_practice_down(world):
    await play_daily(world, world.ann)
    row = {"user_id": world.ann.id, "method": "table", "lesson": "months_1"}
    await world.store.write(lambda connection: connection.execute(courses.insert(), row))
    assert "Key for" not in text(await world.slash("quiz practice"))


async def test_the_buttons_after_a_reminders_run_keep_its_server(world):
    await world.slash("setup", by=world.mod, timezone="Los Angeles")
    await play_daily(world, world.ann)
    await world.go_to("2026-01-02 02:00")
    help_page, ann = await world.ann.user.slash("help"), world.ann.user
    play = PlayDailyIn("UTC", world.guild.id).button("Play")
    dm = await world.bot.get_partial_messageable(help_page.response.channel_id).send(
        **Reply("Daily quiz", [play]).to_send(voice_in(world.bot, None))
    )
    left = await ann.click(dm, label="Play")
    await world.go_to("2026-01-03 02:00")
    page = await ann.click((await answer(ann, left)).response, label="Play today's")
    for _ in range(5):
        page = await answer(ann, page)
    assert "on your server's board" in text(page)
    assert "Start" not in labels(await ann.click(page.response, label="Division"))
