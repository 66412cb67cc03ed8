import asyncio
import os
import re
import sys

import aiohttp

from bot.demo import WallClock, simulated_server
from tests.play import answer
from tests.world import text


async def test_the_demo_serves_its_page_whatever_the_hosts_settings_and_stops_cleanly():
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "bot", "demo", "--no-browser"),
        stdout=asyncio.subprocess.PIPE,
        env=os.environ | {"WEEKDAY_DATABASE_URL": "nonsense", "WEEKDAY_SHARD_COUNT": "7"},
    )
    try:
        async with asyncio.timeout(60), aiohttp.ClientSession() as session:
            url = re.search(
                r"http://(127\.0\.0\.1|localhost):\S+", (await process.stdout.readline()).decode()
            )[0]
            assert (await session.get(url)).status == 200
    finally:
        process.terminate()
        status = await process.wait()
    assert status == 0


async def test_the_quiz_runs_on_the_wall_clock(no_logged_errors):
    clock = WallClock()
    async with simulated_server(clock) as (_, _, channel, you):
        years = {clock.now().year}
        page = await you.slash(channel, "quiz daily")
        years.add(clock.now().year)
        assert int(text(page)[-4:]) in years
        await asyncio.sleep(0.2)
        for _ in range(5):
            page = await answer(you, page)
        assert text(page).startswith("## 5/5 in ")
        assert "in 0.0" not in text(page)
