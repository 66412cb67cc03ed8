"""The page behind **Patterns**: which years and months share a calendar."""

from bot.features.calendar.sheet import Sheet
from bot.features.calendar.words import switch_text
from bot.kit.links import ShowCalendar
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import bold, dotted, heading, lines, small, subheading
from core.calendars.months import calendar_of_year
from core.calendars.names import Month, Year
from core.calendars.patterns import YearKind, months_by_start, twin_years, year_kind
from core.messages import Capitalised, joined, layout, msg, plural
from core.methods import work_out

_CODES_NOTE = msg("Months on one line share a month code. Jan and Feb depend on whether it is a leap year.")


def patterns_page(year: Sheet, back: ShowCalendar) -> Reply:
    kind = year_kind(year.year, year.reckoning)
    text = lines(
        heading(msg("Patterns of {year}", year=Year(year.year))),
        small(year.caption),
        _kind_text(year, kind) if kind else _short_year_text(year),
        subheading(msg("Months with the same first day")),
        *_month_groups(year),
        small(_CODES_NOTE) if kind else None,
    )
    return card(CardKind.CALENDAR, text, [back.button(layout("‹ {}", msg("Calendar")))])


def _kind_text(year: Sheet, kind: YearKind) -> str:
    twins = (_twin_text(year, twin) for twin in twin_years(year.year, year.reckoning) if twin is not None)
    return lines(
        dotted(
            bold(msg("Calendar {number} of 14", number=kind.number)),
            msg("leap year") if kind.leap else msg("not a leap year"),
        ),
        msg("First day: **{weekday}**", weekday=kind.starts_on),
        msg("Nearest years with this calendar: {years}", years=joined(", ", twins)),
        small(msg("A year starts on one of 7 weekdays, and is a leap year or not. That makes 14.")),
    )


def _twin_text(year: Sheet, twin: int) -> str:
    calendar = calendar_of_year(twin, year.reckoning)
    if calendar is None or calendar in year.calendars:
        return bold(Year(twin))
    return layout("**{}** ({})", Year(twin), calendar.label)


def _short_year_text(year: Sheet) -> str:
    assert year.switch, "only a switch makes a year none of the 14"
    return lines(
        switch_text(year.switch),
        plural(
            "This year had only {count} day, so it fits none of the 14 usual calendars.",
            "This year had only {count} days, so it fits none of the 14 usual calendars.",
            sum(map(len, year.months)),
        ),
        msg("First day: **{weekday}**", weekday=work_out(year.months[0][0]).weekday),
    )


def _month_groups(year: Sheet) -> list[str]:
    groups = (months for months in months_by_start(year.year, year.reckoning).values() if len(months) > 1)
    return [joined(" = ", (Capitalised(Month(month, short=True)) for month in months)) for months in groups]
