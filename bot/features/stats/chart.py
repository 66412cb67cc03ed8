"""The chart of a player's speed and accuracy: two panels over one time axis."""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from bot.kit.screens.pictures import BLUE, FAINT, GREEN, RULE, WIDTH, Canvas
from bot.store.play.stats import DayTotals
from core.calendars import Date
from core.calendars.names import MonthDay, YearMonthDay
from core.messages import Percent, Tenths, joined, msg, plural

_LEFT, _RIGHT = 44, WIDTH - 14
# Keeps the first and last dots clear of the panel's edges.
_INSET = 8
_TITLE_HEIGHT, _PLOT_HEIGHT, _PANEL_HEIGHT = 40, 84, 134
HEIGHT = 2 * _PANEL_HEIGHT + 22
_LABEL_SIZE = 12
_MOST_DATE_LABELS = 4


class _Panel(NamedTuple):
    title: str
    latest: str
    colour: str
    values: list[float]
    ticks: dict[float, str]


def _seconds(day: DayTotals) -> float:
    return day.took / day.asked / 1000


def _percent(day: DayTotals) -> float:
    return 100 * day.score / day.asked


def _share(day: DayTotals) -> Percent:
    # Rounded down, so that 100% means no misses.
    return Percent(100 * day.score // day.asked / 100)


def _second_ticks(fastest: float, slowest: float) -> list[float]:
    """Two to four round steps that just cover the times, so that a small gain shows."""
    for tenths in (digit * 10**power for power in itertools.count() for digit in (1, 2, 5)):
        first, last = math.floor(fastest * 10 / tenths), math.ceil(slowest * 10 / tenths)
        if last - first <= 4:
            break
    return [step * tenths / 10 for step in range(first, max(last, first + 2) + 1)]


def _date_ticks(first: int, last: int) -> dict[int, object]:
    """Evenly spaced days counted back from the last, with their labels."""
    span = last - first
    with_year = span > 300
    labels = _MOST_DATE_LABELS - with_year
    step = max(span // (labels - 1), span // labels + 1)
    dates = [Date.from_day_number(day) for day in range(last, first - 1, -step)]
    return {
        date.day_number: YearMonthDay(date.year, date.month, date.day, short=True)
        if with_year
        else MonthDay(date.month, date.day, short=True)
        for date in dates
    }


def _across(day: int, days: Sequence[DayTotals]) -> float:
    first, last = days[0].day, days[-1].day
    share = (day - first) / (last - first) if last > first else 0.5
    return _LEFT + _INSET + share * (_RIGHT - _LEFT - 2 * _INSET)


def _draw_panel(canvas: Canvas, top: float, panel: _Panel, days: Sequence[DayTotals]) -> None:
    floor = top + _TITLE_HEIGHT + _PLOT_HEIGHT

    def height_of(value: float) -> float:
        return floor - (value - min(panel.ticks)) / (max(panel.ticks) - min(panel.ticks)) * _PLOT_HEIGHT

    canvas.text((12, top + 24), panel.title, 15, panel.colour, "ls")
    canvas.text((_RIGHT, top + 24), panel.latest, 15, anchor="rs")
    for tick, label in panel.ticks.items():
        canvas.line([(_LEFT, height_of(tick)), (_RIGHT, height_of(tick))], RULE)
        canvas.text((_LEFT - 5, height_of(tick)), label, _LABEL_SIZE, FAINT, "rm")
    points = [
        (_across(day.day, days), height_of(value)) for day, value in zip(days, panel.values, strict=True)
    ]
    canvas.line(points, panel.colour, 1.4)
    for point in points:
        canvas.dot(point, 4 if len(points) <= 15 else 2.3, panel.colour)


def draw_chart(canvas: Canvas, days: Sequence[DayTotals], say: Callable[[object], str]) -> None:
    """One or more days of play, oldest first, at the top of the canvas."""
    seconds = [_seconds(day) for day in days]
    ticks = _second_ticks(min(seconds), max(seconds))
    speed = _Panel(
        say(msg("Seconds a date")),
        say(Tenths(seconds[-1])),
        BLUE,
        seconds,
        {tick: say(Tenths(tick) if any(each % 1 for each in ticks) else round(tick)) for tick in ticks},
    )
    accuracy = _Panel(
        say(msg("Right answers")),
        say(_share(days[-1])),
        GREEN,
        [_percent(day) for day in days],
        {tick: f"{tick}%" for tick in (0, 50, 100)},
    )
    _draw_panel(canvas, 0, speed, days)
    _draw_panel(canvas, _PANEL_HEIGHT, accuracy, days)
    axis = _PANEL_HEIGHT + _TITLE_HEIGHT + _PLOT_HEIGHT
    for day, date in _date_ticks(days[0].day, days[-1].day).items():
        x, label = _across(day, days), say(date)
        canvas.line([(x, axis), (x, axis + 7)], FAINT)
        inside = min(x, WIDTH - 6 - canvas.text_width(label, _LABEL_SIZE) / 2)
        canvas.text((inside, axis + 17), label, _LABEL_SIZE, FAINT)


def chart_alt_text(days: Sequence[DayTotals]) -> str:
    """Gives the figures of the first day, the fastest and the latest."""
    heading = plural(
        "Chart of speed and accuracy over {count} day of play.",
        "Chart of speed and accuracy over {count} days of play.",
        len(days),
    )
    described = (
        msg(
            "{date}: {seconds} seconds a date, {share} right.",
            date=Date.from_day_number(day.day),
            seconds=Tenths(_seconds(day)),
            share=_share(day),
        )
        for day in sorted({days[0], min(days, key=_seconds), days[-1]})
    )
    return joined(" ", (heading, *described))
