"""Everyday questions whose answer is a day. They are asked at 15:00 UTC on Wednesday 11 June 2025."""

import datetime
from zoneinfo import ZoneInfo

import pytest
from dateutil import rrule

from core.calendars import Calendar, Date
from core.reading import Asked, find_dates, read
from core.reading.salvage import dates_within
from core.reading.spans import plus_workdays
from core.refusals import Incomplete, NoSuchDate, NotADate, OutOfRange

NOW = datetime.datetime(2025, 6, 11, 15, tzinfo=datetime.UTC)
PLACES = {
    "auckland": ["Pacific/Auckland"], "lima": ["America/Lima"], "pst": ["America/Los_Angeles"],
    "rio de janeiro": ["America/Sao_Paulo"], "cst": ["America/Chicago", "Asia/Shanghai"],
    "france": ["Europe/Paris"], "москва": ["Europe/Moscow"], "東京": ["Asia/Tokyo"],
}  # fmt: skip


def zones_named(name, _locale):
    return PLACES.get(name, [])


@pytest.fixture
def ask(context):
    def asked(text, **settings):
        locale, _, words = text.rpartition(": ")
        return read(words, context(locale or "en-US", **{"now": NOW, "zones_named": zones_named} | settings))

    return asked


def dates(understanding):
    """This year's dates without their year, and a J after a Julian one."""
    found = (reading.date for reading in understanding.readings)
    return " ".join(
        date.isoformat().removeprefix("2025-") + "J" * (date.calendar is Calendar.JULIAN) for date in found
    )


