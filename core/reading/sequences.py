"""Several dates in one answer: which year each is in, and how many are listed."""

from collections.abc import Iterator
from contextlib import suppress

from core.calendars import Date, Weekday, dates_written_as
from core.calendars.names import Year
from core.messages import Listed, msg, plural
from core.reading.complaints import NoRule, advised
from core.reading.grammar import DAY_FIRST, MONTH_FIRST, Readings, Scope, days_until, weekday_of
from core.reading.model import Asked, Reading
from core.reading.tokens import Cue, Kind, Tokens
from core.reading.yearless import in_likeliest_year
from core.reading.years import took_likelier, took_year
from core.refusals import NoSuchDate, OutOfRange

MOST_LISTED = 12
# A holiday that moves is slow to work out, so no more years than this are searched for one.
MOVING_YEARS = 41

Yearly = tuple[Readings, Iterator[Reading]]


def listed(scope: Scope, readings: Readings, asked: Asked, answer: object) -> Readings:
    scope.answer(asked, answer)
    if readings[MOST_LISTED:]:
        scope.note(msg("There are more than are listed here."))
    return readings[:MOST_LISTED]


def repeating(scope: Scope, readings: Readings, total: int | None = None) -> Readings:
    """Lists days that repeat. The heading is their `total` or, if they never end, the first of them."""
    if not readings:
        raise NoSuchDate(advised(msg("No day like that falls between those dates.")))
    if total is None:
        # Translators: a heading over a list of days that repeat.
        return listed(scope, readings, Asked.REPEATS, msg("From {date}", date=readings[0].date))
    # Translators: a heading. It answers "how many Mondays are there in March?".
    return listed(scope, readings, Asked.REPEATS, plural("{count} time", "{count} times", total))


def _order_shown(tokens: Tokens) -> str:
    """The order that 25/12 or 12/25 shows. The other dates of the text are read in the same order."""
    if [token.kind for token in tokens[:2]] != [Kind.NUMBER] * 2:
        return ""
    return DAY_FIRST if tokens[0].value > 12 else MONTH_FIRST if tokens[1].value > 12 else ""


def _likelier(readings: Readings, order: str) -> Reading:
    return next((reading for reading in readings if reading.label == order), readings[0])


def _taken(scope: Scope, part: Scope, readings: Readings, order: str = "") -> Reading:
    """The likeliest of a part's readings. The part's notes pass to the whole question."""
    if part.question:
        raise NoRule
    part.notes = part.notes_without_choices()
    scope.adopt(part)
    chosen = _likelier(readings, order)
    if readings[1:]:
        scope.note(took_likelier(chosen.date))
    return chosen


def beside(scope: Scope, tokens: Tokens, anchor: Date, way: int, slack: int = 0, order: str = "") -> Reading:
    """One reading. With no year it is the first after (or before) `anchor`, give or take `slack` days."""
    if len(tokens) == 1 and tokens[0].kind is Kind.WEEKDAY and way > 0:
        return Reading(scope.plus_days(anchor, days_until(anchor, tokens[0].value, 1)))
    for year in (anchor.year, anchor.year + way):
        part = scope.part(tokens, year, scope.cues & Cue.BIRTH)
        readings = part.resolve(tokens)
        distance = way * (_likelier(readings, order).date.day_number - anchor.day_number)
        if not part.year_was_missing or distance >= -slack:
            break
    return _taken(scope, part, readings, order)


def in_sequence(scope: Scope, dates: list[Tokens], slack: int = 0) -> Readings:
    """One reading for each date. They follow the first that has a year, or else the first's likeliest."""
    order = next(filter(None, map(_order_shown, dates)), "")
    parts = [scope.part(tokens, cues=scope.cues & (Cue.BIRTH | Cue.PAST)) for tokens in dates]
    found = [part.resolve(tokens) for part, tokens in zip(parts, dates, strict=True)]
    first = next((at for at, part in enumerate(parts) if not part.year_was_missing), 0)
    if parts[first].year_was_missing:
        found[first] = in_likeliest_year(parts[first], dates[first], found[first])
    readings = [_taken(scope, parts[first], found[first], order)]
    for tokens in reversed(dates[:first]):
        readings.insert(0, beside(scope, tokens, readings[0].date, -1, slack, order))
    for tokens in dates[first + 1 :]:
        readings.append(beside(scope, tokens, readings[-1].date, 1, slack, order))
    if len(scope.year_notes.intersection(scope.notes)) > 1:
        loose = (each for each, part in zip(readings, parts, strict=True) if part.year_was_missing)
        scope.notes = scope.notes_without_missing_year()
        scope.note_year(took_year(Listed(tuple(dict.fromkeys(Year(each.date.year) for each in loose)))))
    return readings


def each_year(scope: Scope, tokens: Tokens, years: range, drops_year: bool = False) -> Yearly | None:
    """The readings of a date, and the days on which they fall in each of the years.

    None if the date names a year of its own, unless `drops_year` says to ignore that, as for a birthday.
    """
    part = scope.part(tokens, cues=scope.cues & Cue.BIRTH)
    readings = part.resolve(tokens)
    is_fixed = all(reading.date in part.written for reading in readings)
    if part.question or not (part.year_was_missing or (drops_year and is_fixed)):
        return None
    part.notes, part.depends_on_zone = part.notes_without_missing_year(), False
    scope.adopt(part)

    def fixed_days() -> Iterator[Reading]:
        written = dict.fromkeys((each.date.month, each.date.day, each.label) for each in readings)
        for year, (month, day, label) in ((year, each) for year in years for each in written):
            with suppress(NoSuchDate, OutOfRange):
                yield Reading(dates_written_as(year, month, day, scope.calendar)[0], label)

    def moving_days() -> Iterator[Reading]:
        for year in years[:MOVING_YEARS]:
            with suppress(NoSuchDate, OutOfRange):
                yield from scope.part(tokens, year, Cue.NONE).resolve(tokens)[:: years.step]
        if years[MOVING_YEARS:]:
            scope.note(msg("I only looked as far as {year}.", year=Year(years[MOVING_YEARS - 1])))

    return readings, fixed_days() if is_fixed else moving_days()


def first_of_each(scope: Scope, yearly: Yearly, way: int, weekday: Weekday | None = None) -> Readings:
    """For each reading, its nearest day after (or before) today. With a `weekday`, only those days count."""
    today, (readings, days) = scope.today().day_number, yearly
    labels = dict.fromkeys(reading.label for reading in readings)
    found: dict[str, Reading] = {}
    for day in days:
        if way * (day.date.day_number - today) > 0 and weekday in (None, weekday_of(day.date)):
            found.setdefault(day.label, day)
        if len(found) == len(labels):
            break
    return [found[label] for label in labels if label in found]
