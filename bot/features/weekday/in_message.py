"""The message command, "What day was that?", and its list of dates."""

from collections.abc import Container, Iterable

import discord
from discord import app_commands

from bot.errors import UserError
from bot.features.weekday.answer import SHOW_WORKING, day_line, gives_away
from bot.features.weekday.message_text import readable_text
from bot.kit.asker import reading_context
from bot.kit.client import Interaction
from bot.kit.games.fair_play import HELD_BACK, held_days
from bot.kit.links import PickWorking, ShowWorking
from bot.kit.options import MAX_CHOICES
from bot.kit.screens.replies import Reply, send
from bot.kit.screens.text import lines, plain_name, small, zone_text
from bot.kit.screens.wording import date_text
from core.calendars import Date, changeover_for
from core.messages import layout, msg
from core.methods import work_out
from core.reading import Context, Understanding
from core.reading.finder import search_message


def _with_calendar(date: Date, understanding: Understanding, context: Context) -> str:
    """Before the asker's country switched, a bare date could be taken for a day of either calendar."""
    home = changeover_for(context.locale)
    if understanding.old_style or (home and home.was_julian_on(date.day_number)):
        return layout("{} ({})", date, date.calendar.label)
    return date_text(date)


def _left_out_text(left_out: list[str]) -> str:
    words = plain_name(left_out[0])
    if len(left_out) == 1:
        return msg("I left out “{words}”, as I can't be sure of that date.", words=words)
    return msg("I left out some dates that I can't be sure of, such as “{words}”.", words=words)


def date_list(
    found: list[Understanding],
    context: Context,
    held_days: Container[int] = (),
    omissions: Iterable[str] = (),
) -> Reply:
    """The dates of a message. Readings of the same words are joined by "or". `omissions` lead the notes."""
    parts: list[str] = []
    notes = list(omissions)
    offered: list[Date] = []
    for understanding in found:
        dates = [reading.date for reading in understanding.readings]
        if gives_away(understanding, held_days):
            parts.append(layout("🔒 {}", date_text(dates[0])))
            notes.append(HELD_BACK)
            continue
        first, *others = (
            day_line(work_out(date).weekday, _with_calendar(date, understanding, context)) for date in dates
        )
        # Translators: starts a line that gives another way to read the same words.
        parts += [first, *(msg("or {date}", date=other) for other in others)]
        notes += understanding.notes
        offered += [*dates, *understanding.old_style]
    if any(understanding.depends_on_zone for understanding in found):
        notes.append(msg("Sent on {date} in {zone}.", date=context.today, zone=zone_text(str(context.zone))))
    if notes:
        parts += ["", *map(small, dict.fromkeys(notes))]
    options = [
        discord.SelectOption(label=date_text(date), value=ShowWorking(date).custom_id)
        for date in list(dict.fromkeys(offered))[:MAX_CHOICES]
    ]
    return Reply(lines(*parts), [PickWorking().menu(options, SHOW_WORKING)] if options else [])


@app_commands.context_menu(name=msg("What day was that?"))
async def what_day_was_that(interaction: Interaction, message: discord.Message) -> None:
    context = reading_context(interaction, written=message)
    found = search_message(readable_text(message), context)
    omissions = [_left_out_text(found.left_out)] if found.left_out else []
    if found.stopped:
        omissions.append(msg("I stopped early, so the message may have more dates."))
    if omissions and not found.dates:
        raise UserError(lines(*omissions, msg("Try `/weekday` with the day, month and year.")))
    if not found.dates:
        raise UserError(
            msg(
                "I found no date in that message. I look for ones like {date} or 2025-03-04.",
                date=Date(1969, 7, 20),
            )
        )
    await send(interaction, date_list(found.dates, context, held_days(interaction), omissions))
