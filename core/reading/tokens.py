"""The kinds of word a date is made of, and patterns over a row of them."""

import re
from collections.abc import Sequence
from enum import IntEnum, IntFlag, auto
from typing import NamedTuple


class Kind(IntEnum):
    UNKNOWN = auto()

    NUMBER = auto()  # one or two digits
    LONG_NUMBER = auto()
    ORDINAL = auto()
    YEAR = auto()  # certainly a year, numbered astronomically
    SHORT_YEAR = auto()  # certainly a year, but without its century: '76
    EARLY_THAI_YEAR = auto()  # known only so that the refusal can name the cause
    MONTH = auto()
    ROMAN_MONTH = auto()
    WEEKDAY = auto()
    WEEKDAYS = auto()  # two Sundays ago
    HOLIDAY = auto()  # the value is an index into HOLIDAYS
    MOON_HOLIDAY = auto()
    NEAR_DAY = auto()  # the value is days from today
    NEAR_DAY_EITHER_WAY = auto()  # Hindi has one word for yesterday and tomorrow
    TIMESTAMP = auto()
    ISO_WEEK = auto()
    CALENDAR = auto()  # the value is an index into Calendar

    # Units. The value is how many: a fortnight is WEEKS 2.
    DAYS = auto()
    WEEKS = auto()
    MONTHS = auto()
    YEARS = auto()

    # Directions. The value is 1 for later, -1 for earlier and 0 for neither.
    THIS = auto()
    NEXT = auto()
    LAST = auto()
    NEAREST = auto()  # coming, this past
    BEYOND = auto()  # after, before
    AGO = auto()  # ago, later
    SIGN = auto()
    FROM_END = auto()  # second to last
    EDGE = auto()  # 1 for the start of a period, -1 for its end

    OF = auto()
    IN = auto()
    AND = auto()
    RANGE = auto()  # the value is 1 for "or"

    # Parts that are dropped, or joined to a number, before any rule sees them.
    FILLER = auto()  # the value is 0 or EVENING
    ARTICLE = auto()
    NUMBER_WORD = auto()
    ORDINAL_WORD = auto()
    HAN_NUMERAL = auto()
    SUFFIX = auto()
    PREFIX = auto()
    ERA = auto()  # 1 for AD, -1 for BC
    LOCAL_ERA = auto()  # the value is the year before the era's first
    YEAR_WORD = auto()
    YEAR_MARK = auto()
    MONTH_MARK = auto()
    DAY_MARK = auto()

    # One phrase for "next week" and the like, which is split in two. The value is how many from this one.
    NEAR_WEEK = auto()
    NEAR_MONTH = auto()
    NEAR_YEAR = auto()

    # Questions.
    CHAT = auto()  # what, is, bday. It is dropped, and its value is a Cue
    HOW_MANY = auto()
    RECURRENCE = auto()  # next time, last time, what year

    # Words of other languages, which are put in English terms and order before any rule sees them.
    PHRASE = auto()  # the value is an index into the English phrases of the language's file
    LOCAL_HOLIDAY = auto()  # the value is an index into the holidays of the language's file
    PUBLIC_HOLIDAY = auto()  # the value is an index into the names in the country's list
    PLACE = auto()  # the first or last Monday of a month, and never a day of it
    AGO_IN_FRONT = auto()  # vor 3 Tagen

    DAY_WORD = auto()  # a filler that makes a lone number a day: the 28, dia 27
    HOUR = auto()  # 19 heures
    UNSUPPORTED = auto()  # changes a date in a way that no rule follows. The value is 0, or says how

    # The words of everyday questions, from a language's [questions]. They all come after UNSUPPORTED.
    QUESTION_PHRASE = auto()  # like PHRASE, but left as it is in a message
    LEAD = auto()  # since (-1), from (0) or until (1), before a date that it leaves as it is
    EVERY = auto()  # the value is 2 for "every other"
    WEEKEND = auto()  # the value is 1 for the plural
    WORKDAYS = auto()
    HOURS = auto()  # the value is how many minutes
    AGE = auto()  # how old
    MILESTONE = auto()  # turn (0) before a count; old or anniversary (1) after it
    LEAP_YEAR = auto()
    NUMBER_OF = auto()  # which week (7) or day (1) of the year
    CLOCK_WORD = auto()  # Tokyo time
    COUNTRY = auto()  # the value is an index into CHANGEOVERS
    NAMED_CALENDAR = auto()  # the value is an index into OTHER_CALENDARS
    NAMED_MONTH = auto()  # Nisan. The value is 100 times that index, plus the month's number
    LEAP_MONTH = auto()


