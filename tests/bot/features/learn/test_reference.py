import calendar
import datetime
import re

import pytest

from bot.features.learn.actions import TurnMethodPage
from bot.features.learn.courses import course
from bot.features.learn.reference import reference_page
from bot.kit.links import StartPractice
from core.methods import METHODS
from tests.world import controls, labels, text

MONTHS = list(calendar.month_name)


def page_text(method, title):
    (page,) = (page for page in course(method) if page.title == title)
    return page.text


def centuries(method):
    listed = re.findall(r"^(\d\d)00s → \*\*(\d)\*\*$", page_text(method, "The century"), re.MULTILINE)
    return {int(century): int(code) for century, code in listed}


def months(method, title="The month"):
    """The numbers on each month's line, as a reader sees them."""
    lines = [line for line in page_text(method, title).splitlines() if re.match(r"\w+ [→(]|\*\*\d", line)]
    return {
        number: [*map(int, re.findall(r"\d+", line))]
        for number in range(1, 13)
        for line in lines
        if MONTHS[number] in line
    }


def odd_plus_11(years):
    years = (years + 11 * (years % 2)) // 2
    return -(years + 11 * (years % 2)) % 7


def pupil(method):
    """Someone who has only the pages: their tables, and their rules as worded."""
    century = centuries(method)
    month = months(method, "The doomsdays" if method in ("doomsday", "odd11") else "The month")
    names = {
        int(number): name
        for name, number in re.findall(r"(\w+)\xa0\*\*(\d)", page_text(method, "Count in sevens"))
    }

    def weekday(date):
        year = date.year - (method in ("zeller", "sakamoto") and date.month <= 2)
        hundreds, years = divmod(year, 100)
        column = month[date.month][-1 if calendar.isleap(date.year) else 0]
        rest = {
            "table": years + years // 4 + column,
            "doomsday": years // 12 + years % 12 + years % 12 // 4 - column,
            "odd11": odd_plus_11(years) - column,
            "zeller": years + years // 4 + month[date.month][-1],
            "sakamoto": year + year // 4 + column,
        }[method]
        return names[(century[hundreds] + rest + date.day) % 7]

    return weekday


@pytest.mark.parametrize("method", METHODS)
def test_the_pages_alone_give_the_right_weekday(method):
    weekday = pupil(method)
    first, end = datetime.date(1600, 3, 1), datetime.date((max(centuries(method)) + 1) * 100, 1, 1)
    assert end.year >= 2100
    for number in range(first.toordinal(), end.toordinal(), 23):
        date = datetime.date.fromordinal(number)
        assert weekday(date) == calendar.day_abbr[date.weekday()], date


def test_the_middle_columns_follow_the_formulas_beside_them():
    for number, (m, term, _) in months("zeller").items():
        assert (m, term) == (number + 12 * (number <= 2), 13 * (m + 1) // 5)


def test_the_memory_aids_match_the_tables():
    doomsdays = months("doomsday", "The doomsdays")
    assert all(doomsdays[month] == [month] for month in (4, 6, 8, 10, 12))
    assert [doomsdays[month] for month in (9, 5, 7, 11)] == [[5], [9], [11], [7]]
    for method in ("table", "sakamoto"):
        (digits,) = re.findall(
            r"phone number: \*\*([\d\xa0]+)", "".join(page.text for page in course(method))
        )
        assert [int(digit) for digit in digits.replace("\xa0", "")] == [
            row[0] for row in months(method).values()
        ]


@pytest.mark.parametrize("method", METHODS)
def test_the_examples_are_right_and_one_is_a_leap_january(method):
    dates = []
    for page in course(method):
        for heading in re.findall(r"### (\d+ .*)", page.text):
            dates.append(datetime.datetime.strptime(heading + " Z", "%d %B %Y %z"))
            assert page.text.endswith(f"**{dates[-1]:%A}**.")
    assert [date.month == 1 and calendar.isleap(date.year) for date in dates] == [False, True]


@pytest.mark.parametrize("method", METHODS)
def test_pages_fit_a_phone(method):
    for page in course(method):
        assert len(page.text) < 800


@pytest.mark.parametrize("method", METHODS)
async def test_next_leads_through_the_course_to_practice(world, method):
    home = await world.slash("learn", method=method)
    page = await world.ann.click(
        home.response, label="Reference" if "Reference" in labels(home) else "Read the pages"
    )
    message, seen, offered = page.response.id, [], set()
    while True:
        seen.append(text(page))
        offered |= {control["custom_id"] for control in controls(page)}
        if "Next" not in labels(page):
            break
        page = await world.ann.click(page.response, label="Next")
    assert page.response.id == message
    assert len(set(seen)) == len(course(method))
    assert {
        StartPractice(method, drill).custom_id for drill in ("century", "year", "month", "last")
    } <= offered
    assert (await world.ann.click(page.response, label="🎯 Whole dates")).response.ephemeral


async def test_back_and_the_menu_survive_a_restart(world):
    first = await world.ann.click((await world.slash("learn")).response, label="Reference")
    opening = text(first)
    assert "Table method · 1/" in opening
    second = await world.ann.click(first.response, label="Next")
    await world.restart()
    assert text(await world.ann.click(second.response, label="Back")) == opening
    assert "Zeller method · 1/" in text(await world.ann.select(second.response, ["zeller"]))


def test_a_button_for_a_page_that_is_gone_opens_the_nearest():
    old = TurnMethodPage.unpack(["table", "99"])
    assert reference_page(old.method, old.page).text.startswith(f"## {course('table')[-1].title}")
