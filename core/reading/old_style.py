"""Dates from the time when the asker's country still kept the Julian calendar, and others did not."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from core.calendars import (
    CHANGEOVERS,
    GREGORIAN_START,
    Calendar,
    CalendarChoice,
    Changeover,
    Date,
    changeover_for,
)
from core.messages import message_of, msg
from core.reading.grammar import Scope, is_early, weekday_of
from core.reading.model import Asked, Understanding
from core.reading.tokens import Tokens
from core.refusals import NoSuchDate, Refusal

BRITAIN = CHANGEOVERS["britain"]
LAST_SWITCH = max(changeover.last_julian.year for changeover in CHANGEOVERS.values())
# Until 1752 the English year began on 25 March.
_LAST_LATE_NEW_YEAR = 1751
LATE_NEW_YEAR = msg("Old English records start the year on 25 March. I start it on 1 January.")


def kept_julian(home: Changeover) -> str:
    return msg("{country} kept the Julian calendar until {date}.", country=home.label, date=home.last_julian)


def with_old_style(understanding: Understanding, written: list[Date], locale: str) -> Understanding:
    """Adds what the `written` dates were in the country of the locale. The readings stay as they are."""
    home = changeover_for(locale)
    if home is None or all(date.year > home.last_julian.year for date in written):
        return understanding
    twins, notes = [], []
    for date in written:
        if is_early(date):
            continue
        try:
            twin = home.date(date.year, date.month, date.day)
        except NoSuchDate as refusal:
            notes.append(message_of(refusal))
            continue
        if twin.calendar is Calendar.JULIAN:
            twins.append(twin)
            values = {"country": home.label, "date": twin, "weekday": weekday_of(twin)}
            # Translators: {country} is a bare name, so it may stand in brackets or before a colon.
            notes.append(msg("In {country}, still on the Julian calendar, {date} was a {weekday}.", **values))
    notes += late_new_year(twins, home)
    return replace(understanding, notes=(*understanding.notes, *notes), old_style=tuple(twins))


def late_new_year(dates: Iterable[Date], calendar: CalendarChoice) -> list[str]:
    """A warning, if an English record of the time would give one of the dates the year before."""
    early = (date.year <= _LAST_LATE_NEW_YEAR and (date.month, date.day) < (3, 25) for date in dates)
    return [LATE_NEW_YEAR] if calendar is BRITAIN and any(early) else []


def _with_day_at_home(understanding: Understanding, scope: Scope, tokens: Tokens) -> Understanding:
    """Easter 1720 and the first Monday of May 1720 were other days in a country that was still Julian."""
    home = changeover_for(scope.context.locale)
    first = understanding.readings[0].date
    if not home or first.calendar is Calendar.JULIAN or not home.was_julian_on(first.day_number):
        return understanding
    twins = []
    if not scope.question:
        with suppress(Refusal):
            twins = [replace(scope.part(tokens), calendar=home).resolve(tokens)[0].date]
    note = kept_julian(home)
    if twins:
        values = {"country": home.label, "weekday": weekday_of(twins[0]), "date": twins[0]}
        # Translators: {country} is a bare name, so it may stand in brackets or before a colon.
        note = msg("In {country}, still on the Julian calendar, it was {weekday}, {date}.", **values)
    return replace(understanding, notes=(*understanding.notes, note), old_style=tuple(twins))


def with_calendar_notes(understanding: Understanding, scope: Scope, tokens: Tokens) -> Understanding:
    """Adds the notes on calendars that a date from an old record needs."""
    dates = [reading.date for reading in understanding.readings]
    if dates[0].year > LAST_SWITCH or (scope.question and scope.question.asked is Asked.IN_CALENDAR):
        return understanding
    written = [date for date in dates if date in scope.written]
    if scope.calendar is None and written and not scope.question:
        return with_old_style(understanding, written, scope.context.locale)
    if scope.calendar is None and dates[0].calendar is Calendar.GREGORIAN:
        return understanding if scope.depends_on_zone else _with_day_at_home(understanding, scope, tokens)
    notes = late_new_year(written, BRITAIN if scope.old_style else scope.calendar)
    # With no calendar in force, a Julian date as late as this came from a year written like 1731/32.
    is_old_style = scope.typed_calendar is Calendar.JULIAN or scope.calendar is None
    if is_old_style and not dates[1:] and dates[0].year >= GREGORIAN_START[0]:
        new_style = dates[0].in_calendar(Calendar.GREGORIAN)
        notes.insert(0, msg("In the Gregorian calendar, that day is {date}.", date=new_style))
    return replace(understanding, notes=(*understanding.notes, *notes))
