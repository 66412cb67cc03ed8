"""Choosing a reminder's time, and stopping it."""

from dataclasses import dataclass

import discord

from bot.errors import UserError
from bot.features.reminders.dm_channel import open_ahead
from bot.kit.actions import Action, chosen
from bot.kit.asker import membership, moment, personal_zone
from bot.kit.client import Interaction
from bot.kit.links import OpenReminder
from bot.kit.personal_panels import (
    AskOwnZone,
    OpenSettings,
    ask_zone,
    reminder_line,
    save_zone,
    time_text,
    zone_lines,
)
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card, replace, send, show
from bot.kit.screens.text import heading, lines, plain_name, small
from bot.store.people import reminders
from bot.store.people.reminders import Ending, Reminder
from core.messages import msg

_TIMES = {str(minute): time_text(minute) for minute in range(0, 24 * 60, 60)}
_ENDINGS: dict[str | None, str] = {
    Ending.CLOSED: msg("It stopped because I couldn't send you a DM. Allow my DMs, then pick a time."),
    Ending.IGNORED: msg(
        "I sent seven in a row and you didn't play, so I stopped. Pick a time to start again."
    ),
}


@dataclass(frozen=True)
class PickTime(Action):
    """A menu whose values are minutes past midnight."""

    route = "reminder-time"


@dataclass(frozen=True)
class AskZone(Action):
    route = "reminder-zone"


@dataclass(frozen=True)
class SaveReminderZone(Action):
    route = "reminder-zone-form"


@dataclass(frozen=True)
class Stop(Action):
    route = "reminder-stop"


async def open_panel(interaction: Interaction, _action: OpenReminder) -> None:
    # `/settings` turns its page, but a quiz's result stays on screen to be shared.
    deliver = show if _is_on_settings(interaction) else send
    await deliver(interaction, await _panel(interaction))


def _is_on_settings(interaction: Interaction) -> bool:
    """Both screens have posted the same Reminder button, so the button beside it tells them apart."""
    parts = (
        discord.ui.LayoutView.from_message(interaction.message).walk_children() if interaction.message else ()
    )
    return any(getattr(part, "custom_id", None) == AskOwnZone().custom_id for part in parts)


async def pick_time(interaction: Interaction, _action: PickTime) -> None:
    bot, user_id = interaction.client, interaction.user.id
    if (minute := chosen(interaction)) not in _TIMES:
        raise UserError(msg("I can't use that choice. Pick one from the list."))
    # A DM has no server, so a zone that the panel took from this server becomes the player's own.
    shown = _zone_shown(interaction, await bot.store.read(reminders.of_player, user_id))
    borrowed = shown if shown != (bot.settings.of_player(user_id).zone or "UTC") else None
    locale, home = interaction.locale.value, membership(interaction)
    await bot.store.write(reminders.choose, user_id, int(minute), locale, moment(interaction), borrowed, home)
    if borrowed:
        await bot.settings.refresh()
    await replace(interaction, await _panel(interaction))
    await open_ahead(bot, user_id)


async def open_zone_form(interaction: Interaction, _action: AskZone) -> None:
    await ask_zone(interaction, SaveReminderZone())


async def submit_zone_form(interaction: Interaction, action: SaveReminderZone) -> None:
    await save_zone(interaction, action)
    await replace(interaction, await _panel(interaction))


async def stop(interaction: Interaction, _action: Stop) -> None:
    await interaction.client.store.write(reminders.stop, interaction.user.id, moment(interaction))
    await replace(interaction, await _panel(interaction))


def _zone_shown(interaction: Interaction, reminder: Reminder | None) -> str:
    return reminder.zone if reminder and not reminder.ended else personal_zone(interaction).key


async def _panel(interaction: Interaction) -> Reply:
    reminder = await interaction.client.store.read(reminders.of_player, interaction.user.id)
    running = reminder if reminder and not reminder.ended else None
    minute = running.minute if running else None
    zone = _zone_shown(interaction, reminder)
    home = interaction.client.get_guild(running.home_guild_id or 0) if running else None
    text = lines(
        heading(msg("Daily reminder")),
        msg("I send you a DM at the time you pick, on days when you haven't played yet."),
        "",
        reminder_line(reminder, zone),
        _ENDINGS.get(reminder.ended) if reminder else None,
        zone_lines(interaction, zone),
        small(msg("When you play from the DM, it counts in {server}.", server=plain_name(home.name)))
        if home
        else None,
    )
    times = (
        discord.SelectOption(label=label, value=value, default=value == str(minute))
        for value, label in _TIMES.items()
    )
    controls: list[Control] = [
        PickTime().menu(times, msg("Pick a time")),
        AskZone().button(msg("Time zone")),
        OpenSettings().button(msg("Settings")),
    ]
    if running:
        controls.append(Stop().button(msg("Stop reminders"), row=1))
    return card(CardKind.PANEL, text, controls)
