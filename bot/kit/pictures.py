"""A small canvas for the bot's pictures. Pillow is loaded with the first one, to save memory until then."""

import io
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont, ImageFont

Point = tuple[float, float]

# Pictures are laid out in the points of a phone's message column, and have three pixels to each.
WIDTH = 330
_SCALE = 3

# Every picture brings its own background, so one palette suits the dark and light themes.
BACKGROUND = "#20232b"
RULE = "#3d424f"
FAINT = "#aab1c0"
INK = "#f4f5f8"
BLUE = "#7cb8ff"
GOLD = "#ffcb5c"
GREEN = "#74d9a0"


@cache
def _font(size: float) -> "FreeTypeFont | ImageFont":
    from PIL import ImageFont

    # The built-in font needs no system fonts, but has little beyond ASCII: no dashes, accents or arrows.
    return ImageFont.load_default(size * _SCALE)


def _pixels(*points: Point) -> list[tuple[int, int]]:
    return [(round(x * _SCALE), round(y * _SCALE)) for x, y in points]


class Canvas:
    def __init__(self, height: float) -> None:
        from PIL import Image, ImageDraw

        self._image = Image.new("RGB", _pixels((WIDTH, height))[0], BACKGROUND)
        self._draw = ImageDraw.Draw(self._image)

    def text(self, at: Point, text: str, size: float, colour: str = INK, anchor: str = "mm") -> None:
        """`anchor` is Pillow's: l, m or r across, then m for the middle or s for the baseline."""
        self._draw.text(_pixels(at)[0], text, colour, _font(size), anchor)

    def text_width(self, text: str, size: float) -> float:
        return self._draw.textlength(text, _font(size)) / _SCALE

    def line(self, points: Sequence[Point], colour: str, width: float = 1) -> None:
        self._draw.line(_pixels(*points), colour, round(width * _SCALE), "curve")

    def patch(self, centre: Point, width: float, height: float, colour: str, radius: float) -> None:
        x, y = centre
        corners = _pixels((x - width / 2, y - height / 2), (x + width / 2, y + height / 2))
        self._draw.rounded_rectangle(corners, round(radius * _SCALE), colour)

    def dot(self, centre: Point, radius: float, colour: str) -> None:
        self._draw.circle(_pixels(centre)[0], radius * _SCALE, colour)

    def png(self) -> bytes:
        output = io.BytesIO()
        self._image.save(output, "PNG", compress_level=3)
        return output.getvalue()
