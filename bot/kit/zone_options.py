"""The time zone option of `/settings` and `/setup`."""

from zoneinfo import ZoneInfo

from discord.app_commands import Choice

from bot.errors import UserError
from bot.kit.client import Interaction
from bot.kit.options import MAX_CHOICES
from bot.kit.text import zone_text
from bot.zones import find_zone, zones_matching
from core.messages import msg

_COMMON_ZONES = (
    "UTC", "America/Los_Angeles", "America/Chicago", "America/New_York", "America/Sao_Paulo",
    "Europe/London", "Europe/Berlin", "Asia/Kolkata", "Asia/Tokyo", "Australia/Sydney",
)  # fmt: skip


async def suggest_zones(_interaction: Interaction, text: str) -> list[Choice[str]]:
    names = zones_matching(text, MAX_CHOICES) if text.strip() else _COMMON_ZONES
    return [Choice(name=zone_text(name), value=name) for name in names]


def zone_option(_interaction: Interaction, text: str) -> ZoneInfo:
    if zone := find_zone(text):
        return zone
    raise UserError(
        msg("I don't know that time zone. Type a big city near you, such as Berlin, and pick from the list.")
    )
