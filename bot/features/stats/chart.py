"""The chart of a player's speed and accuracy: two panels over one time axis."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from bot.kit.pictures import BLUE, FAINT, GREEN, RULE, WIDTH, Canvas
from bot.store.stats import DayTotals
from bot.wording import english_count
from core.calendars import MONTH_NAMES, Date

_LEFT, _RIGHT = 44, WIDTH - 14
# Keeps the first and last dots clear of the panel's edges.
_INSET = 8
_TITLE_HEIGHT, _PLOT_HEIGHT, _PANEL_HEIGHT = 40, 84, 134
_HEIGHT = 2 * _PANEL_HEIGHT + 22
_LABEL_SIZE = 12
_MOST_DATE_LABELS = 4


class _Panel(NamedTuple):
    title: str
    latest: str
    colour: str
    values: list[float]
    ticks: dict[int, str]


def _seconds(day: DayTotals) -> float:
    return day.took / day.asked / 1000


def _seconds_text(day: DayTotals) -> str:
    return f"{_seconds(day):.1f}"


def _percent(day: DayTotals) -> float:
    return 100 * day.score / day.asked


def _percent_text(day: DayTotals) -> str:
    # Rounded down, so that 100% means no misses.
    return f"{100 * day.score // day.asked}%"


def _second_ticks(slowest: float) -> range:
    """From zero to at least `slowest`, in two to four round steps."""
    steps = (digit * 10**power for power in itertools.count() for digit in (1, 2, 5))
    step = next(step for step in steps if 4 * step >= slowest)
    return range(0, max(2, math.ceil(slowest / step)) * step + 1, step)


def _date_ticks(first: int, last: int) -> dict[int, str]:
    """Evenly spaced days counted back from the last, with their labels."""
    span = last - first
    with_year = span > 300
    labels = _MOST_DATE_LABELS - with_year
    step = max(span // (labels - 1), span // labels + 1)
    dates = [Date.from_day_number(day) for day in range(last, first - 1, -step)]
    return {
        date.day_number: f"{date.day} {MONTH_NAMES[date.month - 1][:3]}" + f" {date.year}" * with_year
        for date in dates
    }


def _across(day: int, days: Sequence[DayTotals]) -> float:
    first, last = days[0].day, days[-1].day
    share = (day - first) / (last - first) if last > first else 0.5
    return _LEFT + _INSET + share * (_RIGHT - _LEFT - 2 * _INSET)


def _draw_panel(canvas: Canvas, top: float, panel: _Panel, days: Sequence[DayTotals]) -> None:
    floor = top + _TITLE_HEIGHT + _PLOT_HEIGHT

    def height_of(value: float) -> float:
        return floor - value / max(panel.ticks) * _PLOT_HEIGHT

    canvas.text((12, top + 24), panel.title, 15, panel.colour, "ls")
    canvas.text((_RIGHT, top + 24), f"latest {panel.latest}", 15, anchor="rs")
    for tick, label in panel.ticks.items():
        canvas.line([(_LEFT, height_of(tick)), (_RIGHT, height_of(tick))], RULE)
        canvas.text((_LEFT - 5, height_of(tick)), label, _LABEL_SIZE, FAINT, "rm")
    points = [
        (_across(day.day, days), height_of(value)) for day, value in zip(days, panel.values, strict=True)
    ]
    canvas.line(points, panel.colour, 1.4)
    for point in points:
        canvas.dot(point, 4 if len(points) <= 15 else 2.3, panel.colour)


def draw_chart(days: Sequence[DayTotals]) -> bytes:
    """A PNG of one or more days of play, oldest first."""
    seconds = [_seconds(day) for day in days]
    speed = _Panel(
        "Seconds a date",
        f"{_seconds_text(days[-1])} s",
        BLUE,
        seconds,
        {tick: str(tick) for tick in _second_ticks(max(seconds))},
    )
    accuracy = _Panel(
        "Right answers",
        _percent_text(days[-1]),
        GREEN,
        [_percent(day) for day in days],
        {tick: f"{tick}%" for tick in (0, 50, 100)},
    )
    canvas = Canvas(_HEIGHT)
    _draw_panel(canvas, 0, speed, days)
    _draw_panel(canvas, _PANEL_HEIGHT, accuracy, days)
    axis = _PANEL_HEIGHT + _TITLE_HEIGHT + _PLOT_HEIGHT
    for day, label in _date_ticks(days[0].day, days[-1].day).items():
        x = _across(day, days)
        canvas.line([(x, axis), (x, axis + 7)], FAINT)
        inside = min(x, WIDTH - 6 - canvas.text_width(label, _LABEL_SIZE) / 2)
        canvas.text((inside, axis + 17), label, _LABEL_SIZE, FAINT)
    return canvas.png()


def chart_alt_text(days: Sequence[DayTotals]) -> str:
    def described(day: DayTotals) -> str:
        date = Date.from_day_number(day.day)
        return f"{date}: {_seconds_text(day)} seconds a date, {_percent_text(day)} right."

    heading = f"Chart of speed and accuracy over {english_count(len(days), 'day')} of play."
    if len(days) == 1:
        return f"{heading} {described(days[0])}"
    return (
        f"{heading} First, {described(days[0])} Latest, {described(days[-1])} "
        f"Fastest, {described(min(days, key=_seconds))}"
    )
