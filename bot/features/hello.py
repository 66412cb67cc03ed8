"""The one greeting that the bot posts on joining a server, in that server's system channel."""

import logging

import discord

from bot.kit.client import WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.links import Adjust, PlayDaily
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import card
from bot.kit.screens.text import heading, lines, small
from bot.kit.screens.voice import server_voice
from bot.store.posts import servers
from core.messages import msg
from core.quiz.days import millis

log = logging.getLogger(__name__)


async def greet(bot: WeekdayBot, guild: discord.Guild) -> None:
    channel = guild.system_channel
    if channel is None or not channel.permissions_for(guild.me).send_messages:
        return
    if not await bot.store.write(servers.claim_greeting, guild.id, millis(bot.clock.now())):
        return
    text = lines(
        heading(msg("Hello!")),
        msg("`/weekday` gives the weekday of any date, and `/learn` teaches you to do it in your head."),
        small(msg("Moderators: press **Set up**, and I'll post a quiz every day.")),
    )
    controls = [
        Adjust("show").button(msg("Set up"), discord.ButtonStyle.primary),
        # Translators: a button that opens the daily quiz.
        PlayDaily().button(msg("Try it")),
    ]
    await bot.pacer.turn()
    try:
        await channel.send(**card(CardKind.DAILY, text, controls).to_send(server_voice(bot, guild.id)))
    except NETWORK_ERRORS as error:
        log.warning("Could not say hello in server %d: %r", guild.id, error)


def setup(bot: WeekdayBot) -> None:
    bot.on_joining.append(greet)
