"""`/weekday`, its working, and the message command that finds dates."""

from bot.features.weekday import command, in_message, working
from bot.features.weekday.refusal import AskAbout
from bot.kit.client import WeekdayBot
from bot.kit.links import PickWorking, ShowWorking


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.weekday)
    bot.tree.add_command(in_message.what_day_was_that)
    bot.handle(AskAbout, command.ask_about)
    bot.handle(ShowWorking, working.show_working)
    bot.handle(PickWorking, working.pick_working)
    bot.handle(working.SwitchMethod, working.switch_method)
