"""The wording of answers and refusals."""

import discord

from bot.kit.links import PickWorking, ShowCalendar, ShowWorking
from bot.kit.options import MAX_CHOICES
from bot.kit.replies import MAX_CONTENT, Reply
from bot.kit.text import heading, lines, small, subheading, working_text, zone_text
from bot.wording import date_text, distance_text, reading_label
from core.calendars import MONTH_NAMES, Date, year_text
from core.calendars.names import MonthDay, YearMonthDay
from core.messages import joined, layout, msg
from core.methods import METHODS, work_out
from core.reading import Context, Understanding
from core.refusals import Incomplete, Refusal


def answer(
    understanding: Understanding, context: Context, method: str, *, steps: bool, pinned: bool
) -> Reply:
    """`pinned` ties the buttons to `method`; otherwise each presser gets their own favourite."""
    # If the steps of several readings overflow a message, their reasons go first, then the steps.
    text = _answer_text(understanding, context, method, steps=steps, reasons=True)
    if len(text) > MAX_CONTENT:
        text = _answer_text(understanding, context, method, steps=True, reasons=False)
    if len(text) > MAX_CONTENT:
        text = _answer_text(understanding, context, method, steps=False, reasons=False)
    dates = [reading.date for reading in understanding.readings]
    buttons = [
        ShowWorking(date, method if pinned else "").button(_button_label(date, dates, steps))
        for date in dict.fromkeys(dates)
    ]
    return Reply(text, buttons)


def _answer_text(
    understanding: Understanding, context: Context, method: str, *, steps: bool, reasons: bool
) -> str:
    workings = [work_out(reading.date, method) for reading in understanding.readings]
    parts: list[str] = []
    for index, (reading, working) in enumerate(zip(understanding.readings, workings, strict=True)):
        if not index or working.weekday is not workings[index - 1].weekday:
            parts.append(heading(working.weekday))
        parts.append(layout("{} · {}", reading.date, distance_text(reading.date, context.today)))
        if label := reading_label(reading, understanding, context.calendar):
            parts.append(small(label))
        if steps:
            parts += [subheading(METHODS[method].name), working_text(working, reasons=reasons)]
    if notes := _notes([understanding], context, "Today is"):
        parts += ["", *notes]
    return lines(*parts)


def _notes(understandings: list[Understanding], context: Context, today_is: str) -> list[str]:
    notes = [note for understanding in understandings for note in understanding.notes]
    if any(understanding.depends_on_zone for understanding in understandings):
        zone = zone_text(str(context.zone))
        notes.append(f"{today_is} {context.today} in {zone}.")
    return [small(note) for note in dict.fromkeys(notes)]


def _button_label(date: Date, dates: list[Date], steps_shown: bool) -> str:
    if len(dates) == 1:
        return msg("Other methods") if steps_shown else msg("Show working")
    parts: list[object] = []
    if len({(other.year, other.month, other.day) for other in dates}) > 1:
        one_year = len({other.year for other in dates}) == 1
        parts.append(
            MonthDay(date.month, date.day, True)
            if one_year
            else YearMonthDay(date.year, date.month, date.day, True)
        )
    if len({other.calendar for other in dates}) > 1:
        parts.append(date.calendar.label)
    # Translators: a button that shows the steps for one of several dates. {which} is a date or a calendar.
    return msg("Working: {which}", which=joined(" ", parts))


def refusal_reply(refusal: Refusal, calendar: str | None) -> Reply:
    """A month or a year has no weekday, but it does have a calendar."""
    text = str(refusal).replace(". Try ", ".\nTry ")
    if not isinstance(refusal, Incomplete) or refusal.year is None:
        return Reply(text)
    month = f"{MONTH_NAMES[refusal.month - 1]} " if refusal.month else ""
    offer = ShowCalendar(refusal.year, refusal.month or 0, refusal.calendar or calendar or "")
    label = f"Calendar for {month}{year_text(refusal.year)}"
    return Reply(text, [offer.button(label, discord.ButtonStyle.primary)])


def date_list(found: list[Understanding], context: Context) -> Reply:
    """The dates of a message. Readings of the same words are joined by "or"."""
    parts = []
    options: dict[Date, discord.SelectOption] = {}
    for understanding in found:
        for index, reading in enumerate(understanding.readings):
            date = reading.date
            parts.append(f"{'or ' if index else ''}**{work_out(date).weekday}**, {date_text(date)}")
            options[date] = discord.SelectOption(label=date_text(date), value=ShowWorking(date).custom_id)
    if notes := _notes(found, context, "Sent on"):
        parts += ["", *notes]
    return Reply(lines(*parts), [PickWorking().menu(list(options.values())[:MAX_CHOICES], "Show working")])
