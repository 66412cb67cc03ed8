"""Which day a year, month and day stand for, given the calendar the asker chose (or did not)."""

from core.calendars.changeovers import CHANGEOVERS, Changeover
from core.calendars.date import Calendar, Date

CalendarChoice = Calendar | Changeover | None

CALENDAR_CHOICES: dict[str, Calendar | Changeover] = {
    **{calendar.value: calendar for calendar in Calendar},
    **CHANGEOVERS,
}
GREGORIAN_START = (1582, 10, 15)


def dates_written_as(year: int, month: int, day: int, choice: CalendarChoice = None) -> tuple[Date, ...]:
    """The days that could be meant. Only with no choice, before 15 October 1582, are there two.

    >>> [date.calendar.label for date in dates_written_as(1066, 10, 14)]
    ['Julian', 'Gregorian']
    """
    if isinstance(choice, Changeover):
        return (choice.date(year, month, day),)
    if choice is not None or (year, month, day) >= GREGORIAN_START:
        return (Date(year, month, day, choice or Calendar.GREGORIAN),)
    julian = Date(year, month, day, Calendar.JULIAN)
    if day > Calendar.GREGORIAN.days_in_month(year, month):
        return (julian,)
    return (julian, Date(year, month, day))
