"""Weekends, the ends of a week, working days, and facts about a week, a month or a year."""

from dataclasses import replace

from core.calendars import Date, Weekday
from core.calendars.names import Year
from core.messages import Listed, msg
from core.reading.complaints import NoRule
from core.reading.grammar import Readings, Scope, counted_to, rule, weekday_of
from core.reading.model import Asked, Period, Reading
from core.reading.periods import days_left, days_of, nth, period_ahead, period_of, pick_days
from core.reading.rules.machine import ISO_WEEKS
from core.reading.rules.offsets import shifted
from core.reading.rules.places import place_of
from core.reading.spans import WITHOUT_FIRST_DAY, WORKING_DAYS, plus_workdays, span_text
from core.reading.tokens import Cue, Kind, Tokens
from core.reading.yearless import one_date, whole_text
from core.reading.years import next_or_last_in

# No two leap years are more years apart than this.
_LONGEST_WAIT = 8
_WHICH = (Kind.THIS, Kind.NEXT, Kind.LAST, Kind.NEAREST)
_DIRECTIONS = (*_WHICH, Kind.BEYOND, Kind.RECURRENCE)


def _with_sundays(scope: Scope, saturdays: Readings) -> Readings:
    scope.answer(Asked.WEEKEND, Listed((Weekday.SATURDAY, Weekday.SUNDAY)))
    return [replace(each, date=scope.plus_days(each.date, days)) for each in saturdays for days in (0, 1)]


@rule(
    "WEEKEND OF? (?P<date>(?: YEARLESS | HOLIDAY | SURE_YEAR .) .*) | (?P<feast>HOLIDAY) WEEKEND (?P<year>.*)"
)
def weekend_of_date(scope: Scope, date: Tokens, feast: Tokens, year: Tokens) -> Readings:
    """the weekend of 14 March, Easter weekend 2027"""
    days = one_date(scope, date or [*feast, *year])
    # A Monday or a Tuesday goes with the weekend just before it.
    saturdays = [
        counted_to(scope.plus_days(day.date, 3 - (weekday_of(day.date) - 3) % 7), day) for day in days
    ]
    return _with_sundays(scope, saturdays)


@rule("(?P<before>.*) (?P<word>WEEKEND) (?! NUMBER $) (?P<after>.*)")
def weekend(scope: Scope, before: Tokens, word: Tokens, after: Tokens) -> Readings:
    """this weekend, the first weekend in March, days until the weekend: read as if they said Saturday"""
    saturday = word[0]._replace(kind=Kind.WEEKDAY, value=Weekday.SATURDAY, text="saturday")
    tokens = [*before, saturday._replace(kind=Kind.WEEKDAYS) if word[0].value else saturday, *after]
    today = scope.context.today
    part = scope.part(tokens)
    part.questions = scope.questions
    # On a Sunday, this weekend is the one that began yesterday.
    if weekday_of(today) is Weekday.SUNDAY and all(token.kind in _WHICH for token in (*before, *after)):
        part.context = replace(scope.context, today=today.plus_days(-1))
    readings = whole_text(part, tokens)
    if any(weekday_of(reading.date) is not Weekday.SATURDAY for reading in readings) and not part.question:
        raise NoRule
    # A note on which Saturday was taken would only puzzle someone who asked for the weekend.
    if not (before or after) or part.context is not scope.context or weekday_of(today) is Weekday.SATURDAY:
        part.notes = [note for note in part.notes if note in part.choice_notes | part.year_notes]
    scope.adopt(part)
    scope.question = part.question
    return readings if part.question else _with_sundays(scope, readings)


@rule("(?P<edge>EDGE | (?: ORDINAL | LAST) DAYS) WITHIN? (?P<week>WHICH? WEEKS .*)")
def edge_of_week(scope: Scope, edge: Tokens, week: Tokens) -> Readings | None:
    """the end of next week, start of week 32"""
    if abs(edge[0].value) != 1:
        return None
    if len(week) == 1:
        week = [week[0]._replace(kind=Kind.THIS, value=0), *week]

    def day(weekday: Weekday, label: str = "") -> Reading:
        return Reading(scope.resolve([edge[0].meaning(Kind.WEEKDAY, weekday), *week])[0].date, label)

    if edge[0].value > 0:
        return [day(Weekday.MONDAY)]
    friday = day(Weekday.FRIDAY, msg("end of the working week"))
    sunday = day(Weekday.SUNDAY, msg("end of the week"))
    is_over = friday.date.day_number < scope.today().day_number <= sunday.date.day_number
    return [sunday] if is_over else [friday, sunday]


@rule(
    """(?P<which>NEXT | LAST | NEAREST | ORDINAL (?= . BEYOND)) (?P<unit>WORKDAYS) (?P<base>BEYOND .+)?
     | (?P<first>WORKDAYS) (?P<then>NEXT | LAST)"""
)
def workday_beyond(
    scope: Scope, which: Tokens, unit: Tokens, base: Tokens, first: Tokens, then: Tokens
) -> Readings | None:
    """the next business day, the last working day before Christmas, the third business day after Easter"""
    (place,) = which or then
    way = (base or [place])[0].value
    if place.kind is not Kind.ORDINAL and place.value != way:
        return None
    amount = [place.meaning(Kind.NUMBER, abs(place.value)), *(unit or first)]
    return shifted(scope, scope.resolve(base[1:]) if base else [Reading(scope.today())], amount, way)


