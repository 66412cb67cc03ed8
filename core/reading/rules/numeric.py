"""Dates in numbers alone, where the order of day and month has to be worked out."""

from typing import NamedTuple

from core.calendars import Date
from core.messages import Listed, message_of, msg
from core.reading.complaints import advised, try_either
from core.reading.grammar import DAY_FIRST, MONTH_FIRST, YEAR_FIRST, Readings, Scope, rule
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
    orders = [Arrangement(DAY_FIRST, year, second, first), Arrangement(MONTH_FIRST, year, first, second)]
    return orders[::-1] if month_first else orders


def _single(scope: Scope, arrangement: Arrangement) -> Readings:
    return readings_of(scope, arrangement.year, arrangement.month, arrangement.day)


def _either(labels: list[str]) -> Listed:
    first, *others = labels
    return Listed((first, _either(others) if others[1:] else others[0]), either=True)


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
    if labels[1:]:
        scope.note_choice(msg("That can be read {orders}.", orders=_either(labels)))
    else:
        scope.note(msg("I read that {order}.", order=labels[0]))
    for label, cause in refusals:
        scope.note(
            advised(msg("If I read it {order}, there is no such date.", order=label), message_of(cause))
        )
    return readings


def _settle(scope: Scope, arrangements: list[Arrangement]) -> Readings:
    usual = arrangements[0]
    possible = [arrangement for arrangement in arrangements if arrangement.plausible]
    if not possible:
        # Blame the day if some order has a real month.
        return _single(scope, next((other for other in arrangements if 1 <= other.month <= 12), usual))
    if all(other[1:] == possible[0][1:] for other in possible):
        if not usual.plausible:
            scope.note(msg("I read that {order}, the only order that gives a date.", order=possible[0].label))
        return _single(scope, possible[0])
    if _order_is_open(scope):
        return _all_that_exist(scope, possible)
    if scope.context.order:
        scope.note(msg("I read that {order}, the order chosen.", order=usual.label))
    else:
        scope.note(msg("I read that {order}, as is usual in your language.", order=usual.label))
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
        year_first = Arrangement(YEAR_FIRST, first, two.value, three.value)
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
        raise NotADate(advised(msg("Those two numbers are not a day and a month.")))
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
        raise Incomplete(
            advised(msg("Six digits can be read too many ways."), try_either("19450817", Date(1945, 8, 17)))
        )
    if len(digits) in _UNIX_TIME_DIGITS:
        raise NotADate(
            msg(
                "If that is a Unix time, write it as Discord does, in seconds: “{example}”.",
                example=f"<t:{digits[:10]}>",
            )
        )
    if len(digits) != 8:
        return None

    def year(part: str) -> Tokens:
        return [token._replace(value=int(part), text=part)]

    if int(digits[4:]) in _COMPACT_LAST_YEARS:
        return _settle(scope, _both_orders(scope, int(digits[:2]), int(digits[2:4]), year(digits[4:])))
    if "01" <= digits[:2] <= "09":
        cause = msg("Those eight digits can be read too many ways.")
        raise NotADate(advised(cause, try_either("1066-10-14", Date(1066, 10, 14))))
    return readings_of(scope, year(digits[:4]), int(digits[4:6]), int(digits[6:]))
