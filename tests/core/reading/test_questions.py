"""Which year is meant, what else people ask, and feasts of other calendars. Today is 21 December 2026."""

import pytest

from core.calendars import CHANGEOVERS, Calendar, Date
from core.reading import Asked, read
from core.refusals import NoSuchDate, NotADate, OutOfRange

TODAY = Date(2026, 12, 21)


@pytest.fixture
def asked(context):
    return lambda text, locale="en-US", today=TODAY, **rest: read(text, context(locale, today, **rest))


def dates(understanding):
    return " ".join(reading.date.isoformat() for reading in understanding.readings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Wed Feb 10", "2027-02-10"),
        ("Tue Feb 10", "2026-02-10"),
        ("Thu Dec 25", "2025-12-25"),
        ("Mon Feb 10", "2025-02-10 2026-02-10"),  # so long ago that the weekday may be a slip
        ("is Dec 25 on a Saturday?", "2026-12-25"),
        ("is Christmas on a Sunday?", "2026-12-25"),
        ("when is 4 July", "2027-07-04"),
        ("what day was 30 December", "2025-12-30"),
        ("what day was 29 February", "2024-02-29"),
        ("I was wondering", None),
        ("21 March", "2027-03-21"),  # 90 days ahead
        ("22 March", "2026-03-22"),
        ("2/3", "2027-02-03 2027-03-02"),
        ("1/6", "2027-01-06 2026-06-01"),
        ("2 years after 4 July", "2028-07-04 2027-07-04"),
        ("what day was 30 December 26", "1926-12-30"),
        ("what day was 3 December 26", "2026-12-03"),
        ("my bday is 3 May 30", "1930-05-03"),
        ("what day will 3 May 50 be", "2050-05-03"),
        ("the 30th", "2026-12-30"),
        ("what day was the 31st", "2026-10-31"),
        ("tomorrow in 1990", "1990-12-22"),
        ("tomorrow 1900", "2026-12-22"),
        ("tomorrow 1990", None),
        ("Friday of week 1 2027", "2027-01-08"),
        ("Monday of the second week", None),
        ("9 March 1699/1700", "1700-03-09"),
        ("9 April 1699/1700", None),
        ("9 March 1699/02", None),
    ],
)
def test_what_is_left_out_is_filled_in_and_noted(asked, text, expected):
    if expected is None:
        with pytest.raises(NotADate):
            asked(text)
        return
    understanding = asked(text)
    assert dates(understanding) == expected
    assert understanding.notes or understanding.depends_on_zone


def test_the_note_names_the_year_that_was_taken(asked):
    assert asked("Wed Feb 10").notes == ("No year was given, so I took 2027.",)
    either = asked("Fri 7/6", today=Date(2018, 7, 6))
    assert dates(either) == "2018-07-06 2019-06-07"
    assert either.notes == (
        "No year was given, so I took 2018 and 2019.",
        "That can be read month first or day first.",
    )


@pytest.mark.parametrize(
    ("text", "kind", "answer", "expected"),
    [
        ("how many days until 4 July?", Asked.DAYS_UNTIL, "195 days to go", "2027-07-04"),
        ("how many weeks till Easter", Asked.DAYS_UNTIL, "13 weeks and 6 days", "2027-03-28"),
        ("Christmas is in how many days", Asked.DAYS_UNTIL, "4 days to go", "2026-12-25"),
        ("days until 21 December", Asked.DAYS_UNTIL, "That is today", "2026-12-21"),
        ("days since Christmas", Asked.DAYS_SINCE, "361 days ago", "2025-12-25"),
        ("days until 20 December 2026", Asked.DAYS_SINCE, "1 day ago", "2026-12-20"),
        ("days from 1 Feb 2024 to 1 Mar 2024", Asked.DAYS_BETWEEN, "29 days", "2024-02-01 2024-03-01"),
        ("days between 20 Dec and 5 Jan 2020", Asked.DAYS_BETWEEN, "16 days", "2019-12-20 2020-01-05"),
        ("days between 3/4/2025 and 25/4/2025", Asked.DAYS_BETWEEN, "22 days", "2025-04-03 2025-04-25"),
        ("when does 4 July next fall on a Friday", Asked.NEXT_ON_WEEKDAY, "Next in 2031", "2031-07-04"),
        ("next time 29 Feb is a Monday", Asked.NEXT_ON_WEEKDAY, "Next in 2044", "2044-02-29"),
        ("when was Christmas on a Monday", Asked.LAST_ON_WEEKDAY, "Last in 2023", "2023-12-25"),
        ("Friday the 13ths in 2024", Asked.ALL_IN_YEAR, "2 times in 2024", "2024-09-13 2024-12-13"),
    ],
)
def test_questions(asked, text, kind, answer, expected):
    understanding = asked(text)
    assert (understanding.question.asked, understanding.question.answer) == (kind, answer)
    assert dates(understanding) == expected


