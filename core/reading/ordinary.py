"""The commonest forms, which need no rules: "31 January 1883", "1883-01-31", "31.1.1883"."""

import datetime
import re

from dateutil import parser

from core.calendars import MONTH_NAMES
from core.reading.cleaning import fold
from core.reading.words.lexicon import lexicon_of

_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTH_NAMES)
_DAY = "[0-3]?[0-9](?:st|nd|rd|th)?"
# With all three fields present and a four-digit year, dateutil has nothing to guess.
_WRITTEN = re.compile(
    f"(?:{_DAY} (?:{_MONTH})|(?:{_MONTH}) {_DAY}),? [1-9][0-9]{{3}}", re.IGNORECASE | re.ASCII
)
# Later years may be Thai ones, which the rules deal with.
_WESTERN_YEAR = "(?:1[0-9]|2[0-3])[0-9]{2}"
_YEAR_FIRST = re.compile(rf"({_WESTERN_YEAR})([-/])([01]?[0-9])\2([0-3]?[0-9])")
# A number over 12 can only be the day.
_DOTTED = re.compile(rf"(1[3-9]|[23][0-9])\.([01]?[0-9])\.({_WESTERN_YEAR})")
_LOCAL = re.compile(rf"(?P<day>[0-3]?[0-9])\.? (?P<month>[^\W\d_]+)\.? (?P<year>{_WESTERN_YEAR})")
# Without a default, dateutil reads the clock.
_UNUSED_DEFAULT = datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)


def ordinary_date(text: str, language: str = "en", day_first: bool = False) -> datetime.date | None:
    """None for any other form, and for an impossible date: the rules can say what is wrong with it."""
    try:
        if _WRITTEN.fullmatch(text):
            return parser.parse(text, default=_UNUSED_DEFAULT)
        if digits := _YEAR_FIRST.fullmatch(text):
            return parser.isoparse(f"{digits[1]}-{digits[3]:0>2}-{digits[4]:0>2}")
        if day_first and (digits := _DOTTED.fullmatch(text)):
            return datetime.date(int(digits[3]), int(digits[2]), int(digits[1]))
        return _local_date(text, language)
    except ValueError:
        return None


def _local_date(text: str, language: str) -> datetime.date | None:
    """dateutil knows only English months."""
    match = _LOCAL.fullmatch(text)
    month = match and lexicon_of(language).plain_month(fold(match["month"]))
    return datetime.date(int(match["year"]), month, int(match["day"])) if match and month else None
