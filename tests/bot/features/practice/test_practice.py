import calendar
import re
from random import Random

import pytest

from bot.kit.games import questions
from bot.store.schema import courses
from core.methods import METHODS
from tests.play import answer, date_in
from tests.world import custom_id, labels, text


@pytest.fixture(autouse=True)
def _seeded(monkeypatch):
    monkeypatch.setattr(questions, "rng", Random(1))


async def go_on(world, page):
    """Past a miss or a summary."""
    while "Hint" not in labels(page):
        page = await world.ann.click(page.response, label=labels(page)[0])
    return page


async def test_starts_at_once_and_goes_on_across_a_restart(any_world):
    world = any_world
    page = await world.slash("quiz practice", range="1914-18")
    assert page.ephemeral
    for _ in range(8):
        assert 1914 <= date_in(text(page)).year <= 1918
        page = await answer(world.ann, page)
    await world.restart()
    await world.wait(4)
    page = await answer(world.ann, page)
    assert "4.0\xa0s\n-# ▰▰▰▰▰▰▰▰▰▱ · 9 of 9 right" in text(page)


async def test_a_miss_teaches_and_stops_the_clock(world):
    page = await world.slash("quiz practice", range="1900")
    while (date := date_in(text(page))).month > 2:
        page = await go_on(world, await answer(world.ann, page))
    stale = custom_id(page, "Mon")
    page = await answer(world.ann, page, off_by=3)
    assert text(page).startswith(f"## {date:%A}\n{date:%B} {date.day}, 1900\n❌ You said")
    assert "Total:" in text(page)
    assert "You'd get" not in text(page)
    lesson = text(page)
    await world.press_together(page.response, (world.ann, stale))
    assert text(page) == lesson
    await world.wait(600)
    page = await world.ann.click(page.response, label="Next")
    await world.wait(2)
    assert "2.0\xa0s" in text(await answer(world.ann, page))


async def test_a_miss_names_the_one_slip_that_explains_it(world):
    page = await world.slash("quiz practice", range="1904")
    while date_in(text(page)).month > 2:
        page = await go_on(world, await answer(world.ann, page))
    miss = text(await answer(world.ann, page, off_by=1))
    assert "You'd get that if you forgot the leap correction" in miss
    assert "miscount" in miss


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("drill", ["century", "year", "month"])
async def test_a_step_drill_shows_the_step_on_a_miss(world, method, drill):
    await world.slash("settings", method=method)
    page = await world.slash("quiz practice", drill=drill)
    assert METHODS[method].name in text(page)
    while labels(page) != ["Next"]:
        assert len(labels(page)) == 8
        page = await world.ann.click(page.response, label=labels(page)[1])
    subject, right = text(page).splitlines()[0].split(" → ")
    assert re.search(r"\d{4}", subject)
    assert text(page).endswith(f"**{right}**")
    assert "Total" not in text(page)
    assert "drill answer" in text(await world.slash("stats"))


@pytest.mark.parametrize("method", METHODS)
async def test_the_last_step_can_be_done_from_the_codes_shown(world, method):
    await world.slash("settings", method=method)
    page = await world.slash("quiz practice", drill="last")
    for _ in range(9):
        prompt, day = text(page).splitlines()[1], date_in(text(page)).day
        first, second = map(int, re.findall(r"\d+", prompt))
        total = day + second + (-first if "Doomsday" in prompt else first)
        page = await world.ann.click(page.response, label=METHODS[method].weekday_of(total % 7).short)
    assert "9 of 9 right" in text(page)


async def test_a_weak_ten_end_in_a_summary_that_offers_the_course(world):
    page = await world.slash("quiz practice")
    for _ in range(10):
        page = await world.ann.click((await answer(world.ann, page, off_by=3)).response, label="Next")
    assert text(page).startswith("## 0 of 10 right\n" + "🟥" * 10)
    assert labels(page) == ["Continue", "Learn how"]
    assert "1 of 11 right" in text(await answer(world.ann, await go_on(world, page)))


