"""`/help`."""

import discord
from discord import app_commands

from bot.host.config import Config
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.links import OpenCourse, PlayDaily
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.examples import EXAMPLES
from bot.kit.screens.host_links import host_links
from bot.kit.screens.replies import card, send
from bot.kit.screens.text import dotted, lines, small, subheading
from core.messages import layout, msg

# Translators: An example for /calendar. It must be one that the bot reads in this language.
_A_MONTH = msg("August 1914")

_TEXT = lines(
    msg("**I name the weekday of any date, and teach you to do it in your head.**"),
    subheading(msg("Ask")),
    layout("`/weekday` {}", EXAMPLES[0]),
    *(layout("- {}", example) for example in EXAMPLES[1:]),
    # Without the empty line, Discord takes the next one for part of the last example.
    "",
    layout("`/calendar` {}", _A_MONTH),
    small(msg("On a message: Apps → {command}", command=msg("What day was that?"))),
    subheading(msg("Learn")),
    msg("`/learn` step by step"),
    msg("`/quiz practice` at your own pace"),
    subheading(msg("Play")),
    msg("`/quiz daily` five dates a day"),
    msg("`/quiz sprint` against the clock"),
    msg("`/quiz race` against the channel"),
    dotted("`/leaderboard`", "`/stats`"),
    subheading(msg("Settings")),
    dotted("`/settings`", "`/privacy`"),
    msg("`/setup` for moderators"),
)


def _controls(config: Config) -> list[Control]:
    return [
        OpenCourse().button(msg("Start learning"), discord.ButtonStyle.primary),
        PlayDaily().button(msg("Daily quiz")),
        *host_links(config),
    ]


@app_commands.command(name="help", description=msg("What I can do, with examples"))
async def help_command(interaction: Interaction) -> None:
    await send(interaction, card(CardKind.PANEL, _TEXT, _controls(interaction.client.config)))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(help_command)
