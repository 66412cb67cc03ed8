"""`/setup`, the daily post that it sets up, and the hello that leads to it."""

from bot.features.setup import command, editing, hello, panel, posting
from bot.kit.client import WeekdayBot
from bot.kit.jobs import Job


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.setup_command)
    bot.handle(panel.Adjust, command.adjust)
    bot.jobs.append(Job("daily posts", 3, posting.run_due))
    bot.jobs.append(Job("post edits", 3, editing.run_due))
    bot.on_joining.append(hello.greet)
