"""What is said beside the picture, and in place of it for those who can't see it."""

from collections.abc import Sequence

from bot.features.calendar.sheet import Sheet
from core.calendars import MONTH_NAMES, Calendar, Changeover, Date, Weekday, year_text
from core.calendars.months import calendar_of_year, month_dates
from core.calendars.patterns import YearKind, months_by_start, twin_years, year_kind
from core.methods import work_out

_NUMBERING = "1–7: common years starting Sun–Sat. 8–14: leap years."
# Rome kept the leap years of the Julian calendar irregularly until then.
_FIRST_REGULAR_JULIAN_YEAR = 8


def sheet_text(sheet: Sheet, notes: Sequence[str] = ()) -> str:
    lines = [f"## {sheet.title}", _opening(sheet)]
    if sheet.choice or sheet.switch or sheet.calendars != [Calendar.GREGORIAN]:
        lines.append(f"-# {sheet.caption}")
    lines += [f"-# {note}" for note in (*notes, *_cautions(sheet))]
    kind = year_kind(sheet.year, sheet.reckoning)
    if kind:
        lines += ["", *_kind_lines(sheet, kind)]
    elif sheet.switch:
        lines += ["", _switch_text(sheet.switch), _short_year_text(sheet)]
    lines += ["", "Months with the same first weekday:", *_month_groups(sheet)]
    if kind:
        other = "common" if kind.leap else "leap"
        lines.append(f"-# Each line shares a month code. Jan and Feb move in {other} years.")
    return "\n".join(lines)


def _opening(sheet: Sheet) -> str:
    first = sheet.months[0][0]
    weekday = work_out(first).weekday
    start = f"a **{weekday}**" if first.day == 1 else f"**{weekday}** the {first.day}th"
    return f"{sum(map(len, sheet.months))} days, from {start}."


def _cautions(sheet: Sheet) -> list[str]:
    if sheet.calendars == [Calendar.JULIAN] and sheet.year < _FIRST_REGULAR_JULIAN_YEAR:
        return ["Dates written at the time may differ."]
    if sheet.choice == "britain" and sheet.year < 1752 and sheet.month <= 3:
        return ["Years start on 1 January here. England's legal year began on 25 March."]
    return []


def _kind_lines(sheet: Sheet, kind: YearKind) -> list[str]:
    twins = zip(("Previous", "Next"), twin_years(sheet.year, sheet.reckoning), strict=True)
    return [
        f"{year_text(sheet.year)} has **calendar {kind.number} of 14**: "
        f"a {'leap' if kind.leap else 'common'} year starting on {kind.starts_on}.",
        " · ".join(f"{which}: {_twin_text(sheet, year)}" for which, year in twins if year is not None),
        f"-# {_NUMBERING}",
    ]


def _twin_text(sheet: Sheet, year: int) -> str:
    calendar = calendar_of_year(year, sheet.reckoning)
    across_switch = calendar is not None and calendar not in sheet.calendars
    return f"**{year_text(year)}**" + (f" ({calendar.label})" if calendar and across_switch else "")


def _switch_text(switch: Changeover) -> str:
    last, first = (
        f"{work_out(date).weekday} {date.day}\xa0{MONTH_NAMES[date.month - 1]}"
        for date in (switch.last_julian, switch.first_gregorian)
    )
    return f"In the switch to Gregorian, {last} was followed by {first}."


def _short_year_text(sheet: Sheet) -> str:
    days = sum(len(month_dates(sheet.year, month, sheet.reckoning)) for month in range(1, 13))
    return f"With {days} days, {sheet.year} has none of the 14 usual calendars."


def _month_groups(sheet: Sheet) -> list[str]:
    groups = (months for months in months_by_start(sheet.year, sheet.reckoning).values() if len(months) > 1)
    return [" = ".join(MONTH_NAMES[month - 1][:3] for month in months) for months in groups]


def alt_text(sheet: Sheet, today: Date) -> str:
    """Enough to find the weekday of any date in the picture."""
    parts = [f"{sheet.title}: {sheet.caption}."]
    parts += _weekday_columns(sheet.months[0]) if sheet.month else map(_month_summary, sheet.months)
    if sheet.switch and not sheet.month:
        parts.append(_switch_text(sheet.switch))
    parts += [
        f"Today, {date}, is marked."
        for dates in sheet.months
        for date in dates
        if date.day_number == today.day_number
    ]
    return " ".join(parts)


def _weekday_columns(dates: tuple[Date, ...]) -> list[str]:
    columns: dict[Weekday, list[str]] = {}
    for date in dates:
        columns.setdefault(work_out(date).weekday, []).append(str(date.day))
    return [f"{weekday}s: {', '.join(days)}." for weekday, days in columns.items()]


def _month_summary(dates: tuple[Date, ...]) -> str:
    first = dates[0]
    return f"{MONTH_NAMES[first.month - 1]}: {len(dates)} days from {work_out(first).weekday} {first.day}."
