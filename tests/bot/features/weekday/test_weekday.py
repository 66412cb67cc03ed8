import datetime
import logging
from types import SimpleNamespace

import discord
import pytest

from bot.features.weekday import command, working
from bot.features.weekday.message_text import readable_text
from core.calendars import Calendar, Date
from core.methods import METHODS
from tests.world import controls, labels, text


async def test_answers_with_the_weekday_first(world):
    result = await world.slash("weekday", date="31 January 1883")
    assert text(result) == "## Wednesday\nJanuary 31, 1883 · 142 years ago"
    assert not result.ephemeral
    assert labels(result) == ["Show working"]


@pytest.mark.parametrize(
    ("date", "sentence"),
    [
        ("1 Jan 2026", "January 1, 2026 · today"),
        ("31 Dec 2025", "December 31, 2025 · yesterday"),
        ("2 Jan 2026", "January 2, 2026 · tomorrow"),
        ("20 Jan 2026", "January 20, 2026 · in 19 days"),
        ("2 Jan 2025", "January 2, 2025 · 11 months ago"),
        ("1 Jan 2030", "January 1, 2030 · in 4 years"),
    ],
)
async def test_distance(world, date, sentence):
    assert sentence in text(await world.slash("weekday", date=date))


async def test_an_early_date_has_two_readings_each_with_its_working(world):
    result = await world.slash("weekday", date="14 October 1066")
    julian, gregorian = text(result).split("## ")[1:]
    assert julian.startswith("Saturday")
    assert "Julian, as written at the time" in julian
    assert gregorian.startswith("Sunday")
    assert "today's calendar" in gregorian
    for label, weekday in (("Working: Julian", "Saturday"), ("Working: Gregorian", "Sunday")):
        assert text(await world.bob.click(result.response, label=label)).endswith(f"**{weekday}**.")


async def test_working_is_private_switches_method_and_survives_a_restart(world):
    result = await world.slash("weekday", date="31 January 1883")
    await world.restart()
    page = await world.bob.click(result.response, label="Show working")
    assert page.ephemeral
    assert "2 + 83 + 20 + 0 + 31 = **136**" in text(page).replace("\xa0", " ")
    await world.restart()
    pages = set()
    for method in METHODS:
        page = await world.bob.select(page.response, [method])
        assert text(page).endswith("**Wednesday**.")
        pages.add(text(page))
    assert len(pages) == len(METHODS)
    assert "Total" not in result.response.content


async def test_options(world):
    result = await world.slash(
        "weekday", date="29 February 1900", working=True, method="zeller", calendar="julian", private=True
    )
    assert result.ephemeral
    assert text(result).startswith("## Tuesday")
    assert "### Zeller" in text(result)
    assert "36,525 days" in text(result)


@pytest.mark.parametrize("method", METHODS)
async def test_the_longest_answer_fits_a_message_whole(world, method):
    result = await world.slash("weekday", date="1/2/999999 BC", working=True, method=method)
    assert text(result).count("\n## ") == len(labels(result)) - 1 == 3
    assert not text(result).endswith("…")


@pytest.mark.parametrize(
    ("date", "calendar", "cause"),
    [
        ("29 February 1900", None, "1900 is not a leap year"),
        ("31 April 2020", None, "April has 30 days"),
        ("5 September 1752", "britain", "never happened in Britain"),
        ("x" * 6000, None, "200"),
    ],
    ids=["leap", "short month", "skipped", "long"],
)
async def test_refusals_are_private_and_name_the_cause(world, date, calendar, cause):
    result = await world.slash("weekday", date=date, **({"calendar": calendar} if calendar else {}))
    assert result.ephemeral
    assert cause in text(result)


@pytest.mark.parametrize(
    "date", ["@everyone", "**bold** <@1> `x`", "||4 July 1776|| @here", "'; DROP TABLE games"]
)
async def test_typed_text_is_never_echoed(world, date):
    reply = text(await world.slash("weekday", date=date))
    assert not any(mark in reply for mark in ("@", "**bold", "||", "DROP"))


