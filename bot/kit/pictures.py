"""A small canvas for the bot's pictures. Pillow is loaded with the first one, to save memory until then."""

import io
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image as Mask
    from PIL.ImageFont import FreeTypeFont

Point = tuple[float, float]

# Pictures are laid out in the points of a phone's message column, with three pixels to each unless told.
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


# Not a character, so every font draws its empty box for it.
_MISSING = "\U0010ffff"
_PROBE_SIZE = 24


@cache
def _font(pixels: float) -> "FreeTypeFont":
    import fontpkg  # type: ignore[import-untyped]
    from PIL import ImageFont

    return ImageFont.truetype(fontpkg.path("Noto Sans"), pixels)


@cache
def _can_shape() -> bool:
    from PIL import features

    # Pillow's wheels shape text only where the system has FriBiDi.
    return bool(features.check("raqm"))


def _needs_shaping(character: str) -> bool:
    """Marks and joiners have no place of their own, and Devanagari's letters merge and change places."""
    kind = unicodedata.category(character)
    return kind[0] == "M" or kind == "Cf" or unicodedata.name(character, "").startswith("DEVANAGARI")


def _glyph(character: str) -> bytes:
    return bytes(_font(_PROBE_SIZE).getmask(character))


@cache
def _can_draw(character: str) -> bool:
    return _glyph(character) != _glyph(_MISSING) and (_can_shape() or not _needs_shaping(character))


def drawable(text: str, fallback: str) -> str:
    """`text`, or `fallback` (digits or English) if it would come out as empty boxes or misshapen."""
    return text if text.isascii() or all(map(_can_draw, text)) else fallback


@lru_cache(maxsize=512)
def _lettering(text: str, pixels: float, anchor: str) -> tuple["Mask", int, int]:
    """A text's shape, and how far from its anchor that begins. The same few labels are drawn all day."""
    from PIL import Image, ImageDraw

    left, top, right, bottom = map(round, _font(pixels).getbbox(text, anchor=anchor))
    mask = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(mask).text((-left, -top), text, 255, _font(pixels), anchor)
    return mask, left, top


@lru_cache(maxsize=512)
def _length(text: str, pixels: float) -> float:
    return _font(pixels).getlength(text)


class Canvas:
    def __init__(self, height: float, scale: int = _SCALE) -> None:
        from PIL import Image, ImageDraw

        self._scale = scale
        self._image = Image.new("RGB", self._pixels((WIDTH, height))[0], BACKGROUND)
        self._draw = ImageDraw.Draw(self._image)

    def _pixels(self, *points: Point) -> list[tuple[int, int]]:
        return [(round(x * self._scale), round(y * self._scale)) for x, y in points]

    def text(self, at: Point, text: str, size: float, colour: str = INK, anchor: str = "mm") -> None:
        """`anchor` is Pillow's: l, m or r across, then m for the middle or s for the baseline."""
        (x, y), (mask, left, top) = self._pixels(at)[0], _lettering(text, size * self._scale, anchor)
        self._draw.bitmap((x + left, y + top), mask, colour)

    def text_width(self, text: str, size: float) -> float:
        return _length(text, size * self._scale) / self._scale

    def fitting_size(self, texts: Sequence[str], size: float, width: float) -> float:
        """`size`, or the next whole size at which the widest text fits."""
        widest = max(self.text_width(text, size) for text in texts)
        return size if widest <= width else max(1, int(size * width / widest))

    def line(self, points: Sequence[Point], colour: str, width: float = 1) -> None:
        self._draw.line(self._pixels(*points), colour, round(width * self._scale), "curve")

    def patch(self, centre: Point, width: float, height: float, colour: str, radius: float) -> None:
        x, y = centre
        corners = self._pixels((x - width / 2, y - height / 2), (x + width / 2, y + height / 2))
        self._draw.rounded_rectangle(corners, round(radius * self._scale), colour)

    def dot(self, centre: Point, radius: float, colour: str) -> None:
        self._draw.circle(self._pixels(centre)[0], radius * self._scale, colour)

    def png(self) -> bytes:
        output = io.BytesIO()
        self._image.save(output, "PNG", compress_level=3)
        return output.getvalue()
