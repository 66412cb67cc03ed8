import contextlib
import datetime

import pytest
from babel.dates import format_date
from hypothesis import given, settings
from hypothesis import strategies as st

from core.calendars import CALENDAR_CHOICES, MAX_YEAR, MIN_YEAR, Calendar, Date, Weekday
from core.reading import Context, Order, Reading, Understanding, exact_text, find_dates, read, read_period
from core.reading.words.holidays import HOLIDAYS
from core.reading.words.languages import LOCALES, language_of
from core.reading.words.lexicon import lexicon_of
from core.refusals import NoSuchDate, Refusal


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


def outcome(text, asker):
    try:
        return read(text, asker)
    except Refusal as refusal:
        return refusal.code, str(refusal)


contexts = st.builds(
    Context,
    today=st.dates(datetime.date(1990, 1, 1), datetime.date(2090, 1, 1)).map(Date.from_stdlib),
    locale=st.sampled_from(LOCALES),
    order=st.sampled_from([None, *Order]),
    calendar=st.sampled_from([None, *CALENDAR_CHOICES.values()]),
)
years = st.integers(MIN_YEAR, MAX_YEAR) | st.integers(-120, 120) | st.integers(1400, 2700)
dates = st.builds(
    lambda year, calendar, days: Date(year, 1, 1, calendar).plus_days(days),
    years,
    st.sampled_from(Calendar),
    st.integers(0, 364),
)
date_words = st.sampled_from(
    sorted(word for word in lexicon_of("en").own if word.count(" ") == 0)
) | st.sampled_from(["0", "1", "13", "29", "31", "99", "1582", "2020", "999999", "-", "/", "年", "<t:9>"])


@pytest.mark.parametrize("locale", LOCALES)
@seeded(8)
@given(year=st.integers(100, 9999), day=st.integers(1, 28))
def test_each_locales_own_patterns_read_back(context, locale, year, day):
    asker = context(locale, calendar=Calendar.GREGORIAN)
    for month in range(1, 13):
        for width in ("full", "long", "medium"):
            text = format_date(datetime.date(year, month, day), width, locale.replace("-", "_"))
            readings = [reading.date for reading in read(text, asker).readings]
            # Thai and Taiwanese years may also be of the local era.
            assert Date(year, month, day) in readings, text
            assert len(readings) == 1 or locale in ("th", "zh-TW"), text


@seeded(300)
@given(dates, contexts)
def test_exact_text_and_choice_names_read_back(date, asker):
    assert read(exact_text(date), asker) == Understanding((Reading(date),))
    name = f"{Weekday.after_sunday(date.day_number)}, {date} ({date.calendar.label})"
    assert read(name, asker).readings == (Reading(date),)


@pytest.mark.parametrize("pattern", ["%d %B %Y", "%b %d, %Y", "%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y"])
@seeded(100)
@given(date=st.dates(datetime.date(1000, 1, 1), datetime.date(2700, 1, 1)), asker=contexts)
def test_an_ordinary_form_reads_as_the_rules_read_it(date, asker, pattern):
    text = date.strftime(pattern)
    assert outcome(text, asker) == outcome(f"on {text}", asker)


@pytest.mark.parametrize("locale", LOCALES)
def test_a_local_month_reads_the_same_with_and_without_the_rules(context, locale):
    asker = context(locale)
    for month in lexicon_of(language_of(locale)).months:
        for text in (f"1. {month} 2020", f"31 {month.title()} 1700", f"8 {month}. 1582", f"5 {month} 2500"):
            # With a space before it, a text is no ordinary form.
            assert outcome(text, asker) == outcome(f" {text}", asker), text


@pytest.mark.parametrize("text", ["20 February 1700", "1700-02-20", "20. Februar 1700"])
def test_a_day_that_a_country_skipped_is_refused_with_the_next_real_one(context, text):
    with pytest.raises(NoSuchDate, match="Try “1 March 1700”"):
        read(text, context("de", calendar=CALENDAR_CHOICES["denmark"]))


@seeded(500)
@given(st.text(max_size=220) | st.lists(date_words, max_size=7).map(" ".join), contexts)
def test_any_text_is_answered_or_refused(text, asker):
    find_dates(text, asker)
    for reader in (read, read_period):
        with contextlib.suppress(Refusal):
            reader(text, asker)


def test_every_holiday_is_read_under_every_name(context):
    for holiday in HOLIDAYS:
        for name in holiday.spellings():
            labels = [reading.label for reading in read(f"{name} 2024", context("de")).readings]
            assert holiday.label in labels, name
