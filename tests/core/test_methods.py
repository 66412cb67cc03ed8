import datetime
import re

import pytest
from convertdate import gregorian, julian, utils
from hypothesis import given, settings
from hypothesis import strategies as st

from core.calendars import MAX_YEAR, MIN_YEAR, Calendar, Date, Weekday
from core.methods import METHODS, work_out

every_method = pytest.mark.parametrize("method", METHODS)


@st.composite
def dates(draw):
    calendar = draw(st.sampled_from(Calendar))
    years = (
        st.integers(MIN_YEAR, MAX_YEAR)
        | st.integers(-800, 2400)
        | st.integers(-20, 30).map(lambda c: c * 100)
    )
    year, month = draw(years), draw(st.integers(1, 12))
    return Date(year, month, draw(st.integers(1, calendar.days_in_month(year, month))), calendar)


def independent_weekday(date):
    oracle = gregorian if date.calendar is Calendar.GREGORIAN else julian
    return utils.jwday(oracle.to_jd(date.year, date.month, date.day)) + 1


def wrong_days(method, first_year, last_year):
    ordinals = range(
        datetime.date(first_year, 1, 1).toordinal(), datetime.date(last_year, 12, 31).toordinal() + 1
    )
    days = map(datetime.date.fromordinal, ordinals)
    return [day for day in days if work_out(Date.from_stdlib(day), method).weekday != day.isoweekday()]


@every_method
def test_every_day_of_a_400_year_cycle(method):
    assert wrong_days(method, 1600, 1999) == []


@pytest.mark.sweep
@every_method
def test_every_day_of_years_1_to_9999(method):
    assert wrong_days(method, 1, 9999) == []


@every_method
def test_every_month_of_a_700_year_julian_cycle_across_year_0(method):
    firsts = [Date(year, month, 1, Calendar.JULIAN) for year in range(-350, 350) for month in range(1, 13)]
    assert [date for date in firsts if work_out(date, method).weekday != independent_weekday(date)] == []


@settings(max_examples=500)
@given(dates())
def test_any_date_against_an_independent_day_count(date):
    assert {work_out(date, method).weekday for method in METHODS} == {independent_weekday(date)}


def value_of(detail):
    """What a reader gets who does the sum as printed, or None if it is no sum."""
    if match := re.fullmatch(r"last two digits of (\d+)", detail):
        return int(match[1]) % 100
    if match := re.fullmatch(r"hundreds in (\d+)", detail):
        return int(match[1]) // 100
    python = detail.removesuffix(", round down")
    for sign, operator in (("−", "-"), ("×", "*"), ("÷", "//"), ("keep ", "")):
        python = python.replace(sign, operator)
    return eval(python) if re.fullmatch(r"[-+*/%() \d]+", python) else None


@settings(max_examples=300)
@given(dates(), st.sampled_from(list(METHODS)))
def test_the_steps_shown_add_up_to_the_weekday(date, method):
    working = work_out(date, method)
    *steps, total, remainder = working.steps
    for step in steps:
        assert value_of(step.detail) in (None, step.value)
    assert value_of(total.detail) == total.value >= 0
    assert value_of(remainder.detail) == remainder.value == total.value % 7
    addends = [int(number) for number in total.detail.replace("− ", "+ -").split(" + ")]
    assert set(addends) <= {step.value for step in steps}
    assert sum(step.value for step in steps if step.term) % 7 == remainder.value
    assert (working.method.zero + remainder.value - working.weekday) % 7 == 0


@pytest.mark.parametrize(
    ("method", "values"),
    [
        ("table", [2, 83, 20, 0, 31, 136, 3]),
        ("zeller", [1882, 31, 13, 36, 82, 20, 18, 4, 90, 263, 4]),
        ("doomsday", [5, 6, 11, 2, 3, 3, 28, 31, 3]),
        ("odd11", [5, 94, 47, 58, 5, 3, 3, 28, 31, 3]),
        ("sakamoto", [1882, 1882, 470, 18, -18, 4, 0, 31, 2369, 3]),
    ],
)
def test_31_january_1883(method, values):
    working = work_out(Date(1883, 1, 31), method)
    assert ([step.value for step in working.steps], working.weekday) == (values, Weekday.WEDNESDAY)
