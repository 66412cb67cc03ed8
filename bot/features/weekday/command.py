"""The commands that read dates."""

import discord
from discord import app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.features.weekday.answer import answer, date_list, refusal_reply
from bot.kit.asker import method_for, reading_context
from bot.kit.client import Interaction
from bot.kit.options import CALENDAR_OPTION_CHOICES, METHOD_CHOICES
from bot.kit.replies import send
from bot.wording import date_text
from core.calendars import Date
from core.messages import msg
from core.methods import work_out
from core.reading import Context, exact_text, find_dates, read
from core.refusals import Refusal

_EXAMPLES = ("20 July 1969", "next Friday", "Christmas 2030", "100 days from now", "15 March 44 BC")
_CHOICE_LENGTH = 100


def _choice_name(date: Date, context: Context) -> str:
    """Phones sometimes submit the name, so it must read back as this date too."""
    written = f"{date} ({date.calendar.label})" if context.calendar else date_text(date)
    return f"{work_out(date).weekday}, {written}"


async def _suggest_readings(interaction: Interaction, text: str) -> list[Choice[str]]:
    if not text.strip():
        return [Choice(name=example, value=example) for example in _EXAMPLES]
    context = reading_context(interaction, interaction.namespace.calendar)
    try:
        understanding = read(text, context)
    except Refusal as refusal:
        # Picking the refusal submits the same text, and so gets the whole message.
        cause = str(refusal).partition(". ")[0]
        fits = len(text) <= _CHOICE_LENGTH
        return [Choice(name=f"⚠ {cause}"[:_CHOICE_LENGTH], value=text)] if fits else []
    choices = [
        Choice(name=_choice_name(reading.date, context), value=exact_text(reading.date))
        for reading in understanding.readings
    ]
    # A lone reading keeps the user's words, so the reply can still name a holiday or an assumption.
    if len(choices) == 1 and not understanding.depends_on_zone and len(text) <= _CHOICE_LENGTH:
        choices[0].value = text
    return choices


@app_commands.command(description=msg("What day of the week was that?"))
@app_commands.describe(
    date=msg("Such as 20 July 1969 or next Friday"),
    working=msg("Show the steps in the reply"),
    method=msg("How to work it out"),
    calendar=msg("A calendar, or a country's"),
    private=msg("Only you see the reply"),
)
@app_commands.choices(method=METHOD_CHOICES, calendar=CALENDAR_OPTION_CHOICES)
@app_commands.autocomplete(date=_suggest_readings)
async def weekday(
    interaction: Interaction,
    date: str,
    working: bool = False,
    method: str | None = None,
    calendar: str | None = None,
    private: bool = False,
) -> None:
    context = reading_context(interaction, calendar)
    try:
        understanding = read(date, context)
    except Refusal as refusal:
        await send(interaction, refusal_reply(refusal, calendar))
        return
    reply = answer(
        understanding, context, method_for(interaction, method), steps=working, pinned=bool(method)
    )
    await send(interaction, reply, private=private)


@app_commands.context_menu(name="What day was that?")
async def what_day_was_that(interaction: Interaction, message: discord.Message) -> None:
    context = reading_context(interaction, written=message)
    texts = [message.content, *(forwarded.content for forwarded in message.message_snapshots)]
    for embed in message.embeds:
        texts += [embed.title or "", embed.description or "", *(field.value or "" for field in embed.fields)]
    found = find_dates("\n\n".join(filter(None, texts))[:4000], context)
    if not found:
        raise UserError("I found no date in that message. I look for ones like 20 July 1969 or 2025-03-04.")
    await send(interaction, date_list(found, context))
