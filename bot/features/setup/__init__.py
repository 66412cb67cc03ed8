"""`/setup`: the moderator's panel."""

from bot.features.setup import command
from bot.kit.client import WeekdayBot
from bot.kit.links import Adjust


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.setup_command)
    bot.handle(Adjust, command.adjust)
    bot.handle(command.PickServerZone, command.pick_zone)
