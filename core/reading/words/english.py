"""English, which works in every locale. Most of its words are in `languages/en.toml`."""

from collections.abc import Iterator

from core.calendars import MONTH_NAMES, Weekday
from core.calendars.others import OTHER_CALENDARS, ROMAN_NUMERALS
from core.reading.tokens import Kind, Meaning
from core.reading.words.holidays import HOLIDAYS, MOON_HOLIDAYS
from core.reading.words.language_file import language_file

# One letter from a month's name, but words in their own right.
NOT_TYPOS = frozenset(
    "match marsh larch parch marcy dune tune rune jane juke junk jute jude juno duly jury judy".split()  # noqa: SIM905
)
# Date words of other languages, which alone among English words are not taken so.
ALSO_ENGLISH = frozenset({"fin", "fine", "most", "no", "once", "over", "sad"})
# Abbreviated months elsewhere, which need a year beside them to be taken so.
FALSE_FRIENDS = frozenset({"ago", "gen", "led", "lip", "mag", "out", "pro", "set"})


def english_words() -> Iterator[tuple[str, Meaning]]:
    for month, name in enumerate(MONTH_NAMES, 1):
        yield name, Meaning(Kind.MONTH, month)
        yield name[:3], Meaning(Kind.MONTH, month)
    for weekday in Weekday:
        yield str(weekday), Meaning(Kind.WEEKDAY, weekday)
        yield weekday.short, Meaning(Kind.WEEKDAY, weekday)
        yield f"{weekday}s", Meaning(Kind.WEEKDAYS, weekday)
    file = language_file("en")
    yield from file.words()
    yield from file.lesser_words()
    for spelling in MOON_HOLIDAYS.split(", "):
        yield spelling, Meaning(Kind.MOON_HOLIDAY)
    for index, holiday in enumerate(HOLIDAYS):
        for spelling in holiday.spellings():
            yield spelling, Meaning(Kind.HOLIDAY, index)


def calendar_words() -> Iterator[tuple[str, Meaning]]:
    """The months of the other calendars, and the short words that go with them: "1449 H", "an II"."""
    file = language_file("en")
    for index, (key, calendar) in enumerate(OTHER_CALENDARS.items()):
        words = file.tables["calendars"].get(key, {})
        yield from file.spelled(words.get("eras", ""), Meaning(Kind.NAMED_CALENDAR, index))
        for month, names in enumerate(zip(calendar.months, words.get("months", ()), strict=True), 1):
            yield from file.spelled(", ".join(names), Meaning(Kind.NAMED_MONTH, 100 * index + month))
    for year, numeral in enumerate(ROMAN_NUMERALS, 1):
        spellings = f"(an|l'an|de l'an|year) ({numeral}|{year}), {numeral}"
        yield from file.spelled(spellings, Meaning(Kind.YEAR, year))
