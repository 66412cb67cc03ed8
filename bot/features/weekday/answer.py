"""The wording of answers."""

from collections.abc import Callable, Container

import discord

from bot.kit.links import PickWorking, ShowWorking
from bot.kit.screens.replies import MAX_CONTENT, Reply
from bot.kit.screens.text import bold, heading, lines, small, subheading, zone_text
from bot.kit.screens.wording import (
    calendar_text,
    date_text,
    distance_text,
    needs_calendar_named,
    reading_label,
    working_text,
)
from core.calendars import Date, changeover_for
from core.calendars.names import MonthDay, YearMonthDay
from core.messages import Capitalised, joined, layout, msg
from core.methods import METHODS, work_out
from core.reading import Asked, Context, Understanding

# A long count of days is given in months or years too.
_FROM_TODAY = (Asked.DAYS_UNTIL, Asked.DAYS_SINCE)
_YEAR_DAYS = 366
_MOST_BUTTONS = 4
# In these answers a run of dates shares a label, which is shown once, above them.
_LISTS = (Asked.REPEATS, Asked.YEARS_ON_WEEKDAY, Asked.WEEKEND)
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
    for with_steps, reasons in ((steps, True), (steps, False), (False, False)):
        text = _answer_text(understanding, context, method, steps=with_steps, reasons=reasons)
        if not with_steps or len(say(text)) <= MAX_CONTENT:
            break
    dates = [reading.date for reading in understanding.readings]
    offered = [*dates, *understanding.old_style]
    unique = dict.fromkeys(offered) if offered[1:] else offered
    actions = [ShowWorking(date, method if pinned else "") for date in unique]
    if len(actions) > (2 if understanding.question else _MOST_BUTTONS):
        options = (discord.SelectOption(label=date_text(each.date), value=each.custom_id) for each in actions)
        return Reply(text, [PickWorking().menu(options, SHOW_WORKING)])
    return Reply(text, [each.button(_button_label(each.date, dates, steps)) for each in actions])


def _answer_text(
    understanding: Understanding, context: Context, method: str, *, steps: bool, reasons: bool
) -> str:
    question = understanding.question
    parts: list[str] = [heading(question.answer)] if question else []
    above: object = None
    calendar = understanding.calendar or context.calendar
    home = None if calendar else changeover_for(context.locale)
    for reading in understanding.readings:
        working = work_out(reading.date, method)
        distance = distance_text(reading.date, context.today)
        label = reading_label(reading, understanding, calendar)
        if question and question.asked in _LISTS:
            parts += [small(label)] if label and label != above else []
            above, label = label, ""
        if question is None:
            # Before a country's switch the weekday depends on the calendar, so the headline names it.
            was_julian = home is not None and home.was_julian_on(reading.date.day_number)
            is_early = was_julian or needs_calendar_named(reading.date)
            if (working.weekday, reading.date.calendar) != above:
                named = is_early and layout("{} ({})", working.weekday, reading.date.calendar.label)
                parts.append(heading(named or working.weekday))
            above = (working.weekday, reading.date.calendar)
            if label and calendar_text(reading.date, understanding, calendar) == reading.date.calendar.label:
                label = reading.label  # the headline has said the rest
            parts.append(layout("{} · {}", reading.date, distance))
        elif question.asked in _FROM_TODAY and max(question.days) > _YEAR_DAYS:
            parts.append(layout("{} · {}", day_line(working.weekday, reading.date), distance))
        else:
            parts.append(day_line(working.weekday, reading.date))
        if label:
            parts.append(small(label))
        if reading.moment and (seconds := int(reading.moment.timestamp())) >= 0:
            # Discord shows the first in each viewer's own time zone. The second is there to be copied.
            parts += [msg("Your time: {time}", time=f"<t:{seconds}:F>"), f"-# `<t:{seconds}:F>`"]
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
    dates = dates if date in dates else [*dates, date]  # the same date in the Julian calendar
    if len(dates) == 1:
        return msg("Other methods") if steps_shown else SHOW_WORKING
    parts: list[object] = []
    if len({(other.year, other.month, other.day) for other in dates}) > 1:
        one_year = len({other.year for other in dates}) == 1
        day = (date.month, date.day, True)
        parts.append(MonthDay(*day) if one_year else YearMonthDay(date.year, *day))
    if len({other.calendar for other in dates}) > 1:
        parts.append(date.calendar.label)
    # Translators: a button that shows the steps for one of several dates. {which} is a date or a calendar.
    return msg("Working: {which}", which=joined(" ", parts))
