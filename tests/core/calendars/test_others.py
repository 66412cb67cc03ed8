"""Each other calendar against a second source, and against itself there and back."""

import datetime

import holidays
import pytest
from convertdate import french_republican, hebrew, islamic, persian
from holidays.calendars.chinese import _ChineseLunisolar

from core.calendars.others import OTHER_CALENDARS, has_two_adars

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:convertdate")


def some_days(key, count=40):
    """Spread over the calendar's whole range, from its first day."""
    calendar = OTHER_CALENDARS[key]
    first, last = (
        calendar.day_of(year, 1, 1).toordinal() for year in (calendar.years[0], calendar.years[-1])
    )
    return [datetime.date.fromordinal(day) for day in range(first, last + 1, (last - first) // count)]


@pytest.mark.parametrize("key", OTHER_CALENDARS)
def test_a_day_comes_back_from_its_date(key):
    calendar = OTHER_CALENDARS[key]
    for day in some_days(key):
        assert calendar.day_of(*calendar.fields_of(day)) == day
        assert calendar.span[0] <= day.year <= calendar.span[1]


@pytest.mark.parametrize(
    ("key", "source"), [("hebrew", hebrew), ("persian", persian), ("french", french_republican)]
)
def test_convertdate_agrees(key, source):
    for day in some_days(key):
        assert OTHER_CALENDARS[key].fields_of(day) == source.from_gregorian(day.year, day.month, day.day)


def test_each_french_year_begins_where_convertdate_has_it():
    for year in range(1, 15):
        first = datetime.date(*french_republican.to_gregorian(year, 1, 1))
        assert OTHER_CALENDARS["french"].day_of(year, 1, 1) == first


def test_the_years_with_two_adars():
    assert all(has_two_adars(year) == hebrew.leap(year) for year in range(5770, 5810))


def test_saudi_arabias_tables_are_within_two_days_of_the_arithmetical_calendar():
    for day in some_days("hijri"):
        arithmetical = datetime.date(*islamic.to_gregorian(*OTHER_CALENDARS["hijri"].fields_of(day)))
        assert abs((arithmetical - day).days) <= 2


def test_the_chinese_feasts_are_where_the_holidays_package_has_them():
    day_of, listed = OTHER_CALENDARS["chinese"].day_of, _ChineseLunisolar()
    for year in range(1901, 2100, 7):
        assert day_of(year, 1, 1) == listed.lunar_new_year_date(year)[0]
        assert day_of(year, 8, 15) == listed.mid_autumn_date(year)[0]


def test_chuseok_is_where_koreas_list_has_it():
    listed = holidays.country_holidays("KR", language="en_US")
    for year in range(1990, 2050):
        assert "Chuseok" in listed.get_list(OTHER_CALENDARS["korean"].day_of(year, 8, 15))
