"""What the zones are called: in the zone database, in everyday speech, and in each language."""

import pickle
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from bot.zones.spoken import COUNTRY_NICKNAMES, NOT_PLACES, PROMINENT, SPOKEN

# Zones by name, in the form that `fold` gives.
Index = dict[str, tuple[str, ...]]

# Files that some systems keep among the zones, and the Etc/GMT+5 family, whose signs run backwards.
_NOT_OFFERED = ("localtime", "Factory", "posixrules", "Etc/GMT+", "Etc/GMT-", "SystemV/")
# CLDR's files for the locales whose language alone does not name them.
_FILES = {"es-419": ("es", "es_419"), "zh-TW": ("zh_Hant",)}
# Accents, spaces and punctuation are ignored. Japanese and Indic marks are kept, as they change the word.
_IGNORED = re.compile(r"[\u0300-\u036f\s_.,'’ʻ()·・‐-]+")


def fold(text: str) -> str:
    """The form in which names are compared: "São Paulo" becomes "saopaulo"."""
    return _IGNORED.sub("", unicodedata.normalize("NFKD", text.casefold())).replace("ı", "i")


def _index(pairs: Iterable[tuple[str, Iterable[str]]]) -> Index:
    index: Index = {}
    for name, zones in pairs:
        if known := tuple(zone for zone in zones if zone in _offered()):
            key = fold(name)
            index[key] = _shared(tuple(dict.fromkeys(index.get(key, ()) + known)))
    return index


@cache
def _shared(zones: tuple[str, ...]) -> tuple[str, ...]:
    """Keeps one copy of each set of zones, since thousands of names stand for a few hundred sets."""
    return zones


@cache
def _offered() -> frozenset[str]:
    return frozenset(name for name in available_timezones() if not name.startswith(_NOT_OFFERED))


def _cldr(table: Any) -> Any:
    from babel.core import get_global

    return get_global(table)


def current_name(zone: str) -> str:
    """The name that a zone has today, such as Asia/Kolkata for Asia/Calcutta."""
    name = _cldr("zone_aliases").get(zone, zone)
    return "UTC" if name in ("Etc/UTC", "Etc/GMT") else name if name in _offered() else zone


@cache
def database_names() -> dict[str, str]:
    return {fold(name): name for name in sorted(_offered())}


@cache
def spoken_names() -> Index:
    countries = ((name, _cldr("territory_zones")[code]) for name, code in COUNTRY_NICKNAMES.items())
    return _index([*((name, [zone]) for name, zone in SPOKEN), *countries])


@cache
def database_cities() -> Index:
    cities = ((name.rpartition("/")[2], [current_name(name)]) for name in sorted(_offered()))
    return _index(pair for pair in cities if fold(pair[0]) not in NOT_PLACES)


def _language_data(locale: str) -> Iterator[Any]:
    # babel.Locale would keep every language's currencies and units in memory for good.
    from babel.localedata import exists, resolve_locale_filename

    for name in filter(exists, _FILES.get(locale, [locale.partition("-")[0]])):
        with open(resolve_locale_filename(name), "rb") as file:
            yield pickle.load(file)


@cache
def local_cities(locale: str) -> dict[str, str]:
    """By zone, where the language has its own name for the city."""
    zones = (pair for data in _language_data(locale) for pair in data["time_zones"].items())
    return {zone: names["city"] for zone, names in zones if "city" in names}


def _places(data: Any) -> Iterator[tuple[str, Iterable[str]]]:
    yield from ((names["city"], [zone]) for zone, names in data["time_zones"].items() if "city" in names)
    zones = _cldr("territory_zones")
    yield from ((name, zones.get(country, ())) for country, name in data["territories"].items())


def _clocks(data: Any) -> Iterator[tuple[str, Iterable[str]]]:
    """Names such as "Japan Standard Time"."""
    on_clock: dict[str, list[str]] = {}
    for zone, clock in _cldr("meta_zones").items():
        on_clock.setdefault(clock, []).append(zone)
    for clock, names in data["meta_zones"].items():
        yield from ((name, on_clock.get(clock, ())) for name in names.get("long", {}).values())
    for zone, names in data["time_zones"].items():
        yield from ((name, [zone]) for name in names.get("long", {}).values())


@cache
def local_names(locale: str) -> Index:
    return _index(pair for data in _language_data(locale) for pair in (*_places(data), *_clocks(data)))


def places_in(locales: Iterable[str]) -> Index:
    """Countries and the zones' cities, in these languages."""
    return _index(pair for locale in locales for data in _language_data(locale) for pair in _places(data))


@cache
def prominence(zone: str) -> int:
    """Lower for a zone that more people know. Windows offers a well-known city for each clock."""
    if zone in PROMINENT:
        return PROMINENT.index(zone)
    return len(PROMINENT) + (zone not in map(current_name, _cldr("windows_zone_mapping").values()))


def ranked(zones: Iterable[str]) -> list[str]:
    return sorted(dict.fromkeys(zones), key=prominence)
