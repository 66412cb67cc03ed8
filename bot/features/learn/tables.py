"""The codes that lessons list, taken from the calculator's own steps so that the two always agree."""

from bot.kit.screens.text import bold, dotted, lines
from core.calendars import Date
from core.calendars.names import Month, MonthDay
from core.messages import Capitalised, layout, msg
from core.methods import Part, work_out
from core.methods.mental import code, uses_doomsdays
from core.methods.working import century_name

_COMMON_YEAR, _LEAP_YEAR = 2023, 2024
_MONTHS = range(1, 13)


def _month_value(month: int, method: str, year: int = _COMMON_YEAR) -> int:
    return code(Part.MONTH, Date(year, month, 1), method)


def month_line(month: int, method: str) -> str:
    value = _month_value(month, method)
    if uses_doomsdays(method):
        return bold(Capitalised(MonthDay(month, value)))
    return layout("{} → {}", Capitalised(Month(month)), bold(value))


def month_lines(method: str, *, with_leap: bool = True) -> str:
    def line(month: int) -> str:
        leap = _month_value(month, method, _LEAP_YEAR)
        differs = with_leap and leap != _month_value(month, method)
        return dotted(
            month_line(month, method), msg("leap year **{number}**", number=leap) if differs else None
        )

    return lines(*map(line, _MONTHS))


def in_threes(method: str) -> str:
    digits = "".join(str(_month_value(month, method)) for month in _MONTHS)
    return msg(
        "Like a phone number: **{digits}**", digits="\xa0".join(digits[at : at + 3] for at in (0, 3, 6, 9))
    )


def zeller_month_lines() -> str:
    def line(month: int) -> str:
        steps = [
            step for step in work_out(Date(_COMMON_YEAR, month, 1), "zeller").steps if step.part is Part.MONTH
        ]
        number, term = steps[0].value, steps[-1].value
        return layout("{} (m = {}): {} → {}", Capitalised(Month(month)), number, term, bold(term % 7))

    return lines(*map(line, (*_MONTHS[2:], *_MONTHS[:2])))


def century_line(century: int, method: str) -> str:
    value = code(Part.CENTURY, Date(century * 100, 3, 1), method)
    return layout("{} → {}", Capitalised(century_name(century)), bold(value))


def century_lines(method: str) -> str:
    return lines(*(century_line(century, method) for century in range(16, 22)))
