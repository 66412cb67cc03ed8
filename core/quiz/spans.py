"""Spans of years that questions are drawn from. Questions are always Gregorian."""

import re
from random import Random
from typing import NamedTuple

from core.calendars import Date, check_year, year_text
from core.messages import msg
from core.refusals import NotADate, OutOfRange


class Span(NamedTuple):
    first: int
    last: int

    def __str__(self) -> str:
        return str(self.text)

    @property
    def text(self) -> str:
        if self.first == self.last:
            return year_text(self.first)
        if self.first >= 1000:
            return f"{self.first}–{self.last}"
        return msg("{first} to {last}", first=year_text(self.first), last=year_text(self.last))

    def draw(self, rng: Random) -> Date:
        """Every day is equally likely."""
        first, last = Date(self.first, 1, 1), Date(self.last, 12, 31)
        return Date.from_day_number(rng.randint(first.day_number, last.day_number))


CLASSIC_SPAN = Span(1600, 2099)
_YEAR = r"(?:ad ?)?(\d{1,7}) ?(bce?|ad|ce)?"
_YEARS = re.compile(rf"(?:from )?{_YEAR}(?: ?(?:[-–—−]|to|\.\.+| ) ?{_YEAR})?")


def century_of(year: int) -> Span:
    return Span(year // 100 * 100, year // 100 * 100 + 99)


def read_span(text: str, this_year: int) -> Span:
    """
    >>> read_span("1900 to 1950", 2026), read_span("the 1980s", 2026)
    (Span(first=1900, last=1950), Span(first=1980, last=1989))
    """
    text = " ".join(text.casefold().split())
    if text in ("this year", "year"):
        return Span(this_year, this_year)
    if text in ("this century", "century"):
        return century_of(this_year)
    if match := re.fullmatch(r"(?:the )?(\d{3}0)'?s", text):
        year = int(match[1])
        return century_of(year) if year % 100 == 0 else Span(year, year + 9)
    if not (match := _YEARS.fullmatch(text)):
        raise NotADate(msg("I can't read that range. Pick one from the list, or try 1900-1999."))
    first_digits, first_era, last_digits, last_era = match.groups()
    if last_digits is None:
        return Span(_year(first_digits, first_era), _year(first_digits, first_era))
    if len(first_digits) == 4 and len(last_digits) == 2 and not (first_era or last_era):
        # 1914-18, and 1990-05 into the next century.
        first = _year(first_digits, None)
        return Span(first, first + (int(last_digits) - first) % 100)
    shared_era = None if text.startswith("ad") else last_era
    return Span(*sorted((_year(first_digits, first_era or shared_era), _year(last_digits, last_era))))


def _year(digits: str, era: str | None) -> int:
    if int(digits) == 0:
        raise OutOfRange(msg("There is no year 0: 1 BC is followed by AD 1."))
    year = 1 - int(digits) if era in ("bc", "bce") else int(digits)
    check_year(year)
    return year
