"""A count with nothing to count from, a count of hours, and a word that leads a date without changing it."""

import datetime

from core.messages import msg
from core.reading.clocks import TIME_UNKNOWN, clock_label, moments_now
from core.reading.complaints import advised
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Reading
from core.reading.rules.offsets import shifted, totals_of
from core.reading.tokens import Cue, Kind, Tokens
from core.reading.yearless import one_date, whole_text
from core.refusals import OutOfRange

# The value of an HOURS token is in minutes already.
_MINUTES = {Kind.HOURS: 1, Kind.DAYS: 24 * 60, Kind.WEEKS: 7 * 24 * 60}


@rule("(?P<lead>LEAD) LEAD? (?P<date>(?! LEAD) .+)")
def led_date(scope: Scope, lead: Tokens, date: Tokens) -> Readings:
    """by Friday, since 2 June 2020, bis 31.01.2027"""
    if lead[0].value:
        scope.past_tense = lead[0].value < 0
        scope.cues |= Cue.PAST if scope.past_tense else Cue.AHEAD
    scope.length = len(date)
    return whole_text(scope, date)


@rule("(?: IN? (?P<least>NUMBER) (?P<link>SIGN | RANGE))? (?P<amount>AMOUNT)")
def bare_amount(scope: Scope, least: Tokens, link: Tokens, amount: Tokens) -> Readings | None:
    """90 days, 3-5 business days"""
    if least and (link[0][:2] == (Kind.SIGN, 1) or amount[2:] or least[0].value >= amount[0].value):
        return None
    if Cue.BIRTH in scope.cues or (amount[1].kind is Kind.YEARS and amount[0].value >= 1000):
        return None  # an age, or a year
    scope.note(msg("I counted from today."))
    today, way = [Reading(scope.today())], scope.direction or 1
    return [day for count in (*least, amount[0]) for day in shifted(scope, today, [count, *amount[1:]], way)]


@rule(
    """(?P<lead>IN | SIGN | BEYOND)? (?P<amount>(?: COUNT (?: DAYS | WEEKS | HOURS) AND?)* COUNT HOURS)
    (?: (?P<way>AGO | BEYOND) (?P<base>.*))?"""
)
def hours_on(scope: Scope, lead: Tokens, amount: Tokens, way: Tokens, base: Tokens) -> Readings | None:
    """in 36 hours, 90 minutes ago, 48 hours before 5 May"""
    minutes = sum(total * _MINUTES[kind] for kind, total in totals_of(amount).items())
    if not (lead or way or minutes >= _MINUTES[Kind.DAYS]):
        return None  # "19 heures" is a time of day
    direction = next((word.value for word in (*way, *lead) if word.value), 1)
    if base and [token[:2] for token in base] != [(Kind.NEAR_DAY, 0)]:
        days, rest = divmod(minutes, _MINUTES[Kind.DAYS])
        whole_days = [amount[0]._replace(value=days), amount[1].meaning(Kind.DAYS, 1)]
        return None if rest else shifted(scope, one_date(scope, base), whole_days, direction)
    zone = scope.context.zone
    try:
        step = datetime.timedelta(minutes=direction * minutes)
        moments = [(now + step).astimezone(zone) for now in moments_now(scope.context)]
    except (OverflowError, ValueError):
        raise OutOfRange(advised(msg("That is too many hours to count."))) from None
    scope.depends_on_zone = True
    if not moments[1:]:
        return [Reading(scope.date_of(moments[0].toordinal()), clock_label(moments[0]), moment=moments[0])]
    days_reached = dict.fromkeys(moment.toordinal() for moment in moments)
    if len(days_reached) > 1:
        scope.note_choice(TIME_UNKNOWN)
    return [Reading(scope.date_of(day)) for day in days_reached]
