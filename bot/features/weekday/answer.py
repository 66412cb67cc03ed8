"""The wording of answers and refusals."""

from collections.abc import Callable, Container

import discord

from bot.kit.links import ShowCalendar, ShowWorking
from bot.kit.screens.replies import MAX_CONTENT, Reply
from bot.kit.screens.text import bold, heading, lines, small, subheading, zone_text
from bot.kit.screens.wording import distance_text, reading_label, working_text
from core.calendars import Date
from core.calendars.names import MonthDay, Year, YearMonth, YearMonthDay
from core.messages import Capitalised, joined, layout, message_of, msg
from core.methods import METHODS, work_out
from core.reading import Asked, Context, Understanding
from core.reading.complaints import cause_and_advice
from core.refusals import Incomplete, Refusal

# A long count of days is given in months or years too.
_FROM_TODAY = (Asked.DAYS_UNTIL, Asked.DAYS_SINCE)
_YEAR_DAYS = 366
SHOW_WORKING = msg("Show working")


def gives_away(understanding: Understanding, held_days: Container[int]) -> bool:
    """Whether it would give the weekday of one of these day numbers, or count from it."""
    dates = (
        *(reading.date for reading in understanding.readings),
        *understanding.old_style,
        *understanding.bases,
    )
    return any(date.day_number in held_days for date in dates)


def answer(
    understanding: Understanding,
    context: Context,
    method: str,
    *,
    steps: bool,
    pinned: bool,
    say: Callable[[object], str] = str,
) -> Reply:
    """`pinned` ties the buttons to `method`; otherwise each presser gets their own favourite.

    `say` gives the text as it will be sent, to see whether it fits.
    """
    # If the steps of several readings overflow a message, their reasons go first, then the steps.
    text = _answer_text(understanding, context, method, steps=steps, reasons=True)
    if steps and len(say(text)) > MAX_CONTENT:
        text = _answer_text(understanding, context, method, steps=True, reasons=False)
        if len(say(text)) > MAX_CONTENT:
            text = _answer_text(understanding, context, method, steps=False, reasons=False)
    dates = [reading.date for reading in understanding.readings]
    labels = {date: _button_label(date, dates, steps) for date in dates}
    for twin in understanding.old_style:
        labels[twin] = _button_label(twin, [*dates, twin], steps)
    return Reply(text, [ShowWorking(date, method if pinned else "").button(labels[date]) for date in labels])


def _answer_text(
    understanding: Understanding, context: Context, method: str, *, steps: bool, reasons: bool
) -> str:
    question = understanding.question
    parts: list[str] = [heading(question.answer)] if question else []
    above = None
    for reading in understanding.readings:
        working = work_out(reading.date, method)
        distance = distance_text(reading.date, context.today)
        if question is None:
            if working.weekday is not above:
                parts.append(heading(above := working.weekday))
            parts.append(layout("{} · {}", reading.date, distance))
        elif question.asked in _FROM_TODAY and max(question.days) > _YEAR_DAYS:
            parts.append(layout("{} · {}", day_line(working.weekday, reading.date), distance))
        else:
            parts.append(day_line(working.weekday, reading.date))
        if label := reading_label(reading, understanding, context.calendar):
            parts.append(small(label))
        if steps:
            parts += [subheading(METHODS[method].name), working_text(working, reasons=reasons)]
    notes = list(understanding.notes)
    if understanding.depends_on_zone:
        notes.append(msg("Today is {date} in {zone}.", date=context.today, zone=zone_text(str(context.zone))))
    if notes:
        parts += ["", *map(small, notes)]
    return lines(*parts)


def day_line(weekday: object, date: object) -> str:
    return layout("{}, {}", bold(Capitalised(weekday)), date)


def _button_label(date: Date, dates: list[Date], steps_shown: bool) -> str:
    if len(dates) == 1:
        return msg("Other methods") if steps_shown else SHOW_WORKING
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
    text = lines(*cause_and_advice(message_of(refusal)))
    if not isinstance(refusal, Incomplete) or refusal.year is None:
        return Reply(text)
    period = YearMonth(refusal.year, refusal.month) if refusal.month else Year(refusal.year)
    offer = ShowCalendar(refusal.year, refusal.month or 0, refusal.calendar or calendar or "")
    label = msg("Calendar for {period}", period=period)
    return Reply(text, [offer.button(label, discord.ButtonStyle.primary)])
