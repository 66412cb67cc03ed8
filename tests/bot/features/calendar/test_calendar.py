import calendar
import io
import re

import discord
import pytest
from babel import Locale
from PIL import Image, ImageColor

from bot.features.calendar.picture import draw_sheet, week_start
from bot.features.calendar.sheet import sheet_for
from bot.features.calendar.words import alt_text
from bot.kit.links import ShowCalendar
from bot.kit.screens.pictures import GOLD, Canvas, drawable
from bot.kit.screens.replies import Reply, Upload
from bot.language import LOCALES, language
from core.calendars import MIN_YEAR, Date, Weekday
from tests.world import components, is_card, labels, text

TODAY = Date(2026, 1, 1)
BRITISH, AMERICAN = language("en-GB"), language("en-US")
PICTURE, TEXT = 12, 10


def alt(result):
    (picture,) = result.response.attachments
    return picture.description


async def patterns(world, when, **options):
    shown = await world.slash("calendar", when=when, **options)
    return text(await world.ann.click(shown.response, label="Patterns"))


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


async def test_a_month_leads_with_its_picture_and_has_its_patterns_behind_a_button(world):
    result = await world.slash("calendar", when="August 1914")
    assert not result.response.ephemeral
    assert [part["type"] for part in components(result)[1:3]] == [PICTURE, TEXT]
    assert text(result) == "**August 1914** · 31 days"
    assert "Tuesday: 4, 11, 18, 25." in alt(result)
    assert labels(result) == ["‹ Jul", "Whole year", "Sep ›", "Patterns"]
    page = await world.bob.click(result.response, label="Patterns")
    assert page.response.ephemeral
    assert "**Calendar 5 of 14** · not a leap year\nFirst day: **Thursday**" in text(page)
    assert "**1903**, **1925**" in text(page)
    assert "\nJan = Oct\nFeb = Mar = Nov\nApr = Jul\nSep = Dec\n" in text(page)
    back = await world.bob.click(page.response, label="‹ Calendar")
    assert (back.response.id, alt(back)) == (page.response.id, alt(result))


async def test_a_leap_year_has_other_groups(world):
    result = await world.slash("calendar", when="2024", private=True)
    assert result.response.ephemeral
    assert "February: Thursday 1, 29 days." in alt(result)
    page = await world.ann.click(result.response, label="Patterns")
    assert "\nJan = Apr = Jul\nFeb = Aug\nMar = Nov\nSep = Dec\n" in text(page)
    assert not page.response.attachments


@pytest.mark.parametrize(("reader", "start"), [(AMERICAN, Weekday.SUNDAY), (BRITISH, Weekday.MONDAY)])
def test_every_day_is_drawn_under_its_weekday(words, reader, start):
    oracle = calendar.Calendar(start - 1)
    for year in (1900, 2015, 2024):
        for month in range(1, 13):
            words.clear()
            draw_sheet(sheet_for(ShowCalendar(year, month)), reader, TODAY)
            assert weeks_drawn(words) == [
                {Weekday(weekday + 1).short: day for day, weekday in week if day}
                for week in oracle.monthdays2calendar(year, month)
            ]


def test_a_year_draws_every_day_under_its_weekday_and_month(words):
    draw_sheet(sheet_for(ShowCalendar(2024)), BRITISH, TODAY)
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
    draw_sheet(sheet_for(wanted), AMERICAN, TODAY)
    assert weeks_drawn(words)[0] == first_week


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
    picture = Image.open(io.BytesIO(draw_sheet(sheet, BRITISH, TODAY)))
    assert not picture.has_transparency_data
    colours = {rgb for _, rgb in picture.convert("RGB").getcolors()}
    assert (ImageColor.getrgb(GOLD) in colours) == bool(marked)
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
    reply = text(await world.slash("calendar", when="September 1752", calendar="britain"))
    assert "19 days" in reply
    assert "September 2 was followed by September 14" in reply
    assert "followed by" not in text(await world.slash("calendar", when="May 1752", calendar="britain"))
    page = await patterns(world, "September 1752", calendar="britain")
    assert "only 355 days, so it fits none of the 14" in page
    assert "month code" not in page
    russia = await world.slash("calendar", when="February 1918", calendar="russia")
    assert "15 days" in text(russia)
    assert "January 31 was followed by February 14" in text(russia)


