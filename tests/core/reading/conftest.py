import pytest

from core.calendars import Calendar, Date
from core.reading import Context, read

WEDNESDAY = Date(2025, 6, 11)


@pytest.fixture(scope="session")
def context():
    def make(locale="en-US", today=WEDNESDAY, **settings):
        return Context(today, locale, **settings)

    return make


@pytest.fixture(scope="session")
def days(context):
    """The readings of a text in one string, with a J after each Julian date."""

    def of(text, locale="en-US", **settings):
        dates = [reading.date for reading in read(text, context(locale, **settings)).readings]
        return " ".join(date.isoformat() + "J" * (date.calendar is Calendar.JULIAN) for date in dates)

    return of
