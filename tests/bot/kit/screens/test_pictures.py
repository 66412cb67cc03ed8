import io

import pytest
from PIL import Image, ImageColor

from bot.kit.screens import pictures
from bot.kit.screens.pictures import BACKGROUND, BLUE, FAINT, GOLD, RULE, Canvas, drawable


@pytest.fixture
def shaping(monkeypatch):
    def choose(available):
        monkeypatch.setattr(pictures, "_can_shape", lambda: available)
        pictures._can_draw.cache_clear()

    yield choose
    pictures._can_draw.cache_clear()


@pytest.mark.parametrize("text", ["März", "август 1914\u202fг.", "Μάρτιος", "Thứ Bảy", "Çar", "‹ 1–7 −", ""])
def test_the_fonts_alphabets_are_kept_even_without_shaping(shaping, text):
    shaping(False)
    assert drawable(text, "fallback") == text


@pytest.mark.parametrize("text", ["1914年8月", "8월", "สิงหาคม", "a → b", "🔥"])
def test_one_missing_character_gives_the_fallback(text):
    assert drawable(text, "fallback") == "fallback"


@pytest.mark.parametrize(("available", "drawn"), [(True, "सितंबर"), (False, "9")])
def test_hindi_is_drawn_only_where_it_can_be_shaped(shaping, available, drawn):
    shaping(available)
    assert drawable("सितंबर", "9") == drawn


def test_accented_letters_are_not_one_and_the_same_box():
    def drawn(letter):
        canvas = Canvas(30)
        canvas.text((15, 15), letter, 20)
        return canvas.png()

    assert len({drawn(letter) for letter in "éäяλ"}) == 4


def test_long_text_shrinks_to_fit():
    canvas, texts = Canvas(30), ["May", "Quinta-feira de Ascensão"]
    assert canvas.fitting_size(texts, 20, 300) == 20
    assert 80 < canvas.text_width(texts[1], canvas.fitting_size(texts, 20, 100)) <= 100


@pytest.mark.parametrize(("ground", "colour"), [(BACKGROUND, BLUE), (GOLD, BACKGROUND), (RULE, FAINT)])
def test_letters_fade_from_their_colour_into_their_ground(ground, colour):
    canvas = Canvas(40)
    canvas.text((5, 20), "Another blend", 9, GOLD, "lm")
    canvas.patch((200, 20), 200, 40, ground, 1)
    canvas.text((200, 20), "August 1914", 20, colour, on=ground)
    middle = Image.open(io.BytesIO(canvas.png())).convert("RGB").crop((330, 10, 870, 110))
    found = {rgb for _, rgb in middle.getcolors()}
    start, end = ImageColor.getrgb(ground), ImageColor.getrgb(colour)
    assert {start, end} < found
    for rgb in found:
        shares = [(value - low) / (high - low) for value, low, high in zip(rgb, start, end, strict=True)]
        assert shares == pytest.approx([shares[0]] * 3, abs=0.02)