@pytest.mark.parametrize(
    ("date", "calendar"), [("February 1900", "Gregorian"), ("February 1900 Julian", "Julian")]
)
async def test_a_month_is_offered_its_calendar(world, date, calendar):
    result = await world.slash("weekday", date=date)
    assert result.ephemeral
    shown = await world.ann.click(result.response, label="Calendar for February 1900")
    assert f"{calendar} calendar" in shown.response.attachments[0].description


async def test_works_in_dms_and_is_offered_to_user_installs(world):
    assert text(await world.ann.user.slash("weekday", date="20 July 1969")).startswith("## Sunday")
    described = world.bot.tree.get_command("weekday").to_dict(world.bot.tree)
    assert (described["contexts"], described["integration_types"]) == ([0, 1, 2], [0, 1])
    assert world.bot.intents.value == 1


async def test_an_unexpected_error_is_logged_and_answered(world, monkeypatch, caplog):
    asked = await world.slash("weekday", date="20 July 1969")
    monkeypatch.setattr(command, "read", lambda *_: 1 / 0)
    monkeypatch.setattr(working, "work_out", lambda *_: 1 / 0)
    for result in (
        await world.slash("weekday", date="20 July 1969"),
        await world.ann.click(asked.response, label="Show working"),
    ):
        assert result.ephemeral
        assert "went wrong" in text(result)
    errors = [record.exc_info[0] for record in caplog.records if record.levelno == logging.ERROR]
    assert errors == [ZeroDivisionError] * 2
    caplog.clear()


async def suggestions(world, typed, **filled):
    return await world.ann.autocomplete(world.channel, "weekday", "date", typed, **filled)


async def test_every_example_offered_for_empty_text_works(world):
    examples = await suggestions(world, "")
    assert len(examples) >= 3
    for example in examples:
        assert text(await world.slash("weekday", date=example["value"])).startswith("## ")


@pytest.mark.parametrize(
    ("typed", "count"), [("03/04/2025", 2), ("14 Oct 1066", 2), ("3/4/1066", 4), ("4 jul 76", 1)]
)
async def test_picking_a_choice_gives_exactly_that_reading(world, typed, count):
    choices = await suggestions(world, typed)
    assert len(choices) == count
    for choice in choices:
        weekday, date = choice["name"].partition(" (")[0].split(", ", 1)
        # Phones sometimes submit the name.
        for submitted in (choice["value"], choice["name"]):
            result = await world.slash("weekday", date=submitted)
            headline, line = text(result).splitlines()[:2]
            assert headline.partition(" (")[0] == f"## {weekday}"
            assert line.startswith(f"{date} ")
            assert labels(result) == ["Show working"]


@pytest.mark.parametrize(
    ("typed", "picked", "options", "shown", "gone"),
    [
        ("3/8/1710", "August", {"calendar": "britain"}, ["## Thursday", "Julian, in Britain"], "March"),
        ("3/8/1710", "August", {}, ["## Sunday", "still on the Julian calendar, August 3"], "can be read"),
        ("tomorrow", "January 2", {}, ["Today is January 1, 2026 in UTC"], "January 3"),
        ("next Friday", "January 9", {}, ["January 9", "Next week's", "Today is"], "both"),
        ("next Friday", "January 9", {"calendar": "julian"}, ["December 27, 2025"], "December 20"),
        ("14 Oct 1066", "Gregorian", {}, ["## Sunday"], "Saturday"),
        ("was 1/6", "June", {}, ["June 1, 2025", "I took 2025."], "January 6"),
        ("3/8/1710" + " " * 85, "August", {"calendar": "britain"}, ["## Thursday"], "March"),
    ],
)
async def test_a_pick_settles_the_reading_and_nothing_else(world, typed, picked, options, shown, gone):
    (choice,) = [choice for choice in await suggestions(world, typed) if picked in choice["name"]]
    reply = text(await world.slash("weekday", date=choice["value"], **options))
    assert [part for part in shown if part not in reply] == []
    assert gone not in reply


async def test_a_value_that_an_older_suggestion_submitted_still_reads(world):
    assert text(await world.slash("weekday", date="3 August 1710 Gregorian")).startswith("## Sunday")


