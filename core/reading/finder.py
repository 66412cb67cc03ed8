"""Finds the dates in a chat message. Stricter than `read`: most numbers in prose are not dates."""

import re
from collections.abc import Iterator

from core.reading.grammar import NO_YEAR
from core.reading.model import Context, Understanding
from core.reading.neighbours import (
    PLAUSIBLE_YEARS,
    is_in_untold_year,
    names_another_calendar,
    tense_before,
    widened,
    year_elsewhere,
)
from core.reading.prose import Sentence, sentences_of
from core.reading.reader import read, with_known_locale
from core.reading.tokens import Kind, Meaning, Token, Tokens, is_bare_number, shape_pattern
from core.reading.words.languages import language_of
from core.refusals import Refusal

_MOST_ATTEMPTS = 60

_LABELLED_NUMBER = re.compile(
    r"(?:\b(?:v|ver|version|build|release|patch|update|python|ip|tel|phone|call|ext|id|no|code|pin|score|"
    r"section|serial|order|ref)[.:]? ?|[$€£¥#+=]|[a-z\d][.:/_-]?)$"
)
_CONTINUES = re.compile(r"[.:/_-]\d|[a-z%$€£\d]|-[a-z]")
_SUFFIXED = re.compile(r"[a-z%$€£]|[.,]\d")
_HEDGE = re.compile(r"\b(?:half|about|around|almost|nearly|over|than|like|roughly|some) $")
# These count from the time being told of, and not from today.
_WITHIN_A_STORY = re.compile(r"\b(?:following|previous|preceding|prior) (?:year|month|week|[a-z]+day\b)")
_HAN = re.compile("[\u4e00-\u9fff]")
_CLAUSE_END = re.compile(r" *(?:$|[,.)!?])")

_CANDIDATE = shape_pattern(
    """(?: WEEKDAY (?= AMOUNT BEYOND))?
    (?: (?: AMOUNT | DAYS | (?: ORDINAL | LAST)? WEEKDAY | COUNT WEEKDAYS) BEYOND){0,3}
    (?: (?P<place>(?: ORDINAL | LAST | FROM_END) (?: WEEKDAY | DAYS) WITHIN
            (?: MONTH (?: WITHIN? (?: SURE_YEAR | WHICH YEARS))?
              | WHICH (?: MONTHS | YEARS | MONTH) | SURE_YEAR))
      | (?: WHICH? WEEKDAY | NEXT | LAST | (?P<year>WHICH YEARS) (?= MONTH DAY (?! WITHIN? SURE_YEAR)))?
        (?: (?P<written>SURE_YEAR MONTH DAY (?! WITHIN? SURE_YEAR (?! MONTH))
              | (?: DAY OF? MONTH | MONTH DAY) (?: WITHIN? (?: SURE_YEAR | WHICH YEARS) | WEEKDAY SURE_YEAR)?)
          | (?P<numeric>(?: LONG_NUMBER NUMBER NUMBER | NUMBER NUMBER (?: COUNT | YEAR | SHORT_YEAR)))
          | (?P<holiday>HOLIDAY (?: OF? (?: SURE_YEAR | WHICH YEARS))?)
          | (?P<dotted>NUMBER NUMBER (?! MONTH | UNIT)))
        CALENDAR?
      | TIMESTAMP | ISO_WEEK | ORDINAL OF WHICH MONTHS
      | (?P<near>NEAR_DAY)
      | WHICH WEEKDAY ORDINAL? (?! OF | BEYOND | DAY | IN MONTH)
      | WEEKDAY OF? WHICH WEEKS | WHICH WEEKS WEEKDAY
      | WEEKDAY? (?P<offset>IN AMOUNT (?! BEYOND) | AMOUNT AGO) WEEKDAY?)"""
)
_YEAR_COMES_LATER = shape_pattern(
    "(?: (?: RANGE | AND)? (?: DAY OF? MONTH | MONTH DAY | DAY)){1,4} WITHIN? SURE_YEAR"
    "| COUNT? YEARS | MONTHS | WEEKS"
)
_DATE_OF_RANGE = shape_pattern("(?: RANGE | AND)? (?: DAY OF? MONTH | MONTH DAY)")
_SHORT_YEAR_FOLLOWS = shape_pattern("WITHIN NUMBER (?! UNIT | OF? MONTH)")
_EXACT = shape_pattern("TIMESTAMP | ISO_WEEK")
_HAS_YEAR = shape_pattern("SURE_YEAR | YEARS")
_STARTS_WITH_AMOUNT = shape_pattern("COUNT UNIT")
_BEFORE_PART_OF_AMOUNT = shape_pattern("(?: COUNT RANGE? | MONTH | ORDINAL | SIGN) $")
_YEAR_KINDS = (Kind.LONG_NUMBER, Kind.YEAR, Kind.SHORT_YEAR, Kind.YEARS)
_CLOSING_DOT = ("de", "cs", "da", "no")
_VERBS = ("may", "march", "mar")


