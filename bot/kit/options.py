"""Command options that several features take."""

import discord
from discord.app_commands import Choice

from bot.language import LOCALES, TRANSLATED
from core.calendars import CALENDAR_CHOICES, Changeover
from core.messages import msg
from core.methods import METHODS

MAX_CHOICES = 25
AUTOMATIC = "auto"

METHOD_CHOICES = [Choice(name=method.name, value=key) for key, method in METHODS.items()]
CALENDAR_OPTION_CHOICES = [
    Choice(
        name=msg("{country} (switched {year})", country=choice.label, year=choice.first_gregorian.year)
        if isinstance(choice, Changeover)
        else choice.label,
        value=key,
    )
    for key, choice in CALENDAR_CHOICES.items()
]


def method_options(current: str) -> list[discord.SelectOption]:
    return [
        discord.SelectOption(label=method.name, value=key, description=method.summary, default=key == current)
        for key, method in METHODS.items()
    ]


def language_options(current: str | None, automatic: str) -> list[discord.SelectOption]:
    """The languages that are translated in full, each in its own words, after the `automatic` choice."""
    codes = dict.fromkeys([*TRANSLATED, *filter(None, [current])])
    return [
        discord.SelectOption(label=automatic, value=AUTOMATIC, default=current is None),
        *(discord.SelectOption(label=LOCALES[code], value=code, default=code == current) for code in codes),
    ]
