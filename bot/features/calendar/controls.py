"""The buttons under a calendar."""

from dataclasses import dataclass

import discord

from bot.features.calendar.sheet import Sheet
from bot.kit.actions import Action
from bot.kit.links import ShowCalendar
from bot.kit.screens.cards import Button, Control
from core.calendars import GREGORIAN_START, MAX_YEAR, MIN_YEAR, Calendar, Changeover
from core.calendars.names import Month, Year
from core.messages import Capitalised, layout, msg, text_of

_SHOW: dict[Calendar, str] = {Calendar.JULIAN: msg("Show Julian"), Calendar.GREGORIAN: msg("Show Gregorian")}


@dataclass(frozen=True)
class PickMonth(Action):
    """A menu whose values are month numbers."""

    route = "calendar-month"
    year: int
    calendar: str = ""


@dataclass(frozen=True)
class ShowPatterns(Action):
    """The fields are those of the `ShowCalendar` that leads back."""

    route = "calendar-patterns"
    year: int
    month: int = 0
    calendar: str = ""


def sheet_controls(sheet: Sheet, country: Changeover | None) -> list[Control]:
    controls: list[Control] = [*_step(sheet, -1, "‹ {}")]
    if sheet.month:
        controls.append(ShowCalendar(sheet.year, 0, sheet.choice).button(msg("Whole year")))
    controls += _step(sheet, 1, "{} ›")
    # Translators: A button. It shows which years and months have the same calendar.
    patterns = msg("Patterns")
    controls.append(ShowPatterns(sheet.year, sheet.month, sheet.choice).button(patterns, row=1))
    others = {calendar.value: _SHOW[calendar] for calendar in _other_calendars(sheet)}
    if country:
        others[country.key] = country.label
    controls += [
        ShowCalendar(sheet.year, sheet.month, key).button(label, row=1) for key, label in others.items()
    ]
    if not sheet.month:
        months = (
            discord.SelectOption(label=text_of(Capitalised(Month(number))), value=str(number))
            for number in range(1, 13)
        )
        controls.append(PickMonth(sheet.year, sheet.choice).menu(months, msg("Open a month")))
    return controls


def _step(sheet: Sheet, direction: int, label: str) -> list[Button]:
    """The button to the neighbouring month or year, unless the range ends here."""
    year, month = sheet.year + direction, 0
    if sheet.month:
        year, index = divmod(sheet.year * 12 + sheet.month - 1 + direction, 12)
        month = index + 1
    if not MIN_YEAR <= year <= MAX_YEAR:
        return []
    name = Month(month, short=True) if month else Year(year)
    return [ShowCalendar(year, month, sheet.choice).button(layout(label, name))]


def _other_calendars(sheet: Sheet) -> list[Calendar]:
    """Offered wherever there is room for doubt about which calendar is meant."""
    if sheet.switch:
        return list(Calendar)
    if sheet.choice or sheet.year <= GREGORIAN_START[0]:
        return [calendar for calendar in Calendar if calendar not in sheet.calendars]
    return []
