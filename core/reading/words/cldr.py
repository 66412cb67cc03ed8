"""Month, weekday and era names, and phrases such as "vor 3 Tagen", from the CLDR data that Babel ships."""

import pickle
from collections.abc import Iterator
from typing import Any

from core.reading.tokens import Kind, Meaning

_FILES = {"es": ("es", "es_419"), "zh": ("zh", "zh_Hant")}
_UNITS = {"day": Kind.DAYS, "week": Kind.WEEKS, "month": Kind.MONTHS, "year": Kind.YEARS}
# These months are a number and a mark, which is joined later: in 6(月) the mark is Monday.
_MONTH_MARKS = ("月", "월")


def _load(name: str) -> Any:
    # babel.Locale would keep every language's currencies, zones and units in memory for good.
    from babel.localedata import resolve_locale_filename

    with open(resolve_locale_filename(name), "rb") as file:
        return pickle.load(file)


def _entries(table: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[tuple[Any, ...], str]]:
    """Every string of a nested table with its keys. Aliases only point at other strings, so are left out."""
    if isinstance(table, str):
        yield path, table
    elif isinstance(table, dict):
        for key, inner in table.items():
            yield from _entries(inner, (*path, key))


def cldr_words(language: str) -> tuple[list[tuple[str, Meaning]], list[tuple[str, Meaning]]]:
    """The language's names, and its offset phrases: "{0}" is the count, and the value the direction."""
    names: list[tuple[str, Meaning]] = []
    offsets: list[tuple[str, Meaning]] = []
    for data in map(_load, _FILES.get(language, (language,))):
        for (_, width, month), name in _entries(data["months"]):
            if width != "narrow" and not name.endswith(_MONTH_MARKS):
                names.append((name, Meaning(Kind.MONTH, month)))
        for (_, width, day), name in _entries(data["days"]):
            if width in ("wide", "abbreviated"):
                names.append((name, Meaning(Kind.WEEKDAY, day + 1)))
        for (width, era), name in _entries(data["eras"]):
            if width != "narrow":
                names.append((name, Meaning(Kind.ERA, 1 if era else -1)))
        for (unit, tense, *_), phrase in _entries(data["date_fields"]):
            if unit in _UNITS and "{0}" in phrase:
                offsets.append((phrase, Meaning(_UNITS[unit], 1 if tense == "future" else -1)))
    return names, offsets
