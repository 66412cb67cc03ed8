"""The lessons' tables, read off the calculator's own working so that they can't drift from it."""

from collections.abc import Sequence

from core.calendars import MONTH_NAMES, Date
from core.methods import METHODS, Part, Step, number_text, work_out

_COMMON_YEAR, _LEAP_YEAR = 2023, 2024
_CENTURIES = range(1600, 2400, 100)


def steps_for(part: Part, date: Date, method: str) -> tuple[Step, ...]:
    return tuple(step for step in work_out(date, method).steps if step.part is part)


def added_by(part: Part, date: Date, method: str) -> int:
    """What one part of a date adds to the total."""
    return sum(step.value for step in steps_for(part, date, method) if step.term)


def month_values(method: str, *, leap: bool = False, step: int = -1) -> list[int]:
    year = _LEAP_YEAR if leap else _COMMON_YEAR
    return [steps_for(Part.MONTH, Date(year, month, 1), method)[step].value for month in range(1, 13)]


def _block(*rows: Sequence[str | int]) -> str:
    """A code block with its first column set left and the others right."""
    cells = [[number_text(cell) if isinstance(cell, int) else cell for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ("  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in cells)
    return "```\n" + "\n".join(line.rstrip() for line in lines) + "\n```"


def day_table(method: str) -> str:
    return _block(*((str(METHODS[method].weekday_of(number)), number) for number in range(7)))


def century_code_table(method: str, heading: str) -> str:
    def code(year: int) -> int:
        return added_by(Part.CENTURY, Date(year, 3, 1), method)

    # Centuries with the same code share a row.
    rows: dict[int, list[str]] = {}
    for year in _CENTURIES:
        rows.setdefault(code(year), []).append(f"{year}s")
    return _block(("Century", heading), *((" ".join(names), value) for value, names in rows.items()))


def century_sum_table(method: str) -> str:
    sums = {year: added_by(Part.CENTURY, Date(year, 3, 1), method) for year in _CENTURIES[:6]}
    return _block(
        ("Century", "Adds", "Mod 7"), *((f"{year}s", total, total % 7) for year, total in sums.items())
    )


def month_table(method: str, heading: str) -> str:
    """With a leap column if the method needs one, filled in only where it differs."""
    common, leap = month_values(method), month_values(method, leap=True)
    if common == leap:
        return _block(("Month", heading), *zip(MONTH_NAMES, common, strict=True))
    changed = [value if value != usual else "" for usual, value in zip(common, leap, strict=True)]
    return _block(("Month", heading, "Leap"), *zip(MONTH_NAMES, common, changed, strict=True))


def zeller_month_table() -> str:
    numbers, terms = month_values("zeller", step=0), month_values("zeller")
    rows = sorted(zip(numbers, MONTH_NAMES, terms, strict=True))
    return _block(("Month", "m", "Term", "Mod 7"), *((name, m, term, term % 7) for m, name, term in rows))
