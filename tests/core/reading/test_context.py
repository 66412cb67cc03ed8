"""What the asker's settings change, and what the reader says about its assumptions."""

import datetime

import pytest

from core.calendars import CHANGEOVERS, Calendar, Date
from core.reading import Order, read, read_period
from core.refusals import NoSuchDate, NotADate

BRITAIN = CHANGEOVERS["britain"]


@pytest.mark.parametrize(
    ("text", "order", "expected"),
    [
        ("5/6/2025", Order.DMY, "2025-06-05"),
        ("5/6/2025", Order.MDY, "2025-05-06"),
        ("2025/5/6", Order.DMY, "2025-05-06"),
        ("25/6/2025", Order.MDY, "2025-06-25"),
    ],
)
def test_chosen_order(days, text, order, expected):
    assert days(text, order=order) == expected


@pytest.mark.parametrize(
    ("text", "calendar", "expected"),
    [
        ("the day after 2 September 1752", BRITAIN, "1752-09-14"),
        ("second Thursday of September 1752", BRITAIN, "1752-09-21"),
        ("a year before 1 March 1753", BRITAIN, "1752-03-01J"),
        ("Easter 1700", BRITAIN, "1700-03-31J"),
        ("5 September 1752 N.S.", BRITAIN, "1752-09-05"),
        ("today", Calendar.JULIAN, "2025-05-29J"),
        ("Thanksgiving 2020", Calendar.JULIAN, "2020-11-13J"),
        ("1 May 1200", Calendar.GREGORIAN, "1200-05-01"),
    ],
)
def test_chosen_calendar(days, text, calendar, expected):
    assert days(text, calendar=calendar) == expected


def test_skipped_days_are_refused(days):
    with pytest.raises(NoSuchDate, match="never happened"):
        days("5 September 1752", calendar=BRITAIN)


def test_a_timestamp_is_read_in_the_askers_zone(days):
    assert days("<t:0>", zone=datetime.timezone(datetime.timedelta(hours=-5))) == "1969-12-31"


@pytest.mark.parametrize(
    ("text", "settings", "words"),
    [
        ("3 May", {}, "I took 2025"),
        ("3 May 61", {}, "1961"),
        ("3 Agust 1961", {}, "August"),
        ("Friday 3 May 1961", {}, "that date is a Wednesday"),
        ("5/6/2025", {}, "month first or day first"),
        ("5/6/2025", {"locale": "de"}, "day first"),
        ("25/6/2025", {}, "only order"),
        ("a month after 31 March 2020", {}, "last day"),
        ("3 May 1961 23:00 PST", {}, "as written"),
        ("3 May 1961 O.S.", {"calendar": Calendar.GREGORIAN}, "says Julian"),
        ("30 January 1648", {"calendar": BRITAIN}, "25 March"),
        ("3 May 1700 O.S.", {}, "that day is 14 May 1700"),
        ("7 September 1752", {}, "never happened in Britain"),
        ("abt 3 May 1861", {}, "may not be exact"),
    ],
)
def test_assumptions_are_noted(context, text, settings, words):
    (note,) = read(text, context(**settings)).notes
    assert words in note


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("5/6/2025", ["month first", "day first"]),
        ("Thursday 5/6/2025", ["day first", "month first"]),
        ("next Friday", ["this week's", "next week's"]),
        ("Thanksgiving", ["US Thanksgiving"]),
        ("the day after Thanksgiving", ["counted from US Thanksgiving"]),
        ("1 May 1200", ["", ""]),
    ],
)
def test_labels(context, text, labels):
    assert [reading.label for reading in read(text, context()).readings] == labels


@pytest.mark.parametrize(
    ("text", "in_june", "at_new_year"),
    [("tomorrow", True, True), ("<t:0>", True, True), ("3 May", False, True), ("3 May 1961", False, False)],
)
def test_depends_on_zone(context, text, in_june, at_new_year):
    assert read(text, context()).depends_on_zone is in_june
    assert read(text, context(today=Date(2025, 12, 31))).depends_on_zone is at_new_year


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("July 1969", (1969, 7)),
        ("1752", (1752, None)),
        ("490 BC", (-489, None)),
        ("next month", (2025, 7)),
        ("last year", (2024, None)),
        ("March", (2025, 3)),
        ("2031-03", (2031, 3)),
        ("juillet 1789", (1789, 7)),
        ("2031年3月", (2031, 3)),
        ("19871019", (1987, 10)),
        ("Easter 2019", (2019, 4)),
    ],
)
def test_periods(context, text, expected):
    period = read_period(text, context())
    assert (period.year, period.month) == expected


def test_a_refused_period_suggests_a_period(context):
    with pytest.raises(NotADate, match="month or year"):
        read_period("soon", context())
