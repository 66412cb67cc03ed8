"""Calendars whose dates are read and written, but not calculated in: each becomes a day of ours."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass

from core.calendars import conversions
from core.calendars.conversions import Fields
from core.calendars.names import MonthDay
from core.messages import layout, msg

ROMAN_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII", "XIV")
# A Hebrew leap year has two Adars. The library's month 12 is then the first, which we call Adar I.
ADAR, ADAR_II, ADAR_I = 12, 13, 14
AT_SUNSET = msg("It begins at sunset on the evening before.")
_JAPANESE_ERAS = {
    (2019, 5, 1): "Reiwa", (1989, 1, 8): "Heisei", (1926, 12, 25): "Shōwa", (1912, 7, 30): "Taishō",
    (1868, 1, 1): "Meiji",
}  # fmt: skip


def _plainly(calendar: "OtherCalendar", year: int, month: int, day: int) -> str:
    if calendar.months:
        return f"{day} {calendar.months[month - 1]} {year}"
    if month < 0:
        return msg("day {day} of leap month {month}, {year}", day=day, month=-month, year=year)
    return msg("day {day} of month {month}, {year}", day=day, month=month, year=year)


def _in_hebrew(calendar: "OtherCalendar", year: int, month: int, day: int) -> str:
    return _plainly(calendar, year, ADAR_I if month == ADAR and has_two_adars(year) else month, day)


def _in_french(calendar: "OtherCalendar", year: int, month: int, day: int) -> str:
    return f"{day} {calendar.months[month - 1]} an {ROMAN_NUMERALS[year - 1]}"


def _in_japanese(_: "OtherCalendar", year: int, month: int, day: int) -> str:
    start = next(start for start in _JAPANESE_ERAS if (year, month, day) >= start)
    return layout("{} {}, {}", _JAPANESE_ERAS[start], year - start[0] + 1, MonthDay(month, day))


def has_two_adars(hebrew_year: int) -> bool:
    return (7 * hebrew_year + 1) % 19 < 7


@dataclass(frozen=True, slots=True)
class OtherCalendar:
    """`years` are the calendar's own, and `span` has the first and last Gregorian years that they touch."""

    label: str
    years: range
    span: tuple[int, int]
    day_of: Callable[[int, int, int], datetime.date]
    fields_of: Callable[[datetime.date], Fields]
    months: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    writer: Callable[["OtherCalendar", int, int, int], str] = _plainly

    def written(self, fields: Fields) -> str:
        return self.writer(self, *fields)

    def labelled(self, fields: Fields) -> str:
        return layout("{} · {}", self.written(fields), self.label)


# Their names, and other spellings of their months, are in the reader's language files.
# fmt: off
OTHER_CALENDARS = {
    "hebrew": OtherCalendar(
        msg("Hebrew calendar"), range(4761, 6760), (1000, 2999),
        conversions.hebrew_day, conversions.hebrew_fields,
        ("Nisan", "Iyar", "Sivan", "Tammuz", "Av", "Elul", "Tishrei", "Cheshvan", "Kislev", "Tevet", "Shevat",
         "Adar", "Adar II", "Adar I"),
        notes=(AT_SUNSET,), writer=_in_hebrew),
    "hijri": OtherCalendar(
        msg("Hijri calendar"), range(1343, 1501), (1924, 2077),
        conversions.hijri_day, conversions.hijri_fields,
        ("Muharram", "Safar", "Rabi al-Awwal", "Rabi al-Thani", "Jumada al-Ula", "Jumada al-Akhirah", "Rajab",
         "Shaban", "Ramadan", "Shawwal", "Dhu al-Qadah", "Dhu al-Hijjah"),
        notes=(AT_SUNSET, msg("That is by Saudi Arabia's tables. Elsewhere it may differ by a day."))),
    # Before these years, the library's new year is sometimes a day away from the real one.
    "persian": OtherCalendar(
        msg("Persian calendar"), range(1280, 1500), (1901, 2121),
        conversions.persian_day, conversions.persian_fields,
        ("Farvardin", "Ordibehesht", "Khordad", "Tir", "Mordad", "Shahrivar", "Mehr", "Aban", "Azar", "Dey",
         "Bahman", "Esfand")),
    "chinese": OtherCalendar(
        msg("Chinese lunar calendar"), range(1901, 2100), (1901, 2100),
        conversions.chinese_day, conversions.chinese_fields),
    "korean": OtherCalendar(
        msg("Korean lunar calendar"), range(1901, 2050), (1901, 2050),
        conversions.korean_day, conversions.korean_fields),
    "french": OtherCalendar(
        msg("French Republican calendar"), range(1, 15), (1792, 1806),
        conversions.french_day, conversions.french_fields,
        ("Vendémiaire", "Brumaire", "Frimaire", "Nivôse", "Pluviôse", "Ventôse", "Germinal", "Floréal",
         "Prairial", "Messidor", "Thermidor", "Fructidor", "Sansculottides"),
        writer=_in_french),
    # Only its years differ from ours.
    "japanese": OtherCalendar(
        msg("Japanese era"), range(1873, 10_000), (1873, 9999),
        datetime.date, lambda date: (date.year, date.month, date.day), writer=_in_japanese),
}
# fmt: on
