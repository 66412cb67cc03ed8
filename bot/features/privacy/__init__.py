"""`/privacy`, and the deletion of a server's data after the bot is removed."""

from bot.features.privacy import command, removals
from bot.kit.client import WeekdayBot
from bot.kit.jobs import Job


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.privacy)
    bot.handle(command.Export, command.export)
    bot.handle(command.Delete, command.delete)
    bot.jobs.append(Job("removals", 3600, removals.run_due))
    bot.jobs.append(Job("fair-play hashes", 300, command.drop_old_hashes))
    removals.listen(bot)
