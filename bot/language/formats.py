"""A locale's dates and numbers, from CLDR.

Babel's formatters take only `datetime` dates, which have no Julian or far years, so the patterns are
filled in here. Only what is needed is kept: all of Babel's data for 32 locales takes 39 MB.
"""

from collections.abc import Sequence
from typing import Any

from babel import Locale, localedata
from babel.dates import tokenize_pattern

_UNITS = ("day", "month", "year")
# CLDR's skeletons for what `Formats.date` can write. With `G` they have an era.
_SKELETONS = ("y", "Gy", "yMMMM", "GyMMMM", "MMMMd", "MMMd", "yMMMd", "GyMMMd", "GyMMMMd")


class Formats:
    def __init__(self, code: str) -> None:
        locale = Locale.parse(code, sep="-")
        self._months = {
            f"{letter * length}": tuple(locale.months[use][width][month] for month in range(1, 13))
            for letter, use in (("M", "format"), ("L", "stand-alone"))
            for length, width in ((3, "abbreviated"), (4, "wide"))
        }
        self.weekdays, self.short_weekdays = (
            tuple(locale.days["stand-alone"][width][day] for day in range(7))
            for width in ("wide", "abbreviated")
        )
        self.countries = {code: name for code, name in locale.territories.items() if code.isalpha()}
        # CLDR's patterns lack the ordinal that French and Brazilian Portuguese give the first of a month.
        self._first_day = {"fr": "1er", "pt": "1º"}.get(locale.language, "1")
        self._eras = (locale.eras["abbreviated"][0], locale.eras["abbreviated"][1])
        patterns = {skeleton: _pattern(locale, skeleton) for skeleton in _SKELETONS}
        patterns["yMMMMd"] = locale.date_formats["long"].pattern
        self._dates = {skeleton: _template(pattern) for skeleton, pattern in patterns.items()}
        # Babel offers the words for yesterday and tomorrow only through its raw data.
        fields: Any = locale._data["date_fields"]
        self._near_days = {days: fields["day"]["relative"][days] for days in (-1, 0, 1)}
        self._distances = {
            (unit, way): dict(fields[unit][way]) for unit in _UNITS for way in ("past", "future")
        }
        self._plural_form = locale.plural_form
        symbols = locale.number_symbols["latn"]
        self._group, self._decimal = symbols["group"], symbols["decimal"]
        self._grouping = locale.decimal_formats[None].grouping
        percent = locale.percent_formats[None]
        self._percent = f"{percent.prefix[0]}{{}}{percent.suffix[0]}"
        self._lists = {
            either: dict(locale.list_patterns["or" if either else "standard"]) for either in (0, 1)
        }
        localedata.clear_caches()

    def month(self, month: int, *, short: bool = False) -> str:
        return str(self._months["LLL" if short else "LLLL"][month - 1])

    def date(self, skeleton: str, year: int = 2000, month: int = 1, day: int = 1) -> str:
        """A year before 1000 gets its era, so that it can't be taken for a day or a short year."""
        template, month_field = self._dates["G" + skeleton if year < 1000 else skeleton]
        return template.format(
            year=year if year > 0 else 1 - year,
            era=self._eras[year > 0],
            month=month,
            name=self._months[month_field][month - 1],
            day=self._first_day if day == 1 else day,
        )

    def distance(self, amount: int, unit: str) -> str:
        if unit == "day" and abs(amount) <= 1:
            return str(self._near_days[amount])
        forms = self._distances[unit, "past" if amount < 0 else "future"]
        form: str = forms.get(self._plural_form(abs(amount))) or forms["other"]
        return form.format(self.count(abs(amount)))

    def count(self, number: int) -> str:
        digits, groups = str(abs(number)), list[str]()
        while len(digits) > (size := self._grouping[bool(groups)]):
            digits, groups = digits[:-size], [digits[-size:], *groups]
        return "−" * (number < 0) + str(self._group).join([digits, *groups])

    def tenths(self, number: float) -> str:
        return f"{number:.1f}".replace(".", self._decimal)

    def percent(self, share: float) -> str:
        return self._percent.format(round(share * 100))

    def listed(self, items: Sequence[str], *, either: bool) -> str:
        patterns = self._lists[either]
        text = items[-1]
        for index in reversed(range(len(items) - 1)):
            place = (
                "2"
                if len(items) == 2
                else "end"
                if index == len(items) - 2
                else "middle"
                if index
                else "start"
            )
            text = patterns[place].format(items[index], text)
        return text


def _pattern(locale: Locale, skeleton: str) -> str:
    """Where CLDR has a pattern only for the short month name, that pattern is widened."""
    if skeleton in locale.datetime_skeletons:
        return str(locale.datetime_skeletons[skeleton].pattern)
    narrower = str(locale.datetime_skeletons[skeleton.replace("MMMM", "MMM")].pattern)
    return narrower.replace("MMM", "MMMM").replace("LLL", "LLLL")


def _template(pattern: str) -> tuple[str, str]:
    """A pattern as a format string, and the month names that it takes."""
    template, month_field = "", "MMMM"
    for kind, token in tokenize_pattern(pattern):
        if kind == "chars":
            template += str(token)
            continue
        letter, length = token[0], int(token[1])
        if letter in "ML" and length >= 3:
            template, month_field = template + "{name}", letter * min(length, 4)
        else:
            field = {"G": "era", "y": "year", "Y": "year", "M": "month", "L": "month", "d": "day"}[letter]
            template += f"{{{field}:02}}" if length == 2 and letter in "MLd" else f"{{{field}}}"
    return template, month_field
