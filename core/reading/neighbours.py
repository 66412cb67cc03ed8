"""The finder's rule: a nearby word that could change a date is read with it, or the date is skipped.

A date is widened over such words and then given to the reader, which refuses whatever it can't account for.
"""

import re

from core.reading.prose import Sentence
from core.reading.tokens import COUNTS, OTHER_CALENDAR, OTHER_YEAR, Cue, Kind, is_bare_number, shape_pattern

PLAUSIBLE_YEARS = range(1000, 2700)
_REACH = 8
_OPENING_WORDS = 3

_BEFORE = shape_pattern(
    """(?: COUNT? (?: UNIT | WEEKDAY | WEEKDAYS | SHORT_YEAR | UNSUPPORTED) (?: AGO? BEYOND | AGO_IN_FRONT)
      | (?: AMOUNT AGO | NEXT YEARS | LAST YEARS | SHORT_YEAR AGO) OF? (?= $)
      | ERA | LOCAL_ERA | CALENDAR | UNSUPPORTED | WEEKDAY UNSUPPORTED
      | YEAR_MARK | YEAR | SHORT_YEAR | NEAREST | COUNT WEEKS) $"""
)
_AFTER = shape_pattern(
    """(?: WITHIN? (?: ERA | LOCAL_ERA | CALENDAR | UNSUPPORTED | EARLY_THAI_YEAR) | SIGN AMOUNT)"""
)
# These change only a day that is counted from today: "tomorrow week", "a year ago yesterday".
_AFTER_RELATIVE = shape_pattern(
    "WEEKS | WITHIN? WHICH UNIT | IN AMOUNT | AMOUNT AGO | NEAR_DAY | IN SURE_YEAR"
)
_AFTER_YEARLESS = shape_pattern(
    "IN COUNT YEARS | WITHIN? YEARS BEYOND (?: NEXT | LAST) | (?: NEXT | LAST) (?! UNIT | WEEKDAY | MONTH)"
)
_SECOND_YEAR = shape_pattern("(?<= LONG_NUMBER) COUNT (?! OF? MONTH)")
_AFTER_IN_PERIOD_FIRST = shape_pattern("OF? (?: (?: AMOUNT | ORDINAL | SHORT_YEAR) AGO | AGO AMOUNT)")
_ANY_YEAR = shape_pattern(
    "SURE_YEAR | (?: NEXT | LAST) YEARS | COUNT YEARS (?: AGO | BEYOND) | IN COUNT YEARS"
)
_COUNTED_YEARS = shape_pattern("(?P<count>COUNT)? YEARS AGO")
_VAGUE_YEAR = re.compile(r"\bthe next year\b|\bin the (?:\d\d)?\d0s\b")
_REST_OF_RANGE = shape_pattern(
    "(?: (?: RANGE | AND)? (?: DAY OF? MONTH | MONTH DAY)){1,3}? WITHIN? (?P<year>SURE_YEAR)"
)
_ABBREVIATED = (Kind.MONTH, Kind.WEEKDAY, Kind.NUMBER, Kind.ORDINAL)


def _is_set_off(sentence: Sentence, at: int) -> bool:
    """Whether punctuation parts the token at `at` from the one before it."""
    before, token = sentence.tokens[at - 1], sentence.tokens[at]
    return bool({",", ".", ":"} & set(token.gap)) or "," in sentence.text[before.end : token.start]


def widened(sentence: Sentence, start: int, end: int, *, relative: bool, yearless: bool) -> tuple[int, int]:
    """The span of a date together with the neighbours that could change it."""
    shape = sentence.shape
    while match := _BEFORE.search(shape, max(0, start - _REACH), start):
        is_tag = sentence.tokens[start - 1].kind in (Kind.CALENDAR, Kind.YEAR, Kind.SHORT_YEAR)
        if (_is_set_off(sentence, start) and not (is_tag and yearless)) or (is_tag and relative):
            break
        start = match.start()
    patterns = [_AFTER_RELATIVE] * relative + [_AFTER_YEARLESS] * yearless
    patterns += [_AFTER_IN_PERIOD_FIRST] * sentence.lexicon.file.period_first
    if _SECOND_YEAR.match(shape, end) and sentence.tokens[end].gap in ("/", "-"):  # 11 Feb 1731/32
        end += 1
    while end < len(shape):
        usable = [_AFTER] if _is_set_off(sentence, end) else [_AFTER, *patterns]
        match = next(filter(None, (pattern.match(shape, end) for pattern in usable)), None)
        if match is None:
            break
        end = match.end()
    return start, end


