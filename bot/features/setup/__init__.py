"""`/setup`, and the daily post that it sets up."""

from bot.features.setup import command, posting
from bot.kit.client import WeekdayBot
from bot.kit.jobs import Job


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.setup_command)
    bot.handle(command.Adjust, command.adjust)
    bot.jobs.append(Job("daily posts", 3, posting.run_due))
