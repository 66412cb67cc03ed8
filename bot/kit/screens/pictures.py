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

# Pictures are laid out in points, at the width of a message on a phone. A point is `_SCALE` pixels.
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
# Text blends into its background in this many shades. A PNG's palette has room for 16 such blends.
_SHADES = 16

# This is not a character, so every font draws its empty box for it.
_MISSING = "\U0010ffff"
_PROBE_SIZE = 24


# Each size keeps its own 0.6 MB of the font in memory.
@lru_cache(maxsize=3)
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


def _lettering(text: str, pixels: float, anchor: str) -> tuple["Mask", "Mask", int, int]:
    """A text's shape, every pixel that it touches, and how far from its anchor they begin."""
    from PIL import Image, ImageDraw

    left, top, right, bottom = map(round, _font(pixels).getbbox(text, anchor=anchor))
    mask = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(mask).text((-left, -top), text, 255, _font(pixels), anchor)
    return mask, mask.point(lambda cover: 255 * (cover > 0), "1"), left, top


# The same small labels are drawn all day. Titles are large and ever new, so few are kept.
_label, _title = lru_cache(maxsize=512)(_lettering), lru_cache(maxsize=32)(_lettering)
_WIDEST_LABEL = 60  # letters times their size


@lru_cache(maxsize=512)
def _length(text: str, pixels: float) -> float:
    return _font(pixels).getlength(text)


# A grid stamps the same few shapes a hundred times.
@lru_cache(maxsize=32)
def _rounded(right: int, bottom: int, radius: int) -> "Mask":
    from PIL import Image, ImageDraw

    mask = Image.new("1", (right + 1, bottom + 1))
    ImageDraw.Draw(mask).rounded_rectangle((0, 0, right, bottom), radius, 1)
    return mask


class Canvas:
    """Each pixel is an index into a palette, which takes a quarter of RGB's memory and time to encode."""

    def __init__(self, height: float, scale: int = _SCALE) -> None:
        from PIL import Image, ImageDraw

        self._scale = scale
        self._blends: dict[tuple[str, str], range] = {}
        self._image = Image.new("L", self._pixels((WIDTH, height))[0], self._ink(BACKGROUND))
        self._draw = ImageDraw.Draw(self._image)

    def _blend(self, ground: str, colour: str) -> range:
        """The palette's indexes for the shades from `ground` to `colour`."""
        first = len(self._blends) * _SHADES
        return self._blends.setdefault((ground, colour), range(first, first + _SHADES))

    def _ink(self, colour: str) -> int:
        return self._blend(BACKGROUND, colour)[-1]

    def _pixels(self, *points: Point) -> list[tuple[int, int]]:
        return [(round(x * self._scale), round(y * self._scale)) for x, y in points]

    def text(
        self, at: Point, text: str, size: float, colour: str = INK, anchor: str = "mm", on: str = BACKGROUND
    ) -> None:
        """`anchor` is Pillow's: l, m or r across, then m for the middle or s for the baseline."""
        lettering = _label if len(text) * size <= _WIDEST_LABEL else _title
        mask, touched, left, top = lettering(text, size * self._scale, anchor)
        (x, y), shades = self._pixels(at)[0], self._blend(on, colour)
        # Pillow mixes the two indexes at a letter's soft edge, which picks one of the shades between.
        self._draw.bitmap((x + left, y + top), touched, shades[0])
        self._draw.bitmap((x + left, y + top), mask, shades[-1])

    def text_width(self, text: str, size: float) -> float:
        return _length(text, size * self._scale) / self._scale

    def fitting_size(self, texts: Sequence[str], size: float, width: float) -> float:
        """`size`, or the largest smaller whole size at which the widest text fits."""
        widest = max(self.text_width(text, size) for text in texts)
        return size if widest <= width else max(1, int(size * width / widest))

    def line(self, points: Sequence[Point], colour: str, width: float = 1) -> None:
        self._draw.line(self._pixels(*points), self._ink(colour), round(width * self._scale), "curve")

    def patch(self, centre: Point, width: float, height: float, colour: str, radius: float) -> None:
        x, y = centre
        corners = (x - width / 2, y - height / 2), (x + width / 2, y + height / 2)
        (left, top), (right, bottom) = self._pixels(*corners)
        shape = _rounded(right - left, bottom - top, round(radius * self._scale))
        self._draw.bitmap((left, top), shape, self._ink(colour))

    def dot(self, centre: Point, radius: float, colour: str) -> None:
        self._draw.circle(self._pixels(centre)[0], radius * self._scale, self._ink(colour))

    def png(self) -> bytes:
        from PIL.ImageColor import getrgb

        self._image.putpalette(
            [
                round(start + (end - start) * shade / (_SHADES - 1))
                for ground, colour in self._blends
                for shade in range(_SHADES)
                for start, end in zip(getrgb(ground), getrgb(colour), strict=True)
            ]
        )
        output = io.BytesIO()
        self._image.save(output, "PNG", compress_level=3)
        return output.getvalue()