class _Search:
    """Tells the dates of one sentence from the numbers and words that look like them."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.text, self.tokens, self.shape = sentence.text, sentence.tokens, sentence.shape

    def _before(self, token: Token) -> str:
        return self.text[max(0, token.start - 12) : token.start]

    def _ends_clause(self, token: Token) -> bool:
        return _CLAUSE_END.match(self.text, token.end) is not None

    def _is_part_of_more(self, at: int) -> bool:
        """Whether the amount here is not the whole of it: 1.5 years, half a year, August 2 years ago."""
        token = self.tokens[at]
        joined = token.gap != ", " and _BEFORE_PART_OF_AMOUNT.search(self.shape, max(0, at - 2), at)
        return bool(joined or _HEDGE.search(self._before(token)))

    def _follows_unknown_era(self, at: int) -> bool:
        """康熙20年 is not 2020."""
        before = self.tokens[at - 1]
        return (
            at > 0
            and not self.tokens[at].gap
            and before.kind is not Kind.OF
            and bool(_HAN.match(before.text))
        )

    def _is_numeric_date(self, fields: Tokens) -> bool:
        first, second, third = fields
        if second.gap != third.gap or _LABELLED_NUMBER.search(self._before(first)):
            return False
        if _CONTINUES.match(self.text, third.end):
            return False
        year = first if first.kind is Kind.LONG_NUMBER else third
        padded = len(second.text) == len(third.text if year is first else first.text) == 2
        if year.kind in (Kind.NUMBER, Kind.SHORT_YEAR):  # 1.2.10 is a version, and 3-2-10 a team's record
            return second.gap == "/" or (second.gap == "." and padded and self.sentence.language != "en")
        if year.kind is Kind.LONG_NUMBER and (year.value not in PLAUSIBLE_YEARS or len(year.text) != 4):
            return False
        if second.gap == "." and year is first:  # 2024.1.5 is how many programs number their versions
            return padded
        return second.gap in ("/", "-", ".", ". ")

    def _is_dotted_day(self, day: Token, month: Token) -> bool:
        """am 24.12."""
        word = self._before(day).split()[-1:]
        introduced = bool(word) and Meaning(Kind.DAY_WORD) in self.sentence.lexicon.own.get(word[0], ())
        closed = month.gap == "." and self.text[month.end : month.end + 2] in (".", ". ", ".,")
        return introduced and closed and self.sentence.language in _CLOSING_DOT

    def _end_of_written_date(self, start: int, end: int) -> int | None:
        """Where the date ends, perhaps after a two-digit year; None if it is prose or its year is unclear."""
        fields = self.tokens[start:end]
        month = next(token for token in fields if token.kind is Kind.MONTH)
        first, last = fields[0], fields[-1]
        if re.search(r"[$€£#]$|\d[.,:/]$", self._before(first)):
            return None
        if first.kind in _YEAR_KINDS or last.kind in _YEAR_KINDS:
            year = first if first.kind in _YEAR_KINDS else last
            sure = year.kind is not Kind.LONG_NUMBER or year.value in PLAUSIBLE_YEARS
            if year is first and year.kind is Kind.SHORT_YEAR and self._follows_unknown_era(start):
                return None
            apart = fields[1].separator == "," or (is_bare_number(first) and fields[1].start - first.end > 2)
            if year is first and apart and not self._before(first).endswith(("in ", "en ", "em ")):
                return None  # room 1500, May 5; paid 2000 on May 5
            return (
                end
                if (sure or self._ends_clause(last)) and not _SUFFIXED.match(self.text, last.end)
                else None
            )
        if fields[1].separator == "," or (
            month.text not in self.sentence.lexicon.months and month.text.isalpha()
        ):
            return None
        following = self.tokens[end : end + 1]
        if _YEAR_COMES_LATER.match(self.shape, end) and not _DATE_OF_RANGE.match(self.shape, end):
            return None  # March 14-16 2020, August 2 years ago
        if first is month and last.kind is Kind.NUMBER and last.start - month.end > 2:
            return None  # в мае в 19
        if _SHORT_YEAR_FOLLOWS.match(self.shape, end):  # 3 March of 92, but not 5 de mayo de 10 a 12
            year = self.tokens[end + 1]
            sure = len(year.text) == 2 and (self._ends_clause(year) or year.value > 31)
            return end + 2 if sure and not _SUFFIXED.match(self.text, year.end) else None
        if following and following[0].kind is Kind.NUMBER and not _CANDIDATE.match(self.shape, end):
            is_year = len(following[0].text) == 2 and self._ends_clause(following[0])
            return end + 1 if is_year else end if following[0].separator == "," else None
        if month.text.isalpha() and (month.text in _VERBS or len(month.text) <= 3):
            marked = month.text in self.sentence.capitalised or len(fields) > 2 or last.kind is Kind.ORDINAL
            if not (marked or self._before(first).endswith(("on ", "on the "))):
                return end if month.text not in _VERBS and self._ends_clause(last) else None
        spelled_count = last.kind is Kind.NUMBER and last.text.isalpha()  # in June two friends came
        return None if spelled_count or _CONTINUES.match(self.text, last.end) else end

    def _end_of_date(self, match: re.Match[str]) -> int | None:
        first, last = self.tokens[match.start()], self.tokens[match.end() - 1]
        alone = match.end() - match.start() == 1
        if _STARTS_WITH_AMOUNT.match(match[0]) and self._is_part_of_more(match.start()):
            return None
        if _WITHIN_A_STORY.search(self.sentence.words(*match.span())):
            return None
        if match["year"] and self.tokens[match.end("year")].separator:  # It was last year. May 5 is free.
            return None
        if match["written"]:
            end = self._end_of_written_date(*match.span("written"))
            return end and max(end, match.end())
        if match["numeric"]:
            accepted = self._is_numeric_date(self.tokens[slice(*match.span("numeric"))])
        elif match["dotted"]:
            accepted = self._is_dotted_day(*self.tokens[slice(*match.span("dotted"))])
        elif match["holiday"]:  # not an Easter egg or a Christmas tree
            accepted = not alone or (self._before(first).endswith("on ") and self._ends_clause(last))
        elif match["near"]:  # other languages use the same word for the morning
            accepted = not alone or first.text in ("tomorrow", "yesterday")
        elif match["offset"]:  # "two days later" and "done in two days" do not count from today
            accepted = self.tokens[match.end("offset") - 1].text.endswith(("ago", "time"))
        else:
            accepted = True
        return match.end() if accepted else None

    def _resumes_at(self, match: re.Match[str]) -> int:
        """After a rejected match. Part of it is a date of its own only beyond punctuation: "2, May 5"."""
        if match["dotted"]:
            return match.start() + 1
        for at in range(match.start() + 1, match.end()):
            separator = self.tokens[at].separator
            if separator in (",", ":") or (separator == "." and self.tokens[at - 1].kind is Kind.YEARS):
                return at
        return match.end()

    def spans(self) -> Iterator[tuple[int, int, bool]]:
        """Where each date starts and ends, and whether it is counted from today."""
        at = 0
        while match := _CANDIDATE.search(self.shape, at):
            end = self._end_of_date(match)
            if end is None:
                at = self._resumes_at(match)
                continue
            named = match["written"] or match["holiday"] or match["dotted"]
            relative = not (named or match["numeric"] or match["place"] or _EXACT.match(match[0]))
            yearless = bool(named) and not _HAS_YEAR.search(match[0])
            if yearless and end == match.end() and is_in_untold_year(self.sentence, *match.span()):
                at = end
                continue
            start, at = widened(self.sentence, match.start(), end, relative=relative, yearless=yearless)
            yield start, at, relative


def _date_in(
    sentence: Sentence, start: int, end: int, relative: bool, context: Context
) -> Understanding | None:
    words = sentence.words(start, end)
    try:
        understanding = read(words if relative else tense_before(sentence, start) + words, context)
        if understanding.question and any(
            token[:2] == (Kind.BEYOND, -1) for token in sentence.tokens[start:end]
        ):
            return None  # "quelques jours avant le 5 mai" asks for no count
        if not any(note.startswith(NO_YEAR) for note in understanding.notes):
            return understanding
        year = year_elsewhere(sentence, start, end)
        return read(f"{words} {year}", context) if year else None if year is None else understanding
    except Refusal:
        return None


def find_dates(text: str, context: Context, limit: int = 10) -> list[Understanding]:
    """The dates in a message, in order and without repeats."""
    context = with_known_locale(context)
    found: dict[tuple[object, ...], Understanding] = {}
    tried: set[tuple[str, int]] = set()
    for sentence in sentences_of(text, language_of(context.locale)):
        for start, end, relative in _Search(sentence).spans():
            if len(found) >= limit or len(tried) >= _MOST_ATTEMPTS:
                return list(found.values())
            if (sentence.text, start) in tried or (not relative and names_another_calendar(sentence)):
                continue
            tried.add((sentence.text, start))
            if understanding := _date_in(sentence, start, end, relative, context):
                found.setdefault(tuple(reading.date for reading in understanding.readings), understanding)
    return list(found.values())
