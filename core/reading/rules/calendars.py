"""Dates of other calendars, in both directions. A reading is a day of ours, with the other in its label."""

import datetime
from contextlib import suppress

from core.calendars import Date
from core.calendars.conversions import Fields
from core.calendars.others import ADAR, ADAR_I, ADAR_II, OTHER_CALENDARS, OtherCalendar, has_two_adars
from core.messages import msg
from core.reading.complaints import TRY_ITS_DATE, NoRule, advised
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Asked, Reading
from core.reading.rules.places import took_nearest
from core.reading.tokens import Kind, Tokens, shape_of, shape_pattern
from core.reading.words.languages import MONTH_BEFORE_DAY_LOCALES
from core.reading.yearless import one_date
from core.reading.years import FIRST_HEBREW_YEAR, year_of
from core.refusals import NoSuchDate, OutOfRange

_CALENDARS = tuple(OTHER_CALENDARS.values())
_HEBREW, _JAPANESE = OTHER_CALENDARS["hebrew"], OTHER_CALENDARS["japanese"]
_LEFT_OUT = (Kind.NAMED_CALENDAR, Kind.LEAP_MONTH, Kind.OF, Kind.IN, Kind.DAYS)
_FIELDS = [
    shape_pattern(pattern.replace("Y?", "(?P<year>SURE_YEAR | RELATIVE_YEAR | NUMBER)?"))
    for pattern in (
        "(?P<day>DAY) (?P<month>NAMED_MONTH | MONTH | ORDINAL MONTHS) Y?",
        "(?P<month>NAMED_MONTH | MONTH) (?P<day>DAY) Y?",
        "(?P<year>SURE_YEAR | RELATIVE_YEAR) (?P<month>NAMED_MONTH | MONTH | NUMBER) (?P<day>DAY)",
        "(?P<day>NUMBER) (?P<month>NUMBER) Y?",
    )
]


def _out_of_range(calendar: OtherCalendar) -> OutOfRange:
    values = {"calendar": calendar.label, "first": calendar.span[0], "last": calendar.span[1]}
    cause = msg("{calendar}: I know it for our years {first} to {last}.", **values)
    return OutOfRange(advised(cause, TRY_ITS_DATE))


def _fields_of(calendar: OtherCalendar, date: Date) -> Fields:
    with suppress(ValueError, OverflowError):
        day = datetime.date.fromordinal(date.day_number)
        if calendar.span[0] <= day.year <= calendar.span[1]:
            fields = calendar.fields_of(day)
            if fields[0] in calendar.years:
                return fields
    raise _out_of_range(calendar)


def _readings(scope: Scope, calendar: OtherCalendar, year: int, month: int, day: int) -> Readings:
    """Empty if the year has no such day. A Hebrew leap year has two Adars, and plain Adar can be either."""
    if year not in calendar.years:
        raise _out_of_range(calendar)
    months = [month]
    if calendar is _HEBREW and has_two_adars(year):
        months = {ADAR: [ADAR, ADAR_II], ADAR_I: [ADAR]}.get(month, months)
    readings = []
    for number in months:
        with suppress(ValueError):
            date = scope.kept_date(calendar.day_of(year, number, day).toordinal())
            readings.append(Reading(date, calendar.labelled((year, number, day))))
    return readings


def _nearest(scope: Scope, calendar: OtherCalendar, month: int, day: int) -> Readings:
    today, way = scope.today(), scope.direction or 1
    this_year = _fields_of(calendar, today)[0]
    scope.note(took_nearest(way))
    # Adar II comes within four years. Lunar years are slow to work out, so only two of those are tried.
    for year in range(this_year, this_year + way * (4 if calendar.months else 2), way):
        found = _readings(scope, calendar, year, month, day)
        if ahead := [each for each in found if way * (each.date.day_number - today.day_number) >= 0]:
            return ahead
    return []


