"""Which language a message is in."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import discord

from bot.kit.connection.translator import local_name
from bot.language import Language, language

_COMMAND = re.compile(r"`/([a-z]+)( [a-z]+)?`")
# Markdown would take "23. Januar" at the start of a line or a bullet for a list, and number it afresh.
# A zero-width space before it stops that.
_LIST_ITEM = re.compile(r"(?:^|(?<=^- ))(?=\d+\. )", re.MULTILINE)


class Voice(NamedTuple):
    language: Language
    command_ids: Mapping[str, int]
    # Commands are named in the language of the reader's app, which is known only for a private reply.
    app_locale: str | None = None

    def say(self, value: object) -> str:
        """Message text, in which a command in backticks becomes clickable."""
        text = self.language.say(value)
        if ". " in text:
            text = _LIST_ITEM.sub("\u200b", text)
        return _COMMAND.sub(self._mention, text) if "`/" in text else text

    def _mention(self, command: re.Match[str]) -> str:
        """Discord makes only the English name clickable, so the local one follows it."""
        name, command_id = command[0].strip("`/"), self.command_ids.get(command[1])
        mention = f"</{name}:{command_id}>" if command_id else command[0]
        local = local_name(name, self.app_locale or self.language.locale)
        return mention if local == name else f"{mention} (`/{local}`)"


def voice_in(bot: Any, locale: str | None) -> Voice:
    return Voice(language(locale), bot.command_ids)


def server_voice(bot: Any, guild_id: int) -> Voice:
    """A post is in the language that a moderator set, else the one that Discord has for the server."""
    guild = bot.get_guild(guild_id)
    return voice_in(
        bot, bot.settings.of_server(guild_id).language or (guild and guild.preferred_locale.value)
    )


def own_locale(interaction: discord.Interaction[Any]) -> str:
    return interaction.client.settings.of_player(interaction.user.id).language or interaction.locale.value


def voice_for(interaction: discord.Interaction[Any], *, private: bool = True) -> Voice:
    """A private reply is in the user's language. A public one is in the server's, if it has set one."""
    bot = interaction.client
    servers = None if private else bot.settings.of_server(interaction.guild_id).language
    app_locale = interaction.locale.value if private else None
    return Voice(language(servers or own_locale(interaction)), bot.command_ids, app_locale)
