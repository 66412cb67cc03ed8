"""`/weekday` and its suggestions."""

from contextlib import suppress

from discord import app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.features.weekday.answer import answer, gives_away
from bot.features.weekday.refusal import AskAbout, refusal_reply
from bot.kit.asker import method_for, reading_context
from bot.kit.client import Interaction
from bot.kit.connection.callbacks import suggest
from bot.kit.games.fair_play import HELD_BACK, held_days
from bot.kit.options import CALENDAR_OPTION_CHOICES, METHOD_CHOICES
from bot.kit.screens.cards import clipped
from bot.kit.screens.examples import EXAMPLES
from bot.kit.screens.replies import send
from bot.kit.screens.voice import voice_for
from bot.kit.screens.wording import date_text
from core.calendars import Date, dates_written_as
from core.messages import Capitalised, layout, message_of, msg
from core.methods import work_out
from core.reading import Context, Understanding, exact_text, read
from core.reading.complaints import cause_and_advice
from core.reading.picks import picked_text
from core.refusals import Refusal

_CHOICE_LENGTH = 100


def _choice_name(date: Date, context: Context) -> str:
    """Phones sometimes submit the name, so it must read back as this date too."""
    written = layout("{} ({})", date, date.calendar.label) if context.calendar else date_text(date)
    return layout("{}, {}", Capitalised(work_out(date).weekday), written)


def _choice_value(text: str, date: Date, dates: list[Date], context: Context) -> str:
    """The user's own words, so that the reply still has their notes and follows options added later."""
    value = picked_text(text, date) if dates[1:] else text
    return value if len(value) <= _CHOICE_LENGTH else _text_for(date, context)


def _text_for(date: Date, context: Context) -> str:
    """Text that reads as this date. It names the calendar only if it must, as that overrules the option."""
    with suppress(Refusal):
        if dates_written_as(date.year, date.month, date.day, context.calendar) == (date,):
            return str(date)
    return exact_text(date)


def _as_typed(name: str, text: str) -> list[Choice[str]]:
    """Picking it submits the same text, and so gets the whole reply."""
    return [Choice(name=clipped(name, _CHOICE_LENGTH), value=text)] if len(text) <= _CHOICE_LENGTH else []


def _suggestions(interaction: Interaction, text: str) -> list[Choice[str]]:
    say = voice_for(interaction).language.say
    if not text.strip():
        return [Choice(name=example, value=example) for example in map(say, EXAMPLES)]
    context = reading_context(interaction, interaction.namespace.calendar)
    try:
        understanding = read(text, context)
    except Refusal as refusal:
        cause = say(cause_and_advice(message_of(refusal))[0])
        return _as_typed(f"⚠ {cause.removesuffix('.')}", text)
    if gives_away(understanding, held_days(interaction)):
        return _as_typed(f"🔒 {say(HELD_BACK)}", text)
    # Picking one day of a list, or one side of a change of time zone, would lose the answer.
    if understanding.question or any(reading.moment for reading in understanding.readings):
        return _as_typed(text, text)
    dates = [reading.date for reading in understanding.readings]
    return [
        Choice(name=say(_choice_name(date, context)), value=_choice_value(text, date, dates, context))
        for date in dates
    ]


async def _suggest_readings(interaction: Interaction, text: str) -> list[Choice[str]]:
    await suggest(interaction, _suggestions(interaction, text))
    return []


@app_commands.command(description=msg("What day of the week was that?"))
@app_commands.describe(
    date=msg("Such as 20 July 1969 or next Friday"),
    working=msg("Show the steps in the reply"),
    method=msg("How to work it out"),
    calendar=msg("Julian, Gregorian, or the calendar that a country used"),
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
        options = AskAbout(context.today, method or "", calendar or "", int(working), int(private))
        await send(interaction, refusal_reply(refusal, date, context, options))
        return
    await _send_answer(interaction, understanding, context, method, working=working, private=private)


async def ask_about(interaction: Interaction, action: AskAbout) -> None:
    context = reading_context(interaction, action.calendar)
    understanding = read(_text_for(action.date, context), context)
    working, private = bool(action.working), bool(action.private)
    await _send_answer(interaction, understanding, context, action.method, working=working, private=private)


async def _send_answer(
    interaction: Interaction,
    understanding: Understanding,
    context: Context,
    method: str | None,
    *,
    working: bool,
    private: bool,
) -> None:
    if (held := held_days(interaction)) and gives_away(understanding, held):
        raise UserError(HELD_BACK)
    voice = voice_for(interaction, private=private)
    chosen = method_for(interaction, method)
    reply = answer(understanding, context, chosen, steps=working, pinned=bool(method), say=voice.say)
    await send(interaction, reply, private=private, voice=voice)
