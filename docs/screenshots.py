"""The README's screenshots, and the contact sheet: the real bot in SimCord's preview, at phone width."""

import asyncio
from pathlib import Path

from PIL import Image

from bot.host.demo import set_the_scene, simulated_server
from docs import contact_sheet
from tests.world import SimClock, text

IMAGES = Path(__file__).with_name("images")
# From SimCord's 1 January to a Monday morning, whose post names last week's winner.
TO_A_MONDAY = (67 * 24 + 9) * 3600


async def main():
    clock = SimClock()
    async with simulated_server(clock) as stage, contact_sheet.camera(scale=2) as photograph:
        clock.env, bot, channel, you = stage

        async def save(name, message):
            picture = await photograph(stage.env, channel, you, message)
            picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(IMAGES / name, optimize=True)

        await stage.env.advance_time(TO_A_MONDAY)
        players = await set_the_scene(stage)
        await stage.env.advance_time(60)
        for player in players:
            await player.act(bot, channel)
        with stage.env.time_context():
            await bot.run_due(clock.now())
        await save(
            "post.png", next(post for post in channel.history() if text(post).startswith("## Daily quiz"))
        )
        answer = await you.slash(channel, "weekday", date="31 January 1883", working=True)
        await save("weekday.png", answer.response)
        lesson = await you.click((await you.slash(channel, "learn")).response, label="Start")
        await save("lesson.png", lesson.response)
    await contact_sheet.draw()


if __name__ == "__main__":
    asyncio.run(main())
