"""`/help`."""

from discord import app_commands

from bot.kit.client import Interaction, WeekdayBot
from bot.kit.replies import Reply, send

_TEXT = """\
### Ask
`/weekday date: 20 July 1969`
`/weekday date: next Friday`
`/weekday date: Easter 2030`
`/calendar when: August 1914`
-# On a message: Apps → What day was that?
### Learn
`/learn` a method, in a few pages
`/quiz practice` at your own pace
### Play
`/quiz daily` five dates a day
`/quiz sprint` against the clock
`/quiz race` against the channel
`/leaderboard` · `/stats`
### Set up
`/settings` · `/privacy`
`/setup` the daily post (moderators)"""


@app_commands.command(name="help", description="What I can do, with examples")
async def help_command(interaction: Interaction) -> None:
    await send(interaction, Reply(_TEXT))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(help_command)
