"""The catalogues against the source. After changing a message, run `make catalogues` and translate it."""

import re
from functools import cache
from string import Formatter

import pytest

from bot.language import LOCALES, TRANSLATED, language, upkeep
from bot.language.locales import CATALOGUES, catalogue_name
from core.calendars import Date, Weekday
from core.calendars.names import YearMonth
from core.messages import msg
from core.reading import Context, read

COMPLETE = sorted({catalogue_name(locale) for locale in TRANSLATED} - {"en"})
EVERY = sorted(path.stem for path in CATALOGUES.glob("*.po"))
template = cache(upkeep.extract_template)


def keys(catalog):
    return {(message.context, message.id) for message in catalog if message.id}


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def markup(text):
    """What must come through a translation as it is: commands, links, and bold that is closed."""
    return sorted(re.findall(r"`/[a-z ]+`", text)), text.count("](<"), text.count("**") % 2


def test_the_template_is_up_to_date():
    assert keys(upkeep.read(upkeep.TEMPLATE)) == keys(template())


def test_every_locale_but_english_has_a_catalogue():
    assert set(EVERY) == {catalogue_name(locale) for locale in LOCALES} - {"en"}


@pytest.mark.parametrize("name", COMPLETE)
def test_a_complete_catalogue_has_every_message(name):
    catalog = upkeep.read(CATALOGUES / f"{name}.po")
    translated = {
        (message.context, message.id)
        for message in catalog
        if all(forms(message.string)) and not message.fuzzy
    }
    assert not keys(template()) - translated


@pytest.mark.parametrize("name", EVERY)
def test_translations_keep_their_placeholders_and_markup(name):
    catalog = upkeep.read(CATALOGUES / f"{name}.po")
    assert not keys(catalog) - keys(template())
    for message in filter(lambda message: message.id, catalog):
        english = forms(message.id)[-1]
        assert len(forms(message.string)) == (catalog.num_plurals if message.pluralizable else 1), english
        for form in forms(message.string):
            assert placeholders(form) == placeholders(english), form
            assert markup(form) == markup(english), form


@pytest.mark.parametrize("locale", TRANSLATED)
def test_every_quoted_example_is_one_that_the_reader_takes(locale):
    values = {"date": Date(1900, 2, 28), "period": YearMonth(2027, 3), "weekday": Weekday.FRIDAY}
    say, examples = language(locale).say, []
    for message in template():
        if "“" in message.id and placeholders(message.id) <= values.keys():
            said = say(msg(message.id, **values))
            quoted = re.findall(r"[“„«「]\s*(.+?)\s*[”“»」]", said)
            assert len(quoted) >= message.id.count("“"), said
            examples += quoted
    assert len(examples) > 15
    for example in examples:
        assert read(example, Context(Date(2026, 12, 22), locale)).readings, example
