import calendar
from random import Random

import pytest

from bot.features.quiz import practice
from core.methods import METHODS
from tests.play import answer, date_in
from tests.world import custom_id, labels, text


@pytest.fixture(autouse=True)
def _seeded(monkeypatch):
    monkeypatch.setattr(practice, "rng", Random(1))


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
    assert "4.0\xa0s\n-# 9 of 9 right" in text(page)


async def test_a_miss_teaches_and_stops_the_clock(world):
    page = await world.slash("quiz practice", range="1900")
    while (date := date_in(text(page))).month > 2:
        page = await answer(world.ann, page)
    stale = custom_id(page, "Mon")
    page = await answer(world.ann, page, off_by=3)
    assert text(page).startswith(f"## {date:%A}\n{date.day} {date:%B} 1900\n❌ You said")
    assert "Total:" in text(page)
    assert "Likely" not in text(page)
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
        page = await answer(world.ann, page)
    assert "**Likely slip:** you forgot the leap correction" in text(await answer(world.ann, page, off_by=1))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("drill", ["century", "year", "month"])
async def test_a_step_drill_shows_the_step_on_a_miss(world, method, drill):
    await world.slash("settings", method=method)
    page = await world.slash("quiz practice", drill=drill)
    assert METHODS[method].name in text(page)
    while labels(page) != ["Next"]:
        assert len(labels(page)) == 7
        page = await world.ann.click(page.response, label=labels(page)[1])
    right = text(page).splitlines()[0].removeprefix("## ")
    assert text(page).rstrip("*\n").endswith(right) or f"**{right}**" in text(page)
    assert "Total" not in text(page)
    assert "No weekdays named yet" in text(await world.slash("stats"))


async def test_the_leap_drill(world):
    page = await world.slash("quiz practice", drill="leap")
    years = []
    for _ in range(20):
        years.append(int(text(page).splitlines()[0].removeprefix("## ")))
        page = await world.ann.click(page.response, label="Yes" if calendar.isleap(years[-1]) else "No")
    assert "20 of 20 right" in text(page)
    assert any(year % 100 == 0 for year in years)


async def test_weak_spots_show_in_stats_and_come_up_more(world):
    page = await world.slash("quiz practice", range="1600-2099")
    for _ in range(40):
        weak = date_in(text(page)).year // 100 == 17
        page = await answer(world.ann, page, off_by=weak)
        if weak:
            page = await world.ann.click(page.response, label="Next")
    stats = await world.slash("stats")
    assert "### Weak spots\n1700s · 0/" in text(stats)
    (chart,) = stats.response.attachments
    assert chart.description
    page = await world.ann.click(stats.response, label="Practise weak spots")
    centuries = []
    for _ in range(20):
        centuries.append(date_in(text(page)).year // 100)
        page = await answer(world.ann, page)
    assert centuries.count(17) >= 8


@pytest.mark.parametrize(("typed", "cause"), [("soon", "can't read that range"), ("1-9999999", "too far")])
async def test_a_bad_range_is_refused(world, typed, cause):
    assert cause in text(await world.slash("quiz practice", range=typed))


async def test_the_year_drill_refuses_bc(world):
    assert "needs AD years" in text(await world.slash("quiz practice", drill="year", range="44 BC"))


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
    assert len(labels(await world.slash("quiz practice", by=world.bob))) == 7
    await world.wait(61)
    assert len(labels(await world.slash("quiz practice"))) == 7
