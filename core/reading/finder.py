"""Finds the dates in a chat message. Stricter than `read`: most numbers in prose are not dates."""

import re

from core.reading.cleaning import clean, fold
from core.reading.joining import join
from core.reading.model import Context, Understanding
from core.reading.reader import read, with_known_locale
from core.reading.surroundings import without_times
from core.reading.tokens import COUNTS, Kind, Token, Tokens, shape_of, shape_pattern
from core.reading.words.english import FALSE_FRIENDS
from core.reading.words.languages import language_of
from core.reading.words.lexicon import Word, atoms_of, languages_with, lexicon_of
from core.refusals import Refusal

_LONGEST_MESSAGE = 4000
_MOST_ATTEMPTS = 60
_PLAUSIBLE_YEARS = range(1000, 2700)
_SHORTEST_TYPO = 5
_BREAK = " ¦ "

_NOT_PROSE = re.compile(r"\b(?:https?://|www\.)\S+|<(?!t:)[@#:a/][^<>\s]*>|(?<!\S)[^\s@]+@\w\S*")
_SENTENCE_END = re.compile(r"\n|[!?;]\s|(?<=[a-zA-Z]{5})\.\s|(?<=\bMay)\.\s|(?<=\bJu[nl][ey])\.\s")
_CAPITALISED = re.compile(r"\b[A-Z][a-zA-Z]{2,4}\b")
_LABELLED_NUMBER = re.compile(
    r"(?:\b(?:v|ver|version|build|release|patch|update|python|ip|tel|phone|call|ext|id|no|code|pin|score|"
    r"section|serial|order|ref)[.:]? ?|[$€£¥#+=]|[a-z\d][.:/_-]?)$"
)
_CONTINUES = re.compile(r"[.:/_-]\d|[a-z%$€£\d]|-[a-z]")
_SUFFIXED = re.compile(r"[a-z%$€£]|[.,]\d")
_HEDGE = re.compile(r"\b(?:half|about|around|almost|nearly|over|than|like|roughly|some) $")
_CLAUSE_END = re.compile(r" *(?:$|[,.)¦!?])")

