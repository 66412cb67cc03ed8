import calendar
import io
import re

import discord
import pytest
from babel import Locale
from PIL import Image, ImageColor

from bot.features.calendar import command
from bot.features.calendar.picture import draw_sheet, week_start
from bot.features.calendar.sheet import sheet_for
from bot.features.calendar.words import alt_text
from bot.kit.links import ShowCalendar
from bot.kit.pictures import GOLD, Canvas
from core.calendars import MIN_YEAR, Date, Weekday
from tests.world import labels, text

TODAY = Date(2026, 1, 1)


def alt(result):
    (picture,) = result.response.attachments
    return picture.description


@pytest.fixture
def words(monkeypatch):
    drawn = []
    monkeypatch.setattr(Canvas, "text", lambda _self, at, text, *_, **__: drawn.append((text, *at)))
    return drawn


def weeks_drawn(words):
    """Read the picture of a month back: each week's days, by the name above them."""
    names = {x: text for text, x, _ in words[2:9]}
    weeks = {}
    for day, x, y in words[9:]:
        weeks.setdefault(y, {})[names[x]] = int(day)
    return [weeks[y] for y in sorted(weeks)]


async def test_a_month_comes_with_its_patterns(world):
    result = await world.slash("calendar", when="August 1914")
    assert not result.response.ephemeral
    reply = text(result)
    assert reply.startswith("## August 1914\n31 days, from a **Saturday**.")
    assert "**calendar 5 of 14**: a common year starting on Thursday" in reply
    assert "Previous: **1903** · Next: **1925**" in reply
    assert "\nJan = Oct\nFeb = Mar = Nov\nApr = Jul\nSep = Dec\n" in reply
    assert "Tuesdays: 4, 11, 18, 25." in alt(result)
    assert labels(result) == ["‹ Jul", "Whole year", "Sep ›"]


async def test_a_leap_year_has_other_groups(world):
    result = await world.slash("calendar", when="2024", private=True)
    assert result.response.ephemeral
    assert "\nJan = Apr = Jul\nFeb = Aug\nMar = Nov\nSep = Dec\n" in text(result)
    assert "February: 29 days from Thursday 1." in alt(result)


@pytest.mark.parametrize("start", [Weekday.SUNDAY, Weekday.MONDAY])
def test_every_day_is_drawn_under_its_weekday(words, start):
    oracle = calendar.Calendar(start - 1)
    for year in (1900, 2015, 2024):
        for month in range(1, 13):
            words.clear()
            draw_sheet(sheet_for(ShowCalendar(year, month)), start, TODAY)
            assert weeks_drawn(words) == [
                {Weekday(weekday + 1).short: day for day, weekday in week if day}
                for week in oracle.monthdays2calendar(year, month)
            ]


def test_a_year_draws_every_day_under_its_weekday_and_month(words):
    draw_sheet(sheet_for(ShowCalendar(2024)), Weekday.MONDAY, TODAY)
    days = 0
    for word, x, _ in words[2:]:
        if word in calendar.month_name:
            month, columns = list(calendar.month_name).index(word), []
        elif word.isdigit():
            assert columns.index(x) == calendar.weekday(2024, month, int(word))
            days += 1
        else:
            assert word == "MTWTFSS"[len(columns)]
            columns.append(x)
    assert days == 366


@pytest.mark.parametrize(
    ("wanted", "first_week"),
    [
        (ShowCalendar(1752, 9, "britain"), {"Tue": 1, "Wed": 2, "Thu": 14, "Fri": 15, "Sat": 16}),
        (ShowCalendar(1918, 2, "russia"), {"Thu": 14, "Fri": 15, "Sat": 16}),
        (ShowCalendar(1582, 10), {"Mon": 1, "Tue": 2, "Wed": 3, "Thu": 4, "Fri": 15, "Sat": 16}),
    ],
)
def test_a_short_month_closes_its_gap(words, wanted, first_week):
    draw_sheet(sheet_for(wanted), Weekday.SUNDAY, TODAY)
    assert weeks_drawn(words)[0] == first_week
    assert all(word.isascii() for word, *_ in words)


@pytest.mark.parametrize(
    ("wanted", "marked"),
    [
        (ShowCalendar(2026, 1), "1 January 2026"),
        (ShowCalendar(2025, 12, "julian"), "19 December 2025"),
        (ShowCalendar(2026, 1, "julian"), None),
        (ShowCalendar(2025, 1), None),
    ],
)
def test_today_is_marked_in_the_calendar_shown(wanted, marked):
    sheet = sheet_for(wanted)
    picture = Image.open(io.BytesIO(draw_sheet(sheet, Weekday.MONDAY, TODAY)))
    assert picture.mode == "RGB"
    assert (ImageColor.getrgb(GOLD) in {rgb for _, rgb in picture.getcolors(9999)}) == bool(marked)
    assert re.findall("Today, (.*), is marked", alt_text(sheet, TODAY)) == ([marked] if marked else [])


def test_the_longest_alt_text_fits():
    assert len(alt_text(sheet_for(ShowCalendar(1752, 0, "britain")), Date(1752, 9, 30))) <= 1024
    assert len(alt_text(sheet_for(ShowCalendar(MIN_YEAR, 0, "britain")), TODAY)) <= 1024


def test_weeks_start_where_the_users_language_starts_them():
    regions = {"hi": "hi-IN", "id": "id-ID", "ja": "ja-JP", "ko": "ko-KR", "th": "th-TH"}
    for locale in discord.Locale:
        expected = Locale.parse(regions.get(locale.value, locale.value), sep="-").first_week_day + 1
        assert week_start(locale.value) == expected, locale


