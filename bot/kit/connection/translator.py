"""The commands' names, options, descriptions and choices in each language."""

import logging
from contextlib import suppress
from functools import cache
from typing import Any

import discord
from discord import app_commands
from discord.app_commands import TranslationContextLocation as Location
from discord.app_commands.commands import validate_context_menu_name, validate_name

from bot.language import TRANSLATED, language
from core.messages import Layout, Message, msg_in

log = logging.getLogger(__name__)

_LONGEST_TEXT = 100

# These names come from functions and parameters, so they are marked for translation here.
NAMES = {
    str(name): name
    for name in (
        # Translators: Each "command" is unique, in lower case, without spaces, and up to 32 letters.
        *(msg_in("command", "weekday"), msg_in("command", "calendar"), msg_in("command", "learn")),
        *(msg_in("command", "quiz"), msg_in("command", "daily"), msg_in("command", "practice")),
        *(msg_in("command", "sprint"), msg_in("command", "race"), msg_in("command", "leaderboard")),
        *(msg_in("command", "stats"), msg_in("command", "settings"), msg_in("command", "setup")),
        *(msg_in("command", "privacy"), msg_in("command", "help")),
    )
}
OPTION_NAMES = {
    str(name): name
    for name in (
        # Translators: Each "option" is named like a command, and unlike its neighbours, their English too.
        msg_in("option", "date"),
        *(msg_in("option", "when"), msg_in("option", "calendar"), msg_in("option", "method")),
        *(msg_in("option", "private"), msg_in("option", "rounds"), msg_in("option", "player")),
        *(msg_in("option", "timezone"), msg_in("option", "language"), msg_in("option", "channel")),
        *(msg_in("option", "role"), msg_in("option", "remove"), msg_in("option", "restore")),
        # Translators: The steps of a calculation.
        msg_in("option", "working"),
        # Translators: A span of years.
        msg_in("option", "range"),
        # Translators: What to practise.
        msg_in("option", "drill"),
        # Translators: The kind of sprint: buttons, or a sheet to type.
        msg_in("option", "form"),
        # Translators: Which leaderboard.
        msg_in("option", "board"),
        # Translators: Whether a date's day or its month comes first.
        msg_in("option", "order"),
        # Translators: A time of day.
        msg_in("option", "time"),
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
        try:
            said = _checked(string.message, locale.value, context.location, context.data)
        except ValueError as error:
            # Discord would refuse every command because of it.
            log.warning("Leaving %r in English for %s: %s", string.message, locale.value, error)
            return None
        return said if said != string.message else None


@cache
def local_name(command: str, locale: str) -> str:
    """What a Discord app in this language calls a command, such as "quiz daily"."""
    if locale in TRANSLATED:
        with suppress(ValueError):
            return " ".join(_name(part, list(NAMES), NAMES, locale) for part in command.split())
    return command


def _checked(text: str, locale: str, location: Location, owner: Any) -> str:
    """Raises `ValueError` for a translation that breaks one of Discord's rules."""
    if location is Location.parameter_name:
        return _name(text, [option.display_name for option in owner.command.parameters], OPTION_NAMES, locale)
    is_name = location in (Location.command_name, Location.group_name)
    if is_name and not isinstance(owner, app_commands.ContextMenu):
        return _name(text, list(NAMES), NAMES, locale)
    said = language(locale).say(text if isinstance(text, Message | Layout) else _as_message(text))
    if len(said) > _LONGEST_TEXT:
        raise ValueError(f"{said!r} is over {_LONGEST_TEXT} characters")
    return validate_context_menu_name(said) if is_name else said


def _name(name: str, neighbours: list[str], marked: dict[str, Message], locale: str) -> str:
    say = language(locale).say
    said = validate_name(say(marked.get(name, name)))
    for other in neighbours:
        if said != name != other and said in (other, say(marked.get(other, other))):
            raise ValueError(f"{said!r} is also a name of {other!r}")
    return said


def _as_message(text: str) -> Message:
    """discord.py copies some descriptions into plain strings, so they are looked up by their English."""
    message = Message(text)
    message.template, message.many, message.context, message.values = text, "", "", {}
    return message