_CANDIDATE = shape_pattern(
    """(?: (?: AMOUNT | DAYS | (?: ORDINAL | LAST)? WEEKDAY | COUNT WEEKDAYS) BEYOND){0,3}
    (?: (?P<place>(?: ORDINAL | LAST | FROM_END) (?: WEEKDAY | DAYS) WITHIN
            (?: MONTH (?: WITHIN? (?: SURE_YEAR | WHICH YEARS))?
              | WHICH (?: MONTHS | YEARS | MONTH) | SURE_YEAR))
      | (?: WHICH? WEEKDAY | NEXT | LAST | (?P<year>WHICH YEARS) (?= MONTH DAY (?! WITHIN? SURE_YEAR)))?
        (?: (?P<written>SURE_YEAR MONTH DAY (?! WITHIN? SURE_YEAR (?! MONTH))
              | (?: DAY OF? MONTH | MONTH DAY) (?: WITHIN? (?: SURE_YEAR | WHICH YEARS) | WEEKDAY SURE_YEAR)?)
          | (?P<numeric>(?: LONG_NUMBER NUMBER NUMBER | NUMBER NUMBER (?: COUNT | YEAR | SHORT_YEAR)))
          | (?P<holiday>HOLIDAY (?: OF? (?: SURE_YEAR | WHICH YEARS))?))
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
_STARTS_WITH_AMOUNT = shape_pattern("COUNT UNIT")
_BEFORE_PART_OF_AMOUNT = shape_pattern("(?: COUNT RANGE? | MONTH | ORDINAL | SIGN) $")
_FOREIGN_KINDS = (Kind.MONTH, Kind.YEAR_MARK, Kind.MONTH_MARK, Kind.DAY_MARK, Kind.OF, Kind.SUFFIX)
_YEAR_KINDS = (Kind.LONG_NUMBER, Kind.YEAR, Kind.SHORT_YEAR, Kind.YEARS)
_VERBS = ("may", "march", "mar")
_ALSO_WORDS = ("sat", "sun", "wed", "so", "do", "to", "man", "ma", "segunda", "quarta", "quinta", "sexta")


def _likeliest(word: Word, after_number: bool) -> Token:
    """One meaning a word. A word unknown here may be part of a date in another language."""
    token = word[0]
    if token.kind is not Kind.UNKNOWN:
        return token
    meanings = [
        meaning
        for language in languages_with(token.text)
        for meaning in lexicon_of(language).own.get(token.text, ())
        if meaning.kind in _FOREIGN_KINDS
        and (meaning.kind is not Kind.SUFFIX or (after_number and not token.gap))
        and (meaning.kind is not Kind.MONTH or token.text not in FALSE_FRIENDS)
    ]
    return token._replace(kind=meanings[0].kind, value=meanings[0].value) if meanings else token


class _Message:
    def __init__(self, text: str, context: Context) -> None:
        text = _SENTENCE_END.sub(_BREAK, _NOT_PROSE.sub(_BREAK, text[:_LONGEST_MESSAGE]))
        self.capitalised = set(map(fold, _CAPITALISED.findall(text)))
        self.text = without_times(clean(text)[: 2 * _LONGEST_MESSAGE])
        self.language = language_of(context.locale)
        self.lexicon = lexicon_of(self.language)
        tokens: list[Token] = []
        for word in self.lexicon.words(atoms_of(self.text)):
            after_number = bool(tokens) and tokens[-1].kind in (*COUNTS, Kind.SUFFIX)
            tokens.append(self._in_prose(_likeliest(word, after_number), after_number))
        self.tokens = join(tokens)
        self.shape = shape_of(self.tokens)

    def _in_prose(self, token: Token, after_number: bool) -> Token:
        clipped = self.language != "en" and token.text.isascii() and len(token.text) <= 3  # ce jeu
        also_word = clipped or token.text in _ALSO_WORDS
        if token.kind is Kind.WEEKDAY and also_word and token.text not in self.capitalised:
            return token._replace(kind=Kind.UNKNOWN)
        if token.kind is Kind.NEAR_WEEK and len(token.text) == 1:  # 上 also ends many words
            return token._replace(kind=Kind.UNKNOWN)
        beside_number = after_number or self.text[token.end + 1 : token.end + 2].isdigit()
        may_be_typo = token.kind is Kind.UNKNOWN and beside_number and len(token.text) >= _SHORTEST_TYPO
        month = may_be_typo and self.lexicon.misspelled_month(token.text)
        return token._replace(kind=Kind.MONTH, value=month) if month else token

    def _before(self, token: Token) -> str:
        return self.text[max(0, token.start - 12) : token.start]

    def _ends_clause(self, token: Token) -> bool:
        return _CLAUSE_END.match(self.text, token.end) is not None

    def _is_part_of_more(self, at: int) -> bool:
        """Whether the amount here is not the whole of it: 1.5 years, half a year, August 2 years ago."""
        token = self.tokens[at]
        joined = token.gap != ", " and _BEFORE_PART_OF_AMOUNT.search(self.shape, max(0, at - 2), at)
        return bool(joined or _HEDGE.search(self._before(token)))

    def _is_numeric_date(self, fields: Tokens) -> bool:
        first, second, third = fields
        if second.gap != third.gap or _LABELLED_NUMBER.search(self._before(first)):
            return False
        if _CONTINUES.match(self.text, third.end):
            return False
        year = first if first.kind is Kind.LONG_NUMBER else third
        padded = len(second.text) == len(third.text if year is first else first.text) == 2
        if year.kind in (Kind.NUMBER, Kind.SHORT_YEAR):  # 1.2.10 is a version, and 3-2-10 a team's record
            return second.gap == "/" or (second.gap == "." and padded and self.language != "en")
        if year.kind is Kind.LONG_NUMBER and (year.value not in _PLAUSIBLE_YEARS or len(year.text) != 4):
            return False
        if second.gap == "." and year is first:  # 2024.1.5 is how many programs number their versions
            return padded
        return second.gap in ("/", "-", ".", ". ")

    def _end_of_written_date(self, start: int, end: int) -> int | None:
        """Where the date ends, perhaps after a two-digit year; None if it is prose or its year is unclear."""
        fields = self.tokens[start:end]
        month = next(token for token in fields if token.kind is Kind.MONTH)
        first, last = fields[0], fields[-1]
        if re.search(r"[$€£#]$|\d[.,:/]$", self._before(first)):
            return None
        if first.kind in _YEAR_KINDS or last.kind in _YEAR_KINDS:
            year = first if first.kind in _YEAR_KINDS else last
            sure = year.kind is not Kind.LONG_NUMBER or year.value in _PLAUSIBLE_YEARS
            if year is first and fields[1].separator == "," and not self._before(first).endswith("in "):
                return None  # room 1500, May 5
            return (
                end
                if (sure or self._ends_clause(last)) and not _SUFFIXED.match(self.text, last.end)
                else None
            )
        if fields[1].separator == "," or (month.text not in self.lexicon.months and month.text.isalpha()):
            return None
        following = self.tokens[end : end + 1]
        if _YEAR_COMES_LATER.match(self.shape, end):  # 5 May to 6 June 1990, August 2 years ago
            return None
        if following and following[0].kind is Kind.NUMBER and not _CANDIDATE.match(self.shape, end):
            is_year = len(following[0].text) == 2 and self._ends_clause(following[0])
            return end + 1 if is_year else end if following[0].separator == "," else None
        if month.text.isalpha() and (month.text in _VERBS or len(month.text) <= 3):
            marked = month.text in self.capitalised or len(fields) > 2 or last.kind is Kind.ORDINAL
            if not (marked or self._before(first).endswith(("on ", "on the "))):
                return end if month.text not in _VERBS and self._ends_clause(last) else None
        spelled_count = last.kind is Kind.NUMBER and last.text.isalpha()  # in June two friends came
        return None if spelled_count or _CONTINUES.match(self.text, last.end) else end

    def _end_of_date(self, match: re.Match[str]) -> int | None:
        first, last = self.tokens[match.start()], self.tokens[match.end() - 1]
        alone = match.end() - match.start() == 1
        if _STARTS_WITH_AMOUNT.match(match[0]) and self._is_part_of_more(match.start()):
            return None
        if match["year"] and self.tokens[match.end("year")].separator:  # It was last year. May 5 is free.
            return None
        if match["written"]:
            end = self._end_of_written_date(*match.span("written"))
            return end and max(end, match.end())
        if match["numeric"]:
            accepted = self._is_numeric_date(self.tokens[slice(*match.span("numeric"))])
        elif match["holiday"]:  # not an Easter egg or a Christmas tree
            accepted = not alone or (self._before(first).endswith("on ") and self._ends_clause(last))
        elif match["near"]:  # other languages use the same word for the morning
            accepted = not alone or first.text in ("tomorrow", "yesterday")
        elif match["offset"]:  # "two days later" and "done in two days" do not count from today
            accepted = self.tokens[match.end("offset") - 1].text.endswith(("ago", "time"))
        else:
            accepted = True
        return match.end() if accepted else None

    def candidates(self) -> list[str]:
        found: dict[str, None] = {}
        at = 0
        while len(found) < _MOST_ATTEMPTS and (match := _CANDIDATE.search(self.shape, at)):
            end = self._end_of_date(match)
            if end is None:
                at = match.start() + 1
                continue
            first = self.tokens[match.start()]
            negative = first.gap.endswith(" -") or (first.gap == "-" and first.start == 1)
            found[self.text[first.start - negative : self.tokens[end - 1].end]] = None
            at = end
        return list(found)


def find_dates(text: str, context: Context, limit: int = 10) -> list[Understanding]:
    """The dates in a message, in order and without repeats."""
    context = with_known_locale(context)
    found: dict[tuple[object, ...], Understanding] = {}
    for candidate in _Message(text, context).candidates():
        if len(found) >= limit:
            break
        try:
            understanding = read(candidate, context)
        except Refusal:
            continue
        found.setdefault(tuple(reading.date for reading in understanding.readings), understanding)
    return list(found.values())
