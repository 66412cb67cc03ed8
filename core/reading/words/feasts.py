"""Dates that come from other calendars, or from a country's list. Each library is loaded on first use."""

import datetime
import functools
import re
import warnings
from dataclasses import dataclass
from typing import Any, ClassVar

# Their lists name every holiday kept today: Ukraine has had no days off since 2022.
_SAMPLE_YEARS = (2021, 2026)
_KEPT_DAYS = ("public", "optional", "unofficial", "workday", "de_facto", "catholic")
_ASIDE = re.compile(r" ?[(（][^()（）]*[)）]$")
# A day off in place of another names that day.
_SWAPPED = re.compile(r"\d{4}")
# Elsewhere only the day off moves from a Sunday, but King's Day itself does.
_MOVED = ("NL",)
_FROM_AN_HOUR = re.compile(r"\d\d[.:]\d\d")
_LONGEST_NAME = 80
_HEBREW_ERA = 3760
_TISHREI = 7
_LONGEST_FESTIVAL = datetime.timedelta(days=10)


@dataclass(frozen=True, slots=True)
class Hebrew:
    """Months are counted from Nisan."""

    month: int
    day: int
    years: ClassVar[range] = range(1583, 3000)

    def dates_in(self, year: int) -> list[datetime.date]:
        from pyluach.dates import HebrewDate

        return [HebrewDate(year + _HEBREW_ERA + (self.month >= _TISHREI), self.month, self.day).to_pydate()]


@dataclass(frozen=True, slots=True)
class Islamic:
    """By Saudi Arabia's Umm al-Qura calendar. Its year is short, so a feast can come twice in one of ours."""

    month: int
    day: int
    years: ClassVar[range] = range(1925, 2077)

    def dates_in(self, year: int) -> list[datetime.date]:
        from hijridate import Gregorian, Hijri

        first, last = (Gregorian(year, *day).to_hijri() for day in ((1, 1), (12, 31)))
        return [
            Hijri(number, self.month, self.day).to_gregorian()
            for number in range(first.year, last.year + 1)
            if first.datetuple() <= (number, self.month, self.day) <= last.datetuple()
        ]


@dataclass(frozen=True, slots=True)
class Chinese:
    """China's own list has Mid-Autumn only since it became a day off, so the calendar behind it is asked."""

    feast: str
    years: ClassVar[range] = range(1901, 2100)

    def dates_in(self, year: int) -> list[datetime.date]:
        from holidays.calendars.chinese import _ChineseLunisolar

        return [getattr(_ChineseLunisolar(), f"{self.feast}_date")(year)[0]]


@dataclass(frozen=True, slots=True)
class Indian:
    name: str
    years: ClassVar[range] = range(2001, 2036)

    def dates_in(self, year: int) -> list[datetime.date]:
        return [date for date, _ in public_dates("IN", "en_US", self.name, year)]


Feast = Hebrew | Islamic | Chinese | Indian


def _country(code: str, language: str, years: tuple[int, ...] = ()) -> Any:
    import holidays

    kinds = [kind for kind in holidays.country_holidays(code).supported_categories if kind in _KEPT_DAYS]
    with warnings.catch_warnings(action="ignore"):  # about years outside a table, which are refused anyway
        return holidays.country_holidays(
            code, years=years, observed=code in _MOVED, language=language, categories=tuple(kinds)
        )


def without_aside(name: str) -> str:
    return _ASIDE.sub("", name)


@functools.lru_cache(maxsize=256)
def _year_of(code: str, language: str, year: int) -> tuple[tuple[datetime.date, str, bool], ...]:
    """Each day's names, and whether its date is only expected."""
    listed = _country(code, language, (year,))
    before, _, after = listed.tr(getattr(listed, "estimated_label", "%s")).partition("%s")
    return tuple(
        (date, plain := name.removeprefix(before).removesuffix(after), plain != name)
        for date in sorted(listed)
        for name in listed.get_list(date)
        if not _SWAPPED.search(name)
    )


@functools.cache
def public_names(code: str, language: str) -> tuple[str, ...]:
    """A country's holidays under their own names, each with and without its remark in brackets."""
    names = [name for year in _SAMPLE_YEARS for _, name, _ in _year_of(code, language, year)]
    every = dict.fromkeys((*map(without_aside, names), *names))
    return tuple(name for name in every if len(name) <= _LONGEST_NAME and not _FROM_AN_HOUR.search(name))


@functools.cache
def public_years(code: str, language: str) -> range:
    listed = _country(code, language)
    return range(listed.start_year, listed.end_year + 1)


def public_dates(code: str, language: str, name: str, year: int) -> list[tuple[datetime.date, bool]]:
    """The first day of each spell of that holiday, and whether it is only expected."""
    spells = []
    previous = None
    days = _year_of(code, language, year)
    named = [day for day in days if day[1] == name] or [day for day in days if without_aside(day[1]) == name]
    for date, _, expected in named:
        if previous is None or date - previous > _LONGEST_FESTIVAL:
            spells.append((date, expected))
        previous = date
    return spells


def load_libraries() -> None:
    """The part of a first use that is the same for every country."""
    import hijridate  # noqa: F401
    import holidays  # noqa: F401
    import pyluach.dates  # noqa: F401
