"""Which year a date means when it names none. A typed weekday decides, else the tense, else nearness."""

from collections.abc import Iterator

from core.calendars.names import Year
from core.messages import Listed, layout, msg
from core.reading.complaints import NoRule
from core.reading.grammar import Readings, Rules, Scope, weekday_fits, weekday_of
from core.reading.model import Reading
from core.reading.tokens import Cue, Tokens
from core.reading.years import took_year
from core.refusals import NoSuchDate, OutOfRange

_SOON_DAYS = 90
_YEAR_DAYS = 366
# The longest wait for a 29 February is eight years.
_YEARS_TO_SEARCH = 9


class _Years:
    """What the same words give in other years, each worked out once."""

    def __init__(self, scope: Scope, tokens: Tokens, readings: Readings) -> None:
        self._tokens = tokens
        self.this = scope.default_year
        self.today = scope.context.today.day_number
        self.scopes = {self.this: scope}
        self._readings = {self.this: readings}

    def readings(self, year: int, label: str | None = None) -> Readings:
        if year not in self._readings:
            self.scopes[year] = trial = self.scopes[self.this].trial(year)
            try:
                self._readings[year] = trial.resolve(self._tokens)
            except (NoSuchDate, OutOfRange):
                self._readings[year] = []
        return [reading for reading in self._readings[year] if label in (None, reading.label)]

    def days_to(self, reading: Reading) -> int:
        return reading.date.day_number - self.today

    def towards(self, direction: int, label: str) -> Iterator[tuple[int, Reading]]:
        for year in range(self.this, self.this + direction * _YEARS_TO_SEARCH, direction):
            for reading in self.readings(year, label)[::direction]:
                if direction * self.days_to(reading) >= 0:
                    yield year, reading


def _chosen(scope: Scope, years: _Years, label: str) -> tuple[int, Readings]:
    if scope.typed_weekday:
        for year in (years.this, years.this + 1, years.this - 1):
            readings = years.readings(year, label)
            if any(weekday_of(reading.date) == scope.typed_weekday for reading in readings):
                return year, readings
    this_years = years.readings(years.this, label)
    if scope.direction and (found := next(years.towards(scope.direction, label), None)):
        return found[0], [found[1]]
    if years.days_to(this_years[-1]) < 0:
        coming = years.readings(years.this + 1, label)[:1]
        if coming and years.days_to(coming[0]) <= _SOON_DAYS:
            return years.this + 1, coming
    return years.this, this_years


def _with_neighbour(scope: Scope, years: _Years, readings: Readings) -> Readings:
    """A count from a date also gives the next such day to come, if that is from another year's date.

    Said in November, "two weeks from 15 January" is as likely to look ahead as back.
    """
    is_past = years.days_to(readings[0]) < 0
    year = years.this + (1 if is_past else -1)
    other = [] if readings[1:] else years.readings(year)
    if len(other) != 1 or other[0].date == readings[0].date or not (is_past or years.days_to(other[0]) > 0):
        return readings
    scope.notes = scope.notes_without_missing_year()
    scope.note_year(msg("No year was given, so here are two years that you may mean."))
    return [
        Reading(
            reading.date,
            layout("{} {}", reading.label, start)
            if reading.label
            else msg("counted from the date in {year}", year=start),
        )
        for reading, start in ((readings[0], years.this), (other[0], year))
    ]


def in_likeliest_year(scope: Scope, tokens: Tokens, readings: Readings) -> Readings:
    """`readings` are this year's. Each label gets its own year: 1/5 may be next January or last May."""
    years = _Years(scope, tokens, readings)
    if scope.was_offset and not scope.direction:
        return _with_neighbour(scope, years, readings)
    choices = [_chosen(scope, years, label) for label in dict.fromkeys(reading.label for reading in readings)]
    if scope.typed_weekday:
        choices.sort(key=lambda choice: weekday_of(choice[1][0].date) != scope.typed_weekday)
    chosen = [reading for _, found in choices for reading in found]
    scope.depends_on_zone |= any(years.days_to(each) in (-1, 0, 1, _SOON_DAYS) for each in readings + chosen)
    if all(year == years.this for year, _ in choices):
        return chosen
    taken = [year if scope.was_offset else found[0].date.year for year, found in choices]
    scope.notes = [
        took_year(Listed(tuple(map(Year, dict.fromkeys(taken))))),
        *years.scopes[choices[0][0]].notes_without_missing_year(),
    ]
    scope.year_notes.add(scope.notes[0])
    if choices[1:] and all(weekday_of(found[0].date) == scope.typed_weekday for _, found in choices):
        singled_out = [weekday_fits(weekday_of(each.date), each.date) for each in chosen]
        scope.notes = [note for note in scope.notes if note not in singled_out]
    # A weekday that fits only a date more than a year away may be a slip instead.
    if scope.typed_weekday and not readings[1:] and abs(years.days_to(chosen[0])) > _YEAR_DAYS:
        scope.notes[0] = took_year(Listed((Year(taken[0]), Year(years.this))))
        scope.year_notes.add(scope.notes[0])
        scope.note(weekday_fits(scope.typed_weekday, chosen[0].date))
        return chosen + readings
    return chosen


def whole_text(scope: Scope, tokens: Tokens) -> Readings:
    """The readings of a question, or else of a date in its likeliest year."""
    if scope.questions and (answered := scope.first_of(scope.questions, tokens)):
        return answered
    readings = scope.resolve(tokens)
    return in_likeliest_year(scope, tokens, readings) if scope.year_was_missing else readings


def one_date(scope: Scope, tokens: Tokens, cues: Cue | None = None, first: Rules | None = None) -> Readings:
    """The readings of a date inside a question, in its likeliest year. `first` are rules to try first."""
    part = scope.part(tokens, cues=cues)
    part.questions = first
    readings = whole_text(part, tokens)
    if part.question:
        raise NoRule
    scope.adopt(part)
    return readings