async def test_a_switch_is_explained_and_its_year_is_none_of_the_14(world):
    reply = text(await world.slash("calendar", when="September 1752", calendar="britain")).replace(
        "\xa0", " "
    )
    assert "19 days, from a **Tuesday**" in reply
    assert "Wednesday 2 September was followed by Thursday 14 September" in reply
    assert "With 355 days, 1752 has none of the 14" in reply
    assert "month code" not in reply
    russia = await world.slash("calendar", when="February 1918", calendar="russia")
    assert "15 days, from **Thursday** the 14th" in text(russia)


async def test_an_early_month_is_julian_with_a_way_to_the_other(world):
    julian = await world.slash("calendar", when="October 1066", private=True)
    assert "-# Julian calendar" in text(julian)
    assert "Saturdays: 7, 14," in alt(julian)
    gregorian = await world.ann.click(julian.response, label="Show Gregorian")
    assert "-# Gregorian calendar" in text(gregorian)
    assert "Sundays: 7, 14," in alt(gregorian)
    assert "Show Julian" in labels(gregorian)


async def test_a_twin_across_the_switch_names_its_calendar(world):
    assert "Previous: **1571** (Julian) · Next: **1601**\n" in text(
        await world.slash("calendar", when="1590")
    )


@pytest.mark.parametrize(
    ("when", "options", "days"),
    [
        ("February 1900 Julian", {}, 29),
        ("February 1900 O.S.", {"calendar": "gregorian"}, 29),
        ("February 1500 Gregorian", {}, 28),
        ("February 1900 Gregorian", {"calendar": "russia"}, 28),
        ("10 October 1582", {"calendar": "julian"}, 31),
    ],
)
async def test_a_calendar_named_in_the_text_wins(world, when, options, days):
    assert f"\n{days} days" in text(await world.slash("calendar", when=when, **options))


@pytest.mark.parametrize(
    ("when", "options", "caution"),
    [("44 BC", {}, "written at the time"), ("February 1700", {"calendar": "britain"}, "25 March")],
)
async def test_doubtful_old_dates_carry_a_caution(world, when, options, caution):
    assert caution in text(await world.slash("calendar", when=when, **options))


@pytest.mark.parametrize(
    ("when", "buttons", "missing"),
    [
        ("December 999999", ["‹ Nov", "Whole year"], "Next:"),
        ("999999 BC", ["999998 BC ›", "Show Gregorian"], "Previous:"),
    ],
)
async def test_nothing_points_past_the_ends_of_the_range(world, when, buttons, missing):
    result = await world.slash("calendar", when=when)
    assert labels(result) == buttons
    assert missing not in text(result)


async def test_a_public_calendar_opens_a_private_copy_that_turns_its_own_pages(world):
    public = await world.slash("calendar", when="December 1 BC", calendar="gregorian")
    await world.restart()
    copy = await world.bob.click(public.response, label="Jan ›")
    assert copy.response.ephemeral
    assert text(copy).startswith("## January AD 1\n31 days, from a **Monday**")
    assert text(public).startswith("## December 1 BC")
    year = await world.bob.click(copy.response, label="Whole year")
    march = await world.bob.select(year.response, ["3"])
    assert march.response.id == copy.response.id
    assert alt(march).startswith("March AD 1: Gregorian")


async def test_weekday_offers_the_calendar_of_a_month(world):
    refusal = await world.slash("weekday", date="September 1752", calendar="britain")
    result = await world.ann.click(refusal.response, label="Calendar for September 1752")
    assert "Thursdays: 14, 21, 28." in alt(result)


@pytest.mark.parametrize("when", ["@everyone", "13/2020", "May 1000000 BC", "x" * 300], ids=range(4))
async def test_refusals_are_private_and_never_deferred(world, when):
    result = await world.slash("calendar", when=when)
    assert result.ephemeral
    assert not result.deferred
    assert "@" not in text(result)
    assert not result.response.attachments


async def test_pictures_are_limited_for_each_user(world):
    for _ in range(10):
        assert alt(await world.slash("calendar", when="May 2020"))
    refused = await world.slash("calendar", when="May 2020")
    assert refused.ephemeral
    assert "10 pictures a minute" in text(refused)
    assert alt(await world.slash("calendar", by=world.bob, when="May 2020"))


async def test_without_attach_files_the_calendar_is_private(world):
    denied = {world.guild.default_role: discord.PermissionOverwrite(attach_files=False)}
    channel = world.guild.create_text_channel("no-files", overwrites=denied)
    await world.env.settle()
    result = await world.ann.slash(channel, "calendar", when="August 1914")
    assert result.response.ephemeral
    assert "Attach Files" in text(result)
    assert "Saturdays: 1, 8" in alt(result)


async def test_a_refused_upload_gives_the_calendar_in_words(world, monkeypatch):
    deliver = command.replace

    async def refuse_uploads(interaction, reply):
        if reply.upload:
            raise discord.Forbidden(type("Response", (), {"status": 403, "reason": "Forbidden"}), "")
        await deliver(interaction, reply)

    monkeypatch.setattr(command, "replace", refuse_uploads)
    assert "Saturdays: 1, 8" in text(await world.slash("calendar", when="August 1914"))


async def test_works_in_dms(world):
    result = await world.ann.user.slash("calendar", when="this month")
    assert "Today, 1 January 2026" in alt(result)
    assert "Attach Files" not in text(result)
