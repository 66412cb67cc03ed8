"""A day named by its place: in a month, in a year, or as the next or last of its kind."""

from core.calendars import Weekday
from core.messages import msg
from core.reading.complaints import missing_month
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Reading
from core.reading.periods import nth, only_weekday, period_of, period_text, pick_days
from core.reading.sequences import each_year, first_of_each
from core.reading.tokens import Kind, Token, Tokens
from core.reading.years import readings_in

# The longest wait for a 29 February is eight years.
_YEARS_TO_SEARCH = 9


def place_of(word: Token) -> int:
    return -word.value if word.kind is Kind.FROM_END else word.value


@rule("(?P<place>ORDINAL | LAST | FROM_END) (?P<weekday>WEEKDAY) WITHIN? (?P<within>.+)")
def nth_weekday_of(scope: Scope, place: Tokens, weekday: Tokens, within: Tokens) -> Readings | None:
    """the last Monday of May 2027, first Friday of next year"""
    period = period_of(scope, within)
    if period is None:
        return None
    name = Weekday(weekday[0].value)
    dates = pick_days(scope, period, lambda days: nth(only_weekday(days, name), place_of(place[0])), name)
    return [Reading(date) for date in dates]


@rule("(?: (?P<place>ORDINAL | LAST | FROM_END) DAYS | DAYS (?P<number>COUNT)) WITHIN? (?P<within>.+)")
def nth_day_of(scope: Scope, place: Tokens, number: Tokens, within: Tokens) -> Readings | None:
    """the last day of February 2100, day 256 of 2024"""
    period = period_of(scope, within)
    if period is None:
        return None
    count = place_of((place or number)[0])
    if count > 0 and period.month is not None:
        return readings_in(scope, period.year, period.month, count)
    return [Reading(date) for date in pick_days(scope, period, lambda days: nth(days, count))]


@rule("(?P<edge>EDGE) OF? (?P<within>.+)")
def edge_of(scope: Scope, edge: Tokens, within: Tokens) -> Readings | None:
    """the end of February 2024, start of next year"""
    period = period_of(scope, within)
    if period is None:
        return None
    place = edge[0].value
    if place > 0:
        scope.note(msg("I took the first day of {period}.", period=period_text(period)))
    else:
        scope.note(msg("I took the last day of {period}.", period=period_text(period)))
    return [Reading(date) for date in pick_days(scope, period, lambda days: nth(days, place))]


@rule(
    """(?P<day>DAY) (?: OF (?P<within>WHICH? MONTHS .* | WHICH MONTH) | (?P<bare>WHICH (?: MONTHS | MONTH)))
     | (?P<first>WHICH MONTHS) OF? (?P<then>DAY)"""
)
def day_in_period(
    scope: Scope, day: Tokens, within: Tokens, bare: Tokens, first: Tokens, then: Tokens
) -> Readings | None:
    """the 20th of next month, next month on the 3rd"""
    period = period_of(scope, within or bare or first)
    if period is None:
        return None
    if period.month is None:
        raise missing_month()
    return readings_in(scope, period.year, period.month, (day or then)[0].value)


def occurrences(scope: Scope, tokens: Tokens, direction: int) -> Readings | None:
    """The nearest day after (or before) today for each reading of a date that has no year."""
    year = scope.context.today.year
    yearly = each_year(scope, tokens, range(year, year + direction * _YEARS_TO_SEARCH, direction))
    if found := yearly and first_of_each(scope, yearly, direction):
        scope.note(took_nearest(direction))
    return found or None


@rule(
    "(?P<which>WHICH) (?P<date>HOLIDAY | YEARLESS) | (?P<first>DAY OF? MONTH | HOLIDAY) (?P<then>NEXT | LAST)"
)
def nearest_occurrence(
    scope: Scope, which: Tokens, date: Tokens, first: Tokens, then: Tokens
) -> Readings | None:
    """next Easter, last 29 February, this Christmas, le 1er mai prochain"""
    direction, date = (which or then)[0].value, date or first
    return occurrences(scope, date, direction) if direction else scope.resolve(date)


@rule("THIS? (?P<day>ORDINAL)")
def bare_day(scope: Scope, day: Tokens) -> Readings | None:
    """the 28th, dia 27"""
    if not 1 <= day[0].value <= 31:
        return None
    date, direction = scope.today(), scope.direction or 1
    while date.day != day[0].value:
        date = scope.plus_days(date, direction)
    scope.note(took_month(direction))
    return [Reading(date)]


def took_nearest(direction: int) -> str:
    if direction > 0:
        return msg("I took the nearest one after today.")
    return msg("I took the nearest one before today.")


def took_month(direction: int) -> str:
    if direction > 0:
        return msg("No month was given, so I took the next one that fits.")
    return msg("No month was given, so I took the last one that fits.")
