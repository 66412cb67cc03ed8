"""What `/settings`, `/setup` and the panel of the reminder share."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

from discord import InteractionType, ui

from bot.kit.actions import Action, chosen, typed
from bot.kit.asker import personal_zone
from bot.kit.client import Interaction
from bot.kit.screens.text import lines, small, zone_text
from bot.kit.screens.voice import voice_for
from bot.kit.zone_options import zone_option
from bot.store.people import settings
from bot.store.people.reminders import Reminder
from core.messages import msg

_FIELD = "zone"


@dataclass(frozen=True)
class OpenSettings(Action):
    route = "settings"


@dataclass(frozen=True)
class AskOwnZone(Action):
    """The Time zone button of `/settings`."""

    route = "settings-zone"


def zone_lines(interaction: Interaction, name: str | None = None) -> str:
    """The player's zone, unless one is named. The time there shows a wrong zone at a glance."""
    zone = ZoneInfo(name) if name else personal_zone(interaction)
    time = f"{interaction.client.clock.now().astimezone(zone):%H:%M}"
    return lines(
        msg("Time zone: **{zone}**", zone=zone_text(zone.key)), small(msg("{time} there now", time=time))
    )


def reminder_line(reminder: Reminder | None, panel_zone: str) -> str:
    """It names the reminder's zone if the panel shows another: a DM can't follow a server's zone."""
    if reminder is None or reminder.ended:
        return msg("Reminder: **off**")
    zone = "" if reminder.zone == panel_zone else f" {zone_text(reminder.zone)}"
    return msg("Reminder: **{time}**", time=time_text(reminder.minute) + zone)


def time_text(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


async def ask_zone(interaction: Interaction, on_submit: Action, current: str | None = None) -> None:
    """The form opens on the `current` zone, else on the player's own."""
    say = voice_for(interaction).language.say
    own = current or interaction.client.settings.of_player(interaction.user.id).zone
    field: ui.TextInput[ui.Modal] = ui.TextInput(
        custom_id=_FIELD, placeholder="Europe/Berlin", default=own and zone_text(own), max_length=60
    )
    form = ui.Modal(title=say(msg("Time zone"))[:45], custom_id=on_submit.custom_id)
    form.add_item(ui.Label(text=say(msg("A big city near you"))[:45], component=field))
    # The answer is routed by custom_id, so discord.py need not remember the form.
    form.stop()
    await interaction.response.send_modal(form)


def typed_zone(interaction: Interaction, action: Action) -> ZoneInfo:
    """The zone typed into `ask_zone`'s form, or picked from the menu that follows an ambiguous name."""
    from_form = interaction.type is InteractionType.modal_submit
    text = typed(interaction).get(_FIELD, "") if from_form else chosen(interaction)
    return zone_option(interaction, text, action)


async def save_zone(interaction: Interaction, action: Action) -> None:
    bot, zone = interaction.client, typed_zone(interaction, action)
    await bot.store.write(settings.change_preferences, interaction.user.id, {"zone": zone.key})
    await bot.settings.refresh()
