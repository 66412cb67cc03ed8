"""Time zones by name, as people type them."""

import datetime
import unicodedata
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from core.calendars import Date

# Files that some systems keep among the zones, and the Etc/GMT+5 family, whose signs run backwards.
_NOT_OFFERED = ("localtime", "Factory", "posixrules", "Etc/", "SystemV/")
_SEASONS = [datetime.datetime(2025, month, 15, tzinfo=datetime.UTC) for month in (1, 7)]


@cache
def _names() -> dict[str, str]:
    names = (name for name in sorted(available_timezones()) if not name.startswith(_NOT_OFFERED))
    return {_fold(name): name for name in names}


def _fold(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.strip().casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).replace(" ", "_")


def find_zone(text: str) -> ZoneInfo | None:
    """The zone with this name in any case, or the one named after this city."""
    folded = _fold(text)
    if name := _names().get(folded):
        return ZoneInfo(name)
    zones = [ZoneInfo(name) for key, name in _names().items() if key.endswith("/" + folded)]
    # Some cities are listed under two names.
    clocks = {tuple(season.astimezone(zone).utcoffset() for season in _SEASONS) for zone in zones}
    return zones[0] if len(clocks) == 1 else None


def zones_matching(text: str, limit: int) -> list[str]:
    """Names that contain `text`, those whose city starts with it first."""
    folded = _fold(text)
    keys = [key for key in _names() if folded in key]
    keys.sort(key=lambda key: not key.rpartition("/")[2].startswith(folded))
    return [_names()[key] for key in keys[:limit]]


def today_in(zone: datetime.tzinfo, moment: datetime.datetime) -> Date:
    return Date.from_stdlib(moment.astimezone(zone))
