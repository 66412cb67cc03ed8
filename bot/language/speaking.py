"""A language, which says any message or typed value."""

import gettext
from collections.abc import Callable
from functools import cache
from typing import Any

from bot.language.formats import Formats
from bot.language.locales import DEFAULT_LOCALE, LOCALES, catalogue, catalogue_name
from core.calendars import Date, Weekday
from core.calendars.names import (
    Country,
    Distance,
    Month,
    MonthDay,
    ShortWeekday,
    Year,
    YearMonth,
    YearMonthDay,
)
from core.messages import Capitalised, Count, Layout, Listed, Message, Percent, Tenths, capitalise
from core.refusals import Advised


class Language:
    def __init__(self, locale: str, sentences: gettext.NullTranslations) -> None:
        self.locale = locale
        self.formats = formats = Formats(locale)
        self._sentences = sentences
        self._sayers: dict[type, Callable[[Any], str]] = {
            Message: self._message,
            Layout: self._layout,
            Advised: self._layout,
            Capitalised: lambda wrapped: capitalise(self.say(wrapped.value)),
            Listed: lambda listed: formats.listed([*map(self.say, listed.items)], either=listed.either),
            Count: lambda count: formats.count(count.number),
            Tenths: lambda tenths: formats.tenths(tenths.number),
            Percent: lambda percent: formats.percent(percent.share),
            Date: lambda date: formats.date("yMMMMd", date.year, date.month, date.day),
            YearMonthDay: lambda date: formats.date("yMMMd" if date.short else "yMMMMd", *date[:3]),
            YearMonth: lambda month: formats.date("yMMMM", *month),
            MonthDay: lambda day: formats.date(
                "MMMd" if day.short else "MMMMd", month=day.month, day=day.day
            ),
            Year: lambda year: formats.date("y", year.year),
            Month: lambda month: formats.month(month.month, short=month.short),
            Weekday: lambda weekday: formats.weekdays[weekday - 1],
            ShortWeekday: lambda short: formats.short_weekdays[short.weekday - 1],
            Distance: lambda distance: formats.distance(*distance),
            Country: lambda country: formats.countries.get(country.code, country.english),
        }

    def say(self, value: object) -> str:
        """Plain text, such as a player's name, is left as it is."""
        return self._sayers.get(type(value), str)(value)

    def _layout(self, text: Layout) -> str:
        return text.template.format(*map(self.say, text.values))

    def _message(self, message: Message) -> str:
        values: Any = message.values
        if message.many:
            template = self._sentences.ngettext(message.template, message.many, abs(values["count"].number))
        elif message.context:
            template = self._sentences.pgettext(message.context, message.template)
        else:
            template = self._sentences.gettext(message.template)
        if not values:
            return template
        said = {name: self.say(value) for name, value in values.items()}
        for name, value in said.items():
            # An abbreviation's own full stop, as at the end of a Russian date, also ends the sentence.
            if value.endswith("."):
                template = template.replace(f"{{{name}}}.", f"{{{name}}}")
        text = template.format_map(said)
        # A sentence may start with a weekday or month that its language writes in lower case.
        return capitalise(text) if template[0] == "{" and message.template[-1] in ".?!" else text


def language(locale: str | None) -> Language:
    """Loaded on first use. A locale that Discord did not have when this was written gets English."""
    return _language(locale if locale in LOCALES else DEFAULT_LOCALE)


@cache
def _language(locale: str) -> Language:
    return Language(locale, catalogue(catalogue_name(locale)))
