"""The picture of a month or a year."""

from typing import NamedTuple

from bot.features.calendar.sheet import Sheet
from bot.kit.pictures import BACKGROUND, BLUE, FAINT, GOLD, INK, RULE, WIDTH, Canvas, Point
from core.calendars import MONTH_NAMES, Date, Weekday
from core.methods import work_out

# The Discord languages whose weeks start on Sunday, according to CLDR.
_SUNDAY_FIRST = frozenset({"en-US", "hi", "id", "ja", "ko", "pt-BR", "th", "zh-TW"})
_HEADING_HEIGHT = 58
_YEAR_COLUMNS = 3
_MONTH_GAP = 6
_NAME_HEIGHT = 22


class _Grid(NamedTuple):
    cell_width: float
    cell_height: float
    day_size: float
    weekday_size: float
    weekday_letters: int


_LARGE = _Grid(44, 36, 20, 14, 3)
_SMALL = _Grid(14.6, 12.4, 10, 9, 1)


def week_start(locale: str) -> Weekday:
    return Weekday.SUNDAY if locale in _SUNDAY_FIRST else Weekday.MONDAY


def _blanks_before(dates: tuple[Date, ...], start: Weekday) -> int:
    return (work_out(dates[0]).weekday - start) % 7


def _rows(dates: tuple[Date, ...], start: Weekday) -> int:
    """The weeks, and the row of weekday names."""
    return (_blanks_before(dates, start) + len(dates) + 6) // 7 + 1


def _draw_month(
    canvas: Canvas, corner: Point, grid: _Grid, dates: tuple[Date, ...], start: Weekday, today: Date
) -> None:
    def centre(cell: int) -> Point:
        row, column = divmod(cell, 7)
        return corner[0] + (column + 0.5) * grid.cell_width, corner[1] + (row + 0.5) * grid.cell_height

    week = [Weekday.after_sunday(start + column) for column in range(7)]
    for column, weekday in enumerate(week):
        canvas.text(centre(column), weekday.short[: grid.weekday_letters], grid.weekday_size, FAINT)
    under_names = corner[1] + grid.cell_height * 0.95
    canvas.line([(corner[0], under_names), (corner[0] + 7 * grid.cell_width, under_names)], RULE, 0.7)
    # A switch skipped dates but no weekdays, so the days always fill one cell after another.
    for cell, date in enumerate(dates, 7 + _blanks_before(dates, start)):
        colour = BLUE if week[cell % 7] >= Weekday.SATURDAY else INK
        if date.day_number == today.day_number:
            canvas.patch(centre(cell), grid.cell_width, grid.cell_height * 0.92, GOLD, grid.cell_height / 4)
            colour = BACKGROUND
        canvas.text(centre(cell), str(date.day), grid.day_size, colour)


def _headed_canvas(sheet: Sheet, body_height: float) -> Canvas:
    canvas = Canvas(_HEADING_HEIGHT + body_height + 8)
    canvas.text((WIDTH / 2, 23), sheet.title, 23)
    canvas.text((WIDTH / 2, 46), sheet.caption, 12, FAINT)
    return canvas


def draw_sheet(sheet: Sheet, start: Weekday, today: Date) -> bytes:
    """A PNG whose weeks begin on `start`."""
    if sheet.month:
        (dates,) = sheet.months
        canvas = _headed_canvas(sheet, _rows(dates, start) * _LARGE.cell_height)
        corner = ((WIDTH - 7 * _LARGE.cell_width) / 2, _HEADING_HEIGHT)
        _draw_month(canvas, corner, _LARGE, dates, start, today)
        return canvas.png()
    width = 7 * _SMALL.cell_width + _MONTH_GAP
    height = _NAME_HEIGHT + 7 * _SMALL.cell_height
    margin = (WIDTH - _YEAR_COLUMNS * width + _MONTH_GAP) / 2
    canvas = _headed_canvas(sheet, 12 // _YEAR_COLUMNS * height)
    for index, dates in enumerate(sheet.months):
        row, column = divmod(index, _YEAR_COLUMNS)
        left, top = margin + column * width, _HEADING_HEIGHT + row * height + _NAME_HEIGHT
        canvas.text((left + 3, top - 3), MONTH_NAMES[index], 13, GOLD, "ls")
        _draw_month(canvas, (left, top), _SMALL, dates, start, today)
    return canvas.png()
