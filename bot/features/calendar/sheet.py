"""The month or year on show, which the picture, the words and the buttons all describe."""

from dataclasses import dataclass

from bot.errors import UserError
from bot.kit.links import ShowCalendar
from bot.kit.screens.text import dotted
from core.calendars import CALENDAR_CHOICES, Calendar, Changeover, Date
from core.calendars.changeovers import changeover_for
from core.calendars.months import DEFAULT_RECKONING, Reckoning, month_dates
from core.calendars.names import Year, YearMonth
from core.messages import msg, text_of

_CALENDAR_NAMES: dict[tuple[Calendar, ...], str] = {
    (Calendar.JULIAN,): msg("Julian calendar"),
    (Calendar.GREGORIAN,): msg("Gregorian calendar"),
    (Calendar.JULIAN, Calendar.GREGORIAN): msg("Julian, then Gregorian"),
}


@dataclass(frozen=True, slots=True)
class Sheet:
    """`month` 0 is the whole year. `choice` is a key of `CALENDAR_CHOICES`, or empty."""

    year: int
    month: int
    choice: str
    reckoning: Reckoning
    months: tuple[tuple[Date, ...], ...]

    @property
    def title(self) -> str:
        return text_of(YearMonth(self.year, self.month) if self.month else Year(self.year))

    @property
    def calendars(self) -> list[Calendar]:
        """One, or Julian and then Gregorian across a switch."""
        return list(dict.fromkeys((self.months[0][0].calendar, self.months[-1][-1].calendar)))

    @property
    def switch(self) -> Changeover | None:
        """The changeover that shortened this year, if one did."""
        country = self.reckoning
        return country if isinstance(country, Changeover) and country.last_julian.year == self.year else None

    @property
    def caption(self) -> str:
        """Which calendar this is, and where if that matters."""
        name = _CALENDAR_NAMES[tuple(self.calendars)]
        if isinstance(self.reckoning, Changeover) and (self.choice or self.switch):
            return dotted(name, self.reckoning.label)
        return name

    def holds(self, date: Date) -> bool:
        return self.months[0][0].day_number <= date.day_number <= self.months[-1][-1].day_number


def sheet_for(wanted: ShowCalendar) -> Sheet:
    """Refuses a year, month or calendar that does not exist."""
    if wanted.calendar and wanted.calendar not in CALENDAR_CHOICES:
        raise UserError(msg("I can't use that choice. Pick one from the list."))
    reckoning = CALENDAR_CHOICES.get(wanted.calendar, DEFAULT_RECKONING)
    numbers = [wanted.month] if wanted.month else range(1, 13)
    months = tuple(month_dates(wanted.year, month, reckoning) for month in numbers)
    return Sheet(wanted.year, wanted.month, wanted.calendar, reckoning, months)


def late_switcher(sheet: Sheet, locale: str) -> Changeover | None:
    """The country of a language, if no calendar was chosen and its own showed other days than the sheet."""
    country = None if sheet.choice else changeover_for(locale)
    if country and sheet_for(ShowCalendar(sheet.year, sheet.month, country.key)).months != sheet.months:
        return country
    return None
