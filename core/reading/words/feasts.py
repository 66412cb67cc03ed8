"""Dates that come from other calendars, or from a country's list. Each library is loaded on first use."""

import datetime
import functools
import re
import warnings
from dataclasses import dataclass
from typing import Any, ClassVar

from core.calendars.conversions import hebrew_day, hijri_day, hijri_fields, korean_day, persian_day
from core.calendars.others import has_two_adars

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
# Tishrei to Kislev are in the Hebrew year that has just begun.
_AUTUMN_MONTHS = (7, 8, 9)
_PERSIAN_ERA = 621
_LONGEST_FESTIVAL = datetime.timedelta(days=10)


@dataclass(frozen=True, slots=True)
class Hebrew:
    """Months are counted from Nisan. Month 13 is Adar, or in a leap year the second Adar."""

    month: int
    day: int
    years: ClassVar[range] = range(1583, 3000)

    def dates_in(self, year: int) -> list[datetime.date]:
        return [self.date_in_hebrew_year(year + _HEBREW_ERA + (self.month in _AUTUMN_MONTHS))]

    def date_in_hebrew_year(self, year: int) -> datetime.date:
        return hebrew_day(year, min(self.month, 12 + has_two_adars(year)), self.day)


@dataclass(frozen=True, slots=True)
class Islamic:
    """By Saudi Arabia's Umm al-Qura calendar. Its year is short, so a feast can come twice in one of ours."""

    month: int
    day: int
    years: ClassVar[range] = range(1925, 2077)

    def dates_in(self, year: int) -> list[datetime.date]:
        first, last = (hijri_fields(datetime.date(year, *day)) for day in ((1, 1), (12, 31)))
        named = ((number, self.month, self.day) for number in range(first[0], last[0] + 1))
        return [hijri_day(*fields) for fields in named if first <= fields <= last]


@dataclass(frozen=True, slots=True)
class Persian:
    month: int
    day: int
    years: ClassVar[range] = range(1901, 2121)

    def dates_in(self, year: int) -> list[datetime.date]:
        return [persian_day(year - _PERSIAN_ERA, self.month, self.day)]


@dataclass(frozen=True, slots=True)
class Korean:
    month: int
    day: int
    years: ClassVar[range] = range(1901, 2050)

    def dates_in(self, year: int) -> list[datetime.date]:
        return [korean_day(year, self.month, self.day)]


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


Feast = Hebrew | Islamic | Persian | Korean | Chinese | Indian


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
    # A feast that began in December runs on into January, and comes again before that year is out.
    if spells[1:] and spells[0][0] == datetime.date(year, 1, 1):
        eve = datetime.date(year - 1, 12, 31)
        if any(day[:2] == (eve, named[0][1]) for day in _year_of(code, language, year - 1)):
            del spells[0]
    return spells


def load_libraries() -> None:
    """The part of a first use that is the same for every country."""
    import hijridate  # noqa: F401
    import holidays  # noqa: F401
    import pyluach.dates  # noqa: F401
