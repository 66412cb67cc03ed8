"""Ways round a timed question that lead through the bot's own practice and lessons."""

import pytest

from core.calendars import Date
from tests.play import answer, date_in, open_daily
from tests.world import text

HELD = "I'll keep its weekday to myself"


def hold(world, date):
    world.bot.open_questions.hold(world.ann.id, "quiz", [Date(date.year, date.month, date.day)], 2**60)


async def open_lesson(world):
    return await world.ann.click((await world.slash("learn")).response, label="Start")


async def open_round(world):
    return await world.ann.click((await open_lesson(world)).response, label="Start")


@pytest.mark.parametrize("drill", ["dates", "last", None], ids=["practice", "last step", "lesson"])
async def test_an_untimed_question_on_a_held_date_waits(world, drill):
    page = await (world.slash("quiz practice", drill=drill) if drill else open_round(world))
    question = text(page)
    hold(world, date_in(question))
    for label in ("Hint", "Mon"):
        assert HELD in text(await world.ann.click(page.response, label=label))
    assert text(page) == question
    world.bot.open_questions.release(world.ann.id, "quiz")
    assert "🟩" in text(await answer(world.ann, page))


async def test_a_lesson_works_another_example_than_the_held_date(world):
    assert "January 25, 2026" in text(await open_lesson(world))
    hold(world, Date(2026, 1, 25))
    assert "January 26, 2026" in text(await open_lesson(world))


async def test_a_deleted_run_holds_nothing_back(world):
    date = date_in(text(await open_daily(world)))
    page = await world.slash("privacy")
    for label in ("Delete…", "Delete it all"):
        await world.ann.click(page.response, label=label)
    assert f"{date:%A}" in text(await world.slash("weekday", date=str(date)))
