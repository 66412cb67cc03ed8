"""`/settings`: a player's time zone, date order and favourite method."""

from dataclasses import dataclass

from discord import app_commands
from discord.app_commands import Choice

from bot.kit.actions import Action
from bot.kit.asker import method_for, personal_zone
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.options import METHOD_CHOICES
from bot.kit.replies import Reply, show
from bot.kit.text import zone_text
from bot.kit.zone_options import suggest_zones, zone_option
from bot.store import settings as settings_store
from bot.store.settings import Preferences
from core.methods import METHODS
from core.reading import Order

_AUTOMATIC = "auto"
_ORDERS = {
    Order.DMY.value: "Day first (31/12)",
    Order.MDY.value: "Month first (12/31)",
    _AUTOMATIC: "By your language",
}


@dataclass(frozen=True)
class Reset(Action):
    route = "reset-settings"


@app_commands.command(description="Your time zone, date order and favourite method")
@app_commands.describe(
    timezone="Type a city near you",
    order="How to read 03/04/2025",
    method="For working and drills",
)
@app_commands.autocomplete(timezone=suggest_zones)
@app_commands.choices(
    order=[Choice(name=name, value=key) for key, name in _ORDERS.items()], method=METHOD_CHOICES
)
async def settings(
    interaction: Interaction, timezone: str | None = None, order: str | None = None, method: str | None = None
) -> None:
    changes: dict[str, str | None] = {}
    if timezone is not None:
        changes["zone"] = zone_option(interaction, timezone).key
    if order is not None:
        changes["date_order"] = None if order == _AUTOMATIC else order
    if method is not None:
        changes["method"] = method
    await _change(interaction, changes)


async def _reset(interaction: Interaction, _action: Reset) -> None:
    await _change(interaction, dict.fromkeys(Preferences._fields))


async def _change(interaction: Interaction, changes: dict[str, str | None]) -> None:
    bot = interaction.client
    if changes:
        await bot.store.write(settings_store.change_preferences, interaction.user.id, changes)
        await bot.settings.refresh()
    own = bot.settings.of_player(interaction.user.id)
    zone = personal_zone(interaction)
    lines = [
        "### Saved" if changes else "### Your settings",
        f"Time zone: **{zone_text(zone.key)}**",
        f"-# {bot.clock.now().astimezone(zone):%H:%M} there now"
        + ("" if own.zone else " · the default here"),
        f"Date order: **{_ORDERS[own.date_order or _AUTOMATIC]}**",
        f"Method: **{METHODS[method_for(interaction)].name}**",
    ]
    if not changes:
        lines.append("-# To change one: `/settings timezone:`")
    await show(interaction, Reply("\n".join(lines), [Reset().button("Reset")] if any(own) else []))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(settings)
    bot.handle(Reset, _reset)
