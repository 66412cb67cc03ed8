import calendar

import pytest
from convertdate import julian

from core.calendars import CHANGEOVERS, MAX_YEAR, MIN_YEAR, Calendar, Weekday
from core.calendars.patterns import months_by_start, twin_years, year_kind

GREGORIAN, JULIAN = Calendar
BRITAIN = CHANGEOVERS["britain"]


def gregorian_starts(year):
    return tuple(calendar.weekday(year, month, 1) + 1 for month in range(1, 13))


def julian_starts(year):
    return tuple(int(julian.to_jd(year, month, 1) + 0.5) % 7 + 1 for month in range(1, 13))


@pytest.mark.parametrize(
    ("reckoning", "starts", "years"),
    [(GREGORIAN, gregorian_starts, range(1800, 2200)), (JULIAN, julian_starts, range(-60, 60))],
)
def test_patterns_match_the_months_laid_side_by_side(reckoning, starts, years):
    layouts = {year: starts(year) for year in range(years.start - 40, years.stop + 40)}
    numbers = {}
    for year in years:
        same = [other for other, layout in layouts.items() if layout == layouts[year]]
        place = same.index(year)
        assert twin_years(year, reckoning) == (same[place - 1], same[place + 1])
        groups = months_by_start(year, reckoning)
        assert {month: day for day in groups for month in groups[day]} == dict(enumerate(layouts[year], 1))
        assert numbers.setdefault(year_kind(year, reckoning).number, layouts[year]) == layouts[year]
    assert sorted(numbers) == list(range(1, 15))


def test_the_numbering_runs_from_sunday_with_leap_years_last():
    assert [year_kind(year, GREGORIAN).number for year in (2023, 2022, 2012, 2000)] == [1, 7, 8, 14]


@pytest.mark.parametrize("reckoning", Calendar)
def test_no_twin_is_offered_beyond_the_range(reckoning):
    assert [year is None for year in twin_years(MIN_YEAR, reckoning)] == [True, False]
    assert [year is None for year in twin_years(MAX_YEAR, reckoning)] == [False, True]


def test_a_switch_year_has_no_kind_and_is_nobodys_twin():
    assert year_kind(1752, BRITAIN) is None
    assert twin_years(1752, BRITAIN) == (None, None)
    assert twin_years(1724, JULIAN)[1] == 1752
    assert twin_years(1724, BRITAIN)[1] == 1772
    assert gregorian_starts(1772) == julian_starts(1724)


def test_a_month_without_a_first_is_in_no_group():
    groups = months_by_start(1918, CHANGEOVERS["russia"])
    assert sorted(month for months in groups.values() for month in months) == [1, *range(3, 13)]
    assert groups[Weekday.MONDAY] == [1, 4, 7]
