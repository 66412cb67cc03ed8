"""A date that comes every year: listed year by year, or in the years that make it a given weekday."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from core.calendars import Weekday
from core.calendars.names import Year
from core.messages import Listed, joined, msg
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, rule, weekday_of
from core.reading.model import Asked, Reading
from core.reading.sequences import MOST_LISTED, each_year, listed, repeating
from core.reading.tokens import COMES_YEARLY, Kind, Tokens
from core.reading.years import took_likelier
from core.refusals import Incomplete, NoSuchDate

# Any day of the year comes twelve times on each weekday in this many years, even 29 February.
_MOST_YEARS = 400
_NAMES = (Kind.WEEKDAY, Kind.WEEKDAYS)
_LINKS = (Kind.ARTICLE, Kind.IN, Kind.EVERY)


def _days(scope: Scope, tokens: Tokens, span: range | None = None) -> Iterator[Reading]:
    """The likeliest reading in each year of the span. With none, from today on, or back after "was"."""
    today, way = scope.context.today, -1 if scope.past_tense else 1
    years = range(today.year, today.year + way * _MOST_YEARS, way) if span is None else span[:_MOST_YEARS]
    if not (found := each_year(scope, tokens, years, drops_year=bool(scope.cues & COMES_YEARLY))):
        raise NoRule
    (first, *others), days = found
    scope.notes = scope.notes_without_choices()
    if any(other.label != first.label for other in others):
        scope.note(took_likelier(first.date))
    scope.depends_on_zone |= span is None
    days = (day for day in days if day.label == first.label)
    return (day for day in days if span is not None or way * (day.date.day_number - today.day_number) >= 0)


@rule(
    """(?P<word>EVERY) YEARS? (?P<date>(?! UNIT | COUNT UNIT | WEEKDAY) [^MONTHS BEYOND LEAD RANGE]+)
     | (?P<first>.+?) OF? (?P<then>EVERY) YEARS"""
)
def every_year(scope: Scope, word: Tokens, then: Tokens, date: Tokens, first: Tokens) -> Readings | None:
    """every 9 June, Christmas every year"""
    with suppress(NoRule, Incomplete):
        if (word or then)[0].value == 1:
            return repeating(scope, list(islice(_days(scope, date or first), MOST_LISTED + 1)))
    return None


@rule(
    """RECURRENCE* (?P<body>[^RECURRENCE]+?) (?: WITHIN | LEAD | BEYOND | RANGE)?
    (?P<span>LONG_NUMBER (?: RANGE | AND) LONG_NUMBER) (?P<rest>[^LONG_NUMBER]*)
     | RECURRENCE+ (?P<plain>.* EVERY .*)"""
)
def years_on_weekday(
    scope: Scope, body: Tokens, span: Tokens, rest: Tokens, plain: Tokens
) -> Readings | None:
    """what years is 9 June a Saturday, Tuesday 14 March in the 1840s"""
    words = [token for token in (*body, *rest, *plain) if token.kind not in _LINKS]
    names = [Weekday(token.value) for token in words if token.kind in _NAMES]
    date = [token for token in words if token.kind not in _NAMES]
    if not date or names[1:] or not (names or span):
        return None
    try:
        days = _days(scope, date, range(span[0].value, span[2].value + 1) if span else None)
    except NoRule:
        return None
    if not names:
        advice = msg("Add its weekday to see which years fit: “Tuesday 14 March 184?”.")
        raise Incomplete(advised(msg("That could be any of several years."), advice))
    found = list(islice((day for day in days if weekday_of(day.date) is names[0]), MOST_LISTED + 1))
    if not found:
        raise NoSuchDate(advised(msg("That is not a {weekday} in any of those years.", weekday=names[0])))
    shown = tuple(dict.fromkeys(Year(reading.date.year) for reading in found))
    answer = msg("{years} and more", years=joined(", ", shown[:3])) if shown[3:] else Listed(shown)
    return listed(scope, found, Asked.YEARS_ON_WEEKDAY, answer)
