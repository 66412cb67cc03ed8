"""Dates whose month is a word."""

from core.calendars import Calendar, Date
from core.calendars.names import Year
from core.messages import msg
from core.reading.complaints import NoRule
from core.reading.grammar import DAY_FIRST, YEAR_FIRST, Readings, Scope, rule
from core.reading.model import Reading
from core.reading.tokens import Kind, Token, Tokens, has_word_between
from core.reading.words.languages import language_of
from core.reading.words.lexicon import lexicon_of
from core.reading.years import readings_of

_YEAR_LEADS_IN_WORDS = ("hu", "lt")
# "May 32" is a slip for a day; "May 58" is a month in 1958.
_LARGEST_MISTYPED_DAY = 39
# Until then the English year began on 25 March, and the weeks before it were given both years.
_LAST_DUAL_YEAR = 1752


def _check_bare_year(second_field: Token, year: Tokens) -> None:
    """Two digits are a year in "Mar-14-16" and "March 14, 16", but a second day in "March 14-16"."""
    bare = len(year) == 1 and year[0].kind is Kind.NUMBER and not year[0].gap.endswith(" -")
    if bare and year[0].separator not in ("", ",", ".,", second_field.separator):
        abbreviated = second_field.kind is Kind.MONTH and year[0].separator == "."
        if not abbreviated:
            raise NoRule


@rule("(?P<day>DAY) (?P<of>DAYS OF | OF)? (?P<month>MONTH) (?: WITHIN? (?P<year>ANY_YEAR))?")
def day_then_month(scope: Scope, day: Tokens, of: Tokens, month: Tokens, year: Tokens) -> Readings:
    """31 January 1883, the fourth of July, 05-Aug-16"""
    _check_bare_year(month[0], year)
    name, first = month[0], day[0]
    if year and not of and has_word_between(first, name) and first.kind is year[0].kind is Kind.NUMBER:
        raise NoRule  # in "27 on March 12" the day is the 12th
    readings: Readings = []
    if len(year) == 1 and first.kind is year[0].kind is Kind.NUMBER and len(first.text) == 2:
        if first.value > 31 and name.separator in ("-", "/"):
            scope.note(msg("I read that {order}.", order=YEAR_FIRST))
            return readings_of(scope, day, name.value, year[0].value)
        if scope.context.locale in _YEAR_LEADS_IN_WORDS and 1 <= year[0].value <= 31:
            if first.value > 31 or len(year[0].text) == 1:
                return readings_of(scope, day, name.value, year[0].value)
            readings = readings_of(scope, day, name.value, year[0].value, YEAR_FIRST)
    return readings + readings_of(scope, year, name.value, first.value, DAY_FIRST if readings else "", name)


@rule("(?P<month>MONTH) (?P<day>DAY) (?: WITHIN? (?P<year>ANY_YEAR))?")
def month_then_day(scope: Scope, month: Tokens, day: Tokens, year: Tokens) -> Readings | None:
    """January 31st, 1883"""
    if not year and day[0].kind is Kind.NUMBER and day[0].value > _LARGEST_MISTYPED_DAY:
        return None
    _check_bare_year(day[0], year)
    return readings_of(scope, year, month[0].value, day[0].value, month_name=month[0])


@rule("IN? (?P<year>SURE_YEAR | RELATIVE_YEAR) OF? (?P<rest>MONTH DAY | DAY OF? MONTH)")
def year_in_front(scope: Scope, year: Tokens, rest: Tokens) -> Readings:
    """1956. október 23., 1949年10月1日, next year on 5 May"""
    month, day = (rest[0], rest[-1]) if rest[0].kind is Kind.MONTH else (rest[-1], rest[0])
    return readings_of(scope, year, month.value, day.value, month_name=month)


@rule("(?P<fields>MONTH (?: LONG_NUMBER | YEAR) DAY | DAY (?: LONG_NUMBER | YEAR) MONTH)")
def year_in_the_middle(scope: Scope, fields: Tokens) -> Readings | None:
    """March-1999-14"""
    first, year, last = fields
    if last.separator not in (year.separator, ",") and last.kind is not Kind.MONTH:
        return None  # March 1999-01 spans two years
    month, day = (first, last) if first.kind is Kind.MONTH else (last, first)
    return readings_of(scope, [year], month.value, day.value, month_name=month)


@rule("(?P<date>MONTH DAY | DAY OF? MONTH) OF? (?P<old>LONG_NUMBER) (?P<new>COUNT)")
def dual_year(scope: Scope, date: Tokens, old: Tokens, new: Tokens) -> Readings | None:
    """11 Feb 1731/32"""
    month, day = (date[0], date[-1]) if date[0].kind is Kind.MONTH else (date[-1], date[0])
    year = old[0].value + 1
    follows = new[0].separator in ("/", "-") and str(year).endswith(new[0].text)
    if not follows or year > _LAST_DUAL_YEAR or (month.value, day.value) >= (3, 25):
        return None
    scope.old_style = False
    calendar = scope.calendar if isinstance(scope.calendar, Calendar) else Calendar.JULIAN
    scope.note(
        msg("The new year began on 25 March back then. Today we call that year {year}.", year=Year(year))
    )
    return [Reading(Date(year, month.value, day.value, calendar))]


@rule("(?P<fields>NUMBER ROMAN_MONTH LONG_NUMBER | LONG_NUMBER ROMAN_MONTH NUMBER)")
def roman_month(scope: Scope, fields: Tokens) -> Readings:
    """11 XI 1918"""
    day, month, year = fields if fields[0].kind is Kind.NUMBER else reversed(fields)
    return readings_of(scope, [year], month.value, day.value)


@rule("(?P<word>MONTH | WEEKDAY) (?P<day>NUMBER)")
def month_or_weekday(scope: Scope, word: Tokens, day: Tokens) -> Readings | None:
    """mar 22, which in Spanish or Italian is in March or is a Tuesday"""
    meanings = dict(lexicon_of(language_of(scope.context.locale)).meanings.get(word[0].text, ()))
    if scope.length != 2 or not {Kind.MONTH, Kind.WEEKDAY} <= meanings.keys() or not 1 <= day[0].value <= 31:
        return None
    number = day[0]._replace(kind=Kind.ORDINAL)
    month, name = (word[0]._replace(kind=kind, value=meanings[kind]) for kind in (Kind.MONTH, Kind.WEEKDAY))
    scope.note_choice(msg("That word can be a month or a weekday."))
    scope.depends_on_zone = True
    as_month = Reading(scope.resolve([month, number])[0].date, msg("as a month"))
    as_weekday = Reading(scope.trial(scope.default_year).resolve([name, number])[0].date, msg("as a weekday"))
    this_week = abs(as_weekday.date.day_number - scope.context.today.day_number) < 7
    return [as_weekday, as_month] if this_week else [as_month, as_weekday]
