"""Days that repeat: every other Friday, the second Tuesday of each month, the Saturdays in February."""

import datetime
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from dateutil import rrule

from core.calendars import Calendar
from core.messages import msg, plural
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, days_until, rule
from core.reading.model import Asked, Period, Reading
from core.reading.periods import days_of, only_weekday, period_ahead
from core.reading.rules.offsets import shifted
from core.reading.rules.places import place_of
from core.reading.rules.several import each_year
from core.reading.sequences import MOST_LISTED, beside, listed
from core.reading.spans import WORKING_DAYS
from core.reading.tokens import MOST_IN_MONTH, Cue, Kind, Token, Tokens, shape_of, shape_pattern
from core.refusals import Incomplete, NoSuchDate, OutOfRange

_FREQUENCIES = {
    Kind.DAYS: rrule.DAILY, Kind.WEEKS: rrule.WEEKLY, Kind.MONTHS: rrule.MONTHLY, Kind.YEARS: rrule.YEARLY,
}  # fmt: skip
_LINKS = (Kind.OF, Kind.IN, Kind.AND, Kind.ARTICLE, Kind.EVERY)
_NAMES = "(?: WEEKDAY | WEEKDAYS | WORKDAYS | WEEKEND)"
_PLACE = "(?: ORDINAL | LAST | FROM_END | PLACE)"
_PART = f"(?: {_NAMES} | {_PLACE} | COUNT | UNIT | EDGE | WITHIN | AND | ARTICLE | EVERY)"
_BOUND = "(?: LEAD | BEYOND | RANGE | WITHIN? (?: MONTH | WHICH | SURE_YEAR))"
_STEP = shape_pattern("EVERY (?P<count>COUNT | ORDINAL | PLACE)? [DAYS WEEKS MONTHS YEARS] (?! OF? MONTHS)")
_WEEKLY = shape_pattern(f"(?P<count>NUMBER)? (?P<names>{_NAMES}+)")
_BY_PLACE = shape_pattern(f"(?: {_PLACE} | NUMBER)+ {_NAMES}")
_BY_DAY = shape_pattern("(?P<name>WEEKDAY)? DAYS? (?P<days>(?: DAY | LAST | EDGE | PLACE)+) DAYS?")
_BOUNDS = shape_pattern(
    "(?P<from>LEAD | BEYOND | RANGE)? (?P<start>.+?)?? (?: (?P<to>LEAD | BEYOND | RANGE | AND) (?P<end>.+))?"
)
_AMOUNT = shape_pattern("NEXT? (?P<amount>AMOUNT)")
_HAN = "\u2e80"
_RECENT_DAYS = 90
_LONGEST_INTERVAL = 1000
_SHOWN_OF_EACH = 4  # of two meanings


class _Pattern(NamedTuple):
    """The arguments of dateutil's `rrule`."""

    frequency: int
    interval: int
    by: dict[str, Any]
    label: str = ""


def _weekdays(scope: Scope, names: Tokens) -> list[int]:
    """In ISO numbers."""
    if any(name.kind is Kind.WORKDAYS for name in names):
        scope.note(WORKING_DAYS)
    groups = {Kind.WORKDAYS: (1, 2, 3, 4, 5), Kind.WEEKEND: (6, 7)}
    days = (groups.get(name.kind, (name.value,)) for name in names if name.kind is not Kind.AND)
    return sorted(set().union(*days))


def _patterns(scope: Scope, tokens: Tokens) -> list[_Pattern]:
    """What the words say of which days repeat: "every second Tuesday" says two things."""
    interval = max(token.value for token in tokens if token.kind is Kind.EVERY)
    frequency = None
    if steps := list(_STEP.finditer(shape_of(tokens))):
        step = steps[-1]
        unit = tokens[step.end() - 1]
        frequency = _FREQUENCIES[unit.kind]
        interval *= unit.value * (tokens[step.start("count")].value if step["count"] else 1)
        tokens = [*tokens[: step.start()], *tokens[step.end() :]]
    # "Of the month" adds nothing to "every month", and Russian says it with no "of".
    if tokens[1:] and tokens[-1].kind is Kind.MONTHS and frequency in (None, rrule.MONTHLY):
        frequency, tokens = rrule.MONTHLY, tokens[:-1]
    body = [token for token in tokens if token.kind not in _LINKS]
    shape = shape_of(body)
    if not body and frequency is not None:
        return [_Pattern(frequency, interval, {})]
    match = _WEEKLY.fullmatch(shape)
    # "Every 2 Fridays" is an interval, but the dot makes "jeden 2. Freitag" a place in the month.
    if match and frequency in (None, rrule.WEEKLY) and not (match["count"] and body[1].separator):
        days = [day - 1 for day in _weekdays(scope, body[match.start("names") :])]
        interval *= body[0].value if match["count"] else 1
        return [_Pattern(rrule.WEEKLY, interval, {"byweekday": days})]
    if frequency not in (None, rrule.MONTHLY):
        raise NoRule
    if _BY_PLACE.fullmatch(shape) and body[-1].kind is not Kind.WEEKEND:
        places = [place_of(word) for word in body[:-1]]
        days = [day - 1 for day in _weekdays(scope, body[-1:])]
        if not all(0 < abs(place) <= (4 * len(days) if days[1:] else MOST_IN_MONTH) for place in places):
            raise NoRule
        monthly = _Pattern(rrule.MONTHLY, interval, {"byweekday": days, "bysetpos": places})
        if frequency is not None or places[1:] or days[1:] or places[0] < 2:
            return [monthly]
        scope.note(msg("People use that in two ways, so here are both."))
        weeks = plural("every {count} week", "every {count} weeks", places[0])
        weekly = _Pattern(rrule.WEEKLY, places[0], {"byweekday": days}, weeks)
        return [weekly, monthly._replace(label=msg("once a month"))]
    if match := _BY_DAY.fullmatch(shape):
        numbers = [word.value for word in body[slice(*match.span("days"))]]
        if all(0 < abs(number) <= 31 for number in numbers):
            weekday = body[0].value - 1 if match["name"] else None
            return [_Pattern(rrule.MONTHLY, interval, {"bymonthday": numbers, "byweekday": weekday})]
    raise NoRule