def _in_year(scope: Scope, calendar: OtherCalendar, year: int, month: int, day: int) -> Readings:
    """The year is the calendar's own or, as in "1 Ramadan 2027", one of ours."""
    if year in calendar.years or not calendar.span[0] <= year <= calendar.span[1]:
        return _readings(scope, calendar, year, month, day)
    last = _fields_of(calendar, Date(year, 12, 31))[0]
    own_years = [own for own in range(last - 2, last + 1) if own in calendar.years]
    found = (each for own in own_years for each in _readings(scope, calendar, own, month, day))
    return [each for each in found if each.date.year == year]


@rule("(?P<tokens>(?= .* (?: NAMED_MONTH | NAMED_CALENDAR)) .+)")
def date_in_other_calendar(scope: Scope, tokens: Tokens) -> Readings | None:
    """15 Nisan 5787, 9 thermidor an II, 2027年农历八月十五"""
    named = {token.value for token in tokens if token.kind is Kind.NAMED_CALENDAR}
    named |= {token.value // 100 for token in tokens if token.kind is Kind.NAMED_MONTH}
    fields = [token for token in tokens if token.kind not in _LEFT_OUT]
    match = next(filter(None, (pattern.fullmatch(shape_of(fields)) for pattern in _FIELDS)), None)
    calendar = _CALENDARS[named.pop()]
    if named or not match or calendar is _JAPANESE:
        return None
    first, second = fields[match.start("day")], fields[match.start("month")]
    day, month, year = first.value, second.value, fields[slice(*match.span("year"))]
    if second.kind is Kind.NAMED_MONTH:
        month %= 100
    elif calendar.months and second.kind is Kind.MONTH:
        return None  # one of our months, in a calendar that names its own
    elif match.re is _FIELDS[-1] and day <= 12:
        month_first = not calendar.months and scope.context.locale in MONTH_BEFORE_DAY_LOCALES
        day, month = (month, day) if month_first or month > 12 else (day, month)
    if any(token.kind is Kind.LEAP_MONTH for token in tokens):
        month = -month
    if not year:
        readings = _nearest(scope, calendar, month, day)
    else:
        number = year[0].value if calendar.months and not year[1:] else year_of(scope, year)
        if second.text == "nisan" and number < FIRST_HEBREW_YEAR:
            raise NoRule
        readings = _in_year(scope, calendar, number, month, day)
    if not readings:
        cause = msg("{calendar}: that year has no such day.", calendar=calendar.label)
        raise NoSuchDate(advised(cause, TRY_ITS_DATE))
    for note in calendar.notes:
        scope.note(note)
    return readings


@rule(
    """(?P<date>.*?) (?P<link>IN | OF | RANGE)? (?P<name>NAMED_CALENDAR)
     | (?P<first>NAMED_CALENDAR) (?P<of>OF | LEAD)? (?P<then>.+)"""
)
def into_other_calendar(
    scope: Scope, date: Tokens, link: Tokens, name: Tokens, first: Tokens, of: Tokens, then: Tokens
) -> Readings | None:
    """20 July 1969 in the Hebrew calendar, what is the Hijri date"""
    (word,) = name or first
    calendar, tokens = _CALENDARS[word.value], date or then or [word.meaning(Kind.NEAR_DAY, 0)]
    kinds = {token.kind for token in tokens}
    # Without "in", "lunar 15 August" and "1447/7/12 AH" are dates of that calendar.
    ours = bool(link or of or calendar is _JAPANESE or kinds & {Kind.NEAR_DAY, Kind.HOLIDAY})
    years = [token.value for token in tokens if token.kind is Kind.LONG_NUMBER]
    if calendar.months and Kind.NAMED_MONTH not in kinds:
        ours = Kind.MONTH in kinds or not any(year in calendar.years for year in years)
    if not ours:
        return None
    found = [(each.date, _fields_of(calendar, each.date)) for each in one_date(scope, tokens)]
    scope.answer(Asked.IN_CALENDAR, *(calendar.written(fields) for _, fields in found))
    for note in calendar.notes:
        scope.note(note)
    return [Reading(day, calendar.labelled(fields)) for day, fields in found]
