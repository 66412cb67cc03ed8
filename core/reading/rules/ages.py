"""Ages, birthdays and anniversaries."""

import itertools
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from core.calendars import Date, dates_written_as
from core.messages import msg, plural
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Rules, Scope, label_from, rule
from core.reading.model import Asked, Reading
from core.reading.rules.offsets import shifted
from core.reading.sequences import in_sequence
from core.reading.spans import months_between, span_text
from core.reading.tokens import (
    COMES_YEARLY,
    Cue,
    Kind,
    Token,
    Tokens,
    has_word_between,
    shape_of,
    shape_pattern,
)
from core.reading.years import year_of
from core.refusals import Incomplete, NoSuchDate, NotADate

_LINKS = (Kind.AND, Kind.RANGE, Kind.IN, Kind.OF, Kind.LEAD)
_YEAR = "WITHIN? (?P<year>SURE_YEAR | RELATIVE_YEAR)"
_WITH_YEAR = (shape_pattern(f"{_YEAR} (?P<date>...+)"), shape_pattern(f"(?P<date>...+?) {_YEAR}"))
_COUNT = "(?P<turn>MILESTONE)? (?P<count>COUNT | ORDINAL) (?P<unit>UNIT)? (?P<old>MILESTONE*)"
_MILESTONES = (
    shape_pattern(f"{_COUNT} (?P<link>OF | LEAD | (?<= MILESTONE) BEYOND)? (?P<date>..+)"),
    shape_pattern(f"(?P<date>..+?) {_COUNT} (?P<link>)"),
)
_PARTS = ("turn", "count", "unit", "old", "link", "date")
# These limits keep the worst input quick.
_MOST_SPLITS, _LONGEST_BIRTH = 3, 9


def _anniversary(scope: Scope, start: Date, year: int) -> list[Date]:
    with suppress(NoSuchDate):
        return [dates_written_as(year, start.month, start.day, scope.calendar)[0]]
    if (start.month, start.day) != (2, 29):
        return [scope.date_of(start.plus_months(12 * (year - start.year)).day_number)]
    scope.note_choice(msg("That year has no 29 February. Some people use 28 February, and some 1 March."))
    return [dates_written_as(year, month, day, scope.calendar)[0] for month, day in ((2, 28), (3, 1))]


def _next_anniversary(scope: Scope, start: Date) -> list[Date]:
    """It may be today."""
    today = scope.today()
    each_year = (_anniversary(scope, start, year) for year in itertools.count(today.year))
    coming = ([date for date in dates if date.day_number >= today.day_number] for dates in each_year)
    return next(filter(None, coming))


def _counted(starts: Readings, days_from: Callable[[Date], list[Date]]) -> Readings:
    """The days that each start leads to, labelled with it."""
    labels = {day: label_from(start.date) for start in starts for day in days_from(start.date)}
    return [Reading(day, label) for day, label in labels.items()]


def _birth(scope: Scope, tokens: Tokens) -> Readings:
    if tokens[_LONGEST_BIRTH:]:
        raise NoRule
    part = scope.part(tokens, cues=Cue.BIRTH)
    readings = part.resolve(tokens)
    if part.question:
        raise NoRule
    if part.year_was_missing:
        advice = msg("Add it: “how old is someone born {date}”.", date=Date(1960, 5, 5))
        raise Incomplete(advised(msg("To count from that date I need its year."), advice))
    scope.adopt(part)
    return readings


def _birth_and_year(scope: Scope, tokens: Tokens) -> tuple[Readings, int] | None:
    """A whole date and a later year, in either order: "in 2030, born 14 March 1990"."""
    for match in filter(None, (pattern.fullmatch(shape_of(tokens)) for pattern in _WITH_YEAR)):
        date, year = (tokens[slice(*match.span(name))] for name in ("date", "year"))
        with suppress(NoRule, Incomplete):
            births, later = _birth(scope, date), year_of(scope, year)
            if later > births[0].date.year and year[0].separator not in ("/", "-"):  # but not 1731/1732
                return births, later
    return None


def _two_dates(scope: Scope, tokens: Tokens) -> list[Date] | None:
    """A birth, and a later date or else the birthday in a later year."""
    if found := _birth_and_year(scope, tokens):
        born = found[0][0].date
        return [born, _anniversary(scope, born, found[1])[0]]
    # The two dates part at a link, at a dash, or where "born" or "on" stood.
    halves = [
        (tokens[:at], tokens[at + (token.kind in _LINKS) :])
        for at, token in enumerate(tokens)
        if at and (token.kind in _LINKS or token.gap == " - " or has_word_between(tokens[at - 1], token))
    ]
    for pair in sorted(halves, key=lambda pair: abs(len(pair[0]) - len(pair[1])))[:_MOST_SPLITS]:
        with suppress(NoRule, Incomplete):
            # Each is read alone, so that one without a year is near today and not near the birth.
            ends = [in_sequence(scope, [half])[0].date for half in pair]
            return sorted(ends, key=lambda date: date.day_number)
    return None