@rule("(?P<place>ORDINAL | LAST | FROM_END) WORKDAYS WITHIN? (?P<within>.+)")
def nth_workday(scope: Scope, place: Tokens, within: Tokens) -> Readings | None:
    """the fifth working day of March"""
    count = place_of(place[0])
    if not (period := period_of(scope, within)):
        return None

    def choose(days: range) -> range:
        day = plus_workdays(days.start - 1 if count > 0 else days.stop, count)
        return range(day, day + (day in days))

    scope.note(WORKING_DAYS)
    return [Reading(date) for date in pick_days(scope, period, choose)]


@rule(
    """(?P<asks>HOW_MANY)? (?P<unit>DAYS | WEEKS | WORKDAYS) (?P<link>WITHIN)? (?P<within>.+)
     | HOW_MANY (?P<front>.+) (?P<then>WORKDAYS)"""
)
def days_in_period(
    scope: Scope, asks: Tokens, unit: Tokens, link: Tokens, within: Tokens, front: Tokens, then: Tokens
) -> Readings | None:
    """how many days in February 2028, working days in March"""
    word = (unit or then)[0]
    asks_by_itself = (
        word.kind is Kind.WORKDAYS or Cue.REMAINING in scope.cues or (link and word.text.endswith("s"))
    )
    if not (asks or front or asks_by_itself) or not (period := period_ahead(scope, within or front)):
        return None
    whole = days_of(scope, period)
    days = days_left(scope, whole)
    eve, last = scope.kept_date(days.start - 1), scope.kept_date(whole[-1])
    if days != whole:
        scope.note(WITHOUT_FIRST_DAY)
    if word.kind is Kind.WORKDAYS:
        scope.note(WORKING_DAYS)
    scope.answer(Asked.DAYS_IN_PERIOD, span_text(eve, last, word.kind), days=(len(days),))
    return [Reading(scope.kept_date(whole.start) if days == whole else eve), Reading(last)]


@rule(
    """(?P<before>[^NUMBER_OF]*?) WITHIN? (?P<asks>NUMBER_OF)+
    (?: WITHIN | LEAD)? (?P<after>[^NUMBER_OF]*?) IN?"""
)
def number_in_year(scope: Scope, before: Tokens, asks: Tokens, after: Tokens) -> Readings:
    """what week is it, week number of 14 March 2027, what day of the year is Christmas"""
    tokens = [*before, *after]
    is_now = [token[:2] for token in tokens] in ([], [(Kind.THIS, 0)], [(Kind.THIS, 0), (Kind.WEEKS, 1)])
    readings = [Reading(scope.today())] if is_now else one_date(scope, tokens)
    by_week = asks[0].value == 7
    answers = []
    for reading in readings:
        # A week belongs to the year that has its Thursday.
        day = scope.plus_days(reading.date, by_week * (Weekday.THURSDAY - weekday_of(reading.date)))
        number = (day.day_number - Date(day.year, 1, 1, day.calendar).day_number) // asks[0].value + 1
        values = {"number": number, "year": Year(day.year)}
        answers.append(
            msg("Week {number} of {year}", **values) if by_week else msg("Day {number} of {year}", **values)
        )
    if by_week:
        scope.note(ISO_WEEKS)
    scope.answer(Asked.WEEK_NUMBER if by_week else Asked.DAY_NUMBER, *answers)
    return readings


def _end_of_february(scope: Scope, year: int) -> list[Date]:
    return pick_days(scope, Period(year, 2), lambda days: nth(days, -1))


@rule("(?P<before>[^LEAP_YEAR]*) (?P<word>LEAP_YEAR) (?P<after>[^LEAP_YEAR]*)")
def leap_year(scope: Scope, before: Tokens, word: Tokens, after: Tokens) -> Readings | None:
    """is 2100 a leap year, the next leap year, the last leap year before 1900"""
    tokens = [token for token in (*before, *after) if token.kind not in (Kind.ARTICLE, Kind.IN, Kind.OF)]
    way = 0
    # "Is next year a leap year" asks about one year.
    while tokens and tokens[0].kind in _DIRECTIONS and not (tokens[1:] and tokens[1].kind is Kind.YEARS):
        way = tokens.pop(0).value or way
    if not tokens and not way and (Cue.AHEAD in scope.cues or word[0].text.endswith("s")):
        way = 1
    if not tokens or [token.kind for token in tokens] == [Kind.YEARS]:
        year = scope.today().year
    elif (period := period_of(scope, tokens)) and not period.month:
        year = period.year
    else:
        return None
    if way:
        # A leap year is still the next one until its February is over.
        this_counts = not tokens and (scope.today().month <= 2) == (way > 0)
        years = range(year + way * (not this_counts), year + way * (_LONGEST_WAIT + 1), way)
        year = next(each for each in years if _end_of_february(scope, each)[0].in_leap_year)
    dates = _end_of_february(scope, year)
    if way:
        answer = next_or_last_in(way, Year(year))
    elif dates[0].in_leap_year:
        answer = msg("Yes, {year} is a leap year", year=Year(year))
    else:
        answer = msg("No, {year} is not a leap year", year=Year(year))
    scope.answer(Asked.LEAP_YEAR, answer)
    return [Reading(date) for date in dates]
