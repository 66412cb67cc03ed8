"""`/settings`: a panel with a player's time zone, date order, method, language and reminder."""

from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass

import discord
from discord import app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.kit.actions import Action, chosen
from bot.kit.asker import method_for, moment, personal_zone
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.failures import nothing_changed
from bot.kit.links import OpenDivisions, OpenReminder
from bot.kit.options import AUTOMATIC, MAX_CHOICES, METHOD_CHOICES, language_options, method_options
from bot.kit.personal_panels import (
    AskOwnZone,
    OpenSettings,
    ask_zone,
    reminder_line,
    save_zone,
    typed_zone,
    zone_lines,
)
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import card, show
from bot.kit.screens.text import bold, heading, lines, small
from bot.kit.screens.voice import voice_for
from bot.kit.zone_options import suggest_zones, zone_option
from bot.language import LOCALES, TRANSLATED
from bot.store import StoreUnavailable
from bot.store.people import reminders
from bot.store.people import settings as settings_store
from bot.store.people.reminders import Ending
from core.messages import layout, msg
from core.methods import METHODS
from core.reading import Order

_ORDERS: dict[str, str] = {
    Order.DMY.value: msg("Day first (31/12)"),
    Order.MDY.value: msg("Month first (12/31)"),
    AUTOMATIC: msg("Usual for your language"),
}
_AS_DISCORD = msg("Same as Discord")
_VALUES: dict[str, Collection[str]] = {
    "date_order": _ORDERS,
    "method": METHODS,
    "language": {AUTOMATIC, *LOCALES},
}
# Those translated in full come first, since Discord shows only 25.
_LANGUAGES = dict.fromkeys([*TRANSLATED, *LOCALES])


@dataclass(frozen=True)
class Reset(Action):
    route = "reset-settings"


@dataclass(frozen=True)
class Pick(Action):
    """A menu for one field of `Preferences`."""

    route = "setting"
    field: str


@dataclass(frozen=True)
class SaveZone(Action):
    route = "settings-zone-form"


@dataclass(frozen=True)
class PickZone(Action):
    """The menu that asks which zone `/settings` meant. It carries the other options, "" if not given."""

    route = "settings-which-zone"
    date_order: str
    method: str
    language: str


def _languages_matching(interaction: Interaction, text: str) -> dict[str, str]:
    """Names by code. A language is found by its own name, its code or its English name; exact ones first."""
    names = {AUTOMATIC: voice_for(interaction).language.say(_AS_DISCORD)}
    names |= {code: LOCALES[code] for code in _LANGUAGES}
    english = {locale.value: locale.name.replace("_", " ") for locale in discord.Locale}
    wanted = text.strip().casefold()
    known_as = {code: (code.casefold(), names[code].casefold(), english.get(code, "")) for code in names}
    found = [code for code in names if any(wanted in name for name in known_as[code])]
    found.sort(key=lambda code: bool(wanted) and wanted not in known_as[code])
    return {code: names[code] for code in found}


async def _suggest_languages(interaction: Interaction, text: str) -> list[Choice[str]]:
    found = _languages_matching(interaction, text)
    return [Choice(name=name, value=code) for code, name in found.items()][:MAX_CHOICES]


def _language_option(interaction: Interaction, text: str) -> str:
    """People can send what they typed without picking a suggestion. The first one is then meant."""
    if len(text.strip()) > 1 and (found := _languages_matching(interaction, text)):
        return next(iter(found))
    raise nothing_changed(msg("I don't know that language. Pick one from the list."))


@app_commands.command(description=msg("Your time zone, language, method and reminder"))
@app_commands.describe(
    timezone=msg("Type a city near you"),
    order=msg("How to read 03/04/2025"),
    method=msg("The method that I teach you and show you"),
    language=msg("For my replies to you"),
)
@app_commands.autocomplete(timezone=suggest_zones, language=_suggest_languages)
@app_commands.choices(
    order=[Choice(name=name, value=key) for key, name in _ORDERS.items()], method=METHOD_CHOICES
)
async def settings(
    interaction: Interaction,
    timezone: str | None = None,
    order: str | None = None,
    method: str | None = None,
    language: str | None = None,
) -> None:
    code = "" if language is None else _language_option(interaction, language)
    options = PickZone(order or "", method or "", code)
    zone = "" if timezone is None else zone_option(interaction, timezone, options).key
    await _change(interaction, asdict(options) | {"zone": zone})


async def _pick_zone(interaction: Interaction, options: PickZone) -> None:
    await _change(interaction, asdict(options) | {"zone": typed_zone(interaction, options).key})


async def _pick(interaction: Interaction, action: Pick) -> None:
    if (value := chosen(interaction)) not in _VALUES.get(action.field, ()):
        raise UserError(msg("I can't use that choice. Pick one from the list."))
    await _change(interaction, {action.field: value})


async def _change(interaction: Interaction, picked: Mapping[str, str]) -> None:
    bot = interaction.client
    changes = {field: None if value == AUTOMATIC else value for field, value in picked.items() if value}
    if changes:
        await bot.store.write(settings_store.change_preferences, interaction.user.id, changes)
        await bot.settings.refresh()
    await _show_panel(interaction, saved=bool(changes))


async def _save_zone(interaction: Interaction, action: SaveZone) -> None:
    await save_zone(interaction, action)
    await _show_panel(interaction, saved=True)


async def _reset(interaction: Interaction, _action: Reset) -> None:
    await interaction.client.store.write(reminders.stop, interaction.user.id, moment(interaction))
    await interaction.client.store.write(settings_store.reset, interaction.user.id)
    await interaction.client.settings.refresh()
    await _show_panel(interaction, saved=True)


async def _show_panel(interaction: Interaction, *, saved: bool = False) -> None:
    bot = interaction.client
    own = bot.settings.of_player(interaction.user.id)
    try:
        reminder = await bot.store.read(reminders.of_player, interaction.user.id)
    except StoreUnavailable:
        # The other settings are held in memory, so the panel can still show them.
        reminder, reminding = None, None
    else:
        reminding = reminder_line(reminder, personal_zone(interaction).key)
    title = layout("{} · {}", msg("Settings"), msg("Saved")) if saved else msg("Settings")
    orders = (
        discord.SelectOption(label=name, value=key, default=key == (own.date_order or AUTOMATIC))
        for key, name in _ORDERS.items()
    )
    controls: list[Control] = [
        AskOwnZone().button(msg("Time zone")),
        OpenReminder().button(msg("Reminder")),
        OpenDivisions().button(msg("Division")),
        bold(msg("Language")),
        Pick("language").menu(language_options(own.language, _AS_DISCORD)),
    ]
    if own.language and own.language not in TRANSLATED:
        controls.append(small(msg("In this language I know dates and weekdays. The rest is in English.")))
    controls += [
        bold(msg("Date order")),
        Pick("date_order").menu(orders),
        bold(msg("Method")),
        Pick("method").menu(method_options(method_for(interaction))),
    ]
    if any(own) or (reminder and reminder.ended != Ending.STOPPED):
        controls.append(Reset().button(msg("Reset")))
    await show(
        interaction, card(CardKind.PANEL, lines(heading(title), zone_lines(interaction), reminding), controls)
    )


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(settings)
    bot.handle(OpenSettings, lambda interaction, _action: _show_panel(interaction))
    bot.handle(Pick, _pick)
    bot.handle(AskOwnZone, lambda interaction, _action: ask_zone(interaction, SaveZone()))
    bot.handle(SaveZone, _save_zone)
    bot.handle(PickZone, _pick_zone)
    bot.handle(Reset, _reset)