async def test_autocomplete_follows_the_calendar_and_explains_refusals(world):
    (julian,) = await suggestions(world, "29 Feb 1900", calendar="julian")
    assert julian["name"] == "Tuesday, February 29, 1900 (Julian)"
    (refused,) = await suggestions(world, "29 Feb 1900")
    assert "not a leap year" in refused["name"]
    assert await suggestions(world, "x" * 150) == []


async def test_message_command_lists_the_dates(world):
    message = await world.bob.send(world.channel, "Landed 20 July 1969, home on 1969-07-24.")
    result = await world.ann.context_menu(world.channel, "What day was that?", message)
    assert result.ephemeral
    assert text(result) == "**Sunday**, July 20, 1969\n**Thursday**, July 24, 1969"
    second = controls(result)[0]["options"][1]["value"]
    assert text(await world.ann.select(result.response, [second])).startswith("## Thursday\nJuly 24, 1969")


async def test_message_command_finds_nothing_in_prose(world):
    message = await world.bob.send(world.channel, "I may march on 3 fronts for $12.05 with v1.2.3")
    result = await world.ann.context_menu(world.channel, "What day was that?", message)
    assert result.ephemeral
    assert "no date" in text(result)


async def test_two_readings_of_one_weekday_share_a_heading(world):
    reply = text(await world.slash("weekday", date="next Friday"))
    assert reply.count("## ") == 1
    assert "January 2, 2026" in reply
    assert "January 9, 2026" in reply


async def test_an_impossible_day_is_offered_the_nearest(world):
    reply = text(await world.slash("weekday", date="30 February 2023"))
    assert reply == "February 2023 has 28 days.\nTry “February 28, 2023”."


@pytest.mark.parametrize(
    ("question", "opening"),
    [
        ("days until Christmas", "## 358 days to go\n**Friday**, December 25, 2026\n"),
        ("how long ago was 1 Dec 2025", "## 31 days ago\n**Monday**, December 1, 2025\n"),
        ("when is Christmas next on a Sunday", "## Next in 2033\n**Sunday**, December 25, 2033\n"),
        ("Friday the 13ths in 2026", "## 3 times in 2026\n**Friday**, February 13, 2026\n"),
    ],
)
async def test_a_question_leads_with_what_was_asked(world, question, opening):
    (choice,) = await suggestions(world, question)
    assert choice["name"] == choice["value"] == question
    assert text(await world.slash("weekday", date=question)).startswith(opening)


async def test_a_date_that_was_still_julian_at_home_has_a_note_and_a_button(world):
    result = await world.slash("weekday", date="2 September 1666")
    assert text(result).startswith("## Thursday")
    assert "still on the Julian calendar, September 2, 1666 was a Sunday." in text(result)
    assert text(await world.ann.click(result.response, label="Working: Julian")).startswith("## Sunday")


async def test_the_weekday_of_an_open_question_is_held_back_from_its_player_alone(world):
    message = await world.bob.send(world.channel, "Was Monday 20 July 1969 before 24 July 1969?")
    asked = [Date(1969, 7, 20), Date(1666, 9, 2, Calendar.JULIAN)]
    world.bot.open_questions.hold(world.ann.id, "game", asked, until=2**62)
    replies = [
        await world.slash("weekday", date="the day before 21 July 1969"),
        await world.slash("weekday", date="20 July 1969 + 7 days"),
        await world.slash("weekday", date="day after Monday 20 July 1969"),
        await world.slash("weekday", date="7 July 1969 Julian"),
        await world.slash("weekday", date="2 September 1666"),
        found := await world.ann.context_menu(world.channel, "What day was that?", message),
    ]
    for reply in replies:
        assert reply.ephemeral
        assert "A quiz is asking you" in text(reply)
        assert "Sunday" not in text(reply)
    assert "**Thursday**, July 24, 1969" in text(found)
    assert len(controls(found)[0]["options"]) == 1
    (choice,) = await suggestions(world, "20 July 1969")
    assert choice["name"].startswith("🔒 A quiz")
    assert text(await world.slash("weekday", date="20 July 1969", by=world.bob)).startswith("## Sunday")
    world.bot.open_questions.release(world.ann.id, "game")
    assert text(await world.slash("weekday", date="20 July 1969")).startswith("## Sunday")