def names_another_calendar(sentence: Sentence) -> bool:
    return any(token[:2] == (Kind.UNSUPPORTED, OTHER_CALENDAR) for token in sentence.tokens)


def tense_before(sentence: Sentence, start: int) -> str:
    """In English, what the words straight before a date say of its time."""
    cues = Cue.NONE
    while start and sentence.tokens[start - 1].start in sentence.cues:
        start -= 1
        cues |= sentence.cues[sentence.tokens[start].start]
    words = {Cue.BIRTH: "dob ", Cue.PAST: "was ", Cue.FUTURE: "will "}
    return "".join(word for cue, word in words.items() if cue in cues)


def _clause(sentence: Sentence, start: int, end: int) -> range:
    """The tokens between the full stops on either side."""
    tokens = sentence.tokens
    stops = [
        at
        for at in range(1, len(tokens))
        if ". " in tokens[at].gap and tokens[at - 1].kind not in _ABBREVIATED
    ]
    first = max((at for at in stops if at <= start), default=0)
    return range(first, min((at for at in stops if at >= end), default=len(tokens)))


def _years_in(sentence: Sentence, clause: range) -> list[tuple[int, int]]:
    def is_year(at: int) -> bool:
        token = sentence.tokens[at]
        return token.kind is not Kind.LONG_NUMBER or token.value in PLAUSIBLE_YEARS

    spans = (match.span() for match in _ANY_YEAR.finditer(sentence.shape, clause.start, clause.stop))
    return [span for span in spans if span[1] - span[0] > 1 or is_year(span[0])]


def is_in_untold_year(sentence: Sentence, start: int, end: int) -> bool:
    """Whether a date without a year is in one that its sentence only hints at: that year, two years later."""
    clause = _clause(sentence, start, end)
    if _VAGUE_YEAR.search(sentence.text):
        return True
    if any(sentence.tokens[at][:2] == (Kind.UNSUPPORTED, OTHER_YEAR) for at in clause):
        return True
    counts = _COUNTED_YEARS.finditer(sentence.shape, clause.start, clause.stop)
    return any(not match["count"] or sentence.tokens[match.end() - 1].text != "ago" for match in counts)


def _months(sentence: Sentence, start: int, end: int) -> list[int]:
    return [token.value for token in sentence.tokens[start:end] if token.kind is Kind.MONTH]


def year_elsewhere(sentence: Sentence, start: int, end: int) -> str | None:
    """The year in a yearless date's sentence: "" if there is none, and None unless it is surely its own."""
    clause = _clause(sentence, start, end)
    years = _years_in(sentence, clause)
    if not years:
        return ""
    if rest := _REST_OF_RANGE.match(sentence.shape, end):  # 3 March to 9 April 2019
        months = _months(sentence, start, rest.end())
        return sentence.words(*rest.span("year")) if months == sorted(months) else None
    (first, last), *others = years
    if others or last > start or first - clause.start >= _OPENING_WORDS:
        return None
    year = sentence.tokens[first]
    link = sentence.tokens[first - 1].kind if first > clause.start else None
    if link is Kind.OF and first - 1 > clause.start:  # the class of '69
        return None
    introduced = link in (Kind.IN, Kind.OF)
    # "In 2019 I joined, and the party is on 5 May" has moved on from its year.
    between = {token.kind for token in sentence.tokens[last:start]}
    sure = introduced or year.kind not in COUNTS or not is_bare_number(year) or last - first > 1
    return sentence.words(first, last) if sure and not between & {Kind.AND, Kind.MONTH} else None
