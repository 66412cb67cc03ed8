"""The buttons under a calendar."""

from dataclasses import dataclass
from typing import Any

import discord

from bot.features.calendar.sheet import Sheet
from bot.kit.actions import Action
from bot.kit.links import ShowCalendar
from core.calendars import GREGORIAN_START, MAX_YEAR, MIN_YEAR, MONTH_NAMES, Calendar, year_text


@dataclass(frozen=True)
class PickMonth(Action):
    """A menu whose values are month numbers."""

    route = "calendar-month"
    year: int
    calendar: str = ""


def sheet_controls(sheet: Sheet) -> list[discord.ui.Item[Any]]:
    controls: list[discord.ui.Item[Any]] = [*_step(sheet, -1, "‹ {}")]
    if sheet.month:
        controls.append(ShowCalendar(sheet.year, 0, sheet.choice).button("Whole year"))
    controls += _step(sheet, 1, "{} ›")
    controls += [
        ShowCalendar(sheet.year, sheet.month, calendar.value).button(f"Show {calendar.label}", row=1)
        for calendar in _other_calendars(sheet)
    ]
    if not sheet.month:
        months = (
            discord.SelectOption(label=name, value=str(number)) for number, name in enumerate(MONTH_NAMES, 1)
        )
        controls.append(PickMonth(sheet.year, sheet.choice).menu(months, "Open a month"))
    return controls


def _step(sheet: Sheet, direction: int, label: str) -> list[discord.ui.Button[Any]]:
    """The button to the neighbouring month or year, unless the range ends here."""
    if sheet.month:
        year, index = divmod(sheet.year * 12 + sheet.month - 1 + direction, 12)
        month, name = index + 1, MONTH_NAMES[index][:3]
    else:
        year, month = sheet.year + direction, 0
        name = year_text(year)
    if not MIN_YEAR <= year <= MAX_YEAR:
        return []
    return [ShowCalendar(year, month, sheet.choice).button(label.format(name))]


def _other_calendars(sheet: Sheet) -> list[Calendar]:
    """Offered wherever there is room for doubt about which calendar is meant."""
    if sheet.switch:
        return list(Calendar)
    if sheet.choice or sheet.year <= GREGORIAN_START[0]:
        return [calendar for calendar in Calendar if calendar not in sheet.calendars]
    return []