async def test_an_early_month_is_julian_with_a_way_to_the_other(world):
    julian = await world.slash("calendar", when="October 1066", private=True)
    assert "** · Julian · " in text(julian)
    assert "Saturday: 7, 14," in alt(julian)
    gregorian = await world.ann.click(julian.response, label="Show Gregorian")
    assert "-# Gregorian calendar" in text(gregorian)
    assert "Sunday: 7, 14," in alt(gregorian)
    assert "Show Julian" in labels(gregorian)


async def test_a_twin_across_the_switch_names_its_calendar(world):
    assert "**1571** (Julian), **1601**\n" in await patterns(world, "1590")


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
    assert f"· {days} days" in text(await world.slash("calendar", when=when, **options))


@pytest.mark.parametrize(
    ("when", "options", "caution"),
    [("44 BC", {}, "written at the time"), ("February 1700", {"calendar": "britain"}, "25 March")],
)
async def test_doubtful_old_dates_carry_a_caution(world, when, options, caution):
    assert caution in text(await world.slash("calendar", when=when, **options))


@pytest.mark.parametrize(
    ("when", "buttons"),
    [
        ("December 999999", ["‹ Nov", "Whole year", "Patterns"]),
        ("999999 BC", ["999998 BC ›", "Patterns", "Show Gregorian"]),
    ],
)
async def test_nothing_points_past_the_ends_of_the_range(world, when, buttons):
    result = await world.slash("calendar", when=when)
    assert labels(result) == buttons
    assert re.search(r"with this calendar: \*\*9999\d\d( BC)?\*\*\n", await patterns(world, when))


async def test_a_public_calendar_opens_a_private_copy_that_turns_its_own_pages(world):
    public = await world.slash("calendar", when="December 1 BC", calendar="gregorian")
    await world.restart()
    copy = await world.bob.click(public.response, label="Jan ›")
    assert copy.response.ephemeral
    assert alt(copy).startswith("January 1 AD: Gregorian calendar.\nMonday: 1, 8,")
    assert text(public).startswith("**December 1 BC**")
    year = await world.bob.click(copy.response, label="Whole year")
    march = await world.bob.select(year.response, ["3"])
    assert march.response.id == copy.response.id
    assert alt(march).startswith("March 1 AD: Gregorian")


async def test_weekday_offers_the_calendar_of_a_month(world):
    refusal = await world.slash("weekday", date="September 1752", calendar="britain")
    result = await world.ann.click(refusal.response, label="Calendar for September 1752")
    assert "Thursday: 14, 21, 28." in alt(result)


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
    assert "Saturday: 1, 8" in alt(result)


@pytest.mark.parametrize(("status", "code"), [(403, 50013), (400, 400001), (413, 40005)])
async def test_a_refused_upload_gives_the_calendar_in_words(world, status, code):
    world.env.inject_error("PATCH", "/webhooks/*", status=status, code=code)
    page = await world.slash("calendar", when="August 1914", private=True)
    assert "Saturday: 1, 8" in text(page)
    assert not page.response.attachments
    world.env.inject_error("PATCH", "/webhooks/*", status=status, code=code)
    page = await world.ann.click(page.response, label="Sep ›")
    assert "Tuesday: 1, 8" in text(page)
    assert "can't attach" in text(page)


async def test_works_in_dms(world):
    result = await world.ann.user.slash("calendar", when="this month")
    assert "Today, January 1, 2026" in alt(result)
    assert "Attach Files" not in text(result)


@pytest.mark.parametrize(
    ("locale", "title", "week"),
    [
        ("de", "März 2024", "Mo Di Mi Do Fr Sa So"),
        ("ru", "Март 2024 г.", "Пн Вт Ср Чт Пт Сб Вс"),
        ("ja", "March 2024", "Sun Mon Tue Wed Thu Fri Sat"),
    ],
)
async def test_the_picture_is_in_the_replys_language_where_the_font_has_it(world, words, locale, title, week):
    world.speaks(world.ann, locale)
    await world.slash("calendar", when="2024-03")
    assert words[0][0].split() == title.split()
    assert [word for word, *_ in words[2:9]] == week.split()


