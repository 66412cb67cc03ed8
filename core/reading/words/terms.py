"""The keys of a language file, and the meaning that each stands for."""

from core.calendars import CHANGEOVERS
from core.calendars.others import OTHER_CALENDARS
from core.reading.tokens import EVENING, OTHER_CALENDAR, OTHER_YEAR, Cue, Kind, Meaning

UNITS = {"day": Kind.DAYS, "week": Kind.WEEKS, "month": Kind.MONTHS, "year": Kind.YEARS}
_NEAR = {"week": Kind.NEAR_WEEK, "month": Kind.NEAR_MONTH, "year": Kind.NEAR_YEAR}
_STEPS = ("{} before last", "last {}", "this {}", "next {}", "{} after next")
_NEAR_DAYS = (
    "three days back", "day before yesterday", "yesterday", "today",
    "tomorrow", "day after tomorrow", "three days on",
)  # fmt: skip

# Under [words]. Any other key there is an English phrase, which is read in the spelling's place.
WORDS = {
    **{term: Meaning(Kind.NEAR_DAY, days) for days, term in enumerate(_NEAR_DAYS, -3)},
    "yesterday or tomorrow": Meaning(Kind.NEAR_DAY_EITHER_WAY, 1),
    "two days either way": Meaning(Kind.NEAR_DAY_EITHER_WAY, 2),
    **{unit + ending: Meaning(kind, 1) for unit, kind in UNITS.items() for ending in ("", "s")},
    "fortnights": Meaning(Kind.WEEKS, 2),
    "decades": Meaning(Kind.YEARS, 10),
    "centuries": Meaning(Kind.YEARS, 100),
    "millennia": Meaning(Kind.YEARS, 1000),
    **{
        step.format(unit): Meaning(kind, steps)
        for unit, kind in _NEAR.items()
        for steps, step in enumerate(_STEPS, -2)
    },
    "this": Meaning(Kind.THIS),
    "next": Meaning(Kind.NEXT, 1),
    "after next": Meaning(Kind.NEXT, 2),
    "last": Meaning(Kind.LAST, -1),
    "before last": Meaning(Kind.LAST, -2),
    "coming": Meaning(Kind.NEAREST, 1),
    "past": Meaning(Kind.NEAREST, -1),
    "final": Meaning(Kind.PLACE, -1),
    "second last": Meaning(Kind.FROM_END, 2),
    "third last": Meaning(Kind.FROM_END, 3),
    "fourth last": Meaning(Kind.FROM_END, 4),
    "fifth last": Meaning(Kind.FROM_END, 5),
    "after": Meaning(Kind.BEYOND, 1),
    "before": Meaning(Kind.BEYOND, -1),
    "later": Meaning(Kind.AGO, 1),
    "ago": Meaning(Kind.AGO, -1),
    "ago, in front": Meaning(Kind.AGO_IN_FRONT, -1),
    "plus": Meaning(Kind.SIGN, 1),
    "minus": Meaning(Kind.SIGN, -1),
    "start": Meaning(Kind.EDGE, 1),
    "end": Meaning(Kind.EDGE, -1),
    "of": Meaning(Kind.OF),
    "in": Meaning(Kind.IN),
    "and": Meaning(Kind.AND),
    "to": Meaning(Kind.RANGE),
    "or": Meaning(Kind.RANGE, 1),
    "a": Meaning(Kind.ARTICLE, 1),
    "AD": Meaning(Kind.ERA, 1),
    "BC": Meaning(Kind.ERA, -1),
    "Gregorian": Meaning(Kind.CALENDAR, 0),
    "Julian": Meaning(Kind.CALENDAR, 1),
    "how many": Meaning(Kind.HOW_MANY),
    "next time": Meaning(Kind.RECURRENCE, 1),
    "last time": Meaning(Kind.RECURRENCE, -1),
    "what year": Meaning(Kind.RECURRENCE),
}
# Under [questions], where any other key is an English phrase too. These meanings come after a word's others.
QUESTIONS = {
    "since": Meaning(Kind.LEAD, -1),
    "from": Meaning(Kind.LEAD),
    "until": Meaning(Kind.LEAD, 1),
    "every": Meaning(Kind.EVERY, 1),
    "every other": Meaning(Kind.EVERY, 2),
    "weekend": Meaning(Kind.WEEKEND),
    "weekends": Meaning(Kind.WEEKEND, 1),
    "working days": Meaning(Kind.WORKDAYS, 1),
    "hours": Meaning(Kind.HOURS, 60),
    "minutes": Meaning(Kind.HOURS, 1),
    "how old": Meaning(Kind.AGE),
    "turn": Meaning(Kind.MILESTONE),
    "old": Meaning(Kind.MILESTONE, 1),
    "leap year": Meaning(Kind.LEAP_YEAR),
    "leap month": Meaning(Kind.LEAP_MONTH),
    "week number": Meaning(Kind.NUMBER_OF, 7),
    "day number": Meaning(Kind.NUMBER_OF, 1),
    "clock time": Meaning(Kind.CLOCK_WORD),
    **{key: Meaning(Kind.COUNTRY, index) for index, key in enumerate(CHANGEOVERS)},
    **{f"{key} calendar": Meaning(Kind.NAMED_CALENDAR, index) for index, key in enumerate(OTHER_CALENDARS)},
}
# Under [grammar]: what is joined to a number comes before a word's other meanings, and the rest after them.
MARKS = {
    "suffixes": Meaning(Kind.SUFFIX),
    "prefixes": Meaning(Kind.PREFIX),
    "year_marks": Meaning(Kind.YEAR_MARK),
    "month_marks": Meaning(Kind.MONTH_MARK),
    "day_marks": Meaning(Kind.DAY_MARK),
}
SMALL_WORDS = {
    "year_words": Meaning(Kind.YEAR_WORD),
    "day_words": Meaning(Kind.DAY_WORD),
    "fillers": Meaning(Kind.FILLER),
    "evenings": Meaning(Kind.FILLER, EVENING),
    "hours": Meaning(Kind.HOUR),
    "unsupported": Meaning(Kind.UNSUPPORTED),
    "other_calendars": Meaning(Kind.UNSUPPORTED, OTHER_CALENDAR),
    "other_years": Meaning(Kind.UNSUPPORTED, OTHER_YEAR),
}
# Under [asking].
CUES = {
    "plain": Cue.NONE,
    "past": Cue.PAST,
    "ahead": Cue.AHEAD,
    "future": Cue.FUTURE,
    "birthday": Cue.BIRTH,
    "born": Cue.BIRTH | Cue.PAST,
    "event": Cue.EVENT,
    "deadline": Cue.EVENT | Cue.AHEAD,
    "anniversary": Cue.YEARLY,
    "roughly": Cue.ROUGHLY,
    "remaining": Cue.REMAINING,
}
