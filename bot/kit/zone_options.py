"""The time zone option of `/settings` and `/setup`."""

from zoneinfo import ZoneInfo

import discord
from discord.app_commands import Choice

from bot.kit.actions import Action
from bot.kit.client import Interaction
from bot.kit.failures import FollowUpNeeded, nothing_changed
from bot.kit.options import MAX_CHOICES
from bot.kit.screens.text import zone_text
from bot.kit.screens.voice import own_locale, voice_for
from bot.zones import city_name, zones_matching, zones_named
from core.messages import Listed, msg


def _label(interaction: Interaction, zone: str) -> str:
    """Such as "18:30 · Wien · Europe/Vienna". The time tells a wrong zone at a glance."""
    time = f"{interaction.client.clock.now().astimezone(ZoneInfo(zone)):%H:%M}"
    city, name = city_name(zone, voice_for(interaction).language.locale), zone_text(zone)
    return " · ".join([time, name] if name.endswith(city) else [time, city, name])


def _value(zone: str) -> str:
    return zone_text(zone) if zone.startswith("Etc/") else zone


async def suggest_zones(interaction: Interaction, text: str) -> list[Choice[str]]:
    zones = zones_matching(text, MAX_CHOICES, own_locale(interaction))
    return [Choice(name=_label(interaction, zone), value=_value(zone)) for zone in zones]


def zone_option(interaction: Interaction, text: str, on_pick: Action) -> ZoneInfo:
    """An ambiguous name is refused with a menu of its zones, which runs `on_pick`."""
    # Editing a command that was already filled in sends the suggestion's label.
    zones = zones_named(text.rpartition(" · ")[2], own_locale(interaction))[:MAX_CHOICES]
    if len(zones) == 1:
        return ZoneInfo(zones[0])
    if not zones:
        raise nothing_changed(msg("I don't know that time zone. Type a big city near you, or your country."))
    cities = Listed(tuple(city_name(zone, voice_for(interaction).language.locale) for zone in zones), True)
    options = (discord.SelectOption(label=_label(interaction, zone), value=_value(zone)) for zone in zones)
    # Translators: {cities} is a list such as "Chicago, Mexico City or Shanghai".
    question = msg("Which time zone do you mean: {cities}? Pick one to save your settings.", cities=cities)
    raise FollowUpNeeded(question, [on_pick.menu(options, msg("Time zone"))])
