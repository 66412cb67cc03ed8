"""The picture in `/stats`: the chart of a player's days above the grid of their facts."""

from collections.abc import Sequence

from bot.features.stats import chart, grid
from bot.kit.screens.pictures import Canvas, drawable
from bot.language import Language
from bot.store.play.stats import DayTotals
from core.course.memory import Memories
from core.messages import joined

# The picture is tall, and encoding it takes time by the pixel.
_SCALE = 2


def draw_picture(days: Sequence[DayTotals], memories: Memories, at: int, language: Language) -> bytes:
    """Returns a PNG. The chart or the grid is left out if it has nothing to show."""

    def say(value: object) -> str:
        return drawable(language.say(value), str(value))

    top = chart.HEIGHT if days else 0
    canvas = Canvas(top + (grid.height(memories) if memories else 0), _SCALE)
    if days:
        chart.draw_chart(canvas, days, say)
    if memories:
        grid.draw_grid(canvas, top, memories, at, say)
    return canvas.png()


def alt_text(days: Sequence[DayTotals], memories: Memories, at: int) -> str:
    parts = [chart.chart_alt_text(days)] if days else []
    return joined(" ", [*parts, grid.grid_alt_text(memories, at)] if memories else parts)
