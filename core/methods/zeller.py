"""Zeller's congruence: h = (q + ⌊13(m+1)/5⌋ + K + ⌊K/4⌋ + ⌊J/4⌋ + 5J) mod 7; 0 is Saturday.

K is the year within the century and J the century. The Julian form has 5 + 6J for ⌊J/4⌋ + 5J.
"""

from core.calendars import MONTH_NAMES, Calendar, Date, Weekday
from core.methods.working import Method, Part, Step, with_total, year_from_march


def _century_steps(century: int, calendar: Calendar) -> list[Step]:
    if calendar is Calendar.JULIAN:
        return [
            Step(
                "6J", f"6 × {century}", 6 * century, Part.CENTURY, True, "A century's 36,525 days shift by 6"
            ),
            Step("Julian start", "always", 5, Part.CENTURY, True, "Lines the count up with the week"),
        ]
    return [
        Step(
            "J ÷ 4",
            f"{century} ÷ 4, round down",
            century // 4,
            Part.CENTURY,
            True,
            "Every fourth century shifts by 1 more",
        ),
        Step("5J", f"5 × {century}", 5 * century, Part.CENTURY, True, "A century's 36,524 days shift by 5"),
    ]


def _steps(date: Date, year: int) -> list[Step]:
    early = date.month <= 2
    month = date.month + 12 * early  # 3..14
    century, years = divmod(year - early, 100)
    return with_total(
        [
            *year_from_march(date, year),
            Step("Day q", "of the month", date.day, Part.DAY, True),
            Step("Month m", MONTH_NAMES[date.month - 1], month, Part.MONTH),
            Step(
                "Months",
                f"13 × {month + 1} ÷ 5, round down",
                13 * (month + 1) // 5,
                Part.MONTH,
                True,
                "Counts 30- and 31-day months from March",
            ),
            Step(
                "Year K",
                f"last two digits of {year - early}",
                years,
                Part.YEAR,
                True,
                "A year shifts the week by 1",
            ),
            Step(
                "K ÷ 4",
                f"{years} ÷ 4, round down",
                years // 4,
                Part.YEAR,
                True,
                "A leap year shifts it by 1 more",
            ),
            Step("Century J", f"hundreds in {year - early}", century, Part.CENTURY),
            *_century_steps(century, date.calendar),
        ]
    )


ZELLER = Method("zeller", "Zeller", "One formula, no tables", _steps, Weekday.SATURDAY, from_march=True)
