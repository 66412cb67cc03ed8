"""Today and its neighbours, and amounts of time counted from today or from any other date."""

from collections import Counter
from itertools import pairwise

from dateutil.relativedelta import relativedelta

from core.calendars import Calendar, Changeover, Date, dates_written_as
from core.calendars.names import Distance
from core.messages import msg, msg_in
from core.reading.complaints import NoRule, advised, try_this
from core.reading.grammar import Readings, Scope, counted_to, is_early, rule
from core.reading.model import Reading
from core.reading.spans import WORKING_DAYS, plus_workdays
from core.reading.tokens import COUNTS, Kind, Tokens, is_bare_number
from core.reading.words.lexicon import lexicon_of
from core.reading.years import readings_of
from core.refusals import OutOfRange

_LARGEST_COUNT = 10**9


def totals_of(amount: Tokens) -> Counter[Kind]:
    """How many there are of each unit. A unit without a count, as in "the day after", is one of it."""
    counted = [(count.value, unit) for count, unit in pairwise(amount) if count.kind in COUNTS]
    noun = amount[0].text.split()[-1 if amount[0].kind is Kind.WORKDAYS else 0]
    if not counted and noun.endswith("s"):
        raise NoRule  # "days after Easter" does not say how many
    totals: Counter[Kind] = Counter()
    for count, unit in counted or [(1, amount[0])]:
        if count > _LARGEST_COUNT:
            cause = msg("That is too far away: years run from 999,999 BC to AD 999,999.")
            raise OutOfRange(advised(cause, try_this(Distance(-100, "year"))))
        totals[unit.kind] += count * unit.value
    return totals


def _plus_months(scope: Scope, date: Date, months: int) -> tuple[Date, ...]:
    # relativedelta knows neither the Julian calendar nor years past 9999, so Date does the stepping.
    moved = date.plus_months(months)
    if isinstance(scope.calendar, Changeover):
        last = scope.calendar.last_julian
        before_switch = (moved.year, moved.month) <= (last.year, last.month)
        calendar = Calendar.JULIAN if before_switch else Calendar.GREGORIAN
        day = min(date.day, calendar.days_in_month(moved.year, moved.month))
        dates: tuple[Date, ...] = (scope.calendar.date(moved.year, moved.month, day),)
    elif scope.calendar is None and is_early(moved) != is_early(date):
        calendar = moved.calendar if is_early(moved) else Calendar.GREGORIAN
        day = min(date.day, calendar.days_in_month(moved.year, moved.month))
        dates = dates_written_as(moved.year, moved.month, day)
    else:
        dates = (moved,)
    if dates[0].day != date.day:
        scope.note(msg("That month is too short, so I took its last day."))
    return dates


def shifted(scope: Scope, readings: Readings, amount: Tokens, direction: int) -> Readings:
    """Each reading moved by the amount: years and months first, then weeks and days, then working days."""
    totals = totals_of(amount)
    delta = direction * relativedelta(
        years=totals[Kind.YEARS], months=totals[Kind.MONTHS], weeks=totals[Kind.WEEKS], days=totals[Kind.DAYS]
    )
    months, workdays = delta.years * 12 + delta.months, totals[Kind.WORKDAYS]
    if workdays:
        scope.note(WORKING_DAYS)
    scope.was_offset = True
    results = []
    for reading in readings:
        for start in _plus_months(scope, reading.date, months) if months else (reading.date,):
            date = scope.date_of(plus_workdays(start.day_number + delta.days, direction * workdays), start)
            if scope.calendar is None and is_early(date) != is_early(start):
                name = date.calendar.label
                scope.note(
                    msg("I counted in the {calendar} calendar, even past October 1582.", calendar=name)
                )
            results.append(counted_to(date, reading))
    return list(dict.fromkeys(results))


@rule("(?P<word>NEAR_DAY | NEAR_DAY_EITHER_WAY)")
def near_day(scope: Scope, word: Tokens) -> Readings:
    """today, tomorrow, vorgestern"""
    today, days = scope.today(), word[0].value
    if word[0].kind is Kind.NEAR_DAY:
        return [Reading(scope.plus_days(today, days))]
    scope.note_choice(msg("That word can mean a day in the future or in the past."))
    return [
        Reading(scope.plus_days(today, days), msg_in("direction in time", "ahead")),
        Reading(scope.plus_days(today, -days), msg_in("direction in time", "back")),
    ]


