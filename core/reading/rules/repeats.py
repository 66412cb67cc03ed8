"""Days that repeat: every other Friday, the second Tuesday of each month, the Saturdays in February."""

import datetime
from itertools import islice
from typing import Any, NamedTuple

from dateutil import rrule

from core.calendars import Calendar, Date
from core.messages import msg, plural
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, days_until, rule
from core.reading.model import Period, Reading
from core.reading.periods import days_left, days_of, only_weekday, period_ahead
from core.reading.rules.offsets import shifted
from core.reading.rules.places import place_of
from core.reading.sequences import MOST_LISTED, beside, repeating
from core.reading.spans import WORKING_DAYS
from core.reading.tokens import HAN, MOST_IN_MONTH, Kind, Token, Tokens, shape_of, shape_pattern
from core.refusals import OutOfRange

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
_WEEK = shape_pattern("WHICH WEEKS")
_AMOUNT = shape_pattern("NEXT? (?P<amount>AMOUNT)")
_RECENT_DAYS = 90
_LONGEST_INTERVAL = 1000
_SHOWN_OF_EACH_MEANING = 4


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
    """The patterns that the words can mean. There are two for "every second Tuesday"."""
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


def _days_named(scope: Scope, tokens: Tokens) -> range | None:
    """The day numbers of a whole week, month or year."""
    if _WEEK.fullmatch(shape_of(tokens)):
        monday = scope.resolve([tokens[0].meaning(Kind.WEEKDAY, 1), *tokens])[0].date.day_number
        return range(monday, monday + 7)
    period = period_ahead(scope, tokens)
    return days_of(scope, period) if period else None


def _first_day(scope: Scope, opening: Tokens, start: Tokens) -> Date:
    word = opening[0] if opening else None
    if word and word.kind is Kind.BEYOND and word.text == "since":
        raise NoRule  # so that it is tried as a LEAD, which looks back
    is_after = word is not None and word.text == "after"
    if days := _days_named(scope, start):
        return scope.kept_date(days.stop if is_after else days.start)
    way, slack = (-1, 0) if word and word[:2] == (Kind.LEAD, -1) else (1, _RECENT_DAYS)
    return scope.plus_days(beside(scope, start, scope.context.today, way, slack).date, is_after)


def _bounds(scope: Scope, tokens: Tokens) -> tuple[int, int | None]:
    """The first day that counts and the last, if there is one: "in March", "from 8 January until Easter"."""
    if not tokens:
        return scope.today().day_number, None
    is_led = len(tokens) > 1 and tokens[0].kind in (Kind.IN, Kind.OF)
    if days := _days_named(scope, tokens[is_led:]):
        return days_left(scope, days).start, days[-1]
    if not (match := _BOUNDS.fullmatch(shape_of(tokens))):
        raise NoRule
    opening, start, link, end = (tokens[slice(*match.span(name))] for name in ("from", "start", "to", "end"))
    if opening and not link and _is_end(opening[0]):
        opening, start, link, end = [], [], opening, start
    is_weekday = [token.kind for token in end] == [Kind.WEEKDAY]  # every Monday to Friday
    if (link and not _is_end(link[0])) or not (start or end) or is_weekday:
        raise NoRule
    first = _first_day(scope, opening, start) if start else scope.today()
    if not end:
        return first.day_number, None
    if amount := _AMOUNT.fullmatch(shape_of(end)):  # for 6 weeks
        after = shifted(scope, [Reading(first)], end[amount.start("amount") :], 1)
        return first.day_number, after[0].date.day_number - 1
    if len(end) == 1 and end[0].kind is Kind.MONTH:
        month = days_of(scope, Period(first.year + (end[0].value < first.month), end[0].value))
        # "From March to June" takes in June, but "how many weekends until June" stops short of it.
        return first.day_number, month[-1] if start or link[0].text.startswith("thr") else month.start - 1
    return first.day_number, beside(scope, end, first, 1).date.day_number - (link[0].kind is Kind.BEYOND)


def _days(scope: Scope, pattern: _Pattern, first: int, last: int | None) -> list[int]:
    """The first days, up to one more than fit a list. `rrule` knows only Gregorian years from 1 to 9999."""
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
        return repeating(scope, [*found[0][:_SHOWN_OF_EACH_MEANING], *found[1][:_SHOWN_OF_EACH_MEANING]])
    is_whole = last is not None and not found[0][MOST_LISTED:]
    is_countable = is_whole and all(token.kind is not Kind.WEEKEND for token in what)
    return repeating(scope, found[0], len(found[0]) if is_countable else None)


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
    is_plural |= word.text >= HAN and any(token.kind is Kind.MONTH for token in head)
    if word.kind is Kind.WORKDAYS or not (asks or is_plural):
        return None
    first, last = _bounds(scope, tail or head)
    if last is None and asks and first < scope.today().day_number:
        last = scope.today().day_number
    days = range(first, first + 7 * (MOST_LISTED + 1) if last is None else last + 1)
    each = [only_weekday(days, weekday) for weekday in _weekdays(scope, names or then)]
    shown = sorted(day for repeats in each for day in repeats[: MOST_LISTED + 1])
    total = len(each[0]) if word.kind is Kind.WEEKEND else sum(map(len, each))
    return repeating(scope, [Reading(scope.kept_date(day)) for day in shown], None if last is None else total)


@rule("(?P<which>NEXT | LAST | NEAREST) (?P<count>NUMBER) (?P<name>WEEKDAYS)")
def next_few(scope: Scope, which: Tokens, count: Tokens, name: Tokens) -> Readings | None:
    """the next 5 Fridays"""
    today, way = scope.today(), which[0].value
    first = days_until(today, name[0].value, way)
    dates = [scope.plus_days(today, first + 7 * way * week) for week in range(count[0].value)]
    return repeating(scope, list(map(Reading, dates)))
