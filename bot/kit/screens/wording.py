"""The words of an answer: its date, its calendar and its working. The terminal and Discord share them."""

from core.calendars import GREGORIAN_START, Calendar, CalendarChoice, Changeover, Date
from core.calendars.names import Distance
from core.messages import Capitalised, joined, labelled, layout, msg, text_of
from core.methods import Method, Part, Step, Working, number_text
from core.methods.working import unbroken
from core.reading import Reading, Understanding


def needs_calendar_named(date: Date) -> bool:
    """Whether a reader could take the date, written bare, for a day of the other calendar."""
    return date.calendar is Calendar.JULIAN or (date.year, date.month, date.day) < GREGORIAN_START


def date_text(date: Date) -> str:
    return layout("{} ({})", date, date.calendar.label) if needs_calendar_named(date) else text_of(date)


def calendar_text(date: Date, understanding: Understanding, choice: CalendarChoice) -> str:
    """Which calendar a reading is in, or nothing where that goes without saying."""
    both_calendars = len({other.date.calendar for other in understanding.readings}) > 1
    if both_calendars and date.calendar is Calendar.JULIAN:
        # Nobody wrote Julian dates before the calendar began, in 45 BC.
        return msg("Julian, as written at the time") if date.year >= -44 else date.calendar.label
    if both_calendars:
        return msg("Gregorian, today's calendar")
    if isinstance(choice, Changeover) and (choice.date_of(date.day_number) == date):
        # Translators: "Julian, in Russia". The country may stand in brackets or after a colon.
        return msg("{calendar}, in {country}", calendar=date.calendar.label, country=choice.label)
    return date.calendar.label if needs_calendar_named(date) or understanding.old_style else ""


def reading_label(reading: Reading, understanding: Understanding, choice: CalendarChoice) -> str:
    """What tells this reading from others: its holiday or order, and its calendar where that matters."""
    label, calendar = reading.label, calendar_text(reading.date, understanding, choice)
    return layout("{}; {}", label, calendar) if label and calendar else label or calendar


def distance_text(date: Date, today: Date) -> str:
    """How long ago or ahead: exact in days when near, then in whole months, then in whole years."""
    days = date.day_number - today.day_number
    if abs(days) < 100:
        return text_of(Distance(days, "day"))
    months, sign = _whole_months(date, today, days), 1 if days > 0 else -1
    return text_of(
        Distance(sign * months, "month") if months < 24 else Distance(sign * (months // 12), "year")
    )


def _whole_months(date: Date, today: Date, days: int) -> int:
    # Today is converted, not the date: the last Julian years lie beyond the Gregorian range.
    now = today if date.calendar is today.calendar else today.in_calendar(date.calendar)
    first, last = (date, now) if days < 0 else (now, date)
    return (last.year - first.year) * 12 + last.month - first.month - (last.day < first.day)


def step_text(step: Step) -> str:
    """A step in full, for the terminal."""
    return layout(
        "{}: {} {} {}", step.label, step.detail, "=" if step.is_sum else "→", number_text(step.value)
    )


def remainder_text(method: Method, remainder: int, emphasis: str = "") -> str:
    weekday = layout(emphasis + "{}" + emphasis, method.weekday_of(remainder))
    if not remainder:
        return msg("{number} is {weekday}.", number=0, weekday=weekday)
    # Translators: Keep a word between the two numbers, or "0, 3" will read as a decimal.
    return msg("{zero} is 0, so {number} is {weekday}.", zero=method.zero, number=remainder, weekday=weekday)


def verdict_text(working: Working, emphasis: str = "") -> str:
    return remainder_text(working.method, working.steps[-1].value, emphasis)


def working_text(working: Working, *, reasons: bool = True) -> str:
    """The steps in Discord's markdown, down to the weekday that they give."""
    shown = []
    # Divisions are shown in brief, to fit a phone, so the first one says how to round them all.
    first_division = next((step for step in working.steps if step.brief), None)
    for step in working.steps:
        # No-break spaces keep a result from wrapping alone.
        result = f"\xa0{'=' if step.is_sum else '→'}\xa0**{number_text(step.value)}**"
        if step.part is Part.DAY and not step.is_sum:
            shown.append(layout("{}{}", step.label, result))
        else:
            detail = unbroken(step.brief or step.detail) if step.brief or step.is_sum else step.detail
            shown.append(layout("{}{}", labelled(step.label, detail), result))
        if step is first_division:
            shown.append(layout("-# {}", msg("After ÷, always round down")))
        if step.why and reasons:
            shown.append(layout("-# {}", Capitalised(step.why)))
    return joined("\n", [*shown, verdict_text(working, "**")])
