import pytest

from core.calendars import CHANGEOVERS, Calendar, Date, dates_written_as
from core.calendars.months import DEFAULT_RECKONING, calendar_of_year, month_dates
from core.methods import work_out
from core.refusals import NoSuchDate, OutOfRange

GREGORIAN, JULIAN = Calendar

# As the sources in docs/calendars.md give them.
SWITCHES = {
    **dict.fromkeys(("italy", "poland", "portugal", "spain"), ("4 October 1582", "15 October 1582", 10)),
    "france": ("9 December 1582", "20 December 1582", 10),
    **dict.fromkeys(("denmark", "norway"), ("18 February 1700", "1 March 1700", 11)),
    "britain": ("2 September 1752", "14 September 1752", 11),
    "bulgaria": ("31 March 1916", "14 April 1916", 13),
    "russia": ("31 January 1918", "14 February 1918", 13),
    "greece": ("15 February 1923", "1 March 1923", 13),
}


@pytest.mark.parametrize("key", CHANGEOVERS)
def test_each_switch_skips_dates_but_no_days(key):
    country = CHANGEOVERS[key]
    last, first, skipped = SWITCHES[key]
    assert (str(country.last_julian), str(country.first_gregorian)) == (last, first)
    year = country.last_julian.year
    assert country.first_gregorian.year == year
    dates = [date for month in range(1, 13) for date in month_dates(year, month, country)]
    assert len(dates) == 365 + JULIAN.is_leap(year) - skipped
    for count, date in enumerate(dates):
        assert country.date_of(dates[0].day_number + count) == date
        assert (work_out(date).weekday - work_out(dates[0]).weekday) % 7 == count % 7
    assert [calendar_of_year(year + step, country) for step in (-1, 0, 1)] == [JULIAN, None, GREGORIAN]


@pytest.mark.parametrize(
    ("key", "parts"),
    [
        ("britain", (1752, 9, 3)),
        ("britain", (1752, 9, 13)),
        ("denmark", (1700, 2, 29)),
        ("russia", (1918, 2, 1)),
    ],
)
def test_a_skipped_day_is_explained(key, parts):
    last, first, _ = SWITCHES[key]
    with pytest.raises(NoSuchDate, match=f"never happened in .* {last} was followed by {first}"):
        dates_written_as(*parts, CHANGEOVERS[key])


def test_a_country_keeps_the_leap_days_of_the_calendar_it_had():
    assert dates_written_as(1700, 2, 29, CHANGEOVERS["britain"]) == (Date(1700, 2, 29, JULIAN),)
    with pytest.raises(NoSuchDate, match="not a leap year"):
        dates_written_as(1800, 2, 29, CHANGEOVERS["britain"])


@pytest.mark.parametrize(
    ("parts", "choice", "calendars"),
    [
        ((1582, 10, 14), None, [JULIAN, GREGORIAN]),
        ((1582, 10, 15), None, [GREGORIAN]),
        ((1500, 2, 29), None, [JULIAN]),
        ((1066, 10, 14), GREGORIAN, [GREGORIAN]),
        ((2026, 1, 1), JULIAN, [JULIAN]),
    ],
)
def test_only_an_early_date_with_no_choice_has_two_readings(parts, choice, calendars):
    assert dates_written_as(*parts, choice) == tuple(Date(*parts, calendar) for calendar in calendars)


@pytest.mark.parametrize("year", [-43, 1500, 1582, 1583, 1700])
def test_the_default_month_holds_the_first_reading_of_each_date(year):
    for month in range(1, 13):
        for date in month_dates(year, month, DEFAULT_RECKONING):
            assert dates_written_as(year, month, date.day)[0] == date


@pytest.mark.parametrize("reckoning", [GREGORIAN, DEFAULT_RECKONING])
def test_a_month_that_does_not_exist_is_refused(reckoning):
    with pytest.raises(NoSuchDate):
        month_dates(2026, 13, reckoning)
    with pytest.raises(OutOfRange):
        month_dates(1_000_000, 1, reckoning)
