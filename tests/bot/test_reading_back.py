"""What the bot prints as a date, it reads as that date, in every locale."""

import pytest

from bot.kit.screens.wording import date_text
from bot.language import LOCALES, language
from core.calendars import Calendar, Date
from core.messages import Capitalised, layout
from core.methods import work_out
from core.reading import Context, find_dates, read

TODAY = Date(2025, 6, 11)
MODERN = [Date(1969, month, 2 * month + 1) for month in range(1, 13)]
FAR = [Date(year, 3, 15, calendar) for year in (-4712, -43, 33, 800, 1066) for calendar in Calendar]
FAR += [Date(12_345, 6, 7), Date(1700, 2, 29, Calendar.JULIAN)]


@pytest.mark.parametrize("locale", LOCALES)
def test_printed_dates_read_back(locale):
    say, context = language(locale).say, Context(TODAY, locale)
    for date in MODERN + FAR:
        with_weekday = layout("{}, {}", Capitalised(work_out(date).weekday), date_text(date))
        for text in map(say, (date_text(date), with_weekday)):
            assert [reading.date for reading in read(text, context).readings] == [date], text


@pytest.mark.parametrize("locale", LOCALES)
def test_printed_dates_are_found_in_a_message_by_anyone(locale):
    for date in (*MODERN, Date(-43, 3, 15, Calendar.JULIAN), Date(800, 12, 25)):
        text = f"## {language(locale).say(date_text(date))}\n🟩🟩⬜"
        found = [each.readings[0].date for each in find_dates(text, Context(TODAY, locale))]
        assert found == [date], text
        found = [each.readings[0].date for each in find_dates(text, Context(TODAY))]
        assert found in ([date], []), text
