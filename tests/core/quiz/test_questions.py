import calendar
from collections import Counter
from random import Random

import pytest

from core.calendars import Date
from core.methods import METHODS, work_out
from core.quiz import CLASSIC_SPAN, Drill, Span
from core.quiz.daily import daily_dates
from core.quiz.drills import draw_for, question
from core.quiz.spans import read_span
from core.refusals import Refusal

FIRST_DAY = Date(2026, 1, 1).day_number


def test_daily_dates_run_from_easy_to_hard_with_a_trap():
    for day in range(FIRST_DAY, FIRST_DAY + 365):
        dates = daily_dates("secret", day)
        assert len({day, *(date.day_number for date in dates)}) == 6
        assert dates[0].year == 2026
        assert all(1600 <= date.year <= 2099 for date in dates)
        assert dates[3].month <= 2
        assert dates[3].year % 4 == 0
        assert dates[4].year < 1900


def test_daily_dates_depend_on_the_secret_and_the_day_alone():
    assert daily_dates("a", FIRST_DAY) == daily_dates("a", FIRST_DAY)
    assert (
        len({daily_dates("a", FIRST_DAY), daily_dates("b", FIRST_DAY), daily_dates("a", FIRST_DAY + 1)}) == 3
    )


def test_every_day_of_a_span_is_equally_likely():
    rng = Random(0)
    drawn = Counter(Span(2023, 2024).draw(rng) for _ in range(73_100))
    assert len(drawn) == 731
    assert 60 < min(drawn.values()) <= max(drawn.values()) < 145


@pytest.mark.parametrize(
    ("typed", "years"),
    [
        ("This Year", (2026, 2026)),
        ("this century", (2000, 2099)),
        ("1600-2099", (1600, 2099)),
        ("1999 – 1900", (1900, 1999)),
        ("from 1900 to 1950", (1900, 1950)),
        ("1914-18", (1914, 1918)),
        ("1990-05", (1990, 2005)),
        ("1800s", (1800, 1899)),
        ("1984", (1984, 1984)),
        ("100-44 BC", (-99, -43)),
        ("44 BC to AD 14", (-43, 14)),
    ],
)
def test_ranges(typed, years):
    assert read_span(typed, 2026) == years
    assert read_span(str(Span(*years)), 2026) == years


@pytest.mark.parametrize("typed", ["", "soon", "0-10", "1-1000000", "1900-1950-2000"])
def test_bad_ranges(typed):
    with pytest.raises(Refusal):
        read_span(typed, 2026)


@pytest.mark.parametrize("method", METHODS)
def test_the_three_step_drills_and_the_day_make_the_weekday(method):
    rng = Random(0)
    for date in (CLASSIC_SPAN.draw(rng) for _ in range(300)):
        # These methods count January and February with the year before.
        counted = Date(date.year - (METHODS[method].from_march and date.month <= 2), 6, 1)
        century, year = (question(counted, drill, method) for drill in (Drill.CENTURY, Drill.YEAR))
        month = question(date, Drill.MONTH, method)
        sign = -1 if "doomsday" in month.prompt else 1
        total = century.right + year.right + sign * month.right + date.day
        assert METHODS[method].weekday_of(total) == work_out(date).weekday
        for asked in (century, year, month):
            assert sorted(choice % 7 for choice in asked.choices) == list(range(7))
            assert asked.right in asked.choices


def test_the_leap_drill_keeps_to_its_span():
    rng = Random(0)
    for date in (draw_for(Drill.LEAP, Span(1851, 2001), rng) for _ in range(300)):
        assert 1851 <= date.year <= 2001
        assert question(date, Drill.LEAP, "table").right == calendar.isleap(date.year)
