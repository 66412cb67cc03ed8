import asyncio
import os
import re
import sys

import aiohttp

from bot.host.demo import WallClock, set_the_scene, simulated_server
from tests.play import answer, date_in, past_rules
from tests.world import SimClock, text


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
        page = await past_rules(you, await you.slash(channel, "quiz daily"))
        years.add(clock.now().year)
        assert date_in(text(page)).year in years
        await asyncio.sleep(0.2)
        for _ in range(5):
            page = await answer(you, page)
        assert text(page).startswith("## 5/5 in ")
        assert "in 0.0" not in text(page)


async def test_simulated_players_fill_the_post_and_the_boards_and_join_a_race(no_logged_errors):
    clock = SimClock()
    async with simulated_server(clock) as stage:
        clock.env, bot, channel, you = stage
        players = await set_the_scene(stage)

        async def after(seconds):
            await stage.env.advance_time(seconds)
            with stage.env.time_context():
                await bot.run_due(clock.now())
            for player in players:
                await player.act(bot, channel)
            return "\n".join(map(text, channel.history()))

        await after(50)
        shown = await after(20)
        assert "Hello" in shown
        assert "4 have played" in shown
        assert "Simulated D" in text(await you.slash(channel, "leaderboard", board="form"))
        await you.slash(channel, "quiz race", rounds=1)
        await after(0)
        await after(30)
        await after(17)
        assert "4 of 5" in text(channel.last_message)
