"""Forms that programs write: ISO 8601's rarer dates, and Discord's timestamps."""

import datetime

from dateutil.parser import isoparse

from core.calendars import Date, year_text
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Reading
from core.reading.tokens import Tokens
from core.reading.years import readings_in
from core.refusals import Incomplete, NoSuchDate, OutOfRange

_UNIX_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)


def _that_day(scope: Scope, moment: datetime.date) -> Readings:
    return [Reading(scope.date_of(moment.toordinal()))]


@rule("(?P<plus>SIGN)? (?P<year>COUNT) (?P<month>NUMBER) (?P<day>NUMBER)")
def signed_year(scope: Scope, plus: Tokens, year: Tokens, month: Tokens, day: Tokens) -> Readings | None:
    """-0043-03-15, 0000-01-01, +12345-06-07"""
    written = year[0]
    negative = written.gap.endswith("-")
    signed = negative or (bool(plus) and plus[0].text == "+")
    if not (signed or written.text == "0000") or not month[0].gap == day[0].gap == "-":
        return None
    if len(written.text) < 3 and not negative:
        return None
    number = -written.value if negative else written.value
    readings = readings_in(scope, number, month[0].value, day[0].value)
    if number <= 0:
        scope.note(f"ISO dates count a year 0, so year {number} is {year_text(number)}.")
    return readings


@rule("(?P<year>LONG_NUMBER) (?P<day>LONG_NUMBER)")
def day_of_year(scope: Scope, year: Tokens, day: Tokens) -> Readings | None:
    """2024-060"""
    if (len(year[0].text), year[0].separator, day[0].gap, len(day[0].text)) != (4, "", "-", 3):
        return None
    try:
        moment = isoparse(f"{year[0].value:04}-{day[0].value:03}")
    except (ValueError, OverflowError):
        raise NoSuchDate("That year has no day with that number. Try “2024-060”.") from None
    scope.note(f"I read that as day {day[0].value} of the year.")
    return _that_day(scope, moment)


@rule("(?P<week>ISO_WEEK)")
def iso_week(scope: Scope, week: Tokens) -> Readings:
    """2020-W10-3"""
    text = week[0].text.upper().replace("-", "")
    if len(text) < len("2020W103"):
        raise Incomplete("That is a week, with no day. Try “2020-W10-3” for its Wednesday.")
    try:
        moment = isoparse(text)
    except (ValueError, OverflowError):
        moment = None
    # dateutil lets week 53 of a 52-week year run into the next.
    if moment is None or moment.isocalendar().year != int(text[:4]):
        raise NoSuchDate("That year has no such week, or the day is not 1 to 7. Try “2020-W10-3”.")
    return _that_day(scope, moment)


@rule("(?P<stamp>TIMESTAMP)")
def discord_timestamp(scope: Scope, stamp: Tokens) -> Readings:
    """<t:1000000000:D>"""
    try:
        moment = (_UNIX_EPOCH + datetime.timedelta(seconds=stamp[0].value)).astimezone(scope.context.zone)
    except (ValueError, OverflowError):
        raise OutOfRange(
            "Timestamps run from AD 1 to 9999. Try the date itself: “25 December 10000”."
        ) from None
    scope.depends_on_zone = True
    scope.note(f"That moment is on {Date.from_stdlib(moment)} in the time zone {moment:UTC%z}.")
    return _that_day(scope, moment)