READINGS = {
    # A harmless word, or a time, beside a date.
    "by Monday": "06-16", "since Monday": "06-09", "due 3 March": "2026-03-03",
    "sealed 4 May 1911": "1911-05-04", "40 days": "07-21", "EOM": "06-30", "8 on July 12": "07-12",
    "July 12 1745 UTC": "07-12", "July 12 2030 UTC": "07-12 2030-07-12", "July 12 0730": "07-12",
    "2011:02:03 04:05:06": "2011-02-03", "de: seit 3 Tagen": "06-08", "de: bis zum 4. Juli": "07-04",
    "fr: jusqu'au 4 juillet": "07-04", "es-ES: 3 días a partir de hoy": "06-14", "pt-BR: até sexta": "06-13",
    "ru: до 4 июля": "07-04", "ja: 今日から3日後": "06-14", "fr: le 8 mai 1945 est un mardi": "1945-05-08",
    # Birthdays and anniversaries.
    "when do I turn 21, born 2 May 2009": "2030-05-02", "21st birthday, born May 2, 2009": "2030-05-02",
    "40th anniversary of 7 July 1990": "2030-07-07", "1000 days old born 1 Jan 2024": "2026-09-27",
    "18th birthday, born 29 Feb 2008": "2026-02-28 2026-03-01",
    "my next birthday, born 2 May 1980": "2026-05-02", "3 days before my birthday 5 May 1990": "1990-05-02",
    "de: wann werde ich 21, geboren am 2.5.2009": "2030-05-02", "ja: 1990年7月7日の40周年": "2030-07-07",
    "es-ES: cuándo cumplo 21 si nací el 2 de mayo de 2009": "2030-05-02",
    # Weekends, weeks and working days.
    "this weekend": "06-14 06-15", "next weekend": "06-14 06-15 06-21 06-22",
    "weekend of 7 July": "07-05 07-06", "first weekend in August": "08-02 08-03",
    "end of next week": "06-20 06-22", "start of the week": "06-09",
    "3 business days after 13 June": "06-18", "3 working days ago": "06-06", "next business day": "06-12",
    "last working day of August": "08-29", "fr: dans 3 jours ouvrés": "06-16",
    "ru: в эти выходные": "06-14 06-15",
    # Hours and places.
    "in 10 hours": "06-12", "16 hours ago": "06-10", "what day is it in Auckland": "06-12",
    "tomorrow in Auckland": "06-13", "4 July 9pm PST in Auckland": "07-05 07-04", "today in France": "06-11",
    "4 July 1am Rio de Janeiro in Lima": "07-03 07-04", "ru: какой сегодня день в Москве": "06-11",
    "what day is it in Auckland when it is 9pm in Lima": "06-12 06-11", "ja: 東京は今何曜日": "06-12",
    # Family history.
    "3 May 1700 in new style": "1700-05-14", "14 May 1700 to Julian": "1700-05-03J",
    "Oct 3d 1788": "1788-10-03", "3 May 1700 in England": "1700-05-03J",
    "3 May 1700 in France": "1700-05-03", "Michaelmas 1801": "1801-09-29",
    "ABT @#DJULIAN@ 3 MAY 1700": "1700-05-03J", "2 7ber 1801": "1801-09-02", "fr: 2 Xbre 1801": "1801-12-02",
    # Other calendars, and their feasts.
    "1 Tishrei 5786": "09-23", "14 Adar 5784": "2024-02-23 2024-03-24", "10 Nisan 2020": "2020-04-10",
    "1 Ramadan 1446": "03-01", "1446/9/1 AH": "03-01", "۱۴۰۴/۰۱/۰۱": "03-21",
    "18 Brumaire an VIII": "1799-11-09", "zh-CN: 2025年闰六月初一": "07-25",
    "ko: 2027년 음력 1월 1일": "2027-02-07", "Heisei 2 May 3": "1990-05-03", "3 May 2533 BE": "1990-05-03",
    "what day will 3 May 2533 be": "2533-05-03", "Purim 2024": "2024-03-24", "Purim 2025": "03-14",
    "Sukkot 2025": "10-07", "Nowruz 2024": "2024-03-20", "Ramadan 1446": "03-01",
    # These were once answered wrongly.
    "next Saturday 4 July": "07-04", "ja: 次の月の5日": "07-05", "el: τρίτη Πέμπτη του Μαΐου 2025": "05-15",
    "el: Easter 2024": "2024-05-05 2024-03-31", "el: Easter 2025": "04-20",
    "ru: Католическая Пасха 2024": "2024-03-31", "tr: Kurban Bayramı 2007": "2007-12-20",
    "I turn 21 on 2 May 2030": "2030-05-02", "my 21st birthday is 2 May 2030": "2030-05-02",
    "our 10th anniversary was on 2 May 2020": "2020-05-02", "when is my birthday 2 May 1980": "2026-05-02",
    "my birthday in 2031, born 2 May 1980": "2031-05-02",
    "pt-BR: faço 21 se nasci dia 2/5/2009": "2030-05-02",
    "4 July 2025 9pm PST in France": "07-05 07-04", "July 12 2359 UTC": "07-12", "July 12 0905": "07-12",
    "1745 tomorrow": "06-12", "Monday by 5pm": "06-16", "July 4 10ish": "07-04", "July 10ish": "07-10",
    "4 July 1812 EST": "1812-07-04", "pt-BR: segunda quarta de julho de 2025": "07-09",
    "ja: 次の日曜日": "06-15", "ja: この週末": "06-14 06-15", "tr: 1 Nisan 5785": "5785-04-01",
    "1 Ramadan 2030": "2030-01-05 2030-12-26", "18 Brumaire 1799": "1799-11-09", "EOM August": "08-31",
    "es-ES: 10 días desde el 1 de julio de 2025": "07-11", "2-4 business days": "06-13 06-17",
    "hu: három napja": "06-08", "last day of the year": "12-31",
}  # fmt: skip


@pytest.mark.parametrize("text", READINGS)
def test_readings(ask, text):
    assert dates(ask(text)) == READINGS[text]


