import io
import subprocess
import sys

import pytest
from PIL import Image, ImageColor

from bot.features.stats.chart import chart_alt_text
from bot.features.stats.picture import alt_text, draw_picture
from bot.kit.screens.pictures import BLUE, GREEN, WIDTH, Canvas
from bot.language import language
from bot.store.play.stats import DayTotals
from core.calendars import Date
from core.course.memory import Fact, Memory
from core.quiz import Drill
from tests.servers import finish_run
from tests.world import text

NEW_YEAR = Date(2026, 1, 1).day_number


def draw_chart(days, memories=None, locale="en-GB"):
    return draw_picture(days, memories or {}, 0, language(locale))


def played(day, seconds=10, right=10, asked=10):
    return DayTotals(NEW_YEAR + day, asked, right, round(seconds * 1000 * asked))


@pytest.fixture
def dots(monkeypatch):
    drawn = {BLUE: [], GREEN: []}
    monkeypatch.setattr(Canvas, "dot", lambda _self, centre, _radius, colour: drawn[colour].append(centre))
    return drawn


@pytest.fixture
def words(monkeypatch):
    drawn = []
    monkeypatch.setattr(Canvas, "text", lambda _self, at, text, *_, **__: drawn.append((text, at)))
    return drawn


def test_one_day_is_an_opaque_png_with_a_mark_in_each_panel():
    picture = Image.open(io.BytesIO(draw_chart([played(0)])))
    assert (picture.format, picture.has_transparency_data) == ("PNG", False)
    middle = picture.convert("RGB").crop((picture.width * 0.5, 0, picture.width * 0.6, picture.height))
    assert {ImageColor.getrgb(BLUE), ImageColor.getrgb(GREEN)} <= {rgb for _, rgb in middle.getcolors(9999)}


def test_gaps_in_play_are_gaps_on_the_axis(dots, words):
    draw_chart([played(0), played(1), played(9)])
    first, second, last = (x for x, _ in dots[BLUE])
    assert (last - first) / (second - first) == pytest.approx(9)
    assert [x for x, _ in dots[GREEN]] == [first, second, last]
    assert dict(words)["1 Jan"][0] == first


def test_dots_lie_level_with_their_axis_labels(dots, words):
    draw_chart([played(0, seconds=30, right=5), played(1, seconds=10, right=10)])
    level = {text: y for text, (_, y) in words}
    assert [y for _, y in dots[BLUE]] == [level["30"], level["10"]]
    assert [y for _, y in dots[GREEN]] == [level["50%"], level["100%"]]


def test_a_small_gain_fills_the_axis(dots, words):
    draw_chart([played(0, seconds=1.8), played(1, seconds=1.6)])
    level = {text: y for text, (x, y) in words if x < WIDTH / 2}
    assert [y for _, y in dots[BLUE]] == pytest.approx([level["1.8"], level["1.6"]])
    assert level["1.6"] - level["1.8"] > 80


@pytest.mark.parametrize("seconds", [0, 0.4, 4, 4.01, 59, 3600])
@pytest.mark.parametrize("gap", [1, 7, 400])
def test_everything_stays_in_its_panel(dots, words, seconds, gap):
    draw_chart([played(day * gap, seconds, right=day % 11) for day in range(60)])
    level = dict(words)
    assert all(level["Seconds a date"][1] < y < level["Right answers"][1] for _, y in dots[BLUE])
    assert all(0 < x < WIDTH for x, _ in dots[BLUE])
    assert all(text.isascii() for text in level)


def test_alt_text_gives_the_figures_and_never_rounds_up_to_perfect():
    assert chart_alt_text([played(0, 4.25, 999, 1000)]).endswith(
        "1 January 2026: 4.2 seconds a date, 99% right."
    )
    alt = chart_alt_text([played(0, 30, 5), played(3, 8), played(4, 9, 9)])
    assert "3 days" in alt
    assert "5 January 2026: 9.0 seconds a date, 90% right." in alt
    assert "4 January 2026: 8.0" in alt


def test_the_grid_shows_strength_by_colour_and_by_dots(monkeypatch, words):
    dots = []
    monkeypatch.setattr(Canvas, "dot", lambda _self, centre, *_: dots.append(centre))
    memories = {
        Fact(Drill.MONTH, 1): Memory(30, 5, 0, 0, 0),
        Fact(Drill.MONTH, 2): Memory(1, 5, 0, 0, 0),
        Fact(Drill.YEAR, 42): Memory(5, 5, 0, 0, 0),
    }
    draw_chart([], memories)
    cells = dict(words)

    def dots_under(label):
        x, y = cells[label]
        return sum(abs(dot_x - x) < 8 and 0 < dot_y - y < 14 for dot_x, dot_y in dots)

    assert [dots_under(label) for label in ("Jan", "Feb", "Mar", "42", "43")] == [3, 1, 0, 2, 0]
    assert "39" not in cells
    assert alt_text([], memories, 0).endswith("Solid: 1, Fair: 1 and Shaky: 1.")


@pytest.mark.parametrize(("locale", "january"), [("uk", "Січ."), ("ja", "Jan")])
def test_words_that_the_font_lacks_are_drawn_in_english(words, locale, january):
    draw_chart([played(0)], {Fact(Drill.MONTH, 1): Memory(30, 5, 0, 0, 0)}, locale)
    assert january in dict(words)


def test_pillow_waits_for_the_first_picture():
    code = "import sys, bot.app, bot.features.stats.chart; sys.exit('PIL' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


async def test_a_name_is_shown_as_it_is_written(world):
    player = world.join("iPhone")
    await finish_run(world, player)
    assert text(await world.slash("stats", by=player)).startswith("## iPhone\n")