async def test_the_leap_drill(world):
    page = await world.slash("quiz practice", drill="leap", range="1600-2099")
    years = []
    for _ in range(20):
        page = await go_on(world, page)
        years.append(int(text(page).splitlines()[0].removeprefix("## ")))
        page = await world.ann.click(page.response, label="Yes" if calendar.isleap(years[-1]) else "No")
    assert text(page).startswith("## 10 of 10 right")
    assert "In all: 20 of 20 right" in text(page)
    assert any(year % 100 == 0 for year in years)


async def test_weak_spots_show_in_stats_and_come_up_more(world):
    page = await world.slash("quiz practice", range="1600-2099")
    for _ in range(40):
        weak = date_in(text(page)).year // 100 == 17
        page = await go_on(world, await answer(world.ann, page, off_by=weak))
    stats = await world.slash("stats")
    assert "### Weak spots\n1700s · 0/" in text(stats)
    (chart,) = stats.response.attachments
    assert chart.description
    page = await world.ann.click(stats.response, label="Practise weak spots")
    centuries = []
    for _ in range(20):
        centuries.append(date_in(text(page)).year // 100)
        page = await go_on(world, await answer(world.ann, page))
    assert centuries.count(17) >= 8


@pytest.mark.parametrize(("typed", "cause"), [("soon", "can't read that range"), ("1-9999999", "too far")])
async def test_a_bad_range_is_refused(world, typed, cause):
    assert cause in text(await world.slash("quiz practice", range=typed))


async def test_the_year_drill_refuses_bc(world):
    assert "work with BC years" in text(await world.slash("quiz practice", drill="year", range="44 BC"))


async def test_early_years_name_their_calendar(world):
    assert "BC\n-# Gregorian calendar" in text(await world.slash("quiz practice", range="100-44 BC"))


async def test_ranges_are_suggested(world):
    async def names(typed):
        return [
            choice["name"]
            for choice in await world.ann.autocomplete(world.channel, "quiz practice", "range", typed)
        ]

    assert await names("") == ["this year", "this century", "1900-1999", "1600-2099"]
    assert await names("1980s") == ["1980–1989"]


async def test_a_flood_of_games_meets_a_limit_that_spares_others(world):
    for _ in range(20):
        await world.slash("quiz practice")
    refused = await world.slash("quiz practice")
    assert refused.ephemeral
    assert text(refused) == "The limit is 20 new games a minute. Try again in 60 seconds."
    assert len(labels(await world.slash("quiz practice", by=world.bob))) == 8
    await world.wait(61)
    assert len(labels(await world.slash("quiz practice"))) == 8


@pytest.mark.parametrize(
    ("lesson", "years", "shown"),
    [
        (None, {2026}, r"Key for \w+ 2026"),
        ("leap", {2026}, "Key for 2026"),
        ("top", range(1600, 2100), "-# "),
    ],
)
async def test_practice_keeps_to_what_has_been_taught(world, lesson, years, shown):
    if lesson:
        row = {"user_id": world.ann.id, "method": "table", "lesson": lesson}
        await world.store.write(lambda connection: connection.execute(courses.insert(), row))
    for drill in ("dates", "weak"):
        page = await world.slash("quiz practice", drill=drill)
        for _ in range(4):
            assert date_in(text(page)).year in years
            assert re.match(shown, text(page).splitlines()[1])
            page = await answer(world.ann, page)


async def test_a_hinted_answer_scores_nothing_here_as_in_stats(world):
    page = await world.slash("quiz practice")
    for _ in range(10):
        page = await answer(world.ann, await world.ann.click(page.response, label="Hint"))
    assert text(page).startswith("## 0 of 10 right\n" + "🟨" * 10 + "\n-# 🟨 means")
    assert "0% right" in (await world.slash("stats")).response.attachments[0].description


async def test_two_misses_make_no_weak_spot(world):
    for years, misses in (("1750", 2), ("1950", 0)):
        page = await world.slash("quiz practice", range=years)
        for position in range(5):
            page = await go_on(world, await answer(world.ann, page, off_by=position < misses))
    assert "Weak spots" not in text(await world.slash("stats"))
