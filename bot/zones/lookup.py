"""From what somebody typed to the zones that it can mean."""

import datetime
import re
import unicodedata
from zoneinfo import ZoneInfo

from bot.zones import cities, names
from bot.zones.rules import offsets_ahead, one_per_clock
from bot.zones.spoken import COUNTRY_NICKNAMES, PROMINENT

_ENGLISH = "en-US"
_OFFSET = re.compile(r"(?:utc|gmt|ut)?([+-])(\d\d?)(?::?([0-5]\d)|[.,](0|5|75)0?)?h?")
_FIXED = re.compile(r"Etc/GMT([+-])(\d+)")
_CLOCK_WORDS = re.compile(r"(?:standard|daylight)?time(?:zone)?$")


def zones_named(text: str, locale: str = _ENGLISH) -> list[str]:
    """The zones that `text` can mean, the likeliest first. Those that keep the same time count as one."""
    if (offset := _read_offset(text)) is not None:
        return _zones_at(offset)
    key = names.fold(text)
    if "/" in key and key in names.database_names():
        return [names.database_names()[key]]
    called = _called(key, locale) or _called(_CLOCK_WORDS.sub("", key), locale)
    return one_per_clock(called or _place_in_region(text, locale))


def _place_in_region(text: str, locale: str) -> list[str]:
    """Such as "Berlin, Germany". Both must agree, so "Berlin, Canada" names no zone."""
    place, _, region = map(names.fold, text.partition(","))
    within = _called(region, locale) if place and region else []
    namesakes = [*_called(place, locale), *cities.called(place, with_namesakes=True)] if within else []
    return [zone for zone in namesakes if zone in within]


def _called(key: str, locale: str) -> list[str]:
    if spoken := names.spoken_names().get(key.removesuffix("standardtime").removesuffix("time")):
        return names.ranked(spoken) if key in map(names.fold, COUNTRY_NICKNAMES) else list(spoken)
    # A name such as Portugal is also a zone's own name. It gives that zone, not all of the country's.
    if key in names.database_names():
        return list(names.database_cities().get(key, ()))
    own = (zone for index in _indexes(locale) for zone in index.get(key, ()))
    return names.ranked(own) or cities.called(key)


def _indexes(locale: str) -> list[names.Index]:
    return [names.local_names(locale), names.local_names(_ENGLISH), names.database_cities()]


def find_zone(text: str, locale: str = _ENGLISH) -> ZoneInfo | None:
    """The zone of a city, country, abbreviation or offset, unless it could be several."""
    zones = zones_named(text, locale)
    return ZoneInfo(zones[0]) if len(zones) == 1 else None


def zones_matching(text: str, limit: int, locale: str = _ENGLISH) -> list[str]:
    """Suggestions: what `text` names, then the zones with a name that starts with it, or contains it."""
    key = names.fold(text)
    if (offset := _read_offset(text)) is not None:
        # An offset has no summer time, so the places that are at it just now follow.
        now = datetime.datetime.now(datetime.UTC)
        places = (zone for zone in _places() if now.astimezone(ZoneInfo(zone)).utcoffset() == offset)
        return list(dict.fromkeys([*_zones_at(offset), *places]))[:limit]
    if not key:
        return list(PROMINENT[:limit])
    indexes = [names.spoken_names(), *_indexes(locale)]
    found = _containing(key, indexes)
    found += [zone for zone in _places() if key in names.fold(zone)] if len(found) < limit else []
    named = [*zones_named(text, locale), *cities.called(key, with_namesakes=True)]
    return list(dict.fromkeys([*named, *(found or names.ranked(cities.starting_with(key)))]))[:limit]


def _containing(key: str, indexes: list[names.Index]) -> list[str]:
    """A name of one zone comes before a name that many share, such as a large country's."""
    hits = (
        (not name.startswith(key), len(zones) > 1, names.prominence(zone), zone)
        for index in indexes
        for name, zones in index.items()
        if key in name
        for zone in zones
    )
    return list(dict.fromkeys(hit[-1] for hit in sorted(hits)))


def _places() -> list[str]:
    return names.ranked(zone for zones in names.database_cities().values() for zone in zones if "/" in zone)


def _read_offset(text: str) -> datetime.timedelta | None:
    text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", text).casefold())
    if not (parts := _OFFSET.fullmatch("".join(text.split()).strip("()"))):
        return None
    sign, hours, minutes, fraction = parts.groups()
    offset = datetime.timedelta(hours=float(f"{hours}.{fraction or 0}"), minutes=int(minutes or 0))
    return -offset if sign == "-" else offset


def _zones_at(offset: datetime.timedelta) -> list[str]:
    hours, rest = divmod(offset, datetime.timedelta(hours=1))
    if not rest:
        return ["UTC"] if not hours else [f"Etc/GMT{-hours:+}"] if -12 <= hours <= 14 else []
    # The database has fixed zones for whole hours only.
    clocks = {zone: set(offsets_ahead(zone)) for zone in _places()}
    all_year = [zone for zone, offsets in clocks.items() if offsets == {offset}]
    return one_per_clock(all_year or [zone for zone, offsets in clocks.items() if offset in offsets])


def offset_name(zone: str) -> str | None:
    """UTC+9 for Etc/GMT-9, whose sign runs backwards."""
    fixed = _FIXED.fullmatch(zone)
    return f"UTC{-int(fixed[1] + fixed[2]):+}" if fixed else None


def city_name(zone: str, locale: str) -> str:
    english = zone.rpartition("/")[2].replace("_", " ")
    return offset_name(zone) or names.local_cities(locale).get(zone, english)
