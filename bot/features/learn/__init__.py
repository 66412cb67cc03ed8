"""`/learn`: a short course in each method."""

from bot.features.learn import command
from bot.kit.client import WeekdayBot


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.learn)
    bot.handle(command.TurnPage, command.turn_page)
    bot.handle(command.SwitchCourse, command.switch_course)
