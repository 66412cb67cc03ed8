"""The command and the presses that show a calendar."""

from collections.abc import Sequence
from functools import partial

import discord
from discord import app_commands

from bot.features.calendar.controls import PickMonth, sheet_controls
from bot.features.calendar.picture import draw_sheet, week_start
from bot.features.calendar.sheet import sheet_for
from bot.features.calendar.words import alt_text, sheet_text
from bot.kit.actions import chosen
from bot.kit.asker import reading_context
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import ShowCalendar
from bot.kit.options import CALENDAR_OPTION_CHOICES
from bot.kit.replies import Reply, Upload, replace
from core.reading import read_period


@app_commands.command(name="calendar", description="A month or a year at a glance, and its patterns")
@app_commands.describe(
    when="Such as August 1914 or 2030",
    calendar="A calendar, or a country's",
    private="Only you see the reply",
)
@app_commands.choices(calendar=CALENDAR_OPTION_CHOICES)
async def calendar_command(
    interaction: Interaction, when: str, calendar: str | None = None, private: bool = False
) -> None:
    period = read_period(when, reading_context(interaction, calendar))
    notes = list(period.notes)
    if not private and interaction.guild_id and not interaction.app_permissions.attach_files:
        private = True
        notes.append("Only you see this, because I don't have Attach Files here.")
    wanted = ShowCalendar(period.year, period.month or 0, period.calendar or calendar or "")
    await _present(interaction, wanted, private=private, notes=notes)


async def show_calendar(interaction: Interaction, action: ShowCalendar) -> None:
    await _present(interaction, action, private=True)


async def pick_month(interaction: Interaction, action: PickMonth) -> None:
    await show_calendar(interaction, ShowCalendar(action.year, int(chosen(interaction)), action.calendar))


async def _present(
    interaction: Interaction, wanted: ShowCalendar, *, private: bool, notes: Sequence[str] = ()
) -> None:
    bot = interaction.client
    sheet = sheet_for(wanted)
    bot.spend(Limit.PICTURES, interaction)
    # A private message turns its own page. Without "thinking", a press would rewrite a public one too.
    in_place = interaction.message is not None and interaction.message.flags.ephemeral
    await interaction.response.defer(ephemeral=private, thinking=not in_place)
    today = reading_context(interaction).today
    png = await bot.draw(partial(draw_sheet, sheet, week_start(interaction.locale.value), today))
    text, controls, described = sheet_text(sheet, notes), sheet_controls(sheet), alt_text(sheet, today)
    try:
        await replace(interaction, Reply(text, controls, Upload("calendar.png", png, described)))
    except discord.Forbidden:
        await replace(interaction, Reply(f"{text}\n\nI can't attach the picture here. {described}", controls))