EVENING = 1
OTHER_CALENDAR = 1
OTHER_YEAR = 2  # that year, the year after


class Cue(IntFlag):
    """What the words around a date say about when it is."""

    NONE = 0
    PAST = auto()  # was
    AHEAD = auto()  # when is
    FUTURE = auto()  # will
    BIRTH = auto()
    WHETHER = auto()  # is it on a Sunday?
    EVENT = auto()  # party, exam
    YEARLY = auto()  # anniversary
    ROUGHLY = auto()  # about
    REMAINING = auto()  # left


COMES_YEARLY = Cue.BIRTH | Cue.YEARLY


class Meaning(NamedTuple):
    kind: Kind
    value: int = 0


class Token(NamedTuple):
    """A word or number at `start:end` of the cleaned text. `gap` is the punctuation before it.

    `language` is set on a holiday that is named in a language's own words.
    """

    kind: Kind
    value: int
    text: str
    gap: str
    start: int
    end: int
    language: str = ""

    @property
    def separator(self) -> str:
        return self.gap.strip()

    def meaning(self, kind: Kind, value: int) -> "Token":
        """The same stretch of text, taken as another word."""
        return self._replace(kind=kind, value=value)

    def through(self, last: "Token", kind: Kind, value: int) -> "Token":
        """One token in place of those from this one to `last`."""
        return Token(kind, value, self.text, self.gap, self.start, last.end)


Tokens = Sequence[Token]
MOST_IN_MONTH = 5  # of one weekday
HAN = "\u2e80"  # Chinese and Japanese words sort from here on
COUNTS = (Kind.NUMBER, Kind.LONG_NUMBER)

_PHRASES = {
    "COUNT": "NUMBER | LONG_NUMBER",
    "DAY": "NUMBER | ORDINAL",
    "YEARLESS": "MONTH DAY | DAY OF? MONTH | NUMBER NUMBER",
    "WITHIN": "OF | IN",
    "WHICH": "THIS | NEXT | LAST | NEAREST",
    "UNIT": "DAYS | WEEKS | MONTHS | YEARS | WORKDAYS",
    "PLACED": "WEEKDAY | DAYS | WORKDAYS | WEEKEND",  # what can be the second of a month
    "AMOUNT": "COUNT UNIT (?: AND? COUNT UNIT){0,5}",
    "SURE_YEAR": "LONG_NUMBER | YEAR | SHORT_YEAR | EARLY_THAI_YEAR",
    "RELATIVE_YEAR": "WHICH YEARS | YEARS BEYOND (?: NEXT | LAST) | COUNT YEARS AGO | IN COUNT YEARS",
    "ANY_YEAR": "SURE_YEAR | NUMBER | RELATIVE_YEAR",
}
_LETTERS = {kind: chr(0x100 + kind) for kind in Kind}


def _expand(pattern: str) -> str:
    def replacement(name: re.Match[str]) -> str:
        return f"(?:{_expand(_PHRASES[name[0]])})" if name[0] in _PHRASES else _LETTERS[Kind[name[0]]]

    return re.sub(r"\b[A-Z][A-Z_]+\b", replacement, pattern)


def shape_pattern(pattern: str) -> re.Pattern[str]:
    """A regular expression whose letters are kinds and phrases: "(?P<day>DAY) OF? MONTH"."""
    return re.compile(_expand(pattern), re.VERBOSE)


def shape_of(tokens: Tokens) -> str:
    """What a `shape_pattern` is matched against: one letter a token."""
    return "".join([_LETTERS[token.kind] for token in tokens])


def is_bare_number(token: Token) -> bool:
    """Digits that no mark or suffix has been joined to."""
    return token.kind in COUNTS and token.end - token.start == len(token.text)


def has_word_between(first: Token, second: Token) -> bool:
    """Whether a word that the rules never see, such as "on" or "born", stood between the two."""
    return second.start - first.end > len(second.gap)


def number_kind(digits: int) -> Kind:
    return Kind.NUMBER if digits <= 2 else Kind.LONG_NUMBER
