"""Which year is meant: written in full, cut to two digits, relative to this one, or left out."""

import contextlib

from core.calendars import Calendar, Changeover, Date, check_year, dates_written_as
from core.calendars.names import Year
from core.messages import joined, msg
from core.reading.complaints import NoRule, advised, early_thai_year, try_either, try_this
from core.reading.grammar import Readings, Scope
from core.reading.model import Reading
from core.reading.tokens import COUNTS, Cue, Kind, Token, Tokens
from core.reading.words.languages import BUDDHIST_ERA, FIRST_ALIGNED_BUDDHIST_YEAR, MINGUO_ERA
from core.refusals import Incomplete, NoSuchDate, NotADate

# Nisan is a Hebrew month from this year on. Beside a lower year, or to a Turkish asker, it is April.
FIRST_HEBREW_YEAR = 3762
_YEARS_AHEAD = 10
_YEARS_AHEAD_IF_FUTURE = 60
_BUDDHIST_YEARS = range(2400, 2700)
_BUDDHIST_CENTURY = 2500
# A smaller number is likelier this century's year cut short.
_MINGUO_YEARS = range(40, 150)


def _near_new_year(scope: Scope) -> bool:
    today = scope.context.today
    return (today.month, today.day) in ((12, 31), (1, 1))


def took_year(year: object) -> str:
    return msg("No year was given, so I took {year}.", year=year)


def next_or_last_in(way: int, year: object) -> str:
    # Translators: a heading. It answers "when is Christmas next (last) on a Sunday?".
    return msg("Next in {year}", year=year) if way > 0 else msg("Last in {year}", year=year)


def took_likelier(date: Date) -> str:
    return msg("That can be read in more than one way. I took {date}.", date=date)


def missing_year(scope: Scope, leap: bool = False) -> int:
    year = scope.default_year
    calendar = scope.calendar if isinstance(scope.calendar, Calendar) else Calendar.GREGORIAN
    while leap and not calendar.is_leap(year):
        year += 1
    scope.year_was_missing = True
    scope.depends_on_zone |= _near_new_year(scope)
    if year == scope.default_year:
        scope.note_year(took_year(Year(year)))
    else:
        scope.note_year(msg("No year was given, so I took {year}, the next leap year.", year=Year(year)))
    return year


def _latest_year(scope: Scope, month_and_day: tuple[int, int]) -> int:
    """The last year that two digits can stand for."""
    today = scope.context.today
    if scope.past_tense or Cue.BIRTH in scope.cues:
        return today.year - (month_and_day > (today.month, today.day))
    return today.year + (_YEARS_AHEAD_IF_FUTURE if Cue.FUTURE in scope.cues else _YEARS_AHEAD)


def _two_digit_year(scope: Scope, token: Token, month_and_day: tuple[int, int]) -> int:
    if token.value < 10 and token.text != f"{token.value:02}":
        advice = msg("Write it in full: “{date}” or “9 May AD 5”.", date=Date(2005, 5, 9))
        raise Incomplete(advised(msg("A year of one digit is unclear."), advice))
    latest = _latest_year(scope, month_and_day)
    year = latest - (latest - token.value) % 100
    scope.depends_on_zone |= _near_new_year(scope) and year in (latest, latest - 99)
    note: str = msg("I took the two-digit year as {year}.", year=year)
    if token.value:
        note = advised(note, msg("For the first century, write “{year}”.", year=Year(token.value)))
    scope.note(note)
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


def year_of(scope: Scope, tokens: Tokens, month_and_day: tuple[int, int] = (1, 1)) -> int:
    """The year that an ANY_YEAR phrase names, or the default if there are no tokens."""
    if not tokens:
        return missing_year(scope)
    token = tokens[0]
    if len(tokens) > 1:
        year = _relative_year(scope, tokens)
    elif token.kind is Kind.EARLY_THAI_YEAR:
        raise early_thai_year()
    elif token.gap.endswith(" -") or (token.gap == "-" and token.start == 1):
        cause = msg("I don't take a minus sign before that year.")
        raise NotADate(advised(cause, try_either(Date(-43, 3, 15), "-0043-03-15")))
    elif token.kind in (Kind.NUMBER, Kind.SHORT_YEAR):
        year = _two_digit_year(scope, token, month_and_day)
    elif token.kind is Kind.LONG_NUMBER and token.value == 0:
        raise NoSuchDate(
            advised(msg("There is no year 0: 1 BC was followed by AD 1."), try_this(Date(0, 1, 1)))
        )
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
        return number + MINGUO_ERA, msg("Minguo era")
    if year[0].kind is not Kind.LONG_NUMBER:
        number += _BUDDHIST_CENTURY
    if number in _BUDDHIST_YEARS and (locale == "th" or "\u0e01" <= name <= "\u0e5b"):
        if number < FIRST_ALIGNED_BUDDHIST_YEAR:
            raise early_thai_year()
        return number + BUDDHIST_ERA, msg("Buddhist era")
    return None


def year_in_any_era(scope: Scope, tokens: Tokens) -> int:
    """For what can have only one reading: a year that may be of the local era is taken to be."""
    year = year_of(scope, tokens)
    local = _local_year(scope, tokens, None) if tokens and len(tokens[0].text) > 2 else None
    if local:
        scope.note(msg("I took that as a year of the {era}.", era=local[1]))
    return local[0] if local else year


def _nearest_real(scope: Scope, year: int, month: int, day: int) -> Date | None:
    if not 1 <= month <= 12:
        return None
    calendar = scope.calendar if isinstance(scope.calendar, Calendar) else Calendar.GREGORIAN
    day = max(1, min(day, calendar.days_in_month(year, month)))
    try:
        return dates_written_as(year, month, day, scope.calendar)[0]
    except NoSuchDate:
        return scope.calendar.first_gregorian if isinstance(scope.calendar, Changeover) else None


def readings_in(scope: Scope, year: int, month: int, day: int, label: str = "") -> Readings:
    try:
        dates = dates_written_as(year, month, day, scope.calendar)
    except NoSuchDate as refusal:
        refusal.nearest = _nearest_real(scope, year, month, day)
        raise
    scope.written += dates
    return [Reading(date, label) for date in dates]


def readings_of(
    scope: Scope, year: Tokens, month: int, day: int, label: str = "", month_name: Token | None = None
) -> Readings:
    """The readings of a day and month in the year that the tokens name."""
    if not year:
        return readings_in(scope, missing_year(scope, leap=(month, day) == (2, 29)), month, day, label)
    written, locale = year_of(scope, year, (month, day)), scope.context.locale
    if month_name and month_name.text == "nisan" and written >= FIRST_HEBREW_YEAR and locale != "tr":
        raise NoRule
    local = _local_year(scope, year, month_name)
    if local is None:
        return readings_in(scope, written, month, day, label)
    scope.note_choice(msg("That year can be of the {era} or AD.", era=local[1]))
    readings: Readings = []
    for number, era in (local, (written, msg("AD"))):
        with contextlib.suppress(NoSuchDate):
            readings += readings_in(scope, number, month, day, joined(", ", (label, era)) if label else era)
    return readings or readings_in(scope, local[0], month, day)