def test_cards_polls_and_forwarded_embeds_are_read():
    section = {
        "type": 9,
        "components": [{"type": 10, "content": "in a section"}],
        "accessory": {"type": 2, "style": 2, "label": "x", "custom_id": "x"},
    }
    card = discord.components._component_factory(
        {"type": 17, "components": [{"type": 10, "content": "on a card"}, section]}
    )
    embed = discord.Embed(title="forwarded").add_field(name="when", value="in a field")
    poll = discord.Poll("asked", datetime.timedelta(hours=1)).add_answer(text="an answer")
    forwarded = SimpleNamespace(content="", components=[], embeds=[embed])
    message = SimpleNamespace(
        content="", components=[card], embeds=[], message_snapshots=[forwarded], poll=poll
    )
    assert readable_text(message).splitlines() == [
        "on a card", "in a section", "forwarded", "when", "in a field", "asked", "an answer",
    ]  # fmt: skip


async def test_a_refused_text_offers_its_date_with_the_options_that_came_with_it(world):
    refused = await world.slash(
        "weekday", date="Sam's do, 3 May 1700", calendar="britain", working=True, method="zeller"
    )
    assert refused.ephemeral
    assert "words next to that date" in text(refused)
    await world.restart()
    result = await world.ann.click(refused.response, label="May 3, 1700 (Julian)")
    assert not result.ephemeral
    assert text(result).startswith("## Friday (Julian)\nMay 3, 1700")
    assert "### Zeller" in text(result)
    assert "ignored your choice" not in text(result)
    refused = await world.slash("weekday", date="pizza on Friday", private=True)
    assert (await world.ann.click(refused.response, label="January 2, 2026")).ephemeral


@pytest.mark.parametrize(
    ("date", "options", "headline"),
    [
        ("3 May 1700", {}, "## Monday (Gregorian)"),
        ("3 May 1700", {"calendar": "britain"}, "## Friday (Julian)"),
        ("3 May 1700 in England", {"calendar": "france"}, "## Friday (Julian)"),
        ("3 May 1700", {"calendar": "france"}, "## Monday"),
        ("9 September 1752", {}, "## Saturday (Gregorian)"),
        ("3 May 1800", {}, "## Saturday"),
    ],
)
async def test_a_date_before_the_switch_names_its_calendar_in_the_headline(world, date, options, headline):
    assert text(await world.slash("weekday", date=date, **options)).splitlines()[0] == headline


async def test_a_time_gets_a_timestamp_and_the_askers_own_day(world):
    await world.slash("settings", timezone="Australia/Sydney")
    (choice,) = await suggestions(world, "jan 10 7pm CET")
    reply = text(await world.slash("weekday", date=choice["value"]))
    assert reply.startswith("## Saturday\nJanuary 10, 2026")
    assert "\nYour time: <t:1768068000:F>\n-# `<t:1768068000:F>`" in reply
    assert "In Australia/Sydney that is Sunday, January 11, 2026." in reply


async def test_another_places_day(world):
    reply = text(await world.slash("weekday", date="what day is it in Honolulu"))
    assert reply.startswith("## Wednesday\nDecember 31, 2025 · yesterday\n-# 14:00 in Pacific/Honolulu")


async def test_a_long_list_has_a_menu_for_its_working(world):
    result = await world.slash("weekday", date="every other Friday", method="zeller", working=True)
    assert text(result).startswith(
        "## From January 2, 2026\n**Friday**, January 2, 2026\n**Friday**, January 16"
    )
    (menu,) = controls(result)
    assert len(menu["options"]) == 12
    page = await world.bob.select(result.response, [menu["options"][1]["value"]])
    assert text(page).startswith("## Friday\nJanuary 16, 2026")


@pytest.mark.parametrize(
    ("locale", "first", "eleventh"),
    [("fr", "1er mai 2020", "11 mai 2020"), ("pt-BR", "1º de maio de 2020", "11 de maio de 2020")],
)
async def test_the_first_of_a_month_is_an_ordinal_where_people_write_one(world, locale, first, eleventh):
    world.speaks(world.ann, locale)
    for typed, shown in (("2020-05-01", first), (first, first), ("2020-05-11", eleventh)):
        assert f"\n{shown} ·" in text(await world.slash("weekday", date=typed))
