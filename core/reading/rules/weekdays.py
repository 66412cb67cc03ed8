"""Weekdays: on their own, counted, or beside a date that they should agree with. Weeks start on Monday."""

from dataclasses import replace

from core.calendars import Date, Weekday
from core.calendars.names import Distance
from core.messages import layout, msg
from core.reading.complaints import advised
from core.reading.grammar import Readings, Scope, counted_to, days_until, rule, weekday_fits, weekday_of
from core.reading.model import Reading
from core.reading.rules.places import occurrences, took_month
from core.reading.tokens import MOST_IN_MONTH, Cue, Kind, Tokens
from core.refusals import NoSuchDate, NotADate

_WEEK_LABELS = {-1: msg("last week's"), 0: msg("this week's"), 1: msg("next week's")}
_LONGEST_YEARLESS_DATE = 3
_WEEK_START = msg("I took weeks to run from Monday to Sunday.")


def _in_week(scope: Scope, date: Date, weekday: int, weeks: int = 0) -> Date:
    return scope.plus_days(date, weekday - weekday_of(date) + 7 * weeks)


def _counted(scope: Scope, date: Date, weekday: int, direction: int, count: int = 1) -> Date:
    if count == 0:
        raise NoSuchDate(advised(msg("The number must be 1 or more."), msg("Try “2 Fridays from now”.")))
    return scope.plus_days(date, days_until(date, weekday, direction) + 7 * direction * (count - 1))


def _two_meanings(scope: Scope, weekday: int, weeks: tuple[int, int]) -> Readings:
    today = scope.today()
    scope.note_choice(msg("People use that for two different days, so here are both."))
    return [Reading(_in_week(scope, today, weekday, week), _WEEK_LABELS[week]) for week in weeks]


@rule("(?P<before>WHICH)? (?P<name>WEEKDAY) (?P<after>WHICH)?")
def weekday_alone(scope: Scope, before: Tokens, name: Tokens, after: Tokens) -> Readings | None:
    """Friday, next Friday, this past Monday"""
    if before and after:
        return None
    today, weekday = scope.today(), Weekday(name[0].value)
    ahead = weekday - weekday_of(today)
    which = next(iter(before or after), None)
    if which is not None and which.value:
        if which.kind is not Kind.NEAREST and ahead * which.value > 0:
            return _two_meanings(scope, weekday, (0, which.value))
        return [Reading(_counted(scope, today, weekday, which.value))]
    if ahead == 0:
        scope.note(msg("Today is {weekday}, so I took today.", weekday=weekday))
        return [Reading(today)]
    if which is not None and ahead < 0:
        return _two_meanings(scope, weekday, (0, 1) if scope.past_tense else (1, 0))
    looks_back = scope.past_tense and which is None
    if looks_back:
        scope.note(msg("I took the most recent {weekday}.", weekday=weekday))
    else:
        scope.note(msg("I took the coming {weekday}.", weekday=weekday))
    return [Reading(_counted(scope, today, weekday, -1 if looks_back else 1))]


@rule(
    """(?P<name>WEEKDAY) WITHIN? (?P<week>WHICH WEEKS | WEEKS BEYOND (?: NEXT | LAST))
     | (?P<first>WHICH WEEKS | WEEKS BEYOND (?: NEXT | LAST)) OF? (?P<then>WEEKDAY)"""
)
def weekday_in_week(scope: Scope, name: Tokens, week: Tokens, first: Tokens, then: Tokens) -> Readings | None:
    """Tuesday of last week, next week on Friday, Monday the week after next"""
    phrase, weekday, today = week or first, (name or then)[0].value, scope.today()
    unit, weeks = (phrase[1], phrase[0].value) if len(phrase) == 2 else (phrase[0], 2 * phrase[2].value)
    if unit.value != 1 or (len(phrase) == 3 and phrase[1].value != phrase[2].value):
        return None
    if Weekday.SUNDAY in (weekday, weekday_of(today)):
        scope.note(_WEEK_START)
    return [Reading(_in_week(scope, today, weekday, weeks))]


@rule("(?P<name>WEEKDAY) (?P<way>BEYOND) (?P<which>NEXT | LAST)")
def weekday_after_next(scope: Scope, name: Tokens, way: Tokens, which: Tokens) -> Readings | None:
    """the Friday after next"""
    if way[0].value != which[0].value:
        return None
    meanings = scope.resolve([*which, *name])
    return [counted_to(scope.plus_days(meant.date, 7 * way[0].value), meant) for meant in meanings]


