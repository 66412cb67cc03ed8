"""Why no rule took a text."""

from core.calendars import Date
from core.messages import msg
from core.reading.complaints import TRY_ITS_DATE, UNREADABLE, advised, not_an_event, try_this
from core.reading.tokens import COUNTS, OTHER_CALENDAR, Cue, Kind, shape_of, shape_pattern
from core.reading.words.lexicon import Word
from core.refusals import NotADate

_SEVERAL_DATES = shape_pattern(
    """(?: COUNT | ORDINAL | SUFFIX | MONTH | WEEKDAY | NEAR_DAY | HOLIDAY) (?: RANGE | AND) .
     | MONTH .* MONTH | ^ DAY SUFFIX? DAY SUFFIX? MONTH | MONTH DAY DAY LONG_NUMBER | COUNT{6}
     | ^ (?: WEEKDAY | NEAR_DAY){2} $ | ^ LONG_NUMBER{2} $ | ORDINAL ORDINAL"""
)
_NAMES_OF_DAYS = {Kind.MONTH, Kind.WEEKDAY, Kind.WEEKDAYS, Kind.NEAR_DAY, Kind.HOLIDAY, Kind.LOCAL_HOLIDAY}
_IN_NUMBERS = shape_pattern("COUNT{3} | NUMBER NUMBER | MONTH_MARK")
_TENSES = Cue.PAST | Cue.AHEAD | Cue.FUTURE
_COUNTING = {Kind.PHRASE, Kind.HOW_MANY, Kind.RANGE, Kind.BEYOND}
_TRY_IT_ALONE = msg("Try the date alone, as in “{date}”.", date=Date(1969, 7, 20))
# A word of each of these kinds shows what was being asked, so the advice gives a way to ask it.
_QUESTIONS = {
    Kind.AGE: msg("Try “how old is someone born {date}”.", date=Date(1960, 5, 5)),
    Kind.MILESTONE: msg("Try “when do I turn 18, born {date}”.", date=Date(2010, 8, 3)),
    Kind.EVERY: msg("Try “every other Friday” or “second Tuesday of every month”."),
    Kind.WORKDAYS: msg("Try “10 working days after {date}”.", date=Date(2027, 3, 1)),
    Kind.LEAP_YEAR: msg("Try “is 2100 a leap year”."),
    Kind.HOURS: msg("Try “in 36 hours”."),
}


def _is_event(words: list[Word], cues: Cue) -> bool:
    """Whether words with no date in them name an event, or ask when something unknown is."""
    kinds = {word[0].kind for word in words}
    for word in words:
        cues |= Cue(word[0].value if word[0].kind is Kind.CHAT else 0)
    is_named = bool(words) and words[0][0].kind is Kind.DAY_WORD and not kinds & {*COUNTS}  # the moon landing
    is_asked_about = cues & _TENSES or is_named or kinds & _COUNTING
    return bool(cues & (Cue.EVENT | Cue.BIRTH | Cue.YEARLY) or (Kind.UNKNOWN in kinds and is_asked_about))


def explained(words: list[Word], cues: Cue) -> NotADate:
    tokens = [word[0] for word in words if word[0].kind not in (Kind.FILLER, Kind.DAY_WORD, Kind.CHAT)]
    kinds, shape = {token.kind for token in tokens}, shape_of(tokens)
    meanings = {token.kind for word in words if word[0].kind is not Kind.CHAT for token in word}
    has_unknown = any(token.kind is Kind.UNKNOWN and token.text.isalpha() for token in tokens)
    has_date = bool(kinds & _NAMES_OF_DAYS or _IN_NUMBERS.search(shape))
    advice: str
    if Kind.MOON_HOLIDAY in kinds:
        cause, advice = msg("That holiday follows the moon, and I don't work those out."), TRY_ITS_DATE
    elif Kind.NAMED_CALENDAR in meanings and not has_unknown:
        cause, advice = msg("I couldn't read that as a date of that calendar."), try_this("15 Nisan 5787")
    elif any(token[:2] == (Kind.UNSUPPORTED, OTHER_CALENDAR) for token in tokens) and not has_unknown:
        cause, advice = msg("I don't know that calendar."), TRY_ITS_DATE
    elif has_date and has_unknown:
        cause, advice = msg("I don't know one of the words next to that date."), _TRY_IT_ALONE
    elif asked := next((kind for kind in _QUESTIONS if kind in meanings), None):
        needs_date = asked in (Kind.AGE, Kind.MILESTONE) and not has_date and not has_unknown
        cause = msg("I need a date to count from.") if needs_date else msg("I couldn't follow that question.")
        advice = _QUESTIONS[asked]
    elif not has_date and _is_event(words, cues):
        return not_an_event()
    elif has_date and tokens[0].kind in (Kind.BEYOND, Kind.AGO_IN_FRONT):
        cause, advice = msg("Before or after a date could mean many different days."), _TRY_IT_ALONE
    elif has_date and Kind.COUNTRY in meanings:
        cause, advice = msg("I only use a country for its calendar or its time zone."), _TRY_IT_ALONE
    elif Kind.UNKNOWN not in kinds and _SEVERAL_DATES.search(shape):
        cause, advice = (
            msg("I can't tell where one date ends and the next begins."),
            msg("Try “3-5 February 2027”."),
        )
    else:
        return NotADate(UNREADABLE)
    return NotADate(advised(cause, advice))
