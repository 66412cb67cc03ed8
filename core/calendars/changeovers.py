"""Countries that went straight from the Julian calendar to the Gregorian. Sources: docs/calendars.md."""

from dataclasses import dataclass

from core.calendars.date import Calendar, Date
from core.refusals import NoSuchDate


@dataclass(frozen=True, slots=True)
class Changeover:
    """One country's switch. `key` is the name that commands and buttons use, so it never changes."""

    key: str
    label: str
    last_julian: Date

    @property
    def first_gregorian(self) -> Date:
        return Date.from_day_number(self.last_julian.day_number + 1)

    def date(self, year: int, month: int, day: int) -> Date:
        """The day that this country wrote so. Refuses the days it skipped."""
        last, first = self.last_julian, self.first_gregorian
        if (year, month, day) >= (first.year, first.month, first.day):
            return Date(year, month, day)
        julian = Date(year, month, day, Calendar.JULIAN)
        if julian.day_number > last.day_number:
            raise NoSuchDate(
                f"{julian} never happened in {self.label}. In the switch from the Julian calendar "
                f"to the Gregorian, {last} was followed by {first}."
            )
        return julian

    def date_of(self, day_number: int) -> Date:
        """What this country called a day."""
        switched = day_number > self.last_julian.day_number
        return Date.from_day_number(day_number, Calendar.GREGORIAN if switched else Calendar.JULIAN)


CHANGEOVERS = {
    key: Changeover(key, label, Date(*last_julian, Calendar.JULIAN))
    for key, label, last_julian in (
        ("britain", "Britain and its colonies", (1752, 9, 2)),
        ("bulgaria", "Bulgaria", (1916, 3, 31)),
        ("denmark", "Denmark", (1700, 2, 18)),
        ("france", "France", (1582, 12, 9)),
        ("greece", "Greece", (1923, 2, 15)),
        ("italy", "Italy", (1582, 10, 4)),
        ("norway", "Norway", (1700, 2, 18)),
        ("poland", "Poland", (1582, 10, 4)),
        ("portugal", "Portugal", (1582, 10, 4)),
        ("russia", "Russia", (1918, 1, 31)),
        ("spain", "Spain", (1582, 10, 4)),
    )
}
