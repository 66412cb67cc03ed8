"""Calendars whose dates are read and written, but not calculated in: each becomes a day of ours."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass

from core.calendars import conversions
from core.calendars.conversions import Fields
from core.calendars.names import MonthDay
from core.messages import layout, msg

ROMAN_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII", "XIV")
AT_SUNSET = msg("It begins at sunset on the evening before.")
_JAPANESE_ERAS = {
    (2019, 5, 1): "Reiwa", (1989, 1, 8): "Heisei", (1926, 12, 25): "Shōwa", (1912, 7, 30): "Taishō",
    (1868, 1, 1): "Meiji",
}  # fmt: skip


def _plainly(calendar: "OtherCalendar", year: int, month: int, day: int) -> str:
    if calendar.months:
        return f"{day} {calendar.months[month - 1].partition(',')[0]} {year}"
    if month < 0:
        return msg("day {day} of leap month {month}, {year}", day=day, month=-month, year=year)
    return msg("day {day} of month {month}, {year}", day=day, month=month, year=year)


def _in_hebrew(calendar: "OtherCalendar", year: int, month: int, day: int) -> str:
    return (
        f"{day} Adar I {year}"
        if month == 12 and has_two_adars(year)
        else _plainly(calendar, year, month, day)
    )


def _in_french(calendar: "OtherCalendar", year: int, month: int, day: int) -> str:
    return f"{day} {calendar.months[month - 1].partition(',')[0]} an {ROMAN_NUMERALS[year - 1]}"


def _in_japanese(_: "OtherCalendar", year: int, month: int, day: int) -> str:
    start = next(start for start in _JAPANESE_ERAS if (year, month, day) >= start)
    return layout("{} {}, {}", _JAPANESE_ERAS[start], year - start[0] + 1, MonthDay(month, day))


def has_two_adars(hebrew_year: int) -> bool:
    return (7 * hebrew_year + 1) % 19 < 7


@dataclass(frozen=True, slots=True)
class OtherCalendar:
    """`names`, `eras` and each of `months` are spellings, as in a language file; a month's first is shown.

    `years` are the calendar's own, and `span` has the Gregorian years that they reach into.
    """

    label: str
    names: str
    years: range
    span: tuple[int, int]
    day_of: Callable[[int, int, int], datetime.date]
    fields_of: Callable[[datetime.date], Fields]
    months: tuple[str, ...] = ()
    eras: str = ""
    notes: tuple[str, ...] = ()
    writer: Callable[["OtherCalendar", int, int, int], str] = _plainly

    def written(self, fields: Fields) -> str:
        return self.writer(self, *fields)


# The codes that end some lists, such as NSN and VEND, are GEDCOM's.
# fmt: off
OTHER_CALENDARS = {
    "hebrew": OtherCalendar(
        msg("Hebrew calendar"), "(hebrew|jewish)(| calendar| date)", range(4761, 6760), (1000, 2999),
        conversions.hebrew_day, conversions.hebrew_fields,
        ("Nisan, Nissan, ניסן, NSN", "Iyar, Iyyar, אייר, IYR", "Sivan, סיון, סיוון, SVN",
         "Tammuz, Tamuz, תמוז, TMZ", "Av, Menachem Av, אב, AAV", "Elul, אלול, ELL",
         "Tishrei, Tishri, Tishrey, תשרי, TSH", "Cheshvan, (|Mar|Mar )(Ch|H)eshvan, חשון, חשוון, CSH",
         "Kislev, כסלו, KSL", "Tevet, Teves, Tebeth, טבת, TVT", "Shevat, Shvat, Shebat, שבט, SHV",
         "Adar, אדר", "Adar II, Adar (Bet|Beis|Sheni), Veadar, אדר ב, ADS",
         "Adar I, Adar (Aleph|Alef|Rishon), אדר א, ADR"),
        notes=(AT_SUNSET,), writer=_in_hebrew),
    "hijri": OtherCalendar(
        msg("Hijri calendar"), "(hijri|islamic|muslim)(| calendar| date)", range(1343, 1501),
        (1924, 2077), conversions.hijri_day, conversions.hijri_fields,
        ("Muharram, Muharam, Muharrem, Moharram, Mouharram, محرم", "Safar, Safer, صفر",
         "Rabi al-Awwal, Rabi(|'|ul|ül)(| al| ul)(| )(Awwal|Awal|Evvel), Rabi I, ربيع الأول",
         "Rabi al-Thani, Rabi(|'|ul|ül)(| al| ul| ath| us)(| )(Thani|Sani|Akhir|Ahir), "
         "Rabi II, ربيع (الآخر|الثاني)",
         "Jumada al-Ula, Jumad(a|il|i)(| al| ul) (Ula|Awwal|Awal), Jumada I, جمادى الأولى",
         "Jumada al-Akhirah, Jumad(a|il|i)(| al| ul| ath) (Akhir|Akhira|Akhirah|Thani), "
         "Jumada II, جمادى الآخرة",
         "Rajab, Recep, رجب", "Shaban, Shaaban, Syaban, Şaban, شعبان",
         "Ramadan, Ramadhan, Ramazan, Ramzan, رمضان", "Shawwal, Shawal, Syawal, Şevval, شوال",
         "Dhu al-Qadah, (Dhu al|Dhul|Zul|Dzul)(| )(Qad|Qid|Qaad|Kaid|Qaid)(a|ah), Zilkade, ذو القعدة",
         "Dhu al-Hijjah, (Dhu al|Dhul|Zul|Dzul)(| )Hij(|j)(a|ah), Zilhicce, ذو الحجة"),
        eras="h, ah, a.h., hijri(ah|yah), hicri, هـ",
        notes=(AT_SUNSET, msg("That is by Saudi Arabia's tables. Elsewhere it may differ by a day."))),
    # Before these years, the library's arithmetic is sometimes a day from the equinox.
    "persian": OtherCalendar(
        msg("Persian calendar"), "(persian|iranian|solar hijri) (calendar|date), (jalali|shamsi)(| calendar)",
        range(1280, 1500), (1901, 2121), conversions.persian_day, conversions.persian_fields,
        ("Farvardin, فروردین", "Ordibehesht, اردیبهشت", "Khordad, خرداد", "Tir, تیر",
         "Mordad, Amordad, مرداد", "Shahrivar, شهریور", "Mehr, مهر", "Aban, آبان", "Azar, آذر",
         "Dey, دی", "Bahman, بهمن", "Esfand, اسفند"),
        eras="sh, ap"),
    "chinese": OtherCalendar(
        msg("Chinese lunar calendar"), "(lunar|chinese lunar)(| calendar| date), chinese (calendar|date)",
        range(1901, 2100), (1901, 2100), conversions.chinese_day, conversions.chinese_fields),
    "korean": OtherCalendar(
        msg("Korean lunar calendar"), "korean lunar(| calendar| date), korean calendar", range(1901, 2050),
        (1901, 2050), conversions.korean_day, conversions.korean_fields),
    "french": OtherCalendar(
        msg("French Republican calendar"), "(|french )(republican|revolutionary) calendar, french republican",
        range(1, 15), (1792, 1806), conversions.french_day, conversions.french_fields,
        ("Vendémiaire, VEND", "Brumaire, BRUM", "Frimaire, FRIM", "Nivôse, NIVO", "Pluviôse, PLUV",
         "Ventôse, VENT", "Germinal, GERM", "Floréal, FLOR", "Prairial, PRAI", "Messidor, MESS",
         "Thermidor, THER", "Fructidor, FRUC", "Sansculottides, jour(|s) complémentaire(|s), COMP"),
        writer=_in_french),
    # Only its years differ from ours, and the language files have their eras.
    "japanese": OtherCalendar(
        msg("Japanese era"), "japanese (calendar|era|eras|era year|year), wareki", range(1873, 10_000),
        (1873, 9999), datetime.date, lambda date: (date.year, date.month, date.day), writer=_in_japanese),
}
# fmt: on
