"""`/calendar`: a month or a year as a picture, with its patterns."""

from bot.features.calendar import command, controls
from bot.kit.client import WeekdayBot
from bot.kit.links import ShowCalendar


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.calendar_command)
    bot.handle(ShowCalendar, command.show_calendar)
    bot.handle(controls.PickMonth, command.pick_month)
    bot.handle(controls.ShowPatterns, command.show_patterns)
