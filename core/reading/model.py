"""What the reader is given, and what it gives back."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from core.calendars import Calendar, CalendarChoice, Changeover, Date


class Order(StrEnum):
    """How to take 03/04/2025."""

    DMY = "dmy"
    MDY = "mdy"


@dataclass(frozen=True, slots=True)
class Context:
    """The asker's situation. `today` is Gregorian; `locale` is one of Discord's, or else taken as en-US.

    `now` is the moment of asking, if that is known. `zones_named` takes a place's name and a locale, and
    gives the keys of its time zones, the likeliest first; without it no place is known.
    """

    today: Date
    locale: str = "en-US"
    order: Order | None = None
    zone: datetime.tzinfo = datetime.UTC
    calendar: CalendarChoice = None
    now: datetime.datetime | None = None
    zones_named: Callable[[str, str], Sequence[str]] | None = None


@dataclass(frozen=True, slots=True)
class Reading:
    """One day the text can mean. `label` is a few words that tell it from the others, or name a holiday.

    `is_counted` marks a day that was counted from another, whose label already says from which.
    `moment` is set where a time of day was given or reached.
    """

    date: Date
    label: str = ""
    is_counted: bool = field(default=False, compare=False, repr=False)
    moment: datetime.datetime | None = field(default=None, compare=False, repr=False)


class Asked(StrEnum):
    """What a question wanted besides a weekday. The values appear in `ask --json`."""

    DAYS_UNTIL = "days_until"
    DAYS_SINCE = "days_since"
    DAYS_BETWEEN = "days_between"
    NEXT_ON_WEEKDAY = "next_on_weekday"
    LAST_ON_WEEKDAY = "last_on_weekday"
    ALL_IN_YEAR = "all_in_year"
    AGE = "age"
    REPEATS = "repeats"
    SEVERAL_DATES = "several_dates"
    WEEKEND = "weekend"
    YEARS_ON_WEEKDAY = "years_on_weekday"
    DAYS_IN_PERIOD = "days_in_period"
    WEEK_NUMBER = "week_number"
    DAY_NUMBER = "day_number"
    LEAP_YEAR = "leap_year"
    IN_CALENDAR = "in_calendar"


@dataclass(frozen=True, slots=True)
class Question:
    """`answer` is a few words. `days` has a count for each reading, or the one count between two dates."""

    asked: Asked
    answer: str
    days: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Understanding:
    """The readings, likeliest first, and every assumption made on the way.

    `depends_on_zone` is true when another time zone's "today" could have given another answer.
    With a `question`, the readings are the dates that it concerns. `old_style` has the same dates in the
    Julian calendar, where the asker's country still kept it. `bases` are the dates that parts of the text
    stand for, such as the start of a count. `year_notes` are those of the notes that say which year was
    taken, so there are some only if the text gave no year. `calendar` is one that the text chose.
    """

    readings: tuple[Reading, ...]
    notes: tuple[str, ...] = ()
    depends_on_zone: bool = False
    question: Question | None = None
    old_style: tuple[Date, ...] = ()
    bases: tuple[Date, ...] = field(default=(), compare=False, repr=False)
    year_notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
    calendar: CalendarChoice = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Period:
    """A month, or a whole year when `month` is None. The text may choose a `calendar` or `country`."""

    year: int
    month: int | None = None
    notes: tuple[str, ...] = ()
    calendar: Calendar | None = None
    country: Changeover | None = None