@rule(
    """(?P<word>NEAR_DAY) (?P<link>WITHIN)? (?P<year>SURE_YEAR)
     | IN? (?P<first>SURE_YEAR) OF? (?P<then>NEAR_DAY)"""
)
def near_day_in_year(
    scope: Scope, word: Tokens, link: Tokens, year: Tokens, first: Tokens, then: Tokens
) -> Readings | None:
    """this day in 1990, 1990年の今日"""
    if year and not link and word[0].text != "this day" and is_bare_number(year[0]):
        return None  # "tomorrow 1900" is a time
    (near,) = scope.resolve(word or then)
    return readings_of(scope, year or first, near.date.month, near.date.day)


@rule("(?P<word>NEAR_DAY) (?P<date>WEEKDAY? YEARLESS SURE_YEAR?)")
def near_day_with_date(scope: Scope, word: Tokens, date: Tokens) -> Readings | None:
    """tomorrow, 8 November"""
    (near,) = scope.resolve(word)
    trial = scope.trial(near.date.year)
    if all(reading.date != near.date for reading in trial.resolve(date)):
        return None
    return scope.resolve([*word, date[0]]) if date[0].kind is Kind.WEEKDAY else [near]


@rule(
    """(?P<lead>IN | BEYOND | SIGN) (?P<amount>AMOUNT)
     | (?P<counted>AMOUNT | DAYS) (?P<way>AGO | BEYOND) (?P<base>(?<=AGO) NEAR_DAY)?"""
)
def from_today(
    scope: Scope, lead: Tokens, amount: Tokens, counted: Tokens, way: Tokens, base: Tokens
) -> Readings | None:
    """in two weeks, 1 month and 3 days ago, a year ago yesterday"""
    word = (lead or way)[0]
    if word.text in ("from", "since") or (lead and word.kind is Kind.BEYOND and word.value < 0):
        return None
    if word.kind is Kind.BEYOND or (word.kind is Kind.AGO and word.text != "ago" and not base):
        scope.note(msg("I counted from today."))
    start = scope.resolve(base) if base else [Reading(scope.today())]
    return shifted(scope, start, amount or counted, word.value or 1)


@rule("(?P<amount>COUNT WEEKS) (?P<base>NEAR_DAY | WEEKDAY) | (?P<day>NEAR_DAY | WEEKDAY) (?P<week>WEEKS)")
def weeks_on(scope: Scope, amount: Tokens, base: Tokens, day: Tokens, week: Tokens) -> Readings | None:
    """a week on Friday, tomorrow week"""
    if amount and amount[1].text not in lexicon_of("en").own:
        return None  # only English counts so: 32週の月曜日 is in a numbered week
    return shifted(scope, scope.resolve(base or day), amount or week, 1)


@rule(
    """(?P<base>NEAR_DAY)
    (?: (?P<which>NEXT | LAST) (?P<unit>UNIT) | IN (?P<amount>AMOUNT) | (?P<ago>AMOUNT AGO))"""
)
def same_day_in(
    scope: Scope, base: Tokens, which: Tokens, unit: Tokens, amount: Tokens, ago: Tokens
) -> Readings:
    """this day last year, tomorrow in two weeks, today ten years ago"""
    direction = (which or ago)[-1].value if which or ago else 1
    return shifted(scope, scope.resolve(base), unit or amount or ago, direction)


@rule("(?P<offset>(?: NEXT | LAST) UNIT) OF? (?P<base>NEAR_DAY)")
def same_day_after_period(scope: Scope, offset: Tokens, base: Tokens) -> Readings:
    """next week today, 来年の今日"""
    return scope.resolve([*base, *offset])


@rule("IN? (?P<amount>AMOUNT | DAYS | WORKDAYS) (?P<way>BEYOND | AGO BEYOND) (?P<base>.+)")
def amount_beyond_date(scope: Scope, amount: Tokens, way: Tokens, base: Tokens) -> Readings | None:
    """10,000 days after 1 Jan 2000, the day before Easter, 3 days back from Friday"""
    if len(way) > 1 and way[1].text != "from":
        return None
    return shifted(scope, scope.resolve(base), amount, way[0].value)


@rule("(?P<base>.+) (?P<sign>SIGN) (?P<amount>AMOUNT)")
def date_plus_amount(scope: Scope, base: Tokens, sign: Tokens, amount: Tokens) -> Readings:
    """1 March 2024 - 90 days"""
    return shifted(scope, scope.resolve(base), amount, sign[0].value)
