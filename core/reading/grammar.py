"""What a rule is, and the scope in which rules call each other and record their assumptions."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from core.calendars import Calendar, CalendarChoice, Changeover, Date, Weekday
from core.reading.complaints import NoRule
from core.reading.model import Context, Reading
from core.reading.tokens import Tokens, shape_of, shape_pattern

NO_YEAR = "No year was given"

Readings = list[Reading]
Production = Callable[..., Readings | None]


@dataclass(frozen=True, slots=True)
class Rule:
    pattern: re.Pattern[str]
    produce: Production


def rule(pattern: str) -> Callable[[Production], Rule]:
    """Make a rule of a function. It gets the scope, and each named group's tokens as an argument.

    The pattern must cover every token. The function may return None to leave them to later rules.
    """
    return lambda produce: Rule(shape_pattern(pattern), produce)


@dataclass(slots=True)
class Scope:
    """One attempt to read one text. `default_year` stands in for a missing year."""

    rules: Sequence[Rule]
    context: Context
    calendar: CalendarChoice
    default_year: int
    past_tense: bool = False
    notes: list[str] = field(default_factory=list)
    depends_on_zone: bool = False
    year_was_missing: bool = False
    was_offset: bool = False
    old_style: bool = False

    @property
    def typed_calendar(self) -> Calendar | None:
        """The calendar that the text names, where that overrides the asker's choice."""
        overrides = self.calendar is not self.context.calendar
        return self.calendar if overrides and isinstance(self.calendar, Calendar) else None

    def resolve(self, tokens: Tokens) -> Readings:
        """The readings given by the first rule that takes these tokens."""
        shape = shape_of(tokens)
        for candidate in self.rules:
            if match := candidate.pattern.fullmatch(shape):
                groups = {name: tokens[slice(*match.span(name))] for name in match.re.groupindex}
                if readings := candidate.produce(self, **groups):
                    return readings
        raise NoRule

    def trial(self, default_year: int) -> "Scope":
        """A blank scope, to see what another year would give."""
        return replace(self, default_year=default_year, notes=[], year_was_missing=False)

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def notes_without_missing_year(self) -> list[str]:
        return [note for note in self.notes if not note.startswith(NO_YEAR)]

    def today(self) -> Date:
        """Today in the calendar in force. Asking for it makes the answer depend on the time zone."""
        self.depends_on_zone = True
        return self.date_of(self.context.today.day_number)

    def date_of(self, day_number: int, like: Date | None = None) -> Date:
        """A day's date in the calendar in force or, with none chosen, in that of `like`."""
        if isinstance(self.calendar, Changeover):
            return self.calendar.date_of(day_number)
        return Date.from_day_number(
            day_number, self.calendar or (like.calendar if like else Calendar.GREGORIAN)
        )

    def plus_days(self, date: Date, days: int) -> Date:
        return self.date_of(date.day_number + days, date)


def counted_from(base: Reading) -> str:
    """The label of a day counted from `base`, which is no longer the holiday or weekday that `base` names."""
    keeps = not base.label or base.label.startswith("from ") or base.label.endswith(" first")
    return base.label if keeps else f"from {base.label}"


def weekday_of(date: Date) -> Weekday:
    return Weekday.after_sunday(date.day_number)


def days_until(date: Date, weekday: int, direction: int) -> int:
    """Days to the nearest such weekday strictly after (direction 1) or before (-1) the date."""
    return direction * ((direction * (weekday - weekday_of(date))) % 7 or 7)
