import gettext

import pytest

from bot.kit.connection.sync import our_commands
from bot.kit.connection.translator import NAMES, OPTION_NAMES
from bot.language import Language, speaking
from tests.test_tour import pseudo_language

MOST_CHARACTERS = 8000


class Catalogue(gettext.NullTranslations):
    def __init__(self, words):
        super().__init__()
        self.words = words

    def gettext(self, message):
        return self.words.get(message, message)

    def pgettext(self, context, message):
        return self.words.get(f"{context} {message}", message)


def texts(entries, path=""):
    """Each name and description of commands, options and choices: where, its English, its translations."""
    for entry in entries:
        here = f"{path}/{entry['name']}"
        for field in ("name", "description"):
            if entry.get(field):
                yield f"{here} {field}", entry[field], entry.get(f"{field}_localizations", {})
        yield from texts([*entry.get("options", ()), *entry.get("choices", ())], here)


async def in_german(world):
    commands = await our_commands(world.bot.tree, set())
    return {where: translations.get("de") for where, _, translations in texts(commands)}


async def test_every_name_description_and_choice_can_be_translated(world, monkeypatch):
    monkeypatch.setattr(speaking, "_language", lambda _locale: pseudo_language())
    said = await in_german(world)
    assert said["/quiz/race/rounds name"] == "ｒｏｕｎｄｓ"
    unmarked = [where for where, translation in said.items() if not translation]
    assert not unmarked, "\n".join(
        ["Mark these with msg(), or in bot/kit/connection/translator.py:", *unmarked]
    )


async def test_the_marked_names_are_those_of_the_commands_and_their_options(world):
    commands = list(world.bot.tree.walk_commands())
    assert set(NAMES) == {command.name for command in commands}
    options = {option.display_name for command in commands for option in getattr(command, "parameters", ())}
    assert set(OPTION_NAMES) == options


@pytest.mark.parametrize(
    ("words", "where"),
    [
        ({"option when": "calendar", "option calendar": "kalender"}, "/calendar/when name"),
        ({"option when": "zeit", "option private": "zeit"}, "/calendar/when name"),
        ({"option when": "Wann"}, "/calendar/when name"),
        ({"command help": "hilf mir"}, "/help name"),
        ({"command help": "stats"}, "/help name"),
        ({"What day was that?": "x" * 33}, "/What day was that? name"),
        ({"Only you see the reply": "x" * 101}, "/calendar/private description"),
    ],
)
async def test_a_translation_that_discord_would_refuse_stays_english(
    world, monkeypatch, caplog, words, where
):
    german = Language("de", Catalogue({"option date": "datum", **words}))
    monkeypatch.setattr(speaking, "_language", lambda _locale: german)
    said = await in_german(world)
    assert (said[where], said["/weekday/date name"]) == (None, "datum")
    assert "in English for de" in caplog.text


async def test_the_catalogues_keep_discords_rules(world, caplog):
    for command in await our_commands(world.bot.tree, set()):
        longest = [max(map(len, [english, *others.values()])) for _, english, others in texts([command])]
        assert sum(longest) <= MOST_CHARACTERS
    assert [
        record.message for record in caplog.records if record.name == "bot.kit.connection.translator"
    ] == []
