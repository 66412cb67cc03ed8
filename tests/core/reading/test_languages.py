"""Each language's file: its own examples, and what holds for all. Today is Wednesday 11 June 2025."""

import pytest

from core.reading import read
from core.reading.arranging import english_tokens
from core.reading.tokens import Kind
from core.reading.words.feasts import public_names
from core.reading.words.language_file import language_file
from core.reading.words.languages import LOCALES, language_of
from core.reading.words.terms import CUES, MARKS, SMALL_WORDS
from core.refusals import Refusal

LANGUAGES = sorted(set(map(language_of, LOCALES)))
TABLES = {"months", "weekdays", "countries", "eras", "endings", "words", "grammar", "numbers", "asking"}
TABLES |= {"questions", "calendars"}
FLAGS = {"period_first", "place_after_month", "no_articles", "roman_months", "dash_before_year"}
FLAGS |= {"place_endings", "bare_counts"}


def examples_of(file):
    for key, value in file.tables["examples"].items():
        locale, examples = (key, value) if isinstance(value, dict) else (file.home("").locale, {key: value})
        yield from ((locale, text, expected) for text, expected in examples.items())


@pytest.mark.parametrize("language", LANGUAGES)
def test_its_examples(days, language):
    def outcome(text, locale):
        try:
            return days(text, locale)
        except Refusal:
            return "refused"

    examples = list(examples_of(language_file(language)))
    assert len(examples) >= 5
    assert {text: outcome(text, locale) for locale, text, _ in examples} == {
        text: expected for _, text, expected in examples
    }


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_has_no_key_that_would_be_ignored(language):
    file = language_file(language)
    assert file.tables.keys() <= {*TABLES, "plural_weekdays", "holidays", "examples"}
    assert file.tables["grammar"].keys() <= {*MARKS, *SMALL_WORDS, *FLAGS}
    assert file.tables["numbers"].keys() <= {"numerals", "places", "cardinals", "ordinals"}
    assert file.tables["asking"].keys() <= CUES.keys()
    assert (len(file.tables.get("months", range(12))), len(file.tables.get("weekdays", range(7)))) == (12, 7)
    assert len(file.tables.get("plural_weekdays", range(7))) == 7
    assert not [
        word.text for key in file.phrases for word in english_tokens(key) if word.kind is Kind.UNKNOWN
    ]


@pytest.mark.parametrize("locale", LOCALES)
def test_every_holiday_is_read_under_its_name(context, locale):
    file = language_file(language_of(locale))
    home = file.home(locale)

    def is_read(name):
        for year in (2026, 2021):
            try:
                return bool(read(f"{name} {year}", context(locale)).readings)
            except Refusal:
                continue
        return False

    names = {name for holiday in file.holidays for name in file.spellings(holiday.names)}
    names -= {
        name for holiday in file.holidays if not holiday.rules for name in file.spellings(holiday.names)
    }
    assert [
        name for name in (*names, *public_names(home.country.code, home.language)) if not is_read(name)
    ] == []