def _is_end(word: Token) -> bool:
    return word.kind in (Kind.RANGE, Kind.AND) or word[:2] in ((Kind.LEAD, 1), (Kind.BEYOND, -1))


def _bounds(scope: Scope, tokens: Tokens) -> tuple[int, int | None]:
    """The first day that counts and the last, if there is one: "in March", "from 8 January until Easter"."""
    today = scope.context.today
    if not tokens:
        return scope.today().day_number, None
    is_led = len(tokens) > 1 and tokens[0].kind in (Kind.IN, Kind.OF)
    if period := period_ahead(scope, tokens[is_led:]):
        days = days_of(scope, period)
        is_begun = Cue.REMAINING in scope.cues and scope.today().day_number in days
        return today.day_number + 1 if is_begun else days[0], days[-1]
    if not (match := _BOUNDS.fullmatch(shape_of(tokens))):
        raise NoRule
    opening, start, link, end = (tokens[slice(*match.span(name))] for name in ("from", "start", "to", "end"))
    if opening and not link and _is_end(opening[0]):
        opening, start, link, end = [], [], opening, start
    if (link and not _is_end(link[0])) or not (start or end):
        raise NoRule
    if month := start and period_ahead(scope, start):
        first = scope.kept_date(days_of(scope, month)[0])
    else:
        since = bool(opening) and opening[0][:2] == (Kind.LEAD, -1)
        way, slack = (-1, 0) if since else (1, _RECENT_DAYS)
        first = beside(scope, start, today, way, slack).date if start else scope.today()
    if opening and opening[0].kind is Kind.BEYOND and opening[0].text in ("after", "since"):
        if opening[0].text == "since":
            raise NoRule  # its other meaning looks back
        first = scope.plus_days(first, 1)
    if not end:
        return first.day_number, None
    if amount := _AMOUNT.fullmatch(shape_of(end)):  # for 6 weeks
        after = shifted(scope, [Reading(first)], end[amount.start("amount") :], 1)
        return first.day_number, after[0].date.day_number - 1
    if len(end) == 1 and end[0].kind is Kind.WEEKDAY:
        raise NoRule  # every Monday to Friday
    if len(end) == 1 and end[0].kind is Kind.MONTH:
        year = first.year + (end[0].value < first.month)
        return first.day_number, days_of(scope, Period(year, end[0].value))[-1]
    last = beside(scope, end, first, 1).date.day_number
    return first.day_number, last - (link[0].kind is Kind.BEYOND)


def _days(scope: Scope, pattern: _Pattern, first: int, last: int | None) -> list[int]:
    """One more than can be listed. `rrule` knows only the Gregorian calendar, and the years 1 to 9999."""
    start = scope.kept_date(first)
    by_month = pattern.frequency in (rrule.MONTHLY, rrule.YEARLY)
    if not 1 <= start.year < 9000 or (by_month and start.calendar is not Calendar.GREGORIAN):
        raise OutOfRange(advised(msg("I list repeats in the Gregorian calendar, up to the year 9000.")))
    if not 0 < pattern.interval <= _LONGEST_INTERVAL:
        raise NoRule
    frequency: Any = pattern.frequency
    # The interval counts from the first day that fits, which may be in the week or month after the start.
    begins = rrule.rrule(frequency, datetime.datetime.fromordinal(first), **pattern.by)[0]
    moments = rrule.rrule(frequency, begins, pattern.interval, **pattern.by)
    if by_month and max(pattern.by.get("bymonthday") or [0 if pattern.by else begins.day]) > 28:
        scope.note(msg("Months without that day are left out."))
    days = (moment.toordinal() for moment in islice(moments, MOST_LISTED + 1))
    return [day for day in days if last is None or day <= last]


