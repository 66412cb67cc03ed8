"""The words near a date that could change it. They are read with it, or the date is left out."""

import re

from core.reading.prose import Sentence
from core.reading.tokens import OTHER_CALENDAR, OTHER_YEAR, Cue, Kind, is_bare_number, shape_pattern

PLAUSIBLE_YEARS = range(1000, 2700)
_REACH = 12
_LAST_DUAL_YEAR = 1753

_BEFORE = shape_pattern(
    """(?: (?: WEEKDAY? AMOUNT | (?: COUNT | ORDINAL | LAST)? (?: UNIT | WEEKDAY | WEEKDAYS | SHORT_YEAR
            | UNSUPPORTED)) (?P<beyond>AGO? BEYOND | AGO_IN_FRONT)
      | (?: AMOUNT | SHORT_YEAR) AGO OF? | (?P<weekday>WHICH? WEEKDAY)
      | (?P<tag>ERA | LOCAL_ERA | CALENDAR | YEAR_MARK) | (?P<other>WEEKDAY? UNSUPPORTED)) $"""
)
_AFTER = shape_pattern(
    """(?P<tag>WITHIN? (?: LOCAL_ERA | CALENDAR | EARLY_THAI_YEAR)) | (?P<sum>SIGN AMOUNT)
    | (?P<weekday>WEEKDAY (?! DAY | MONTH))
    | (?P<years>IN COUNT YEARS | WITHIN? YEARS BEYOND (?: NEXT | LAST))
    | (?P<relative>WEEKS | WITHIN? WHICH UNIT | IN AMOUNT | NEAR_DAY | IN SURE_YEAR) | (?P<ago>OF? AMOUNT AGO)
    | (?P<period>OF? (?: (?: ORDINAL | SHORT_YEAR) AGO | AGO AMOUNT | UNSUPPORTED))
    | (?P<which>(?: NEXT | LAST) (?! WEEKDAY | MONTH)) | (?P<dual>(?<= LONG_NUMBER) COUNT (?! OF? MONTH))"""
)
_ANY_YEAR = shape_pattern("LONG_NUMBER | YEAR | SHORT_YEAR | (?: NEXT | LAST) YEARS | COUNT YEARS AGO")
_YEAR_OF_RANGE = shape_pattern(
    "(?P<last>(?: RANGE | AND)? (?: DAY OF? MONTH | MONTH DAY)){1,3}? WITHIN? (?P<year>SURE_YEAR)"
)


def widened(sentence: Sentence, start: int, end: int, *, relative: bool, yearless: bool) -> tuple[int, int]:
    """The span of a date together with the neighbours that could change it."""
    tokens, english = sentence.tokens, sentence.is_english
    # In "two days after the May 5 vote" and "3 days from May 5 to May 7", the date meant is the one written.
    describes = english and sentence.link(start).endswith("the ") and sentence.kind(start) is Kind.MONTH
    first, last = max(0, start - _REACH), end + _REACH
    while match := _BEFORE.search(sentence.shape, first, start):
        word, link = tokens[start - 1].text, sentence.link(start)
        belongs = {
            "beyond": word != "from" or sentence.kind(end) is not Kind.RANGE,
            "tag": not relative,
            "other": not word.isascii() or " " in word,  # "the eve of", but not "weekend" or "every"
        }
        is_set_off = match.lastgroup != "weekday" and re.search("[,.:]", link)
        if is_set_off or describes or not belongs.get(match.lastgroup or "", True):
            break
        start = match.start()
    period_first = sentence.lexicon.file.period_first and not english
    while match := _AFTER.match(sentence.shape, end, last):
        link = sentence.link(end)
        belongs = {
            "sum": not tokens[end].text.isdigit(),  # the dash of "May 5 - 3 days left" is no minus
            "dual": link in ("/", "-") and tokens[end - 1].value < _LAST_DUAL_YEAR,  # 11 Feb 1731/32
            "weekday": not re.search("[a-z]", link) and sentence.kind(start) is not Kind.WEEKDAY,
            "years": relative or yearless,
            "relative": relative,  # tomorrow week
            "ago": relative or period_first,
            "period": period_first,  # 5月5日の3日前
            "which": yearless and not english,  # el 8 de julio pasado
        }
        is_set_off = match.lastgroup not in ("weekday", "tag") and re.search("[,.:]", link)
        if is_set_off or not belongs.get(match.lastgroup or "", True):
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


def is_in_untold_year(sentence: Sentence, start: int, end: int) -> bool:
    """Whether a date without a year is in one that its sentence only hints at: that year, two years later."""
    near = sentence.tokens[max(0, start - _REACH) : end + 2]
    hinted = sentence.pattern("untold").search(
        sentence.text, near[0].start, sentence.tokens[end - 1].end + 22
    )
    return bool(hinted) or any(token[:2] == (Kind.UNSUPPORTED, OTHER_YEAR) for token in near)


def years_in(sentence: Sentence) -> list[tuple[int, int]]:
    """The spans that may name a year: 1969, last year, two years ago."""
    found = ((sentence.tokens[match.start()], match.span()) for match in _ANY_YEAR.finditer(sentence.shape))
    return [
        span
        for token, span in found
        if token.kind is not Kind.LONG_NUMBER or (token.value in PLAUSIBLE_YEARS and len(token.text) == 4)
    ]


def opening_year(sentence: Sentence, start: int) -> str | None:
    """The year that opens a sentence, as in "In 1969 they landed on July 20", if it holds at `start`."""
    first, last = max((span for span in years_in(sentence) if span[0] < start), default=(start, start))
    link = sentence.kind(first - 1)
    is_marked = start - last <= 4 if last > first + 1 else not is_bare_number(sentence.tokens[first])
    opens = first < min(3, start) and (first == 1 if link is Kind.OF else link is Kind.IN or is_marked)
    # "In 2019 I joined, and the party is on 5 May" has moved on from its year.
    between = sentence.tokens[last:start]
    moves_on = any(
        token.kind in (Kind.AND, Kind.MONTH) or token.text in ("but", "which") for token in between
    )
    return sentence.words(first, last) if opens and not moves_on else None


def year_elsewhere(sentence: Sentence, start: int, end: int) -> str | None:
    """The year in a yearless date's sentence: "" if there is none, and None unless it is surely its own."""
    if rest := _YEAR_OF_RANGE.match(sentence.shape, end):  # 3 March to 9 April 2019
        in_order = sentence.month_in(start, end) <= sentence.month_in(*rest.span("last"))
        return sentence.words(*rest.span("year")) if in_order else None
    return opening_year(sentence, start) if years_in(sentence) else ""
