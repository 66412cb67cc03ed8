"""The table method: century code + year + year ÷ 4 + month code + day, mod 7; 0 is Sunday."""

from core.calendars import MONTH_NAMES, Calendar, Date
from core.methods.working import Method, Part, Step, century_name, with_total

_CENTURY_CODES = (6, 4, 2, 0)  # from 1600, for ever
_MONTH_CODES = (0, 3, 3, 6, 1, 4, 6, 2, 5, 0, 3, 5)


def century_code(century: int, calendar: Calendar) -> int:
    # A Julian century is a day short of whole weeks, so its code drops by one each time.
    return _CENTURY_CODES[century % 4] if calendar is Calendar.GREGORIAN else (4 - century) % 7


def month_code(month: int, leap: bool) -> int:
    # Year ÷ 4 already counts this year's leap day, which January and February come before.
    return (_MONTH_CODES[month - 1] - (leap and month <= 2)) % 7


def _steps(date: Date, year: int) -> list[Step]:
    century, years = divmod(year, 100)
    leap = date.month <= 2 and date.in_leap_year
    month = MONTH_NAMES[date.month - 1] + (", leap year" if leap else "")
    century_label = "Century code" if date.calendar is Calendar.GREGORIAN else "Julian century code"
    return with_total(
        [
            Step(
                century_label, century_name(century), century_code(century, date.calendar), Part.CENTURY, True
            ),
            Step("Year", f"last two digits of {year}", years, Part.YEAR, True),
            Step("Leap days", f"{years} ÷ 4, round down", years // 4, Part.YEAR, True),
            Step("Month code", month, month_code(date.month, leap), Part.MONTH, True),
            Step("Day", "of the month", date.day, Part.DAY, True),
        ]
    )


TABLE = Method("table", "Table", "Add five numbers, two of them from tables", _steps)
