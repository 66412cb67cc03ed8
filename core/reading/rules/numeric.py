"""Dates in numbers alone, where the order of day and month has to be worked out."""

from typing import NamedTuple

from core.reading.complaints import EXAMPLE
from core.reading.grammar import Readings, Scope, rule
from core.reading.model import Order
from core.reading.tokens import COUNTS, Kind, Token, Tokens
from core.reading.words.languages import MONTH_BEFORE_DAY_LOCALES, YEAR_FIRST_LOCALES, language_of
from core.reading.years import readings_of
from core.refusals import Incomplete, NoSuchDate, NotADate

_SEPARATORS = ("/", "-", ".", "_", "\\", ",", "")
# Outside these years, eight digits that fail as year-month-day are likelier a slip than a year-last date.
_COMPACT_LAST_YEARS = range(1500, 2200)
# In seconds and in milliseconds.
_UNIX_TIME_DIGITS = (9, 10, 13)


class Arrangement(NamedTuple):
    label: str
    year: Tokens
    month: int
    day: int

    @property
    def plausible(self) -> bool:
        return 1 <= self.month <= 12 and 1 <= self.day <= 31


def _order_is_open(scope: Scope) -> bool:
    locale = scope.context.locale
    return scope.context.order is None and (language_of(locale) == "en" or locale in YEAR_FIRST_LOCALES)


def _both_orders(scope: Scope, first: int, second: int, year: Tokens) -> list[Arrangement]:
    """Day first and month first, the likelier in front."""
    context = scope.context
    month_first = context.order is Order.MDY if context.order else context.locale in MONTH_BEFORE_DAY_LOCALES
    orders = [Arrangement("day first", year, second, first), Arrangement("month first", year, first, second)]
    return orders[::-1] if month_first else orders


def _single(scope: Scope, arrangement: Arrangement) -> Readings:
    return readings_of(scope, arrangement.year, arrangement.month, arrangement.day)


def _all_that_exist(scope: Scope, arrangements: list[Arrangement]) -> Readings:
    readings: Readings = []
    labels, refusals = [], []
    for label, year, month, day in arrangements:
        try:
            found = readings_of(scope, year, month, day, label)
        except NoSuchDate as refusal:
            refusals.append((label, refusal))
            continue
        if found[0].date not in [reading.date for reading in readings]:
            readings += found
            labels.append(label)
    if not readings:
        raise refusals[0][1]
    scope.note(f"That can be read {' or '.join(labels)}." if labels[1:] else f"I read that {labels[0]}.")
    for label, cause in refusals:
        scope.note(f"Read {label}, it does not exist. {cause}")
    return readings


def _settle(scope: Scope, arrangements: list[Arrangement]) -> Readings:
    usual = arrangements[0]
    possible = [arrangement for arrangement in arrangements if arrangement.plausible]
    if not possible:
        # Blame the day if some order has a real month.
        return _single(scope, next((other for other in arrangements if 1 <= other.month <= 12), usual))
    if all(other[1:] == possible[0][1:] for other in possible):
        if not usual.plausible:
            scope.note(f"I read that {possible[0].label}, the only order that gives a date.")
        return _single(scope, possible[0])
    if _order_is_open(scope):
        return _all_that_exist(scope, possible)
    why = "the order chosen" if scope.context.order else "as is usual in your language"
    scope.note(f"I read that {usual.label}, {why}.")
    return _single(scope, usual)


def _evenly_separated(second: Token, third: Token) -> bool:
    """1.5-2020 and 3-4/5 are not dates, but a full year may stand apart: 5/12, 2020 and 5/12-2020."""
    if second.separator not in _SEPARATORS:
        return False
    apart = third.separator in ("", ",", ".,") or (second.separator, third.separator) == ("/", "-")
    return second.separator == third.separator or (apart and third.kind is not Kind.NUMBER)


@rule("(?P<first>NUMBER | SURE_YEAR) OF? (?P<second>NUMBER) WITHIN? (?P<third>ANY_YEAR)")
def three_numbers(scope: Scope, first: Tokens, second: Tokens, third: Tokens) -> Readings | None:
    """03/04/2025, 1997-03-08, 18 08 78"""
    one, two, three = first[0], second[0], third[0]
    if len(third) == 1:
        year_apart = one.kind is not Kind.NUMBER and two.separator in ("", ",") and three.separator == "/"
        if not (year_apart or _evenly_separated(two, three)):
            return None
    elif three.kind in COUNTS and three.separator not in ("", ",") and not three.gap.endswith(" "):
        return None  # 2 1/2 years ago
    ends_in_day = len(third) == 1 and three.kind is Kind.NUMBER
    if one.kind is not Kind.NUMBER:
        return readings_of(scope, first, two.value, three.value) if ends_in_day else None
    arrangements = _both_orders(scope, one.value, two.value, third)
    if ends_in_day and len(one.text) == 2:
        year_first = Arrangement("year first", first, two.value, three.value)
        if scope.context.locale in YEAR_FIRST_LOCALES and _order_is_open(scope):
            arrangements = [year_first, *arrangements] if len(three.text) == 2 else [year_first]
        elif one.value > 31:
            arrangements.append(year_first)
    return _settle(scope, arrangements)


@rule("(?P<first>NUMBER) (?P<of>OF)? (?P<second>NUMBER)")
def two_numbers(scope: Scope, first: Tokens, of: Tokens, second: Tokens) -> Readings | None:
    """26.12., 4/22"""
    if second[0].separator not in ("/", "-", ".") and not (of and of[0].text != "of"):
        return None
    orders = _both_orders(scope, first[0].value, second[0].value, ())
    # Where the day always comes first, 10.30 is a time or a month and year, and not 30 October.
    if not any(order.plausible for order in (orders if _order_is_open(scope) else orders[:1])):
        raise NotADate(f"Those two numbers are not a day and a month. {EXAMPLE}")
    return _settle(scope, orders)


@rule("(?P<number>LONG_NUMBER)")
def compact(scope: Scope, number: Tokens) -> Readings | None:
    """19450817, 17081945, 19450817100000"""
    token = number[0]
    digits = token.text
    if not digits.isdigit() or token.gap.endswith("-"):
        return None
    if len(digits) in (12, 14) and digits[:2] in ("19", "20") and digits[8:10] < "24" and digits[10] < "6":
        digits = digits[:8]
    if len(digits) == 6:
        raise Incomplete("Six digits can be read too many ways. Try “19450817” or “17 August 1945”.")
    if len(digits) in _UNIX_TIME_DIGITS:
        raise NotADate(f"If that is a Unix time, write it as Discord does, in seconds: “<t:{digits[:10]}>”.")
    if len(digits) != 8:
        return None

    def year(part: str) -> Tokens:
        return [token._replace(value=int(part), text=part)]

    if int(digits[4:]) in _COMPACT_LAST_YEARS:
        return _settle(scope, _both_orders(scope, int(digits[:2]), int(digits[2:4]), year(digits[4:])))
    if "01" <= digits[:2] <= "09":
        raise NotADate("Those eight digits can be read too many ways. Try “1066-10-14” or “14 October 1066”.")
    return readings_of(scope, year(digits[:4]), int(digits[4:6]), int(digits[6:]))
