"""What a rule is, and the scope in which rules call each other and record their assumptions."""

import functools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from core.calendars import GREGORIAN_START, Calendar, CalendarChoice, Changeover, Date, Weekday
from core.calendars.months import DEFAULT_RECKONING
from core.messages import Listed, msg, text_of
from core.reading.complaints import NoRule
from core.reading.model import Asked, Context, Question, Reading
from core.reading.tokens import Cue, Tokens, shape_of, shape_pattern

# Kept for code written against a release. `Understanding.year_notes` says whether a year was missing.
NO_YEAR = "No year was given"
# Translators: how a date such as 03/04 was read. It stands alone as a label, and after "can be read".
DAY_FIRST = msg("day first")
MONTH_FIRST = msg("month first")
YEAR_FIRST = msg("year first")

_SHAPES_REMEMBERED = 256

Readings = list[Reading]
Production = Callable[..., Readings | None]


@dataclass(frozen=True, slots=True)
class Rule:
    pattern: re.Pattern[str]
    produce: Production


class Rules(tuple[Rule, ...]):
    """Rules in the order to try them. Texts come in few shapes, so it remembers which rules fit each."""

    def __init__(self, _rules: Iterable[Rule] = ()) -> None:
        self.fitting = functools.lru_cache(maxsize=_SHAPES_REMEMBERED)(self._fitting)

    def _fitting(self, shape: str) -> list[tuple[Production, list[tuple[str, slice]]]]:
        return [
            (each.produce, [(name, slice(*match.span(name))) for name in match.re.groupindex])
            for each in self
            if (match := each.pattern.fullmatch(shape))
        ]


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
    cues: Cue = Cue.NONE
    length: int = 0  # of the whole date, in tokens
    typed_weekday: Weekday | None = None
    question: Question | None = None
    written: list[Date] = field(default_factory=list)  # the dates that were named by day and month
    bases: list[Date] = field(default_factory=list)  # the dates that parts of the text stand for
    year_notes: set[str] = field(default_factory=set)  # the notes that say which year was taken
    choice_notes: set[str] = field(default_factory=set)  # those that say why there are several readings
    questions: Sequence[Rule] | None = None  # tried first, and only on a whole text

    @property
    def direction(self) -> int:
        """Where the tense looks: 1 ahead, -1 back, or 0."""
        return -1 if self.past_tense else 1 if self.cues & (Cue.AHEAD | Cue.FUTURE) else 0

    @property
    def typed_calendar(self) -> Calendar | None:
        """The calendar that the text names, where that overrides the asker's choice."""
        overrides = self.calendar is not self.context.calendar
        return self.calendar if overrides and isinstance(self.calendar, Calendar) else None

    def resolve(self, tokens: Tokens) -> Readings:
        """The readings given by the first rule that takes these tokens."""
        if readings := self.first_of(self.rules, tokens):
            return readings
        raise NoRule

    def first_of(self, rules: Sequence[Rule], tokens: Tokens) -> Readings | None:
        rules = rules if isinstance(rules, Rules) else Rules(rules)
        for produce, groups in rules.fitting(shape_of(tokens)):
            if readings := produce(self, **{name: tokens[place] for name, place in groups}):
                if len(tokens) < self.length:
                    self.bases += [reading.date for reading in readings]
                return readings
        return None

    def trial(self, default_year: int) -> "Scope":
        """A blank scope, to see what another year would give."""
        return replace(self, default_year=default_year, notes=[], year_was_missing=False)

    def part(self, tokens: Tokens, year: int | None = None, cues: Cue | None = None) -> "Scope":
        """A blank scope for one date of a question. It keeps the question's cues unless others are given."""
        part = self.trial(self.default_year if year is None else year)
        part.length, part.typed_weekday, part.was_offset, part.questions = len(tokens), None, False, None
        if cues is not None:
            part.cues, part.past_tense = cues, Cue.PAST in cues
        return part

    def adopt(self, trial: "Scope") -> None:
        for note in trial.notes:
            self.note(note)
        self.depends_on_zone |= trial.depends_on_zone

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def answer(self, asked: Asked, *answers: object, days: tuple[int, ...] = ()) -> None:
        """Sets the words that lead the reply. Where the readings give different answers, "or" joins them."""
        self.question = Question(asked, text_of(Listed(tuple(dict.fromkeys(answers)), either=True)), days)

    def note_year(self, sentence: str) -> None:
        """A note on the year that was taken, which is replaced if another year turns out likelier."""
        self.year_notes.add(sentence)
        self.note(sentence)

    def note_choice(self, sentence: str) -> None:
        """A note on why there are several readings, which goes when one of them is picked."""
        self.choice_notes.add(sentence)
        self.note(sentence)

    def notes_without_choices(self) -> list[str]:
        return [note for note in self.notes if note not in self.choice_notes]

    def notes_without_missing_year(self) -> list[str]:
        return [note for note in self.notes if note not in self.year_notes]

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

    def kept_date(self, day_number: int) -> Date:
        """A day's date in the calendar in force or, with none chosen, Julian until October 1582."""
        return self.date_of(day_number) if self.calendar else DEFAULT_RECKONING.date_of(day_number)

    def plus_days(self, date: Date, days: int) -> Date:
        return self.date_of(date.day_number + days, date)


def counted_from(base: Reading) -> str:
    """The label of a day counted from `base`, which is no longer the holiday or weekday that `base` names."""
    label = base.label
    if not label or base.is_counted or label in (DAY_FIRST, MONTH_FIRST, YEAR_FIRST):
        return label
    return label_from(label)


def label_from(start: object) -> str:
    # Translators: the label of a day that was counted from another, as in "counted from Easter Sunday".
    return msg("counted from {start}", start=start)


def counted_to(date: Date, base: Reading) -> Reading:
    return Reading(date, counted_from(base), is_counted=True)


def weekday_fits(weekday: Weekday, date: object) -> str:
    return msg("The {weekday} you wrote fits {date}.", weekday=weekday, date=date)


def is_early(date: Date) -> bool:
    """Whether the date, as written, is from before the Gregorian calendar began."""
    return (date.year, date.month, date.day) < GREGORIAN_START


def weekday_of(date: Date) -> Weekday:
    return Weekday.after_sunday(date.day_number)


def days_until(date: Date, weekday: int, direction: int) -> int:
    """Days to the nearest such weekday strictly after (direction 1) or before (-1) the date."""
    return direction * ((direction * (weekday - weekday_of(date))) % 7 or 7)