@rule(
    """IN (?P<ahead>COUNT WEEKDAYS)
     | (?P<counted>COUNT (?: WEEKDAYS | WEEKDAY)) (?: (?P<ago>AGO) | (?P<way>BEYOND) (?P<base>.+))"""
)
def counted_weekdays(
    scope: Scope, ahead: Tokens, counted: Tokens, ago: Tokens, way: Tokens, base: Tokens
) -> Readings | None:
    """three Fridays ago, two Sundays after Easter"""
    count, name = ahead or counted
    if name.kind is Kind.WEEKDAY and not name.text.endswith("day"):
        return None  # "3 mon ago" is months
    direction = 1 if ahead else (ago or way)[0].value
    starts = scope.resolve(base) if base else [Reading(scope.today())]
    return _counted_from(scope, starts, name.value, direction, count.value)


def _counted_from(scope: Scope, starts: Readings, weekday: int, direction: int, count: int) -> Readings:
    scope.was_offset = True
    return [counted_to(_counted(scope, start.date, weekday, direction, count), start) for start in starts]


@rule("(?P<place>ORDINAL | NEXT | LAST)? (?P<name>WEEKDAY) (?P<way>BEYOND) (?P<base>(?! AMOUNT $) .+)")
def weekday_beyond_date(
    scope: Scope, place: Tokens, name: Tokens, way: Tokens, base: Tokens
) -> Readings | None:
    """the Monday after Christmas, the last Friday before 1 May"""
    if place and place[0].kind is not Kind.ORDINAL and place[0].value != way[0].value:
        return None
    count = abs(place[0].value) if place else 1
    return _counted_from(scope, scope.resolve(base), name[0].value, way[0].value, count)


@rule("(?P<which>WHICH)? (?P<name>WEEKDAY) (?P<day>DAY)")
def weekday_with_day_number(scope: Scope, which: Tokens, name: Tokens, day: Tokens) -> Readings:
    """the next Friday the 13th, Monday 21"""
    today, weekday, number = scope.today(), Weekday(name[0].value), day[0].value
    if not 1 <= number <= 31:
        raise NoSuchDate(
            advised(msg("No month has a day with that number."), msg("Try “next Friday the 13th”."))
        )
    strict = bool(which) and which[0].value != 0
    direction = which[0].value if strict else -1 if scope.past_tense else 1
    start = today if strict else scope.plus_days(today, -direction)
    date = _counted(scope, start, weekday, direction)
    while date.day != number:
        date = scope.plus_days(date, 7 * direction)
    if strict:
        return [Reading(date)]
    this_month = scope.plus_days(today, number - today.day)
    if this_month.month == today.month and weekday_of(this_month) == weekday and this_month != date:
        scope.note_choice(msg("No month was given, so here are two days that fit."))
        return [
            Reading(this_month, msg("this month's")),
            Reading(date, msg("the next") if direction > 0 else msg("the last")),
        ]
    scope.note(took_month(direction))
    return [Reading(date)]


@rule("(?P<which>WHICH)? (?P<day>ORDINAL) (?P<name>WEEKDAY)")
def day_number_with_weekday(scope: Scope, which: Tokens, day: Tokens, name: Tokens) -> Readings | None:
    """the 18th, Friday; 次の13日の金曜日"""
    # "The 2nd Friday" is a place in some month.
    is_day = name[0].separator or day[0].value > MOST_IN_MONTH
    return scope.resolve([*which, *name, *day]) if is_day else None


@rule(
    """(?P<name>WEEKDAY) (?P<offset>(?: IN | BEYOND)? AMOUNT (?: AGO | BEYOND .+)?)
     | (?P<first>IN AMOUNT | AMOUNT AGO) (?P<then>WEEKDAY)"""
)
def weekday_and_offset(scope: Scope, name: Tokens, offset: Tokens, first: Tokens, then: Tokens) -> Readings:
    """Monday two weeks from now, in 3 weeks on Friday"""
    weekday, phrase = Weekday((name or then)[0].value), offset or first
    readings = scope.resolve(phrase)
    if all(weekday_of(reading.date) == weekday for reading in readings):
        return readings
    if any(token.kind is Kind.DAYS for token in phrase):
        cause = msg("That many days does not land on a {weekday}.", weekday=weekday)
        raise NotADate(advised(cause, msg("Try just one of them: “{example}”.", example=Distance(3, "day"))))
    scope.note(msg("I counted ahead or back, then took that week's {weekday}.", weekday=weekday))
    results = [replace(reading, date=_in_week(scope, reading.date, weekday)) for reading in readings]
    if weekday is Weekday.SUNDAY and len(results) == 1:
        sunday = results[0].date
        return [
            Reading(sunday, msg("ending that week")),
            Reading(scope.plus_days(sunday, -7), msg("starting that week")),
        ]
    return results


