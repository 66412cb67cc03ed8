"""Ages, birthdays and anniversaries."""

from collections.abc import Iterator
from contextlib import suppress

from core.calendars import Date, dates_written_as
from core.messages import Listed, msg, plural, text_of
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Asked, Question, Reading
from core.reading.rules.offsets import shifted
from core.reading.sequences import in_sequence
from core.reading.spans import months_between, span_text
from core.reading.tokens import Cue, Kind, Token, Tokens, shape_of, shape_pattern
from core.reading.yearless import one_date
from core.reading.years import year_of
from core.refusals import Incomplete, NoSuchDate, NotADate

_LINKS = (Kind.AND, Kind.RANGE, Kind.IN, Kind.OF, Kind.LEAD)
_A_YEAR = shape_pattern("SURE_YEAR | RELATIVE_YEAR")
_MOST_SPLITS = 3


def _anniversary(scope: Scope, start: Date, year: int) -> list[Date]:
    with suppress(NoSuchDate):
        return [dates_written_as(year, start.month, start.day, scope.calendar)[0]]
    if (start.month, start.day) != (2, 29):
        return [scope.date_of(start.plus_months(12 * (year - start.year)).day_number)]
    scope.note_choice(msg("That year has no 29 February. Some keep it on 28 February, and some on 1 March."))
    return [dates_written_as(year, month, day, scope.calendar)[0] for month, day in ((2, 28), (3, 1))]


def next_anniversaries(scope: Scope, readings: Readings) -> Readings:
    """Each reading that is past gives way to the next return of its day and month, which may be today."""
    today = scope.today()
    coming = []
    for reading in readings:
        dates, year = [reading.date], today.year
        while dates[-1].day_number < today.day_number:
            dates, year = _anniversary(scope, reading.date, year), year + 1
        if reading.date not in dates:
            reading = Reading(reading.date, msg("from {start}", start=reading.date))
        coming += [Reading(date, reading.label) for date in dates if date.day_number >= today.day_number]
    return list({reading.date: reading for reading in coming}.values())


def _birth(scope: Scope, tokens: Tokens) -> Readings:
    part = scope.part(tokens, cues=Cue.BIRTH)
    readings = part.resolve(tokens)
    if part.question:
        raise NoRule
    if part.year_was_missing:
        advice = msg("Add it: “how old is someone born {date}”.", date=Date(1960, 5, 5))
        raise Incomplete(advised(msg("To count from that date I need its year."), advice))
    scope.adopt(part)
    return readings


def _halves(tokens: Tokens) -> Iterator[tuple[Tokens, Tokens]]:
    """The ways to make two dates of the tokens: at a link, at a dash, or where "born" or "on" stood."""
    for at in range(1, len(tokens)):
        if tokens[at].kind in _LINKS:
            yield tokens[:at], tokens[at + 1 :]
        elif tokens[at].start - tokens[at - 1].end > len(tokens[at].gap) or tokens[at].gap == " - ":
            yield tokens[:at], tokens[at:]


def _two_dates(scope: Scope, tokens: Tokens) -> tuple[Date, Date]:
    """A birth, and a later date or else the birthday in a later year."""
    halves = sorted(_halves(tokens), key=lambda pair: abs(len(pair[0]) - len(pair[1])))
    for first, second in halves[:_MOST_SPLITS]:
        with suppress(NoRule, Incomplete):
            if _A_YEAR.fullmatch(shape_of(first)):
                first, second = second, first
            if _A_YEAR.fullmatch(shape_of(second)):
                born = _birth(scope, first)[0].date
                return born, _anniversary(scope, born, year_of(scope, second))[0]
            # A date without a year is near today, and not near the birth.
            ends = [(in_sequence(scope, [half])[0].date) for half in (first, second)]
            early, late = sorted(ends, key=lambda date: date.day_number)
            return early, late
    raise NoRule


def _age_text(scope: Scope, born: Date, on: Date, unit: Kind) -> str:
    if on.day_number < born.day_number:
        raise NotADate(advised(msg("That birth is still to come on that day.")))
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
    except (NoRule, Incomplete) as refusal:
        try:
            born, on = _two_dates(scope, tokens)
        except NoRule:
            raise refusal from None
        scope.question = Question(Asked.AGE, _age_text(scope, born, on, kind))
        return [Reading(born), Reading(on)]
    ages = dict.fromkeys(_age_text(scope, birth.date, scope.today(), kind) for birth in births)
    scope.question = Question(Asked.AGE, text_of(Listed(tuple(ages), either=True)))
    coming = next_anniversaries(scope.trial(scope.default_year), births)
    if births[1:] or coming[0].date == births[0].date:
        return births
    return [*births, Reading(coming[0].date, msg("next birthday"))]


def _reached(scope: Scope, start: Reading, count: Token, unit: Token) -> Readings:
    if unit.kind is Kind.YEARS:
        dates = _anniversary(scope, start.date, start.date.year + count.value * unit.value)
    else:
        amount = [count._replace(kind=Kind.NUMBER), unit]
        dates = [reading.date for reading in shifted(scope, [start], amount, 1)]
    return [Reading(date, msg("from {start}", start=start.date)) for date in dates]


_COUNT = "(?P<turn>MILESTONE)? (?P<count>COUNT | ORDINAL) (?P<unit>UNIT)? (?P<old>MILESTONE)*"
_MILESTONES = (
    shape_pattern(f"{_COUNT} (?P<link>OF | LEAD | (?<= MILESTONE) BEYOND)? (?P<date>..+)"),
    shape_pattern(f"(?P<date>..+?) {_COUNT}"),
)


@rule("(?= (?P<marked>.* MILESTONE)?) (?P<tokens>.+)")
def milestone(scope: Scope, marked: Tokens, tokens: Tokens) -> Readings | None:
    """when do I turn 18 born 3 August 2010, 25th anniversary of 14 June 2003, 10000 days old"""
    if not marked and Cue.BIRTH not in scope.cues:
        return None
    shape = shape_of(tokens)
    for match in filter(None, (pattern.fullmatch(shape) for pattern in _MILESTONES)):
        count, date = tokens[match.start("count")], tokens[slice(*match.span("date"))]
        unit = tokens[match.start("unit")] if match["unit"] else count._replace(kind=Kind.YEARS, value=1)
        # With no "turn" or "old", the count must stand apart from a whole date: "18, born 3 August 2010".
        last = tokens[max(match.end("count"), match.end("unit")) - 1]
        looks_ahead = bool(match["unit"]) or scope.cues & (Cue.FUTURE | Cue.AHEAD)
        apart = looks_ahead and len(date) > 2 and date[0].start - last.end > len(date[0].gap)
        if match.groupdict().get("link") and (not match["old"] or tokens[match.start("link")].value < 0):
            continue  # "3 days before my birthday" counts from it in the usual way
        if match["old"] or (match["turn"] and not tokens[match.start("turn")].value) or apart:
            with suppress(NoRule):
                reached = (
                    each for start in _birth(scope, date) for each in _reached(scope, start, count, unit)
                )
                return list({reading.date: reading for reading in reached}.values())
    return None


@rule("NEXT (?P<date>.+ (?: SURE_YEAR | NUMBER) | SURE_YEAR .+) | (?P<first>.+ SURE_YEAR) NEXT")
def next_birthday(scope: Scope, date: Tokens, first: Tokens) -> Readings | None:
    """my next birthday, born 3 July 1985"""
    if not scope.cues & (Cue.BIRTH | Cue.YEARLY):
        return None
    return next_anniversaries(scope, one_date(scope, date or first, Cue.BIRTH))
