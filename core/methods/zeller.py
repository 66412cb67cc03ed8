"""Zeller's congruence: h = (q + ⌊13(m+1)/5⌋ + K + ⌊K/4⌋ + ⌊J/4⌋ + 5J) mod 7; 0 is Saturday.

K is the year within the century and J the century. The Julian form has 5 + 6J for ⌊J/4⌋ + 5J.
"""

from core.calendars import Calendar, Date, Weekday
from core.messages import msg, msg_in
from core.methods.working import (
    OF_THE_MONTH,
    Method,
    Part,
    Step,
    division_step,
    last_two_digits,
    month_text,
    rounded_down,
    with_total,
    year_from_march,
)


def _times(factor: int, century: int, why: str) -> Step:
    return Step(f"{factor}J", f"{factor} × {century}", factor * century, Part.CENTURY, True, why, is_sum=True)


def _century_steps(century: int, calendar: Calendar) -> list[Step]:
    if calendar is Calendar.JULIAN:
        lines_up = msg("Makes the count start on the right day")
        return [
            _times(6, century, msg("A century of 36,525 days moves it by 6")),
            Step(msg("Julian start"), msg("always"), 5, Part.CENTURY, True, lines_up),
        ]
    return [
        division_step("J ÷ 4", century, 4, Part.CENTURY, msg("Every fourth century moves it by 1 more")),
        _times(5, century, msg("A century of 36,524 days moves it by 5")),
    ]


def _steps(date: Date, year: int) -> list[Step]:
    early = date.month <= 2
    month = date.month + 12 * early  # 3..14
    century, years = divmod(year - early, 100)
    late_months = msg("January is month 13, February is 14")
    months = f"13 × ({month} + 1) ÷ 5"
    return with_total(
        [
            *year_from_march(date, year),
            Step(msg("Day"), OF_THE_MONTH, date.day, Part.DAY, True, brief=""),
            Step(msg("Month m"), month_text(date.month), month, Part.MONTH, why=late_months if early else ""),
            Step(
                msg("Month code"),
                rounded_down(months),
                13 * (month + 1) // 5,
                Part.MONTH,
                True,
                msg("Allows for months of 30 and 31 days"),
                brief=months,
            ),
            Step(
                msg("Year K"),
                last_two_digits(year - early),
                years,
                Part.YEAR,
                True,
                msg("Each year moves the weekday by 1"),
                brief="",
            ),
            division_step("K ÷ 4", years, 4, Part.YEAR, msg("Each leap year moves it by 1 more")),
            Step(msg("Century J"), msg("hundreds in {year}", year=year - early), century, Part.CENTURY),
            *_century_steps(century, date.calendar),
        ]
    )


ZELLER = Method(
    "zeller",
    msg_in("method", "Zeller"),
    msg("One formula, no tables"),
    _steps,
    Weekday.SATURDAY,
    from_march=True,
)