def _answered(scope: Scope, readings: Readings, total: int | None) -> Readings:
    """A heading with the count, if the days have an end, or else with the first of them."""
    if not readings:
        raise NoSuchDate(advised(msg("There is no such day in that time.")))
    if total is None:
        # Translators: a heading over a list of days that repeat.
        return listed(scope, readings, Asked.REPEATS, msg("From {date}", date=readings[0].date))
    # Translators: a heading. It answers "how many Mondays are there in March?".
    return listed(scope, readings, Asked.REPEATS, plural("{count} time", "{count} times", total))


@rule(
    """(?P<word>EVERY) YEARS? (?P<date>(?! UNIT | COUNT UNIT | WEEKDAY) [^MONTHS BEYOND LEAD RANGE]+)
     | (?P<first>.+?) OF? (?P<then>EVERY) YEARS"""
)
def every_year(scope: Scope, word: Tokens, then: Tokens, date: Tokens, first: Tokens) -> Readings | None:
    """every 9 June, Christmas every year"""
    if (word or then)[0].value != 1:
        return None
    today = scope.today()
    with suppress(NoRule, Incomplete):
        if found := each_year(scope, date or first, range(today.year, today.year + 60)):
            coming = [each for each in found if each.date.day_number >= today.day_number]
            return _answered(scope, coming, None)
    return None


@rule(
    f"""(?: (?P<head>(?= .* EVERY) (?! {_PART}* EVERY) .+?) RANGE?)?
    (?P<what>(?(head) (?: {_PLACE} {_NAMES} OF)? | {_PART}*?) EVERY {_PART}*?) (?P<tail>{_BOUND} .*)?"""
)
def every(scope: Scope, head: Tokens, what: Tokens, tail: Tokens) -> Readings | None:
    """every other Friday starting 8 January, the second Tuesday of every month, 毎月第2火曜日"""
    patterns = _patterns(scope, what)
    first, last = _bounds(scope, [*head, *tail])
    if not (head or tail) and (patterns[0].interval > 1 or not patterns[0].by):
        scope.note(msg("I counted from today."))
    found = [
        [Reading(scope.kept_date(day), each.label) for day in _days(scope, each, first, last)]
        for each in patterns
    ]
    if found[1:]:
        return _answered(scope, [*found[0][:_SHOWN_OF_EACH], *found[1][:_SHOWN_OF_EACH]], None)
    is_whole = last is not None and not found[0][MOST_LISTED:]
    is_countable = is_whole and all(token.kind is not Kind.WEEKEND for token in what)
    return _answered(scope, found[0], len(found[0]) if is_countable else None)


@rule(
    f"""(?P<asks>HOW_MANY)? (?: (?P<names>{_NAMES} (?: AND? {_NAMES})*) (?P<tail>(?: {_BOUND} | IN UNIT) .*)?
    | (?P<head>SURE_YEAR? MONTH SURE_YEAR? | SURE_YEAR | WHICH UNIT) OF? (?P<then>{_NAMES}))"""
)
def weekdays_within(
    scope: Scope, asks: Tokens, names: Tokens, tail: Tokens, head: Tokens, then: Tokens
) -> Readings | None:
    """all Saturdays in February, how many Mondays until Easter"""
    word = (names or then)[0]
    is_plural = word.kind is Kind.WEEKDAYS or word[:2] == (Kind.WEEKEND, 1)
    # Japanese has no plural, so 2月の土曜日 is all of February's Saturdays.
    is_plural |= word.text >= _HAN and any(token.kind is Kind.MONTH for token in head)
    if word.kind is Kind.WORKDAYS or not (asks or is_plural):
        return None
    first, last = _bounds(scope, tail or head)
    if last is None and asks and first < scope.today().day_number:
        last = scope.today().day_number
    days = range(first, first + 7 * (MOST_LISTED + 1) if last is None else last + 1)
    each = [only_weekday(days, weekday) for weekday in _weekdays(scope, names or then)]
    shown = sorted(day for repeats in each for day in repeats[: MOST_LISTED + 1])
    total = len(each[0]) if word.kind is Kind.WEEKEND else sum(map(len, each))
    return _answered(scope, [Reading(scope.kept_date(day)) for day in shown], None if last is None else total)


@rule("(?P<which>NEXT | LAST | NEAREST) (?P<count>NUMBER) (?P<name>WEEKDAYS)")
def next_few(scope: Scope, which: Tokens, count: Tokens, name: Tokens) -> Readings | None:
    """the next 5 Fridays"""
    today, way = scope.today(), which[0].value
    first = days_until(today, name[0].value, way)
    dates = [scope.plus_days(today, first + 7 * way * week) for week in range(count[0].value)]
    return _answered(scope, list(map(Reading, dates)), None)
