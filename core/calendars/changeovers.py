"""Countries that went straight from the Julian calendar to the Gregorian. Sources: docs/calendars.md."""

from dataclasses import dataclass

from core.calendars.date import Calendar, Date
from core.calendars.names import Country
from core.messages import msg, text_of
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
                msg(
                    "{date} never happened in {country}. In the switch from the Julian calendar "
                    "to the Gregorian, {last} was followed by {first}.",
                    date=julian,
                    country=self.label,
                    last=last,
                    first=first,
                )
            )
        return julian

    def was_julian_on(self, day_number: int) -> bool:
        return day_number <= self.last_julian.day_number

    def date_of(self, day_number: int) -> Date:
        """What this country called a day."""
        calendar = Calendar.JULIAN if self.was_julian_on(day_number) else Calendar.GREGORIAN
        return Date.from_day_number(day_number, calendar)


CHANGEOVERS = {
    key: Changeover(key, text_of(label), Date(*last_julian, Calendar.JULIAN))
    for key, label, last_julian in (
        ("britain", msg("Britain and its colonies"), (1752, 9, 2)),
        ("bulgaria", Country("BG", "Bulgaria"), (1916, 3, 31)),
        ("denmark", Country("DK", "Denmark"), (1700, 2, 18)),
        ("france", Country("FR", "France"), (1582, 12, 9)),
        ("greece", Country("GR", "Greece"), (1923, 2, 15)),
        ("italy", Country("IT", "Italy"), (1582, 10, 4)),
        ("norway", Country("NO", "Norway"), (1700, 2, 18)),
        ("poland", Country("PL", "Poland"), (1582, 10, 4)),
        ("portugal", Country("PT", "Portugal"), (1582, 10, 4)),
        ("russia", Country("RU", "Russia"), (1918, 1, 31)),
        ("spain", Country("ES", "Spain"), (1582, 10, 4)),
    )
}
_HOMES = {
    "bg": "bulgaria", "da": "denmark", "el": "greece", "en": "britain", "es": "spain", "fr": "france",
    "it": "italy", "no": "norway", "pl": "poland", "pt": "portugal", "ru": "russia",
}  # fmt: skip


def changeover_for(locale: str) -> Changeover | None:
    """The switch of the country whose language a Discord locale is, if it is one of ours.

    >>> changeover_for("en-US").key, changeover_for("ja")
    ('britain', None)
    """
    return CHANGEOVERS.get(_HOMES.get(locale.partition("-")[0], ""))
