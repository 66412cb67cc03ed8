"""The commands' names, descriptions and choices in each language."""

import discord
from discord import app_commands
from discord.app_commands import TranslationContextLocation as Location

from bot.language import TRANSLATED, language
from core.messages import Layout, Message, msg_in

# Names come from Python's own, so they are marked for translation here.
NAMES = {
    str(name): name
    for name in (
        *(msg_in("command", "weekday"), msg_in("command", "calendar"), msg_in("command", "learn")),
        *(msg_in("command", "quiz"), msg_in("command", "daily"), msg_in("command", "practice")),
        *(msg_in("command", "sprint"), msg_in("command", "race"), msg_in("command", "leaderboard")),
        *(msg_in("command", "stats"), msg_in("command", "settings"), msg_in("command", "setup")),
        *(msg_in("command", "privacy"), msg_in("command", "help")),
    )
}


class CommandTranslator(app_commands.Translator):
    async def translate(
        self,
        string: app_commands.locale_str,
        locale: discord.Locale,
        context: app_commands.TranslationContextTypes,
    ) -> str | None:
        if locale.value not in TRANSLATED or locale.value.startswith("en"):
            return None
        text: str = string.message
        if context.location in (Location.command_name, Location.group_name, Location.parameter_name):
            text = NAMES.get(text, text)
        said = language(locale.value).say(text if isinstance(text, Message | Layout) else _as_message(text))
        return said if said != text else None


def _as_message(text: str) -> Message:
    """discord.py copies some descriptions into plain strings, so they are looked up by their English."""
    message = Message(text)
    message.template, message.many, message.context, message.values = text, "", "", {}
    return message
