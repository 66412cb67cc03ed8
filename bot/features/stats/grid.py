"""A cell for each fact, coloured by how well it is known. Dots say the same without colour."""

from collections import Counter
from collections.abc import Callable

from bot.kit.screens.pictures import BACKGROUND, FAINT, GOLD, GREEN, RULE, WIDTH, Canvas, Point
from core.calendars.names import Month
from core.course.memory import CENTURIES, Fact, Memories, Strength, strength
from core.messages import Capitalised, Listed, labelled, msg
from core.quiz import Drill

_COLOURS = {Strength.NEW: RULE, Strength.SHAKY: "#ff8f85", Strength.FAIR: GOLD, Strength.SOLID: GREEN}
_NAMES = {
    # Translators: how well a fact is known, in a picture's legend. Keep these four short.
    Strength.NEW: msg("New"),
    Strength.SHAKY: msg("Shaky"),
    Strength.FAIR: msg("Fair"),
    Strength.SOLID: msg("Solid"),
}
_MARGIN, _TITLE_HEIGHT, _ROW_HEIGHT, _LEGEND_HEIGHT = 12, 36, 27, 36
_INSIDE = WIDTH - 2 * _MARGIN


def _rows(memories: Memories) -> list[list[Fact]]:
    """Year codes get a row only for each decade that the player has begun to learn."""
    tens = sorted({fact.number // 10 * 10 for fact in memories if fact.drill is Drill.YEAR})
    return [
        *([Fact(Drill.MONTH, month) for month in range(first, first + 6)] for first in (1, 7)),
        [Fact(Drill.CENTURY, century) for century in CENTURIES],
        *([Fact(Drill.YEAR, year) for year in range(ten, ten + 10)] for ten in tens),
    ]


def height(memories: Memories) -> int:
    return _TITLE_HEIGHT + len(_rows(memories)) * _ROW_HEIGHT + _LEGEND_HEIGHT


def _label(fact: Fact) -> object:
    if fact.drill is Drill.MONTH:
        return Capitalised(Month(fact.number, short=True))
    return f"{fact.number}00" if fact.drill is Drill.CENTURY else f"{fact.number:02}"


def _draw_dots(canvas: Canvas, centre: Point, known: Strength) -> None:
    x, y = centre
    for dot in range(known):
        canvas.dot((x + (dot - (known - 1) / 2) * 5, y), 1.5, BACKGROUND)


def _draw_row(canvas: Canvas, y: float, cells: list[tuple[str, Strength]]) -> None:
    width = _INSIDE / len(cells)
    size = canvas.fitting_size([label for label, _ in cells], 12, width - 6)
    for column, (label, known) in enumerate(cells):
        x = _MARGIN + (column + 0.5) * width
        canvas.patch((x, y), width - 2, _ROW_HEIGHT - 2, _COLOURS[known], 4)
        canvas.text((x, y - 3 * bool(known)), label, size, BACKGROUND if known else FAINT, on=_COLOURS[known])
        _draw_dots(canvas, (x, y + 8), known)


def draw_grid(canvas: Canvas, top: float, memories: Memories, at: int, say: Callable[[object], str]) -> None:
    canvas.text((_MARGIN, top + 24), say(msg("Known by heart")), 15, GOLD, "ls")
    y = top + _TITLE_HEIGHT + _ROW_HEIGHT / 2
    for row in _rows(memories):
        _draw_row(canvas, y, [(say(_label(fact)), strength(memories.get(fact), at)) for fact in row])
        y += _ROW_HEIGHT
    for column, (known, name) in enumerate(_NAMES.items()):
        left = _MARGIN + column * _INSIDE / len(_NAMES)
        canvas.patch((left + 11, y + 2), 20, 12, _COLOURS[known], 3)
        _draw_dots(canvas, (left + 11, y + 2), known)
        canvas.text((left + 25, y + 2), say(name), canvas.fitting_size([say(name)], 11, 50), FAINT, "lm")


def grid_alt_text(memories: Memories, at: int) -> str:
    counts = Counter(strength(memory, at) for memory in memories.values())
    listed = tuple(labelled(_NAMES[known], counts[known]) for known in sorted(counts, reverse=True))
    return msg("Facts known by heart. {counts}.", counts=Listed(listed))
