import re

import pytest

from bot.kit.connection.sync import our_commands
from bot.language import LOCALES, TRANSLATED, language
from core.calendars import Date
from tests.world import labels, text


@pytest.mark.parametrize("locale", ["de", "hu", "cs"])
async def test_a_date_that_starts_a_line_is_not_taken_for_a_list(world, locale):
    world.speaks(world.ann, locale)
    reply = await world.slash("weekday", date="2026-01-23")
    assert re.search(r"^\u200b\d+\. ", text(reply), re.MULTILINE)
    assert not re.search(r"^\d+\. ", text(reply), re.MULTILINE)
    found = await world.ann.context_menu(world.channel, "What day was that?", reply.response.message)
    assert language(locale).say(Date(2026, 1, 23)) in text(found)


async def test_a_plain_date_is_answered_with_no_english_in_any_locale(world):
    async def answer_in(locale, date):
        world.speaks(world.ann, locale)
        reply = await world.slash("weekday", date=date)
        return [*text(reply).splitlines(), *labels(reply)]

    for date in ("1969-07-20", "2026-01-02", "1500-03-01", "1700-03-01", "03/04/2025", "3/4/69"):
        english = {line for locale in ("en-US", "en-GB") for line in await answer_in(locale, date) if line}
        for locale in LOCALES.keys() - {"en-US", "en-GB"}:
            lines = await answer_in(locale, date)
            assert not english.intersection(lines), (locale, date)
            assert not re.search(r"\b(the|Working|Read as|was still)\b", "\n".join(lines)), (locale, date)


@pytest.mark.parametrize("locale", TRANSLATED)
async def test_every_suggested_example_works_when_picked(world, locale):
    world.speaks(world.ann, locale)
    for command, option in (("weekday", "date"), ("quiz practice", "range")):
        choices = await world.ann.autocomplete(world.channel, command, option, "")
        assert len(choices) >= 4
        # A phone may send a choice's name in place of its value.
        for example in {choice[key] for choice in choices for key in ("name", "value")}:
            assert text(await world.slash(command, **{option: example})).startswith("## "), example


@pytest.mark.parametrize("locale", TRANSLATED)
async def test_a_clickable_command_has_the_name_that_the_app_lists_beside_it(world, locale):
    world.speaks(world.ann, locale)
    [quiz] = [each for each in await our_commands(world.bot.tree, set()) if each["name"] == "quiz"]
    [race] = [each for each in quiz["options"] if each["name"] == "race"]
    local = " ".join(each.get("name_localizations", {}).get(locale, each["name"]) for each in (quiz, race))
    beside = re.search(r"</quiz race:\d+>(?: \(`/(.+?)`\))?", text(await world.slash("help")))[1]
    assert beside == (None if local == "quiz race" else local)


async def test_commands_keep_the_apps_names_when_replies_are_in_another_language(world):
    await world.slash("settings", language="de")
    assert "`/" not in text(await world.slash("help"))
    world.speaks(world.ann, "ru")
    assert re.search(r"</learn:\d+> \(`/[а-я]+`\)", text(await world.slash("help")))
