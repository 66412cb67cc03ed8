"""A month or a year named by tokens, and the days in it."""

from collections.abc import Callable

from core.calendars import Calendar, Changeover, Date, Weekday
from core.calendars.months import DEFAULT_RECKONING
from core.calendars.names import Year, YearMonth
from core.messages import msg, text_of
from core.reading.complaints import advised, try_this
from core.reading.grammar import Scope, is_early
from core.reading.model import Period
from core.reading.tokens import COUNTS, Cue, Kind, Token, Tokens, shape_of, shape_pattern
from core.reading.years import year_of
from core.refusals import NoSuchDate

_YEAR = shape_pattern("WITHIN? (?P<year>SURE_YEAR | RELATIVE_YEAR)")
_NAMED_MONTH = shape_pattern(
    "IN? (?P<month>MONTH) WITHIN? (?P<year>ANY_YEAR)? | (?P<first>SURE_YEAR | RELATIVE_YEAR) WITHIN? MONTH"
)
_NUMBERED_MONTH = shape_pattern("NUMBER (?: LONG_NUMBER | YEAR) | (?: LONG_NUMBER | YEAR) NUMBER")
_NEAREST_MONTH = shape_pattern("WHICH MONTH")
_RELATIVE_MONTH = shape_pattern(
    "WHICH MONTHS | MONTHS BEYOND (?: NEXT | LAST) | COUNT MONTHS AGO | IN COUNT MONTHS"
)


def period_text(period: Period) -> str:
    return text_of(Year(period.year) if period.month is None else YearMonth(period.year, period.month))


def _month(year: int, month: int) -> Period:
    first = Date(year, month, 1)
    return Period(first.year, first.month)


def _months_from_now(scope: Scope, months: int) -> Period:
    date = scope.today().plus_months(months)
    return Period(date.year, date.month)


def _relative_month(scope: Scope, tokens: Tokens) -> Period | None:
    first, second, last = tokens[0], tokens[1], tokens[-1]
    if first.kind is Kind.MONTHS:  # the month after next
        return _months_from_now(scope, 2 * last.value) if second.value == last.value else None
    if first.kind in COUNTS:
        return _months_from_now(scope, first.value * last.value)
    return _months_from_now(scope, second.value if first.kind is Kind.IN else first.value)


def _nearest_month(scope: Scope, which: Token, month: Token) -> Period:
    today = scope.today()
    direction = which.value
    overdue = direction * (month.value - today.month) <= 0
    period = _month(today.year + direction * overdue, month.value)
    scope.note(msg("I took that month as {month}.", month=period_text(period)))
    return period


def period_of(scope: Scope, tokens: Tokens) -> Period | None:
    """The month or year that the tokens name, if they name one: "August 1914", "next month", "2025-03"."""
    shape = shape_of(tokens)
    if match := _YEAR.fullmatch(shape):
        return Period(year_of(scope, tokens[match.start("year") :]))
    if match := _NAMED_MONTH.fullmatch(shape):
        year = tokens[slice(*match.span("first" if match["first"] else "year"))]
        if len(year) == 1 and year[0].kind is Kind.NUMBER and year[0].value <= 31:
            return None  # a day, not a year
        return _month(year_of(scope, year), tokens[match.start("month")].value)
    if _NUMBERED_MONTH.fullmatch(shape) and tokens[1].separator in ("-", "/", "."):
        month, written_year = tokens if tokens[0].kind is Kind.NUMBER else reversed(tokens)
        return _month(year_of(scope, [written_year]), month.value)
    if _NEAREST_MONTH.fullmatch(shape):
        return _nearest_month(scope, *tokens)
    if _RELATIVE_MONTH.fullmatch(shape):
        return _relative_month(scope, tokens)
    if len(tokens) == 1 and tokens[0].value == 1 and tokens[0].kind in (Kind.MONTHS, Kind.YEARS):  # the month
        today = scope.today()
        return Period(today.year, today.month if tokens[0].kind is Kind.MONTHS else None)
    return None


def _days_in(period: Period, calendar: Calendar) -> range:
    month = period.month or 12
    last = Date(period.year, month, calendar.days_in_month(period.year, month), calendar)
    return range(Date(period.year, period.month or 1, 1, calendar).day_number, last.day_number + 1)


def _days_kept_by(changeover: Changeover, period: Period) -> range:
    switch = changeover.first_gregorian.day_number
    julian, gregorian = _days_in(period, Calendar.JULIAN), _days_in(period, Calendar.GREGORIAN)
    start = julian.start if julian.start < switch else max(gregorian.start, switch)
    return range(start, gregorian.stop if gregorian.stop > switch else min(julian.stop, switch))


def _no_such(scope: Scope, period: Period, weekday: Weekday | str) -> NoSuchDate:
    days, name = days_of(scope, period), period_text(period)
    if not isinstance(weekday, Weekday):
        cause = msg("{period} has no such day.", period=name)
        return NoSuchDate(advised(cause, try_this(scope.kept_date(days[-1]))))
    advice = msg("Try the last one: “{date}”.", date=scope.kept_date(only_weekday(days, weekday)[-1]))
    return NoSuchDate(advised(msg("{period} has no such {weekday}.", period=name, weekday=weekday), advice))


def pick_days(
    scope: Scope, period: Period, choose: Callable[[range], range], what: Weekday | str = ""
) -> list[Date]:
    """The day that `choose` leaves of the period's day numbers, in each calendar that may be meant.

    If `what` is a weekday, a refusal names it.
    """
    choice = scope.calendar
    if isinstance(choice, Changeover):
        dates = [choice.date_of(number) for number in choose(_days_kept_by(choice, period))]
    else:
        calendars = [choice] if choice else [Calendar.JULIAN, Calendar.GREGORIAN]
        found = (Date.from_day_number(day, one) for one in calendars for day in choose(_days_in(period, one)))
        dates = [date for date in found if choice or date.calendar is Calendar.GREGORIAN or is_early(date)]
    if not dates:
        raise _no_such(scope, period, what)
    return dates


def nth(days: range, place: int) -> range:
    """The one day at `place`, counted from 1 or back from -1, or none."""
    if not 0 < abs(place) <= len(days):
        return range(0)
    day = days[place - (place > 0)]
    return range(day, day + 1)


def only_weekday(days: range, weekday: int) -> range:
    return days[(weekday - days.start) % 7 :: 7]


def days_of(scope: Scope, period: Period) -> range:
    """The period's day numbers. `Scope.kept_date` gives their dates."""
    choice = scope.calendar or DEFAULT_RECKONING
    return _days_kept_by(choice, period) if isinstance(choice, Changeover) else _days_in(period, choice)


def period_ahead(scope: Scope, tokens: Tokens) -> Period | None:
    """Like `period_of`, but a month without a year is this one or the next to come; after "was", the last."""
    part = scope.part(tokens)
    period = period_of(part, tokens)
    if period and period.month and part.year_was_missing:
        way = scope.direction or 1
        has_gone = way * (period.month - scope.context.today.month) < 0
        part = scope.part(tokens, scope.default_year + way * has_gone)
        period = period_of(part, tokens)
    if period:
        scope.adopt(part)
    return period


def days_left(scope: Scope, days: range) -> range:
    """Only those after today, if the question asks what is left of a time that has begun."""
    is_begun = Cue.REMAINING in scope.cues and scope.today().day_number in days
    return range(scope.today().day_number + 1, days.stop) if is_begun else days
