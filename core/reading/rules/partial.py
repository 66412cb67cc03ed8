"""Less than a date. These rules only refuse, with the cause."""

from core.calendars import Changeover
from core.messages import msg
from core.reading.complaints import missing_day, missing_month, week_without_day
from core.reading.grammar import Scope, rule
from core.reading.periods import period_of
from core.reading.tokens import Tokens


@rule("(?P<tokens>(?! UNIT $) .+)")
def period_only(scope: Scope, tokens: Tokens) -> None:
    """August 1914, 1848, next month"""
    if period := period_of(scope, tokens):
        refusal = missing_day(period, scope.typed_calendar)
        if isinstance(scope.calendar, Changeover):
            refusal.calendar = scope.calendar.key
        raise refusal


@rule("(?P<day>DAY WEEKDAY? (?: WITHIN? SURE_YEAR)?) | WHICH WEEKS")
def day_only(scope: Scope, day: Tokens) -> None:
    """the 21st, next week"""
    raise missing_month() if day else week_without_day(msg("Try “Friday next week”."))