def _age_text(scope: Scope, born: Date, on: Date, unit: Kind) -> str:
    if on.day_number < born.day_number:
        raise NotADate(advised(msg("They were not born yet on that day.")))
    if (born.month, born.day) == (2, 29):
        scope.note(msg("In a year without 29 February, I count the birthday on 28 February."))
    years = months_between(born, on)[0] // 12
    if unit is Kind.YEARS and years:
        return plural("{count} year old", "{count} years old", years)
    return span_text(born, on, unit)


@rule("(?P<before>[^AGE]*) AGE+ (?P<after>[^AGE]*?) (?: IN? (?P<unit>(?<= [AGE IN]) UNIT))? AGE?")
def age(scope: Scope, before: Tokens, after: Tokens, unit: Tokens) -> Readings | None:
    """how old is someone born 5 May 1960, how old on 1 January 2030, 1994年3月12日生まれは何歳"""
    tokens = [token for token in (*before, *after) if token.kind not in (Kind.MILESTONE, Kind.ARTICLE)]
    kind = unit[0].kind if unit else Kind.YEARS
    if tokens[1:] and tokens[0].kind is Kind.IN and tokens[1].kind in (Kind.DAYS, Kind.WEEKS, Kind.MONTHS):
        kind, tokens = tokens[1].kind, tokens[2:]
    while tokens and tokens[0].kind in _LINKS:
        del tokens[0]
    try:
        births = _birth(scope, tokens)
    except (NoRule, Incomplete):
        if not (ends := _two_dates(scope, tokens)):
            raise
        scope.answer(Asked.AGE, _age_text(scope, ends[0], ends[1], kind))
        return list(map(Reading, ends))
    scope.answer(Asked.AGE, *(_age_text(scope, birth.date, scope.today(), kind) for birth in births))
    coming = _next_anniversary(scope.trial(scope.default_year), births[0].date)[0]
    if births[1:] or coming == births[0].date:
        return births
    return [*births, Reading(coming, msg("next birthday"))]


def _reached(scope: Scope, count: Token, unit: Token, start: Date) -> list[Date]:
    if unit.kind is Kind.YEARS:
        return _anniversary(scope, start, start.year + count.value * unit.value)
    amount = [count._replace(kind=Kind.NUMBER), unit]
    return [reading.date for reading in shifted(scope, [Reading(start)], amount, 1)]


@rule("(?= (?P<marked>.* MILESTONE)?) (?P<tokens>.+)")
def milestone(scope: Scope, marked: Tokens, tokens: Tokens) -> Readings | None:
    """when do I turn 18 born 3 August 2010, 25th anniversary of 14 June 2003, 10000 days old"""
    if not marked and Cue.BIRTH not in scope.cues:
        return None
    for match in filter(None, (pattern.fullmatch(shape_of(tokens)) for pattern in _MILESTONES)):
        turn, (count,), unit, old, link, date = (tokens[slice(*match.span(name))] for name in _PARTS)
        if (link and (not old or link[0].value < 0)) or (unit and has_word_between(count, unit[0])):
            continue  # "3 days before my birthday" is a plain count, and "18 se nasci dia 2" has no unit
        is_apart = has_word_between([count, *unit, *old][-1], date[0])
        # With no "turn" or "old", a word must part the count from a whole date: "be 18, born 3 August 2010".
        looks_ahead = unit or scope.cues & (Cue.FUTURE | Cue.AHEAD)
        if old or (turn and not turn[0].value) or (looks_ahead and is_apart and len(date) > 2):
            with suppress(NoRule):
                starts = _birth(scope, date)
                # In "I turn 18 on 9 March 2027" the date is the day itself, and not a birth.
                is_stated = is_apart and (turn or scope.past_tense) and Cue.BIRTH not in scope.cues
                if not link and (is_stated or starts[0].date.day_number > scope.context.today.day_number):
                    return starts
                step = unit[0] if unit else count.meaning(Kind.YEARS, 1)
                return _counted(starts, partial(_reached, scope, count, step))
    return None


@rule("(?P<before>NEXT (?! YEARS))? OF? (?P<date>.+?) (?P<after>NEXT)?")
def birthday(scope: Scope, before: Tokens, date: Tokens, after: Tokens) -> Readings | None:
    """my next birthday, born 3 July 1985; when is my birthday, 3 July 1985; my birthday in 2030"""
    if not scope.cues & COMES_YEARLY:
        return None
    if found := _birth_and_year(scope, date):
        return _counted(found[0], partial(_anniversary, scope, year=found[1]))
    if before or after or (Cue.AHEAD in scope.cues and not scope.past_tense):
        with suppress(NoRule, Incomplete):
            starts = _birth(scope, date)
            if starts[0].date.day_number < scope.today().day_number and starts[0].date in scope.written:
                return _counted(starts, partial(_next_anniversary, scope))
    return None


BIRTHDAYS = Rules([milestone, birthday])