@pytest.mark.parametrize("locale", LOCALES)
def test_no_language_draws_an_empty_box_or_overflows_its_alt_text(words, locale):
    for wanted in (ShowCalendar(1752, 0, "britain"), ShowCalendar(1918, 2, "russia"), ShowCalendar(-43, 3)):
        sheet = sheet_for(wanted)
        draw_sheet(sheet, language(locale), TODAY)
        assert len(language(locale).say(alt_text(sheet, Date(1752, 9, 30)))) <= 1024
    assert all(drawable(word, "") for word, *_ in words)


async def test_where_the_askers_country_was_still_julian_its_calendar_is_a_press_away(world):
    result = await world.slash("calendar", when="September 1666")
    assert "Thursday: 2, 9," in alt(result)
    assert "Britain and its colonies kept the Julian calendar until September 2, 1752." in text(result)
    london = await world.ann.click(result.response, label="Britain and its colonies")
    assert "Sunday: 2, 9," in alt(london)
    assert "kept the Julian" not in text(london)


@pytest.mark.parametrize(
    ("locale", "when", "options", "country"),
    [
        ("en-GB", "1752-09", {}, "britain"),
        ("en-GB", "1582", {}, "britain"),
        ("ru", "1917-10", {}, "russia"),
        ("en-GB", "1752-10", {}, None),
        ("en-GB", "1582-09", {}, None),
        ("en-GB", "1666-09", {"calendar": "gregorian"}, None),
        ("it", "1666-09", {}, None),
        ("ja", "1666-09", {}, None),
    ],
)
async def test_a_country_is_offered_only_when_its_days_differed(world, locale, when, options, country):
    world.speaks(world.ann, locale)
    result = await world.slash("calendar", when=when, **options)
    offered = {part["custom_id"].split(":")[-1] for part in components(result) if "custom_id" in part}
    assert offered - {"", "julian", "gregorian"} == ({country} if country else set())


async def test_a_year_of_months_can_be_paged_through_but_not_without_end(world):
    page = await world.slash("calendar", when="January 2020", private=True)
    for _ in range(60):
        page = await world.ann.click(page.response, label=labels(page)[2])
    assert text(page).startswith("**January 2025**")
    assert "60 calendar pages a minute" in text(await world.ann.click(page.response, label="Feb ›"))


@pytest.mark.parametrize(
    ("when", "options", "title"),
    [
        ("3 March 1699/1700", {}, "**March 1700** · Julian"),
        ("3 March 1699/1700", {"calendar": "france"}, "**March 1700** · Julian"),
        ("20 January", {}, "**January 2026** · 31"),
        ("what day was 20 January", {}, "**January 2025** · 31"),
    ],
)
async def test_a_date_gets_the_month_that_weekday_puts_it_in(world, when, options, title):
    assert text(await world.slash("calendar", when=when, **options)).startswith(title)


async def test_a_date_that_ends_in_an_abbreviation_gets_no_second_full_stop(world):
    world.speaks(world.ann, "ru")
    note = text(await world.slash("calendar", when="1917"))
    assert re.search(r"1918\sг\.(?!\.)", note)


@pytest.mark.parametrize(
    ("pressed", "shown"),
    [
        ("calendar:1914:9:", "**September 1914**"),
        ("calendar:1914:0:julian", "**1914**"),
        ("reset-settings", "Saved"),
    ],
)
async def test_a_button_on_a_plain_private_message_turns_it_into_a_card(world, monkeypatch, pressed, shown):
    plain = Reply(
        "August 1914", [discord.ui.Button(label="Old", custom_id=pressed)], Upload("old.png", b"old")
    )
    monkeypatch.setattr("bot.features.help.card", lambda *_: plain)
    before = await world.slash("help")
    assert not is_card(before)
    after = await world.ann.click(before.response, label="Old")
    assert after.response.id == before.response.id
    assert is_card(after)
    assert shown in text(after)
    assert not after.response.content
    assert "old.png" not in [file.filename for file in after.response.attachments]


async def test_a_country_in_the_text_picks_the_calendar(world):
    assert "19 days" in text(await world.slash("calendar", when="September 1752 in England"))
    refusal = await world.slash("weekday", date="September 1752 in England")
    assert "19 days" in text(await world.ann.click(refusal.response, label="Calendar for September 1752"))