# The answer that leads, and how the dates begin.
ANSWERS = {
    "how old is someone born 12 June 1990": ("34 years old", "1990-06-12 06-12"),
    "how old was I on 1 Jan 2000, born 5 May 1985": ("14 years old", "1985-05-05 2000-01-01"),
    "how old in months, born 1 June 2024": ("12 months and 10 days", "2024-06-01"),
    "fr: quel âge a quelqu'un né le 11 juin 1990": ("35 years old", "1990-06-11 06-11"),
    "pt-BR: quantos anos tem quem nasceu em 1/2/2000": ("25 years old", "2000-02-01"),
    "ru: сколько мне лет, если я родился 1 февраля 2000": ("25 years old", "2000-02-01"),
    "how many years since 1 May 2020": ("5 years, 1 month and 10 days", "2020-05-01"),
    "es-ES: cuántos meses faltan para el 11 de agosto": ("2 months", "08-11"),
    "days until my birthday 21 June 1985": ("10 days to go", "06-21"),
    "when is my birthday 4 July 1990 next on a Saturday": ("Next in 2026", "2026-07-04"),
    "fr: quand mon anniversaire 4 juillet 1990 tombe un samedi": ("Next in 2026", "2026-07-04"),
    "what years is my birthday 4 July 1990 on a Saturday": ("2026, 2037, 2043 and more", "2026-07-04"),
    "days until I turn 21, born 21 June 2004": ("10 days to go", "06-21"),
    "days until July": ("20 days to go", "07-01"),
    "de: Wochen zwischen 1. Juli und 15. Juli": ("2 weeks", "07-01 07-15"),
    "how many weekends until July": ("3 times", "06-14"),
    "fr: une semaine sur deux à partir du 7 juillet": ("From 7 July 2025", "07-07 07-21"),
    "ru: по пятницам": ("From 13 June 2025", "06-13 06-20"),
    "every day next week": ("7 times", "06-16"),
    "ja: 7月7日から2週間ごと": ("From 7 July 2025", "07-07 07-21"),
    "next weekend": ("Saturday and Sunday", "06-14"),
    "Monday 1 May 189_": ("1893 and 1899", "1893-05-01"),
    "zh-CN: 2025年7月25日农历是几号": ("day 1 of leap month 6, 2025", "07-25"),
    "4 July next Saturday": ("Next in 2026", "2026-07-04"),
    "every other Monday from July 7": ("From 7 July 2025", "07-07 07-21 08-04"),
    "every other Monday": ("From 16 June 2025", "06-16 06-30"),
    "last Friday of each month": ("From 27 June 2025", "06-27 07-25 08-29"),
    "every 31st": ("From 31 July 2025", "07-31 08-31 10-31"),
    "every Friday for 3 weeks": ("3 times", "06-13 06-20 06-27"),
    "every 4 July": ("From 4 July 2025", "07-04 2026-07-04"),
    "all Sundays in February": ("4 times", "2026-02-01 2026-02-08"),
    "how many Mondays in 2024": ("53 times", "2024-01-01"),
    "how many Mondays left in June": ("3 times", "06-16"),
    "Sundays in September 1752 in England": ("2 times", "1752-09-17 1752-09-24"),
    "de: jeden ersten Montag im Monat": ("From 7 July 2025", "07-07 08-04"),
    "es-ES: todos los sábados de julio": ("4 times", "07-05"),
    "fr: un lundi sur deux à partir du 7 juillet": ("From 7 July 2025", "07-07 07-21"),
    "pt-BR: todo dia 5": ("From 5 July 2025", "07-05 08-05"),
    "ru: каждый второй вторник месяца": ("From 8 July 2025", "07-08 08-12"),
    "ja: 7月7日から隔週月曜日": ("From 7 July 2025", "07-07 07-21"),
    "what years is 4 July a Saturday": ("2026, 2037, 2043 and more", "2026-07-04 2037-07-04"),
    "Monday 1 May 189?": ("1893 and 1899", "1893-05-01 1899-05-01"),
    "July 7-9": ("Monday to Wednesday", "07-07 07-08 07-09"),
    "30 Dec - 2 Jan 2027": ("Wednesday to Saturday", "2026-12-30"),
    "1 July to 1 September": ("Tuesday to Monday", "07-01 09-01"),
    "1, 8 or 16 July": ("Tuesday or Wednesday", "07-01 07-08 07-16"),
    "de: 7.-9.7.2025": ("Monday to Wednesday", "07-07"),
    "what week is it": ("Week 24 of 2025", "06-11"),
    "week number of 1 January 2027": ("Week 53 of 2026", "2027-01-01"),
    "what day of the year is 1 March 2024": ("Day 61 of 2024", "2024-03-01"),
    "is 1900 a leap year": ("No, 1900 is not a leap year", "1900-02-28"),
    "is 1900 a leap year Julian": ("Yes, 1900 is a leap year", "1900-02-29J"),
    "next leap year after 2096": ("Next in 2104", "2104-02-29"),
    "how many days in February 2024": ("29 days", "2024-02-01 2024-02-29"),
    "working days in July": ("23 working days", "07-01 07-31"),
    "business days until 20 June": ("7 working days", "06-20"),
    "23 September 2025 in the Hebrew calendar": ("1 Tishrei 5786", "09-23"),
    "1 May 2019 in the Japanese calendar": ("Reiwa 1, 1 May", "2019-05-01"),
    "30 April 2019 in the Japanese calendar": ("Heisei 31, 30 April", "2019-04-30"),
    "25 July 2025 in the lunar calendar": ("day 1 of leap month 6, 2025", "07-25"),
}


