"""The README's screenshots: the real bot in SimCord's preview, at phone width. Needs Chromium on PATH."""

import asyncio
import io
import shutil
from contextlib import asynccontextmanager
from pathlib import Path

from PIL import Image
from playwright.async_api import async_playwright

from bot.demo import simulated_server
from tests.play import answer
from tests.world import SimClock

IMAGES = Path(__file__).with_name("images")
PHONE = {"width": 390, "height": 1400}


@asynccontextmanager
async def camera(stage):
    """Yields a function that photographs the channel's newest message."""
    async with (
        stage.env.preview(
            stage.channel, viewers=[stage.you], layout="channel", display="fixed", **PHONE
        ) as preview,
        async_playwright() as playwright,
    ):
        browser = await playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        page = await browser.new_page(viewport={"width": 1200, "height": 1800}, device_scale_factor=2)
        await page.goto(preview.url)

        async def photograph():
            await preview.refresh()
            await page.wait_for_timeout(1500)
            return Image.open(io.BytesIO(await page.locator("article.channel-message").last.screenshot()))

        yield photograph
        await browser.close()


def save(name, picture):
    picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(IMAGES / name, optimize=True)


async def main():
    IMAGES.mkdir(exist_ok=True)
    clock = SimClock()
    async with simulated_server(clock) as stage, camera(stage) as photograph:
        clock.env, _, channel, you = stage
        await you.slash(channel, "weekday", date="31 January 1883", working=True)
        save("weekday.png", await photograph())
        page = await you.slash(channel, "quiz daily")
        for position in range(5):
            if position == 2:
                save("question.png", await photograph())
            await stage.env.advance_time(9.3)
            page = await answer(you, page, off_by=position == 3)
        save("result.png", await photograph())


if __name__ == "__main__":
    asyncio.run(main())
