"""Forms that programs write: ISO 8601's rarer dates, and Discord's timestamps."""

import datetime

from dateutil.parser import isoparse

from core.calendars import Date
from core.calendars.names import Year
from core.messages import msg
from core.reading.complaints import advised, try_this, week_without_day
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Reading
from core.reading.tokens import Kind, Tokens
from core.reading.years import readings_in, year_of
from core.refusals import NoSuchDate, OutOfRange

ISO_WEEKS = msg("Weeks start on Monday, and week 1 is the one with 4 January in it.")
_MOST_WEEKS_IN_MONTH = 5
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
        scope.note(
            msg(
                "Dates written that way have a year 0, so year {number} is {year}.",
                number=number,
                year=Year(number),
            )
        )
    return readings


@rule("(?P<year>LONG_NUMBER) (?P<day>LONG_NUMBER)")
def day_of_year(scope: Scope, year: Tokens, day: Tokens) -> Readings | None:
    """2024-060"""
    if (len(year[0].text), year[0].separator, day[0].gap, len(day[0].text)) != (4, "", "-", 3):
        return None
    try:
        moment = isoparse(f"{year[0].value:04}-{day[0].value:03}")
    except (ValueError, OverflowError):
        raise NoSuchDate(
            advised(msg("That year has no day with that number."), try_this("2024-060"))
        ) from None
    scope.note(msg("I read that as day {number} of the year.", number=day[0].value))
    return _that_day(scope, moment)


def _no_such_week() -> NoSuchDate:
    cause = msg("That year has no such week, or the day is not 1 to 7.")
    return NoSuchDate(advised(cause, try_this("2020-W10-3")))


@rule(
    """(?P<lead>SURE_YEAR | RELATIVE_YEAR)? (?P<name>WEEKDAY)? WITHIN? (?P<week>WEEKS NUMBER | ORDINAL WEEKS)
    (?: WITHIN? (?P<year>SURE_YEAR | RELATIVE_YEAR))? (?P<then>WEEKDAY)? (?: WITHIN? (?P<last>SURE_YEAR))?"""
)
def numbered_week(
    scope: Scope, lead: Tokens, name: Tokens, week: Tokens, year: Tokens, then: Tokens, last: Tokens
) -> Readings | None:
    """Monday of week 32 2027, week 9 Tuesday"""
    unit, number = week if week[0].kind is Kind.WEEKS else reversed(week)
    years = [written for written in (lead, year, last) if written]
    # "The second week" is more likely that of some month.
    of_month = not years and number.kind is Kind.ORDINAL and number.value <= _MOST_WEEKS_IN_MONTH
    if unit.value != 1 or years[1:] or (name and then) or of_month:
        return None
    if not (name or then):
        raise week_without_day(msg("Try “Monday of week 32”."))
    within = year_of(scope, years[0] if years else ())
    try:
        moment = datetime.date.fromisocalendar(within, number.value, (name or then)[0].value)
    except ValueError:
        raise _no_such_week() from None
    scope.note(ISO_WEEKS)
    return _that_day(scope, moment)


@rule("(?P<week>ISO_WEEK)")
def iso_week(scope: Scope, week: Tokens) -> Readings:
    """2020-W10-3"""
    text = week[0].text.upper().replace("-", "")
    if len(text) < len("2020W103"):
        raise week_without_day(msg("Try “2020-W10-3” for its Wednesday."))
    try:
        moment = isoparse(text)
    except (ValueError, OverflowError):
        moment = None
    # dateutil lets week 53 of a 52-week year run into the next.
    if moment is None or moment.isocalendar().year != int(text[:4]):
        raise _no_such_week()
    return _that_day(scope, moment)


@rule("(?P<stamp>TIMESTAMP)")
def discord_timestamp(scope: Scope, stamp: Tokens) -> Readings:
    """<t:1000000000:D>"""
    try:
        moment = (_UNIX_EPOCH + datetime.timedelta(seconds=stamp[0].value)).astimezone(scope.context.zone)
    except (ValueError, OverflowError):
        cause = msg("Timestamps run from AD 1 to 9999.")
        raise OutOfRange(
            advised(cause, msg("Try the date itself: “{date}”.", date=Date(10_000, 12, 25)))
        ) from None
    scope.depends_on_zone = True
    date, zone = Date.from_stdlib(moment), f"{moment:UTC%z}"
    scope.note(msg("That moment is on {date} in the time zone {zone}.", date=date, zone=zone))
    return _that_day(scope, moment)
