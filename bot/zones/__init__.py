"""Time zones by name, as people type them."""

import datetime

from bot.zones.lookup import city_name, find_zone, offset_name, zones_matching, zones_named
from bot.zones.rules import use_newest_rules
from core.calendars import Date

__all__ = [
    "city_name",
    "find_zone",
    "offset_name",
    "today_in",
    "use_newest_rules",
    "zones_matching",
    "zones_named",
]


def today_in(zone: datetime.tzinfo, moment: datetime.datetime) -> Date:
    return Date.from_stdlib(moment.astimezone(zone))
