"""The picture of a month or a year."""

import unicodedata
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from bot.features.calendar.sheet import Sheet
from bot.kit.screens.pictures import BACKGROUND, BLUE, FAINT, GOLD, INK, RULE, WIDTH, Canvas, Point, drawable
from bot.language import Language
from core.calendars import MONTH_NAMES, Date, Weekday
from core.calendars.names import Month, ShortWeekday
from core.messages import capitalise
from core.methods import work_out

# The Discord languages whose weeks start on Sunday. CLDR goes by country, which most locales don't name.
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


_LARGE = _Grid(44, 36, 20, 14)
_SMALL = _Grid(14.6, 12.4, 10, 9)


def week_start(locale: str) -> Weekday:
    return Weekday.SUNDAY if locale in _SUNDAY_FIRST else Weekday.MONDAY


def _blanks_before(dates: tuple[Date, ...], start: Weekday) -> int:
    return (work_out(dates[0]).weekday - start) % 7


def _rows(dates: tuple[Date, ...], start: Weekday) -> int:
    """The weeks, and the row of weekday names."""
    return (_blanks_before(dates, start) + len(dates) + 6) // 7 + 1


def _names(local: Sequence[str], english: Sequence[str]) -> list[str]:
    """All in one language: English, unless every one of them can be drawn."""
    return [capitalise(name) for name in (local if drawable("".join(local), "") else english)]


def _initial(name: str) -> str:
    """With its vowel sign in Hindi, and its number in Vietnamese."""
    signs = takewhile(lambda character: unicodedata.category(character)[0] == "M", name[1:])
    return "".join((name[0], *signs, *filter(str.isdigit, name)))


def _draw_month(
    canvas: Canvas,
    corner: Point,
    grid: _Grid,
    dates: tuple[Date, ...],
    week: dict[Weekday, str],
    today: Date,
) -> None:
    def centre(cell: int) -> Point:
        row, column = divmod(cell, 7)
        return corner[0] + (column + 0.5) * grid.cell_width, corner[1] + (row + 0.5) * grid.cell_height

    weekdays, names = list(week), list(week.values())
    size = canvas.fitting_size(names, grid.weekday_size, grid.cell_width * 0.92)
    for column, name in enumerate(names):
        canvas.text(centre(column), name, size, FAINT)
    under_names = corner[1] + grid.cell_height * 0.95
    canvas.line([(corner[0], under_names), (corner[0] + 7 * grid.cell_width, under_names)], RULE, 0.7)
    # A switch skipped dates but no weekdays, so the days always fill one cell after another.
    for cell, date in enumerate(dates, 7 + _blanks_before(dates, weekdays[0])):
        colour, ground = BLUE if weekdays[cell % 7] >= Weekday.SATURDAY else INK, BACKGROUND
        if date.day_number == today.day_number:
            canvas.patch(centre(cell), grid.cell_width, grid.cell_height * 0.92, GOLD, grid.cell_height / 4)
            colour, ground = BACKGROUND, GOLD
        canvas.text(centre(cell), str(date.day), grid.day_size, colour, on=ground)


def _headed_canvas(sheet: Sheet, language: Language, body_height: float) -> Canvas:
    canvas = Canvas(_HEADING_HEIGHT + body_height + 8)
    for text, y, size, colour in ((sheet.title, 23, 23, INK), (sheet.caption, 46, 12, FAINT)):
        (drawn,) = _names([language.say(text)], [text])
        canvas.text((WIDTH / 2, y), drawn, canvas.fitting_size([drawn], size, WIDTH - 16), colour)
    return canvas


def draw_sheet(sheet: Sheet, language: Language, today: Date) -> bytes:
    """A PNG with a language's names and first day of the week."""
    start = week_start(language.locale)
    weekdays = [Weekday.after_sunday(start + column) for column in range(7)]
    names = _names([language.say(ShortWeekday(day)) for day in weekdays], [day.short for day in weekdays])
    if sheet.month:
        (dates,) = sheet.months
        canvas = _headed_canvas(sheet, language, _rows(dates, start) * _LARGE.cell_height)
        corner = ((WIDTH - 7 * _LARGE.cell_width) / 2, _HEADING_HEIGHT)
        _draw_month(canvas, corner, _LARGE, dates, dict(zip(weekdays, names, strict=True)), today)
        return canvas.png()
    week = dict(zip(weekdays, map(_initial, names), strict=True))
    months = _names([language.say(Month(month)) for month in range(1, 13)], MONTH_NAMES)
    width = 7 * _SMALL.cell_width + _MONTH_GAP
    height = _NAME_HEIGHT + 7 * _SMALL.cell_height
    margin = (WIDTH - _YEAR_COLUMNS * width + _MONTH_GAP) / 2
    canvas = _headed_canvas(sheet, language, 12 // _YEAR_COLUMNS * height)
    for index, dates in enumerate(sheet.months):
        row, column = divmod(index, _YEAR_COLUMNS)
        left, top = margin + column * width, _HEADING_HEIGHT + row * height + _NAME_HEIGHT
        canvas.text((left + 3, top - 3), months[index], 13, GOLD, "ls")
        _draw_month(canvas, (left, top), _SMALL, dates, week, today)
    return canvas.png()
