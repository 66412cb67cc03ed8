"""What is said under the picture, and in place of it for those who can't see it."""

from collections.abc import Iterator, Sequence

from bot.features.calendar.sheet import Sheet
from bot.kit.screens.text import bold, dotted, lines, small
from core.calendars import Calendar, Changeover, Date, Weekday
from core.calendars.names import Month, MonthDay
from core.messages import Capitalised, joined, layout, msg, plural
from core.methods import work_out
from core.reading.old_style import LATE_NEW_YEAR, kept_julian

# Rome kept the leap years of the Julian calendar irregularly until then.
_FIRST_REGULAR_JULIAN_YEAR = 8


def sheet_text(sheet: Sheet, notes: Sequence[str], country: Changeover | None) -> str:
    """`country` is the asker's, if it had other days than these."""
    julian = Calendar.JULIAN.label if sheet.calendars == [Calendar.JULIAN] else None
    title = dotted(bold(Capitalised(sheet.title)), julian, _length(sum(map(len, sheet.months))))
    return lines(title, *map(small, (*_cautions(sheet, country), *notes)))


def _length(days: int) -> str:
    return plural("{count} day", "{count} days", days)


def _cautions(sheet: Sheet, country: Changeover | None) -> Iterator[str]:
    # The title already says "Julian", so the caption is needed only to say more than that.
    if sheet.switch or sheet.choice not in ("", Calendar.JULIAN):
        yield sheet.caption
    if sheet.switch and (sheet.holds(sheet.switch.last_julian) or sheet.holds(sheet.switch.first_gregorian)):
        yield switch_text(sheet.switch)
    if country:
        yield kept_julian(country)
    if sheet.calendars == [Calendar.JULIAN] and sheet.year < _FIRST_REGULAR_JULIAN_YEAR:
        yield msg("Dates written at the time may differ.")
    elif sheet.choice == "britain" and sheet.year < 1752 and sheet.month <= 3:
        yield LATE_NEW_YEAR


def switch_text(switch: Changeover) -> str:
    last, first = (MonthDay(date.month, date.day) for date in (switch.last_julian, switch.first_gregorian))
    return msg("In the switch to Gregorian, {last} was followed by {first}.", last=last, first=first)


def alt_text(sheet: Sheet, today: Date) -> str:
    """Enough to find the weekday of any date in the picture."""
    parts: list[str] = [layout("{}: {}.", Capitalised(sheet.title), sheet.caption)]
    parts += _weekday_columns(sheet.months[0]) if sheet.month else map(_month_summary, sheet.months)
    switch = [switch_text(sheet.switch)] if sheet.switch and not sheet.month else []
    marked = [
        msg("Today, {date}, is marked.", date=date)
        for dates in sheet.months
        for date in dates
        if date.day_number == today.day_number
    ]
    return joined("\n", (*parts, *switch, *marked))


def _weekday_columns(dates: tuple[Date, ...]) -> list[str]:
    columns: dict[Weekday, list[int]] = {}
    for date in dates:
        columns.setdefault(work_out(date).weekday, []).append(date.day)
    return [layout("{}: {}.", Capitalised(weekday), joined(", ", days)) for weekday, days in columns.items()]


def _month_summary(dates: tuple[Date, ...]) -> str:
    first = dates[0]
    month, weekday = Capitalised(Month(first.month)), work_out(first).weekday
    return layout("{}: {} {}, {}.", month, weekday, first.day, _length(len(dates)))
