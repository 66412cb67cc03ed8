"""Holidays, with or without a year."""

from dataclasses import replace
from typing import cast

from dateutil.easter import EASTER_JULIAN, EASTER_WESTERN, easter

from core.calendars import Calendar, Changeover, Date
from core.messages import msg
from core.reading.complaints import advised
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Period, Reading
from core.reading.periods import nth, only_weekday, pick_days
from core.reading.rules.feasts import feast_dates, not_yet_kept
from core.reading.rules.local_holidays import local_holiday
from core.reading.tokens import Kind, Token, Tokens
from core.reading.words.feasts import Feast
from core.reading.words.holidays import HOLIDAYS, Easter, Fixed, Holiday, Nth, OldChristmas
from core.reading.words.lexicon import lexicon_of
from core.reading.years import missing_year, readings_in, year_in_any_era
from core.refusals import OutOfRange

_EASTER_YEARS = range(326, 10_000)
_FIRST_GREGORIAN_EASTER = 1583
_MODERN_TIMES = 1753
_ORTHODOX_LOCALES = ("bg", "el", "ro", "ru", "uk")
# The days from Easter of the feasts that East and West both keep.
_KEPT_BY_BOTH = (-7, -3, -2, -1, 0, 1, 39, 49, 50)


def _easter_sunday(scope: Scope, year: int, orthodox: bool) -> Date:
    if year not in _EASTER_YEARS:
        raise OutOfRange(
            advised(msg("I can work out Easter from AD 326 to 9999."), msg("Try “Easter 2038”."))
        )
    by_old_rule = easter(year, EASTER_JULIAN)
    julian = Date(year, by_old_rule.month, by_old_rule.day, Calendar.JULIAN)
    if year < _FIRST_GREGORIAN_EASTER:
        return julian
    if isinstance(scope.calendar, Changeover):
        old_rule = scope.calendar.was_julian_on(julian.day_number)
    else:
        old_rule = scope.calendar is Calendar.JULIAN
    if old_rule or orthodox:
        return julian.in_calendar(Calendar.GREGORIAN)
    return Date.from_stdlib(easter(year, EASTER_WESTERN))


def _dates(scope: Scope, feast: Holiday, year: int) -> list[Date]:
    if scope.calendar not in (None, Calendar.GREGORIAN) and min(feast.placements) >= _MODERN_TIMES:
        # It has only ever been kept by the Gregorian calendar, whatever another calls that day.
        kept = _dates(replace(scope, calendar=Calendar.GREGORIAN), feast, year)
        return [scope.date_of(date.day_number) for date in kept]
    match feast.placement_in(year):
        case Fixed(month, day):
            return [reading.date for reading in readings_in(scope, year, month, day)]
        case Nth(month, place, weekday, plus):
            found = pick_days(
                scope, Period(year, month), lambda days: nth(only_weekday(days, weekday), place), weekday
            )
            return [scope.plus_days(date, plus) for date in found]
        case OldChristmas():
            return [scope.date_of(Date(year - 1, 12, 25, Calendar.JULIAN).day_number)]
        case Easter(plus, orthodox):
            if not (orthodox or feast.home or scope.calendar is Calendar.JULIAN):
                scope.note(msg("I took Easter as the Western churches keep it."))
            return [scope.plus_days(_easter_sunday(scope, year, orthodox), plus)]
        case placement if isinstance(placement, Feast):
            return feast_dates(scope, feast.label, placement, year)
    raise not_yet_kept(feast.label, min(feast.placements))


def _meant(scope: Scope, name: Token) -> list[Holiday]:
    meanings = lexicon_of("en").meanings[name.text]
    namesakes = [HOLIDAYS[meaning.value] for meaning in meanings if meaning.kind is Kind.HOLIDAY]
    return [feast for feast in namesakes if feast.home == scope.context.locale] or namesakes


def _in_both_churches(scope: Scope, feast: Holiday, year: int) -> Readings:
    """An English name does not say which Easter is meant where most keep the Orthodox one."""
    plus = cast(Easter, feast.placement_in(year)).plus
    east, west = (scope.plus_days(_easter_sunday(scope, year, orthodox), plus) for orthodox in (True, False))
    if east == west:
        return [Reading(east, feast.label)]
    return [
        Reading(east, msg("{holiday}, in Orthodox churches", holiday=feast.label)),
        Reading(west, msg("{holiday}, in Western churches", holiday=feast.label)),
    ]


@rule("IN? (?P<before>SURE_YEAR | RELATIVE_YEAR)? OF? (?P<name>HOLIDAY) (?: WITHIN? (?P<after>ANY_YEAR))?")
def holiday(scope: Scope, before: Tokens, name: Tokens, after: Tokens) -> Readings | None:
    """Easter 2038, Christmas next year"""
    if before and after:
        return None
    if name[0].language:
        return local_holiday(scope, name[0], year_in_any_era(scope, before or after))
    feasts = _meant(scope, name[0])
    if before or after:
        year = year_in_any_era(scope, before or after)
    else:
        year = missing_year(scope, leap=feasts[0].placement_in(scope.default_year) == Fixed(2, 29))
    kept = feasts[0].placement_in(year)
    is_shared = isinstance(kept, Easter) and not kept.orthodox and kept.plus in _KEPT_BY_BOTH
    says_western = name[0].text.startswith(("western", "catholic"))
    if is_shared and not says_western and scope.context.locale in _ORTHODOX_LOCALES:
        return _in_both_churches(scope, feasts[0], year)
    return [Reading(date, feast.label) for feast in feasts for date in _dates(scope, feast, year)]