@pytest.mark.parametrize("text", ANSWERS)
def test_a_question_has_its_answer(ask, text):
    understanding, (answer, beginning) = ask(text), ANSWERS[text]
    assert understanding.question.answer == answer
    assert dates(understanding).startswith(beginning)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("every Friday", "There are more"),
        ("every 31st", "are left out"),
        ("in 3 business days", "did not skip holidays"),
        ("18th birthday, born 29 Feb 2008", "no 29 February"),
        ("how old, born 29 Feb 2008", "on 28 February"),
        ("4 July 9pm PST", "In UTC that is Saturday, 5 July 2025"),
        ("4 July 9pm CST", "I took America/Chicago"),
        ("1 Tishrei 5786", "sunset"),
        ("10 February 1700", "25 March"),
        ("Monday 1 May 169?", "kept the Julian calendar until"),
    ],
)
def test_what_was_assumed_is_said(ask, text, said):
    assert said in " ".join(ask(text).notes)


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("14 March 184?", Incomplete, "several years"),
        ("days until June", Incomplete, "no day"),
        ("2? March 1843", Incomplete, "no day"),
        ("how many days in a week", NotADate, "couldn't read"),
        ("fifth Monday of July 2025", NoSuchDate, "the last one: “28 July 2025”"),
        ("how old, born 5 May", Incomplete, "need its year"),
        ("ja: 2020年", Incomplete, "a year"),
        ("Monday 1 May 1894 to 1898", NoSuchDate, "any of those years"),
        ("30 Iyar 5785", NoSuchDate, "no such day"),
        ("1 Rajab 1200", OutOfRange, "years 1924 to 2077"),
        ("1 May 1900 in the French Republican calendar", OutOfRange, "years 1792 to 1806"),
        ("es-ES: día de la independencia", NotADate, "depends on the country"),
        ("Mother's Day in France", NotADate, "country"),
        ("when was Auckland", NotADate, "not events"),
        ("3 May 1700 in Lima", NotADate, "which calendar"),
        ("4 July midnight PST in Lima", NotADate, "another time zone"),
        ("27 on March 12", NotADate, "couldn't read"),
    ],
)
def test_refusals(ask, text, error, cause):
    with pytest.raises(error, match=cause):
        ask(text)


def test_twelve_are_listed_and_two_meanings_are_both_given(ask):
    assert len(ask("every Friday").readings) == 12
    both = ask("every second Tuesday")
    assert both.question.asked is Asked.REPEATS
    assert dates(both) == "06-17 07-01 07-15 07-29 07-08 08-12 09-09 10-14"
    assert [reading.label for reading in both.readings] == ["every 2 weeks"] * 4 + ["once a month"] * 4


def test_two_dates_without_years_are_counted_in_the_year_that_the_first_would_have(ask):
    assert dates(ask("weeks between 9 Jan and 3 April", today=Date(2025, 12, 20))) == "2026-01-09 2026-04-03"


def test_on_a_sunday_this_weekend_is_the_one_that_is_ending(ask):
    assert dates(ask("this weekend", today=Date(2025, 6, 15))) == "06-14 06-15"


