"""The month or year on show, which the picture, the words and the buttons all describe."""

from dataclasses import dataclass

from bot.errors import UserError
from bot.kit.links import ShowCalendar
from core.calendars import CALENDAR_CHOICES, MONTH_NAMES, Calendar, Changeover, Date, year_text
from core.calendars.months import DEFAULT_RECKONING, Reckoning, month_dates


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
        return (f"{MONTH_NAMES[self.month - 1]} " if self.month else "") + year_text(self.year)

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
        calendars = ", then ".join(calendar.label for calendar in self.calendars)
        if isinstance(self.reckoning, Changeover) and (self.choice or self.switch):
            return f"{calendars}, in {self.reckoning.label}"
        return f"{calendars} calendar"


def sheet_for(wanted: ShowCalendar) -> Sheet:
    """Refuses a year, month or calendar that does not exist."""
    if wanted.calendar and wanted.calendar not in CALENDAR_CHOICES:
        raise UserError("I don't know that calendar. Pick one from the list.")
    reckoning = CALENDAR_CHOICES.get(wanted.calendar, DEFAULT_RECKONING)
    numbers = [wanted.month] if wanted.month else range(1, 13)
    months = tuple(month_dates(wanted.year, month, reckoning) for month in numbers)
    return Sheet(wanted.year, wanted.month, wanted.calendar, reckoning, months)
