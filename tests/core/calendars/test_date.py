import datetime

import pytest
from convertdate import gregorian, julian
from hypothesis import example, given
from hypothesis import strategies as st

from core.calendars import MAX_YEAR, MIN_YEAR, Calendar, Date, Weekday, year_text
from core.refusals import NoSuchDate, OutOfRange

GREGORIAN, JULIAN = Calendar
JULIAN_DAY_OF_DAY_0 = 1_721_424.5


@st.composite
def dates(draw):
    calendar = draw(st.sampled_from(Calendar))
    year = draw(st.integers(-5000, 5000) | st.integers(MIN_YEAR, MAX_YEAR))
    month = draw(st.integers(1, 12))
    return Date(year, month, draw(st.integers(1, calendar.days_in_month(year, month))), calendar)


def test_day_numbers_match_datetime_through_a_whole_cycle():
    for number in range(datetime.date(1600, 1, 1).toordinal(), datetime.date(2001, 1, 1).toordinal()):
        date = Date.from_stdlib(datetime.date.fromordinal(number))
        assert date.day_number == number
        assert Date.from_day_number(number) == date


@given(dates())
@example(Date(0, 2, 29, JULIAN))
@example(Date(-100, 2, 29, JULIAN))
@example(Date(-400, 2, 29))
@example(Date(MIN_YEAR, 1, 1))
@example(Date(MIN_YEAR, 1, 1, JULIAN))
@example(Date(MAX_YEAR, 12, 31))
@example(Date(MAX_YEAR, 12, 31, JULIAN))
def test_day_numbers_match_convertdate_and_convert_back(date):
    oracle = julian if date.calendar is JULIAN else gregorian
    assert date.day_number == oracle.to_jd(date.year, date.month, date.day) - JULIAN_DAY_OF_DAY_0
    assert Date.from_day_number(date.day_number, date.calendar) == date


def test_every_julian_day_around_the_start_of_the_era_matches_convertdate():
    for number in range(-3000, 3000):
        date = Date.from_day_number(number, JULIAN)
        assert (date.year, date.month, date.day) == julian.from_jd(number + JULIAN_DAY_OF_DAY_0)


@pytest.mark.parametrize(
    ("parts", "refusal", "cause"),
    [
        ((2020, 13, 1), NoSuchDate, "no month 13"),
        ((2020, 0, 1), NoSuchDate, "no month 0"),
        ((2020, 1, 0), NoSuchDate, "no day 0"),
        ((2020, 4, 31), NoSuchDate, "April has 30 days"),
        ((2020, 2, 30), NoSuchDate, "February 2020 has 29 days"),
        ((2023, 2, 29), NoSuchDate, r"2023 is not a leap year, so its February has 28 days\.$"),
        ((1900, 2, 29), NoSuchDate, "The Julian calendar has that day"),
        ((-3, 2, 29, JULIAN), NoSuchDate, "4 BC is not a leap year"),
        ((MAX_YEAR + 1, 1, 1), OutOfRange, "too far"),
        ((MIN_YEAR - 1, 12, 31), OutOfRange, "too far"),
    ],
)
def test_refusals_name_the_cause(parts, refusal, cause):
    with pytest.raises(refusal, match=cause):
        Date(*parts)


def test_years_are_written_without_a_year_zero():
    assert [year_text(year) for year in (-43, 0, 1, 999, 1000)] == ["44 BC", "1 BC", "AD 1", "AD 999", "1000"]
    assert Date(-43, 3, 15, JULIAN).isoformat() == "-0043-03-15"


def test_arithmetic_keeps_to_the_calendar():
    assert Date(1900, 2, 28).plus_days(1) == Date(1900, 3, 1)
    assert Date(1900, 2, 28, JULIAN).plus_days(1) == Date(1900, 2, 29, JULIAN)
    assert Date(1900, 1, 31, JULIAN).plus_months(1) == Date(1900, 2, 29, JULIAN)
    assert Date(1, 1, 31).plus_months(-2) == Date(0, 11, 30)
    assert Date(1917, 10, 25, JULIAN).in_calendar(GREGORIAN) == Date(1917, 11, 7)
    with pytest.raises(OutOfRange):
        Date(MAX_YEAR, 12, 31).plus_days(1)


def test_weekdays_count_from_sunday_in_both_directions():
    assert [Weekday.after_sunday(days).short for days in (-1, 0, 3, 7)] == ["Sat", "Sun", "Wed", "Sun"]
