"""The commonest forms, which go straight to dateutil: "31 January 1883", "Jan 31st, 1883", "1883-01-31"."""

import datetime
import re

from dateutil import parser

from core.calendars import MONTH_NAMES

_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTH_NAMES)
_DAY = "[0-3]?[0-9](?:st|nd|rd|th)?"
# With all three fields present and a four-digit year, dateutil has nothing to guess.
_WRITTEN = re.compile(
    f"(?:{_DAY} (?:{_MONTH})|(?:{_MONTH}) {_DAY}),? [1-9][0-9]{{3}}", re.IGNORECASE | re.ASCII
)
# Later years may be Thai ones, which the rules deal with.
_ISO = re.compile("(?:1[0-9]|2[0-3])[0-9]{2}-[0-9]{2}-[0-9]{2}")
# Without a default, dateutil reads the clock.
_UNUSED_DEFAULT = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)


def ordinary_date(text: str) -> datetime.date | None:
    """None for any other form, and for an impossible date: the rules can say what is wrong with it."""
    try:
        if _WRITTEN.fullmatch(text):
            return parser.parse(text, default=_UNUSED_DEFAULT)
        return parser.isoparse(text) if _ISO.fullmatch(text) else None
    except ValueError:
        return None
