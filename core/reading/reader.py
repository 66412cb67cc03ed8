"""Ordinary written and numeric dates, through dateutil."""

import contextlib
import datetime
import re

from dateutil import parser

from core.calendars import Calendar, Date, dates_written_as
from core.reading.model import Context, Order, Period, Reading, Understanding
from core.refusals import Incomplete, NoSuchDate, NotADate, Refusal, TooLong

_TRY = "Try “31 January 1883”."
_DEFAULTS = (datetime.datetime(2000, 1, 1), datetime.datetime(2004, 3, 2))  # noqa: DTZ001


def warm_up() -> None:
    """Build the word tables now, so that no request pays for it."""


def exact_text(date: Date) -> str:
    return f"{date} {date.calendar.label}"


def read(text: str, context: Context) -> Understanding:
    if len(text) > 200:
        raise TooLong(f"That is over 200 characters. {_TRY}")
    choice = context.calendar
    if tag := re.search(r"\(?(julian|gregorian)\)?$", text, re.IGNORECASE):
        choice, text = Calendar(tag[1].lower()), text[: tag.start()]
    near = {"yesterday": -1, "today": 0, "tomorrow": 1}.get(text.strip().lower())
    if near is not None:
        return Understanding((Reading(context.today.plus_days(near)),), depends_on_zone=True)
    day_first = context.order is Order.DMY and not re.match(r"\d{4}", text)
    try:
        one, two = (parser.parse(text, default=d, dayfirst=day_first, ignoretz=True) for d in _DEFAULTS)
    except (ValueError, ArithmeticError) as error:
        if "day" in str(error).partition(":")[0]:
            raise NoSuchDate(f"That month has no such day. {_TRY}") from error
        raise NotADate(f"I couldn't read that as a date. {_TRY}") from error
    year = one.year if one.year == two.year else context.today.year
    if one.day != two.day or one.month != two.month:
        month = one.month if one.month == two.month else None
        raise Incomplete(f"That needs a day and a month. {_TRY}", year=year, month=month)
    notes = () if one.year == two.year else (f"No year given, so I took {year}.",)
    return Understanding(tuple(map(Reading, dates_written_as(year, one.month, one.day, choice))), notes)


def read_period(text: str, context: Context) -> Period:
    try:
        date = read(text, context).readings[0].date
    except Incomplete as incomplete:
        if incomplete.year is None:
            raise
        return Period(incomplete.year, incomplete.month)
    return Period(date.year, date.month)


def find_dates(text: str, context: Context, limit: int = 10) -> list[Understanding]:
    found = []
    for match in re.finditer(r"\b(\d{1,2} \w+ \d{4}|\w+ \d{1,2}, \d{4}|\d{4}-\d\d-\d\d)\b", text):
        with contextlib.suppress(Refusal):
            found.append(read(match[0], context))
    return list(dict.fromkeys(found))[:limit]
