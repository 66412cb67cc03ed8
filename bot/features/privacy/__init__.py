"""`/privacy`, and the deletion of a server's data after the bot is removed."""

from bot.features.privacy import command, idle, removals
from bot.kit.client import WeekdayBot
from bot.kit.jobs import Job


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.privacy)
    bot.handle(command.Export, command.export)
    bot.handle(command.Delete, command.delete)
    bot.jobs.append(Job("removals", 3600, removals.run_due))
    bot.jobs.append(Job("deletions", 60, command.finish_deletions))
    bot.jobs.append(Job("idle players", 86_400, idle.run_due))
    removals.listen(bot)
