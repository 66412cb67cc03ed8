"""Several dates in one question: which year each is in, and how many are listed."""

from core.calendars import Date
from core.calendars.names import Year
from core.messages import Listed, msg
from core.reading.complaints import NoRule
from core.reading.grammar import DAY_FIRST, MONTH_FIRST, Readings, Scope, days_until
from core.reading.model import Asked, Question, Reading
from core.reading.tokens import Cue, Kind, Tokens
from core.reading.yearless import in_likeliest_year
from core.reading.years import took_year

MOST_LISTED = 12
HALF_A_YEAR = 183


def listed(scope: Scope, readings: Readings, asked: Asked, answer: str) -> Readings:
    scope.question = Question(asked, answer)
    if readings[MOST_LISTED:]:
        scope.note(msg("There are more than are listed here."))
    return readings[:MOST_LISTED]


def _order_shown(tokens: Tokens) -> str:
    """The order of 25/12 or 12/25, which the other dates will share."""
    if [token.kind for token in tokens[:2]] != [Kind.NUMBER] * 2:
        return ""
    return DAY_FIRST if tokens[0].value > 12 else MONTH_FIRST if tokens[1].value > 12 else ""


def _likelier(readings: Readings, order: str) -> Reading:
    return next((reading for reading in readings if reading.label == order), readings[0])


def _taken(scope: Scope, part: Scope, readings: Readings, order: str = "") -> Reading:
    if part.question:
        raise NoRule
    part.notes = part.notes_without_choices()
    scope.adopt(part)
    chosen = _likelier(readings, order)
    if readings[1:]:
        scope.note(msg("I took the likelier reading, {date}.", date=chosen.date))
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
