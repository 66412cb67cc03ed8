"""Every screen of the tour at phone width, on sheets in build/screens. Needs Chromium on PATH.

python -m docs.contact_sheet [--locale de] [AREA ...]
"""

import argparse
import asyncio
import io
import shutil
import tempfile
from contextlib import asynccontextmanager
from pathlib import Path

import discord
from PIL import Image, ImageDraw, ImageFont
from playwright.async_api import async_playwright

from tests.tour import AREAS, Tour
from tests.world import open_world

SHEETS = Path(__file__).parents[1] / "build" / "screens"
PHONE_WIDTH = 390
COLUMNS = 5
GAP = 28
SHEET_HEIGHT = 1500


@asynccontextmanager
async def camera(scale=1):
    """Yields a function that photographs a message as one viewer sees it."""
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        page = await browser.new_page(viewport={"width": 1200, "height": 1900}, device_scale_factor=scale)

        async def photograph(env, channel, viewer, message):
            # An open preview would hold up the simulated clock, so each picture has its own.
            options = {"display": "fixed", "width": PHONE_WIDTH, "height": 1500}
            async with env.preview(channel, viewers=[viewer], **options) as preview:
                await preview.show(message)
                await page.goto(preview.url)
                shown = page.locator("article").last
                await shown.wait_for()
                await page.wait_for_function("() => [...document.images].every(image => image.complete)")
                await page.wait_for_timeout(250)
                return Image.open(io.BytesIO(await shown.screenshot()))

        yield photograph
        await browser.close()


async def screens_of(area, locale, photograph):
    screens = []
    with tempfile.TemporaryDirectory() as folder:
        async with open_world(f"sqlite:///{Path(folder, 'tour.sqlite3')}") as world:

            async def on_screen(name, message):
                channel, viewer = world.channel, world.mod
                if isinstance(message, discord.Message) and message.guild is None:
                    channel, viewer = viewer.user.dm_channel, viewer.user
                # A message in any other channel is left out.
                if (getattr(message, "channel_id", None) or message.channel.id) == channel.id:
                    screens.append((name, await photograph(world.env, channel, viewer, message)))

            await Tour(world, locale, on_screen).visit(area)
    return screens


def sheets(screens):
    """Each screen goes under the shortest column, until the sheet is full."""
    while screens:
        heights, placed = [0] * COLUMNS, []
        while screens and (not min(heights) or min(heights) + screens[0][1].height < SHEET_HEIGHT):
            column = heights.index(min(heights))
            placed.append((column * (PHONE_WIDTH + 8), heights[column], *screens.pop(0)))
            heights[column] += placed[-1][-1].height + GAP
        sheet = Image.new("RGB", (COLUMNS * (PHONE_WIDTH + 8), max(heights)), "black")
        for x, y, name, picture in placed:
            ImageDraw.Draw(sheet).text((x + 4, y + 6), name, "yellow", ImageFont.load_default(15))
            sheet.paste(picture, (x, y + GAP))
        yield sheet


async def draw(areas=AREAS, locale="en-US"):
    SHEETS.mkdir(parents=True, exist_ok=True)
    async with camera() as photograph:
        screens = [screen for area in areas for screen in await screens_of(area, locale, photograph)]
    for number, sheet in enumerate(sheets(screens), 1):
        path = SHEETS / f"{'all' if areas == AREAS else '-'.join(areas)}-{locale}-{number}.png"
        sheet.save(path)
        print(path)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("areas", nargs="*", default=AREAS, metavar="AREA", help=", ".join(AREAS))
    parser.add_argument("--locale", default="en-US")
    asyncio.run(draw(**vars(parser.parse_args())))
