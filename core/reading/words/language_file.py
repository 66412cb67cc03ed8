"""Reads a language's file in `core/reading/languages`. The README beside them describes the format."""

import functools
import itertools
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from core.calendars.names import Country
from core.reading.tokens import Kind, Meaning
from core.reading.words.terms import CUES, MARKS, QUESTIONS, SMALL_WORDS, UNITS, WORDS

FOLDER = Path(__file__).parents[1] / "languages"
_ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_CHOICE = re.compile(r"\(([^()]*)\)")

Spelled = Iterator[tuple[str, Meaning]]


class Home(NamedTuple):
    """The country whose holidays a locale gets. `language` is that of its list in the `holidays` package."""

    locale: str
    country: Country
    language: str


class LocalHoliday(NamedTuple):
    """`locale` is empty where the holiday belongs to all who speak the language."""

    names: str
    rules: list[str]
    locale: str


class LanguageFile:
    def __init__(self, code: str) -> None:
        self.code = code
        self.tables: dict[str, Any] = tomllib.loads((FOLDER / f"{code}.toml").read_text(encoding="utf-8"))
        grammar = self._table("grammar")
        self.period_first: bool = grammar.get("period_first", False)
        self.place_after_month: bool = grammar.get("place_after_month", False)
        self.no_articles: bool = grammar.get("no_articles", False)
        self.dash_before_year: bool = grammar.get("dash_before_year", False)
        self.bare_counts: bool = grammar.get("bare_counts", False)
        self.place_endings: list[str] = grammar.get("place_endings", [])
        self.phrases = tuple(key for key in self._table("words") if key not in WORDS)
        self.phrases += tuple(key for key in self._table("questions") if key not in QUESTIONS)
        self.holidays = tuple(self._holiday_entries())

    def _table(self, name: str) -> dict[str, Any]:
        table: dict[str, Any] = self.tables.get(name, {})
        return table

    def spellings(self, text: str) -> Iterator[str]:
        """Commas part spellings, "(a|b)" is a choice, and "{name}" a choice listed under [endings]."""
        if "{" in text:
            text = text.format_map({name: f"({each})" for name, each in self._table("endings").items()})
        for spelling in filter(str.strip, text.split(",")):
            parts = [part.split("|") for part in _CHOICE.split(spelling.strip())]
            yield from map("".join, itertools.product(*parts))

    def spelled(self, text: str, meaning: Meaning) -> Spelled:
        return ((spelling, meaning) for spelling in self.spellings(text))

    def _keyed(self, table: str, meanings: dict[str, Meaning]) -> Spelled:
        for key, meaning in meanings.items():
            yield from self.spelled(self._table(table).get(key, ""), meaning)

    def numbered(self, key: str) -> Iterator[tuple[str, int]]:
        """A list under [numbers]. It counts from 1, or on from "30="; "/" parts the spellings of a number."""
        number = 0
        for entry in self._table("numbers").get(key, "").split():
            jump, _, spellings = entry.rpartition("=")
            number = int(jump) if jump else number + 1
            yield from ((spelling, number) for spelling in self.spellings(spellings.replace("/", ",")))

    def singular_units(self) -> Iterator[str]:
        """The forms that mean one of a unit when no count stands before them."""
        for unit in UNITS:
            yield from self.spellings(self._table("words").get(unit, ""))

    def words(self) -> Spelled:
        """The words whose meanings come before CLDR's for the same spelling."""
        if self._table("grammar").get("roman_months"):
            yield from ((name, Meaning(Kind.ROMAN_MONTH, at)) for at, name in enumerate(_ROMAN_MONTHS, 1))
        yield from self._keyed("grammar", MARKS)
        for key, text in self._table("words").items():
            yield from self.spelled(text, WORDS.get(key) or Meaning(Kind.PHRASE, self.phrases.index(key)))
        for key, kind in (("months", Kind.MONTH), ("weekdays", Kind.WEEKDAY)):
            for number, text in enumerate(self.tables.get(key, ()), 1):
                yield from self.spelled(text, Meaning(kind, number))
        for text, first_year in self._table("eras").items():
            yield from self.spelled(text, Meaning(Kind.LOCAL_ERA, first_year - 1))
        yield from self._keyed("grammar", SMALL_WORDS)

    def lesser_words(self) -> Spelled:
        """The words whose meanings come after CLDR's: "sept" is a month before it is seven."""
        for key, kind in (
            ("numerals", Kind.HAN_NUMERAL),
            ("places", Kind.PLACE),
            ("cardinals", Kind.NUMBER_WORD),
            ("ordinals", Kind.ORDINAL_WORD),
        ):
            yield from ((spelling, Meaning(kind, number)) for spelling, number in self.numbered(key))
        for number, text in enumerate(self.tables.get("plural_weekdays", ()), 1):
            yield from self.spelled(text, Meaning(Kind.WEEKDAYS, number))
        for key, text in self._table("asking").items():
            yield from self.spelled(text, Meaning(Kind.CHAT, int(CUES[key])))
        for index, holiday in enumerate(self.holidays):
            yield from self.spelled(holiday.names, Meaning(Kind.LOCAL_HOLIDAY, index))
        for key, text in self._table("questions").items():
            meaning = QUESTIONS.get(key) or Meaning(Kind.QUESTION_PHRASE, self.phrases.index(key))
            yield from self.spelled(text, meaning)

    def _holiday_entries(self) -> Iterator[LocalHoliday]:
        for key, value in self._table("holidays").items():
            locale, entries = (key, value) if isinstance(value, dict) else ("", {key: value})
            for names, rules in entries.items():
                yield LocalHoliday(names, [rules] if isinstance(rules, str) else rules, locale)

    def meant(self, namesakes: list[int], locale: str) -> LocalHoliday:
        """Of the holidays that share a name: the locale's own, else the language's, else another locale's."""
        order = {self.home(locale).locale: 0, "": 1}
        return min((self.holidays[index] for index in namesakes), key=lambda each: order.get(each.locale, 2))

    def home(self, locale: str) -> Home:
        """Someone who speaks another language gets the first country listed."""
        countries = self._table("countries")
        locale = locale if locale in countries else next(iter(countries))
        code, name, language = countries[locale]
        return Home(locale, Country(code, name), language)


@functools.cache
def language_file(code: str) -> LanguageFile:
    return LanguageFile(code)