def test_without_the_time_of_day_both_possible_days_are_given(ask):
    assert dates(ask("in 36 hours", now=None)) == "06-12 06-13"
    assert dates(ask("in 48 hours", now=None)) == "06-13"
    assert dates(ask("what day is it in Auckland", now=None)) == "06-11 06-12"


def test_hours_are_counted_across_a_change_of_clocks(ask):
    eve = datetime.datetime(2025, 3, 29, 22, 30, tzinfo=datetime.UTC)  # 23:30 in Paris
    assert dates(ask("in 24 hours", now=eve, zone=ZoneInfo("Europe/Paris"))) == "03-31"


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("4 July 9pm PST", "2025-07-05 04:00"),
        ("4 July 12:30am UTC+2", "2025-07-03 22:30"),
        ("2025-07-04T21:15:00-0300", "2025-07-05 00:15"),
        ("tonight at 8:30", "2025-06-11 20:30"),
        ("4 July noon in Lima", "2025-07-04 17:00"),
        ("4 July 2025 9pm in France", "2025-07-04 19:00"),
        ("de: 4. Juli 9:00 ist", "2025-07-04 09:00"),
        ("ja: 7月4日午後3時半", "2025-07-04 15:30"),
        ("at 7 on 4 July", None),
        ("4 July 7-9pm", "2025-07-04 19:00"),
        ("July 4, 11-1pm PST", "2025-07-04 18:00"),
        ("July 4 11pm - 1am", "2025-07-04 23:00"),
        ("July 4 from 7:30 to 9pm", "2025-07-04 19:30"),
        ("July 4 9:00-11:00", "2025-07-04 09:00"),
        ("July 4 10-12:30", "2025-07-04 10:00"),
        ("July 4, 10 - 12:30", "2025-07-04 10:00"),
        ("4 July 10 - 12:30", "2010-07-04 12:30"),
        ("de: 4. Juli von 19 bis 21 Uhr", "2025-07-04 19:00"),
        ("2025-07-04 19:00-21:00", "2025-07-04 19:00"),
        ("2025-07-04 09:00-10:00", "2025-07-04 19:00"),
        ("July 4 - 9pm", "2025-07-04 21:00"),
        ("July 4-12:30", "2025-07-04 12:30"),
        ("July 4 7 to 9pm", "2025-07-04 19:00"),
        ("4 July 21-9:30", "2021-07-04 09:30"),
    ],
)
def test_a_time_gives_its_moment(ask, text, utc):
    moment = ask(text).readings[-1].moment
    assert (moment and f"{moment.astimezone(datetime.UTC):%Y-%m-%d %H:%M}") == utc


@pytest.mark.parametrize("start", range(739_000, 739_007))
def test_working_days_agree_with_dateutils_count(start):
    begins = datetime.datetime.fromordinal(start - 30)
    workdays = [day.toordinal() for day in rrule.rrule(rrule.DAILY, begins, count=50, byweekday=range(5))]
    assert [plus_workdays(start, n) for n in range(1, 13)] == [day for day in workdays if day > start][:12]
    assert [plus_workdays(start, n) for n in range(-12, 0)] == [day for day in workdays if day < start][-12:]


@pytest.mark.parametrize(
    ("text", "offered"),
    [("pizza on Friday", [Date(2025, 6, 13)]), ("after 5 May 2020", [Date(2020, 5, 5)]), ("pizza", []),
     ("pizza on 5 May 2020 but tacos on 6 May 2020", [])],
)  # fmt: skip
def test_a_refused_text_offers_its_one_date(context, text, offered):
    assert dates_within(text, context()) == offered


@pytest.mark.parametrize(
    "words",
    ["the weekend after 5 March 2027", "3 business days after tomorrow", "48 hours before 5 March 2027",
     "every other Friday", "15 Nisan 5787", "12 Rajab 1447", "90 days", "this weekend"],
)  # fmt: skip
def test_a_message_is_not_searched_for_everyday_questions(context, words):
    assert find_dates(f"We said {words}, right", context()) == []