def test_days_are_counted_across_a_switch_of_calendars(asked):
    question = asked("days between 2 Sept 1752 and 14 Sept 1752", calendar=CHANGEOVERS["britain"]).question
    assert question.days == (1,)


@pytest.mark.parametrize(
    ("text", "locale", "settings", "twin"),
    [
        ("2 September 1666", "en-GB", {}, "was a Sunday"),
        ("25.10.1917", "ru", {}, "was a Wednesday"),
        ("2 September 1666", "fr", {}, None),
        ("2 September 1666", "ja", {}, None),
        ("2 September 1666", "en-GB", {"calendar": Calendar.GREGORIAN}, None),
        ("2 September 1666 N.S.", "en-GB", {}, None),
        ("14 September 1752", "en-GB", {}, None),
        ("Easter 1666", "en-GB", {}, "it was Sunday, 15 April 1666"),
        ("first Monday of May 1700", "en-GB", {}, "it was Monday, 6 May 1700"),
    ],
)
def test_a_date_still_julian_at_home_is_noted(asked, text, locale, settings, twin):
    understanding = asked(text, locale, **settings)
    assert [reading.date.calendar for reading in understanding.readings] == [Calendar.GREGORIAN]
    assert len(understanding.old_style) == bool(twin)
    assert [twin in note for note in understanding.notes if "Julian" in note] == [True] * bool(twin)


@pytest.mark.parametrize(
    ("text", "locale", "expected", "said"),
    [
        ("Lunar New Year 2027", "en-US", "2027-02-06", "China"),
        ("설날 2027", "ko", "2027-02-07", "South Korea"),
        ("Mid-Autumn Festival 1990", "en-US", "1990-10-03", "China"),
        ("Yom Kippur 2025", "en-US", "2025-10-02", "evening before"),
        ("Hanukkah 2024", "en-US", "2024-12-26", "evening before"),
        ("Passover 2024", "en-US", "2024-04-23", "evening before"),
        ("Ramadan 2030", "en-US", "2030-01-05 2030-12-26", "new moon"),
        ("Eid al-Adha 2024", "en-US", "2024-06-16", "Saudi Arabia"),
        ("Ramazan Bayramı 2060", "tr", "2060-03-04", "new moon"),
        ("Diwali 2001", "en-US", "2001-11-14", "India"),
        ("Holi 2024", "en-US", "2024-03-25", "India"),
        ("Weihnachten 2500", "en-US", "2500-12-25", "Germany"),
        ("Jul 18", "sv-SE", "2026-07-18", "No year"),
    ],
)
def test_holidays_say_whose_they_are(asked, text, locale, expected, said):
    understanding = asked(text, locale)
    assert dates(understanding) == expected
    assert said in " ".join((understanding.readings[0].label, *understanding.notes))


@pytest.mark.parametrize(
    ("text", "locale", "error", "cause"),
    [
        ("Diwali 2036", "en-US", OutOfRange, "from 2001 to 2035"),
        ("Eid al-Fitr 1900", "en-US", OutOfRange, "from 1925 to 2076"),
        ("海の日 1900", "ja", OutOfRange, "from 1949"),
        ("山の日 2000", "ja", NoSuchDate, "no date for"),
        ("Muttertag 1800", "de", NoSuchDate, "before 1923"),
        ("when is Easter next on a Monday", "en-US", NoSuchDate, "any year that I tried"),
        ("when was the moon landing", "en-US", NotADate, "not events"),
        ("31 November 1999", "en-US", NoSuchDate, "Try “30 November 1999”"),
    ],
)
def test_refusals(asked, text, locale, error, cause):
    with pytest.raises(error, match=cause):
        asked(text, locale)
