"""The command and the presses that show a calendar."""

from collections.abc import Sequence
from functools import partial

from discord import app_commands

from bot.features.calendar.controls import PickMonth, ShowPatterns, sheet_controls
from bot.features.calendar.patterns import patterns_page
from bot.features.calendar.picture import draw_sheet
from bot.features.calendar.sheet import late_switcher, sheet_for
from bot.features.calendar.words import alt_text, sheet_text
from bot.kit.actions import chosen
from bot.kit.asker import reading_context
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import ShowCalendar
from bot.kit.options import CALENDAR_OPTION_CHOICES
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.picture_replies import replace_with_picture, send_with_picture
from bot.kit.screens.replies import Upload, card, show
from bot.kit.screens.voice import own_locale, voice_for
from core.messages import msg
from core.reading import read_period


@app_commands.command(name="calendar", description=msg("A month or a year at a glance, and its patterns"))
@app_commands.describe(
    when=msg("Such as August 1914 or 2030"),
    calendar=msg("Julian, Gregorian, or the calendar that a country used"),
    private=msg("Only you see the reply"),
)
@app_commands.choices(calendar=CALENDAR_OPTION_CHOICES)
async def calendar_command(
    interaction: Interaction, when: str, calendar: str | None = None, private: bool = False
) -> None:
    period = read_period(when, reading_context(interaction, calendar))
    notes = list(period.notes)
    if not private and interaction.guild_id and not interaction.app_permissions.attach_files:
        private = True
        notes.append(msg("Only you see this, because I don't have Attach Files here."))
    typed = period.country.key if period.country else period.calendar
    wanted = ShowCalendar(period.year, period.month or 0, typed or calendar or "")
    await _present(interaction, wanted, private=private, notes=notes)


async def show_calendar(interaction: Interaction, action: ShowCalendar) -> None:
    await _present(interaction, action, private=True)


async def pick_month(interaction: Interaction, action: PickMonth) -> None:
    await show_calendar(interaction, ShowCalendar(action.year, int(chosen(interaction)), action.calendar))


async def show_patterns(interaction: Interaction, action: ShowPatterns) -> None:
    year = sheet_for(ShowCalendar(action.year, 0, action.calendar))
    await show(interaction, patterns_page(year, ShowCalendar(action.year, action.month, action.calendar)))


async def _present(
    interaction: Interaction, wanted: ShowCalendar, *, private: bool, notes: Sequence[str] = ()
) -> None:
    bot = interaction.client
    sheet = sheet_for(wanted)
    # A private message turns its own page. Without "thinking", a press would rewrite a public one too.
    in_place = interaction.message is not None and interaction.message.flags.ephemeral
    bot.spend(Limit.CALENDAR_PAGES if in_place else Limit.PICTURES, interaction)
    await interaction.response.defer(ephemeral=private, thinking=not in_place)
    today = reading_context(interaction).today
    png = await bot.draw(partial(draw_sheet, sheet, voice_for(interaction, private=private).language, today))
    country = late_switcher(sheet, own_locale(interaction))
    under: list[Control] = [sheet_text(sheet, notes, country), *sheet_controls(sheet, country)]
    reply = card(CardKind.CALENDAR, "", under, Upload("calendar.png", png, alt_text(sheet, today)))
    if in_place:
        await replace_with_picture(interaction, reply)
    else:
        await send_with_picture(interaction, reply, private=private)
