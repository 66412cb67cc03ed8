"""Which year is meant: written in full, cut to two digits, relative to this one, or left out."""

import contextlib

from core.calendars import Calendar, check_year, dates_written_as, year_text
from core.reading.complaints import NoRule, early_thai_year
from core.reading.grammar import NO_YEAR, Readings, Scope
from core.reading.model import Reading
from core.reading.tokens import COUNTS, Kind, Token, Tokens
from core.reading.words.languages import BUDDHIST_ERA, FIRST_ALIGNED_BUDDHIST_YEAR, MINGUO_ERA
from core.refusals import Incomplete, NoSuchDate, NotADate

_YEARS_AHEAD = 10
_BUDDHIST_YEARS = range(2400, 2700)
_BUDDHIST_CENTURY = 2500
# A smaller number is likelier this century's year cut short.
_MINGUO_YEARS = range(40, 150)


def _near_new_year(scope: Scope) -> bool:
    today = scope.context.today
    return (today.month, today.day) in ((12, 31), (1, 1))


def missing_year(scope: Scope, leap: bool = False) -> int:
    year = scope.default_year
    calendar = scope.calendar if isinstance(scope.calendar, Calendar) else Calendar.GREGORIAN
    while leap and not calendar.is_leap(year):
        year += 1
    scope.year_was_missing = True
    scope.depends_on_zone |= _near_new_year(scope)
    reason = "" if year == scope.default_year else ", the next leap year"
    scope.note(f"{NO_YEAR}, so I took {year_text(year)}{reason}.")
    return year


def _two_digit_year(scope: Scope, token: Token) -> int:
    if token.value < 10 and token.text != f"{token.value:02}":
        raise Incomplete("A year of one digit is unclear. Write it in full: “9 May 2005” or “9 May AD 5”.")
    latest = scope.context.today.year + _YEARS_AHEAD
    year = latest - (latest - token.value) % 100
    scope.depends_on_zone |= _near_new_year(scope) and year in (latest, latest - 99)
    hint = f" For the first century, write “AD {token.value}”." if token.value else ""
    scope.note(f"I took the two-digit year as {year}.{hint}")
    return year


def _relative_year(scope: Scope, tokens: Tokens) -> int:
    first, second, last = tokens[0], tokens[1], tokens[-1]
    if first.kind in COUNTS:  # two years ago
        years = first.value * second.value * last.value
    elif first.kind is Kind.IN:
        years = second.value * last.value
    elif first.kind is Kind.YEARS and first.value == 1 and second.value == last.value:  # the year after next
        years = 2 * last.value
    elif last.kind is Kind.YEARS and last.value == 1:
        years = first.value
    else:
        raise NoRule
    return scope.today().year + years


def year_of(scope: Scope, tokens: Tokens) -> int:
    """The year that an ANY_YEAR phrase names, or the default if there are no tokens."""
    if not tokens:
        return missing_year(scope)
    token = tokens[0]
    if len(tokens) > 1:
        year = _relative_year(scope, tokens)
    elif token.kind is Kind.EARLY_THAI_YEAR:
        raise early_thai_year()
    elif token.gap.endswith(" -") or (token.gap == "-" and token.start == 1):
        raise NotADate("I don't take a minus sign before that year. Try “15 March 44 BC” or “-0043-03-15”.")
    elif token.kind in (Kind.NUMBER, Kind.SHORT_YEAR):
        year = _two_digit_year(scope, token)
    elif token.kind is Kind.LONG_NUMBER and token.value == 0:
        raise NoSuchDate("There is no year 0: 1 BC was followed by AD 1. Try “1 January 1 BC”.")
    else:
        year = token.value
    check_year(year)
    return year


def _local_year(scope: Scope, year: Tokens, month: Token | None) -> tuple[int, str] | None:
    """Thailand and Taiwan count years their own way, usually without saying so."""
    name = month.text if month else ""
    if len(year) != 1 or year[0].kind is Kind.YEAR or (name.isascii() and name.isalpha()):
        return None
    locale, number = scope.context.locale, year[0].value
    leads = year[0].start == 0 or len(year[0].text) == 3
    if locale == "zh-TW" and number in _MINGUO_YEARS and len(year[0].text) <= 3 and leads:
        return number + MINGUO_ERA, "Minguo era"
    if year[0].kind is not Kind.LONG_NUMBER:
        number += _BUDDHIST_CENTURY
    if number in _BUDDHIST_YEARS and (locale == "th" or "\u0e01" <= name <= "\u0e5b"):
        if number < FIRST_ALIGNED_BUDDHIST_YEAR:
            raise early_thai_year()
        return number + BUDDHIST_ERA, "Buddhist era"
    return None


def readings_in(scope: Scope, year: int, month: int, day: int, label: str = "") -> Readings:
    return [Reading(date, label) for date in dates_written_as(year, month, day, scope.calendar)]


def readings_of(
    scope: Scope, year: Tokens, month: int, day: int, label: str = "", month_name: Token | None = None
) -> Readings:
    """The readings of a day and month in the year that the tokens name."""
    if not year:
        return readings_in(scope, missing_year(scope, leap=(month, day) == (2, 29)), month, day, label)
    written = year_of(scope, year)
    local = _local_year(scope, year, month_name)
    if local is None:
        return readings_in(scope, written, month, day, label)
    scope.note(f"That year can be of the {local[1]} or AD.")
    readings: Readings = []
    for number, era in (local, (written, "AD")):
        with contextlib.suppress(NoSuchDate):
            readings += readings_in(scope, number, month, day, f"{label}, {era}" if label else era)
    return readings or readings_in(scope, local[0], month, day)
