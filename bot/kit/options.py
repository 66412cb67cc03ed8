"""Command options that several features take."""

from zoneinfo import ZoneInfo

import discord
from discord.app_commands import Choice

from bot.errors import UserError
from bot.kit.client import Interaction
from bot.kit.text import zone_text
from bot.zones import find_zone, zones_matching
from core.calendars import CALENDAR_CHOICES, Changeover
from core.methods import METHODS

MAX_CHOICES = 25
_COMMON_ZONES = (
    "UTC", "America/Los_Angeles", "America/Chicago", "America/New_York", "America/Sao_Paulo",
    "Europe/London", "Europe/Berlin", "Asia/Kolkata", "Asia/Tokyo", "Australia/Sydney",
)  # fmt: skip

METHOD_CHOICES = [Choice(name=method.name, value=key) for key, method in METHODS.items()]
CALENDAR_OPTION_CHOICES = [
    Choice(
        name=f"{choice.label} (switched {choice.first_gregorian.year})"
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


async def suggest_zones(_interaction: Interaction, text: str) -> list[Choice[str]]:
    names = zones_matching(text, MAX_CHOICES) if text.strip() else _COMMON_ZONES
    return [Choice(name=zone_text(name), value=name) for name in names]


def zone_option(text: str) -> ZoneInfo:
    if zone := find_zone(text):
        return zone
    raise UserError(
        "I don't know that time zone. Type a big city near you, such as Berlin, and pick from the list."
    )
