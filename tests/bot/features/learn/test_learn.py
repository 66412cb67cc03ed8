import calendar
import json
import re

import pytest

from tests.play import WEEKDAYS, answer, date_in, play_daily
from tests.world import controls, custom_id, labels, text


async def press(world, page, *pressed):
    for label in pressed:
        page = await world.ann.click(page.response, label=label)
    return page


def primary(page):
    (label,) = (control["label"] for control in controls(page) if control.get("style") == 1)
    return label


class Newcomer:
    """Knows nothing but what the Table course's screens have said, and follows its rules as worded."""

    def __init__(self):
        self.days, self.codes, self.leap_codes = {}, {}, {}

    def read(self, page):
        self.days |= {int(number): day for day, number in re.findall(r"(\w{3})\xa0\*\*(\d)", page)}
        self.codes |= {name: int(code) for name, code in re.findall(r"^(\w+) → \*\*(\d)", page, re.MULTILINE)}
        self.leap_codes |= {
            name: int(code) for name, code in re.findall(r"(\w+)'s (?:code )?is \*\*(\d)", page)
        }

    def choose(self, page):
        subject, prompt = page.removeprefix("## ").splitlines()[:2]
        prompt = prompt.partition(" · ")[0]
        if prompt.startswith(("Month code?", "Century code?")):
            return str(self.codes[subject])
        if prompt == "A leap year?":
            return "No" if int(subject) % 4 else "Yes"
        if prompt == "Year code?":
            return str((int(subject) % 100 + int(subject) % 100 // 4) % 7)
        date = date_in(page)
        given = int(prompt[-3]) if prompt.endswith("**") else self.codes[f"{date.year // 100}00s"]
        if prompt.startswith(f"Key for {date:%B}"):
            return self.days[(given + date.day) % 7]
        if prompt.startswith("Key for"):
            year = int(prompt.split()[2][:4])
            given += (date.year - year) * (1 + calendar.isleap(max(year, date.year)))
        else:
            given += date.year % 100 + date.year % 100 // 4
        is_leap_month = calendar.isleap(date.year) and date.month <= 2
        return self.days[
            (given + (self.leap_codes if is_leap_month else self.codes)[f"{date:%B}"] + date.day) % 7
        ]


@pytest.mark.parametrize("today", ["2026-12-22", "2028-02-10"])
async def test_a_newcomer_gets_to_any_date_by_the_screens_and_the_primary_button(world, today):
    await world.go_to(today)
    newcomer, page, presses, first_answer = Newcomer(), await world.slash("learn"), 0, None
    while "from 1600 to 2099" not in text(page):
        await world.wait(5)
        presses += 1
        if "Hint" in labels(page):
            first_answer = first_answer or presses
            page = await press(world, page, newcomer.choose(text(page)))
            assert "You said" not in text(page)
        else:
            newcomer.read(text(page))
            page = await press(world, page, primary(page))
    assert first_answer == 3
    assert "Level 6: Speed" in text(await world.slash("stats"))


async def pass_level_one(world, method="table"):
    page = await press(world, await world.slash("learn", method=method), "Start", "Start")
    for _ in range(5):
        page = await answer(world.ann, page)
    return page


async def test_a_round_goes_on_after_a_restart_and_a_double_press_counts_once(any_world):
    world = any_world
    page = await answer(world.ann, await press(world, await world.slash("learn"), "Start", "Start"))
    right = custom_id(page, WEEKDAYS[date_in(text(page)).weekday()])
    await world.press_together(page.response, *[(world.ann, right)] * 3)
    assert "🟩🟩⬜⬜⬜" in text(page)
    await world.restart()
    await world.wait(86_400)
    assert text(await press(world, await world.slash("learn"), "Continue")) == text(page)


async def test_starting_a_course_makes_it_the_method_and_misses_are_explained_in_it(world):
    home = await world.slash("learn", method="doomsday")
    assert "Table method" in text(await world.slash("learn"))
    assert "Your method is now Doomsday" in text(await press(world, home, "Start"))
    await pass_level_one(world, "doomsday")
    await world.restart()
    assert text(await world.slash("learn")).startswith("## Level 2")
    assert "Days after it" in text(await answer(world.ann, await world.slash("quiz practice"), off_by=3))
    assert "Start" in labels(await world.slash("learn", method="table"))


async def test_a_failed_round_offers_its_page_again_and_its_old_buttons_do_nothing(world):
    page = await press(world, await world.slash("learn"), "Start", "Start")
    stale = custom_id(page, "Mon")
    for _ in range(5):
        page = await press(world, await answer(world.ann, page, off_by=2), "Next")
    assert text(page).startswith("## 0 of 5 right")
    await world.wait(1)
    page = await press(world, page, "Read again", "Start")
    (refused,) = await world.press_together(page.response, (world.ann, stale))
    assert "That round is over" in text(refused)
    assert "⬜⬜⬜⬜⬜" in text(page)


@pytest.mark.parametrize(("misses", "level"), [(1, "Level 5"), (2, "Level 1")])
async def test_testing_out(world, misses, level):
    page = await press(world, await world.slash("learn"), "Skip a level")
    page = await press(world, await world.ann.select(page.response, ["4"]), "Start")
    assert labels(page) == WEEKDAYS
    for position in range(10 if misses < 2 else 2):
        page = await answer(world.ann, page, off_by=position < misses)
        page = await press(world, page, "Next") if position < misses else page
    assert ("the test stops here" in text(page)) == (misses == 2)
    assert text(await world.slash("learn")).startswith(f"## {level}")


async def test_facts_fall_due_from_lessons_and_not_from_timed_games(any_world):
    world = any_world
    await play_daily(world, world.ann)
    assert await world.count("facts") == 0
    page = await press(world, await pass_level_one(world), "Continue")
    newcomer = Newcomer()
    newcomer.read(text(page))
    page = await press(world, page, "Start")
    for _ in range(4):
        page = await press(world, page, newcomer.choose(text(page)))
    home = await world.slash("learn")
    assert not any("Review" in label for label in labels(home))
    assert int(re.search(r"Next review <t:(\d+)", text(home))[1]) % 86_400 == 0
    await world.wait(30 * 86_400)
    page = await press(world, await world.slash("learn"), "Review (4)")
    for _ in range(4):
        page = await press(world, page, newcomer.choose(text(page)))
    assert text(page).startswith("## 4 of 4 right")
    assert "Next review" in text(page)
    stats = await world.slash("stats")
    assert "8 drill answers, **100%** right" in text(stats)
    assert "Facts known by heart" in json.dumps(world.requests[-1])


@pytest.mark.parametrize("method", ["zeller", "sakamoto"])
async def test_a_method_with_no_ladder_says_that_it_is_best_on_paper(world, method):
    home = await world.slash("learn", method=method)
    assert "best on paper" in text(home)
    assert "Count in sevens" in text(await press(world, home, primary(home)))
    assert "Table method" in text(await world.slash("learn"))


async def half_done(world, page):
    """Answers one question, by the first button, and gives the next question's page."""
    page = await press(world, page, labels(page)[0])
    return await press(world, page, "Next") if "Next" in labels(page) else page


async def pick_lesson(world, key):
    return await world.ann.select((await world.slash("learn")).response, [key], custom_id="read:table:")


async def test_no_other_lesson_or_method_erases_a_half_done_round(any_world):
    world = any_world
    left = await half_done(world, await press(world, await pass_level_one(world), "Continue", "Start"))
    repeated = await half_done(world, await press(world, await pick_lesson(world, "month"), "Start"))
    other = await press(world, await world.slash("learn", method="odd11"), "Start", "Start")
    home = await world.slash("learn", method="table")
    assert re.findall(r"Waiting for you: \*\*(.*)\*\*", text(home)) == ["This month", "Jan, Feb, Mar, Apr"]
    assert text(await press(world, home, "Continue")).startswith(text(repeated))
    assert text(await press(world, await pick_lesson(world, "months_1"), "Continue")) == text(left)
    assert "🟩⬜⬜⬜⬜" in text(await answer(world.ann, other))


async def test_a_test_waits_until_its_level_is_passed(world):
    page = await press(world, await world.slash("learn"), "Skip a level", "Start")
    left = text(await answer(world.ann, page))
    await world.restart()
    home = await world.slash("learn")
    assert "**Level 1 test**, at question 2" in text(home)
    assert text(await press(world, home, primary(home))) == left
    page = await press(world, await pick_lesson(world, "month"), "Start")
    for _ in range(5):
        page = await answer(world.ann, page)
    assert "Waiting" not in text(await world.slash("learn"))


async def test_a_lesson_can_be_reread_after_a_miss_and_explains_a_hinted_answer(world):
    page = await press(world, await world.slash("learn"), "Start", "Start", "Hint")
    assert "🟨 means" not in text(page)
    page = await answer(world.ann, page)
    assert "🟨 means a hint" in text(page)
    page = await press(world, await answer(world.ann, page, off_by=3), "Read again")
    assert "Each weekday has a number" in text(page)
    assert "🟨🟥⬜⬜⬜" in text(await press(world, page, "Continue"))


@pytest.mark.parametrize("today", ["2026-01-03", "2026-02-10", "2028-12-22"])
async def test_the_first_doomsday_lesson_shows_a_later_and_an_earlier_date(world, today):
    await world.go_to(today)
    page = text(await press(world, await world.slash("learn", method="doomsday"), "Start"))
    examples = re.findall(r"### \w+ (\d+), \d+\nDoomsday \w+ (\d+)", page)
    assert [int(day) - int(doomsday) > 0 for day, doomsday in examples] == [True, False]
    assert all(day != doomsday for day, doomsday in examples)


async def test_not_moving_the_years_key_is_named_in_its_own_level(world):
    page = await press(world, await world.slash("learn"), "Skip a level")
    page = await press(world, await world.ann.select(page.response, ["3"]), "Start")
    assert "key for 2026, not 2027" in text(await answer(world.ann, page, off_by=-1))


async def test_a_drill_schedules_by_the_players_own_days(world):
    await world.slash("settings", timezone="Asia/Tokyo")
    await half_done(world, await world.slash("quiz practice", drill="year"))
    due = int(re.search(r"Next review <t:(\d+)", text(await world.slash("learn")))[1])
    assert (due + 9 * 3600) % 86_400 == 0