def _may_be_no_date(tokens: Tokens) -> bool:
    """Friday 10.30. After a weekday "mañana" is also the morning, and "kemarin" (yesterday) also "last"."""
    if len(tokens) == 1:
        return tokens[0].text in ("manana", "morgen", "kemarin", "kemaren", "kmrn", "besok", "bsk")
    dotted = len(tokens) == 2 and tokens[0].kind is Kind.NUMBER and tokens[1].gap == "."
    return dotted and tokens[1].text in ("15", "30")


def _check_weekday(scope: Scope, readings: Readings, weekday: Weekday) -> Readings:
    if Cue.WHETHER not in scope.cues:
        scope.typed_weekday = weekday
    fitting = [reading for reading in readings if weekday_of(reading.date) == weekday]
    if not fitting and readings[1:]:
        scope.note_choice(msg("You wrote {weekday}, but none of these is one.", weekday=weekday))
    elif not fitting:
        actual = weekday_of(readings[0].date)
        scope.note(msg("You wrote {weekday}, but that date is a {actual}.", weekday=weekday, actual=actual))
    elif len(fitting) < len(readings):
        date = fitting[0].date
        mixed = len({reading.date.calendar for reading in readings}) > 1
        named = layout("{} ({})", date, date.calendar.label) if mixed else date
        scope.note(weekday_fits(weekday, named))
    # The weekday makes an order likelier, but the Julian reading of a pair stays first.
    labels = {reading.label for reading in fitting}
    return sorted(readings, key=lambda reading: reading.label not in labels)


@rule(
    """(?P<which>WHICH)? (?P<name>WEEKDAY) (?P<date>[^WEEKDAY]+)
     | (?P<first>[^WEEKDAY]+?) (?P<then>WHICH? WEEKDAY)"""
)
def date_with_weekday(
    scope: Scope, which: Tokens, name: Tokens, date: Tokens, first: Tokens, then: Tokens
) -> Readings | None:
    """Monday 4 July 1776, 2018年1月22日月曜日, next Friday, 1 January"""
    weekday, tokens = Weekday((name or then)[-1].value), date or first
    pointer = which or then[:-1]
    if len(tokens) == 1 and tokens[0].kind is Kind.ORDINAL:
        return None  # "the 2nd Friday" is a place in some month
    if pointer and len(tokens) <= _LONGEST_YEARLESS_DATE:
        # "Next Friday, 1 January" is said in December, and means the coming year's.
        trial = scope.trial(scope.default_year)
        nearest = occurrences(trial, tokens, pointer[0].value or 1) or []
        if any(weekday_of(reading.date) == weekday for reading in nearest):
            scope.notes += trial.notes
            scope.depends_on_zone = True
            return _check_weekday(scope, nearest, weekday)
        if nearest and pointer[0].value and then:  # "14 March next Saturday" asks when it next is one
            return scope.resolve([pointer[0]._replace(kind=Kind.RECURRENCE), *tokens, then[-1]])
        if nearest and pointer[0].value:
            scope.adopt(trial)
            return _check_weekday(scope, nearest, weekday)
    readings = scope.resolve(tokens)
    after_holiday = then and tokens[-1].kind is Kind.HOLIDAY and Cue.WHETHER not in scope.cues
    if after_holiday and weekday_of(readings[0].date) != weekday:
        return None  # "Easter Friday" is another day, not a mistake about Easter
    # "Május 2. vasárnapja" is the second Sunday.
    dotted = bool(then) and then[0].separator == "." and tokens[-1].kind is Kind.NUMBER
    may_be_place = (
        dotted and len(tokens) == 2 and tokens[0].kind is Kind.MONTH and tokens[1].value <= MOST_IN_MONTH
    )
    if (may_be_place or _may_be_no_date(tokens)) and all(
        weekday_of(reading.date) != weekday for reading in readings
    ):
        return None
    return _check_weekday(scope, readings, weekday)


@rule("(?P<date>YEARLESS) (?P<name>WEEKDAY) (?P<year>WITHIN? SURE_YEAR)")
def weekday_before_year(scope: Scope, date: Tokens, name: Tokens, year: Tokens) -> Readings:
    """May 5 (Tue) 2020"""
    readings = scope.resolve([*date, year[-1]._replace(gap=year[-1].gap.lstrip(")]"))])
    return _check_weekday(scope, readings, Weekday(name[0].value))
