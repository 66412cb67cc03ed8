"""Parts of dates as values for messages. Each reads as English, and is said from CLDR in other languages."""

from typing import NamedTuple

from core.messages import text_of

MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip


class Year(NamedTuple):
    """Numbered astronomically: 0 is 1 BC."""

    year: int

    def __str__(self) -> str:
        if self.year <= 0:
            return f"{1 - self.year} BC"
        return f"AD {self.year}" if self.year < 1000 else str(self.year)


class Month(NamedTuple):
    month: int
    short: bool = False

    def __str__(self) -> str:
        return MONTH_NAMES[self.month - 1][: 3 if self.short else None]


class YearMonth(NamedTuple):
    year: int
    month: int

    def __str__(self) -> str:
        return f"{Month(self.month)} {Year(self.year)}"


class MonthDay(NamedTuple):
    month: int
    day: int
    short: bool = False

    def __str__(self) -> str:
        return f"{self.day} {Month(self.month, self.short)}"


class YearMonthDay(NamedTuple):
    """A date as written, which need not exist. A `Date` is said the same way."""

    year: int
    month: int
    day: int
    short: bool = False

    def __str__(self) -> str:
        return f"{MonthDay(self.month, self.day, self.short)} {Year(self.year)}"


class ShortWeekday(NamedTuple):
    """`weekday` is its ISO number."""

    weekday: int

    def __str__(self) -> str:
        return ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")[self.weekday - 1]


class Distance(NamedTuple):
    """So many of a `unit` (day, month or year) from now. Before now is negative."""

    amount: int
    unit: str

    def __str__(self) -> str:
        size = abs(self.amount)
        if self.unit == "day" and size <= 1:
            return ("yesterday", "today", "tomorrow")[self.amount + 1]
        span = f"{size:,} {self.unit}{'' if size == 1 else 's'}"
        return f"{span} ago" if self.amount < 0 else f"in {span}"


class Country(NamedTuple):
    """`code` is ISO 3166's two letters."""

    code: str
    english: str

    def __str__(self) -> str:
        return self.english


def year_text(year: int) -> str:
    """A year as people write it: 1883, AD 33, 44 BC."""
    return text_of(Year(year))
