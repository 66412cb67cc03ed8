import asyncio
import datetime
import json
import os
import re
import sys
from contextlib import asynccontextmanager

import aiohttp

from bot.host.demo import WallClock, keep_live, set_the_scene, simulated_server
from tests.loopback import until
from tests.play import answer, date_in, past_rules
from tests.world import SimClock, controls, text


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
        assert sum(map(int, re.findall(r"(\d) ha(?:s|ve) played", shown))) == len(players)
        assert "Simulated" in text(await you.slash(channel, "leaderboard", board="form"))
        await you.slash(channel, "quiz race", rounds=1)
        await after(0)
        await after(30)
        await after(17)
        assert f"{len(players)} of {len(players) + 1}" in text(channel.last_message)


class MovedClock(WallClock):
    ahead = datetime.timedelta()

    def now(self):
        return super().now() + self.ahead


class Page:
    """What the page's script does, over the same HTTP."""

    def __init__(self, session):
        self.session, self.sequence = session, 0

    async def open(self):
        self.opened = await (await self.session.post("/api/pages", json={})).json()
        self.session.headers["X-Simcord-Context"] = self.opened["context"]["id"]

    async def state(self):
        return await (await self.session.get("/api/state")).json()

    async def shows(self, words):
        return words in json.dumps((await self.state())["messages"])

    async def act(self, kind, **fields):
        """As from a page that has not been redrawn since it was opened."""
        self.sequence += 1
        envelope = {
            "protocol_version": 3,
            "sequence": self.sequence,
            "request_id": str(self.sequence),
            "generation": self.opened["context"]["generation"],
            "bot_generation": self.opened["botGeneration"],
            "published_revision": self.opened["publishedRevision"],
        }
        return await (
            await self.session.post("/api/action", json={**envelope, "kind": kind, **fields})
        ).json()


@asynccontextmanager
async def live_page(stage):
    async with stage.env.preview(stage.channel, viewers=[stage.you], layout="channel") as preview:
        address, _, secret = preview.url.partition("/#")
        keeping = asyncio.create_task(keep_live(stage, [], preview))
        try:
            async with aiohttp.ClientSession(address, headers={"X-Simcord-Capability": secret}) as session:
                page = Page(session)
                await page.open()
                yield page
        finally:
            keeping.cancel()
            await asyncio.wait([keeping])


async def test_a_press_on_a_page_that_is_behind_counts_and_a_sprint_ends_by_itself(no_logged_errors):
    clock = MovedClock()
    async with simulated_server(clock) as stage:
        env, bot, channel, you = stage
        rules = await you.slash(channel, "quiz sprint")
        [start] = [each for each in controls(rules) if each["custom_id"].partition(":")[0] == "sprint"]
        async with live_page(stage) as page:
            await bot.get_channel(channel.id).send("Something else happened")
            await until(lambda: page.shows("Something else happened"))
            clock.ahead = datetime.timedelta(minutes=2)
            await until(lambda: clock.now() - env.now() < datetime.timedelta(minutes=1))

            key = f"message:{rules.response.id}:component:{start['id']}"
            receipt = await page.act("click", target_id=str(rules.response.id), control_key=key)
            assert receipt["dispatched"]
            drawn_at = datetime.datetime.fromisoformat((await page.state())["profile"]["presentationTime"])
            assert clock.now() - drawn_at < datetime.timedelta(minutes=1)
            assert await page.shows("answer:")

            clock.ahead += datetime.timedelta(minutes=2)
            await bot.run_due(clock.now())

            async def is_over():
                return not await page.shows("answer:")

            await until(is_over)


async def test_a_message_that_is_sent_gets_its_weekdays(no_logged_errors):
    async with simulated_server(WallClock()) as stage:
        await stage.you.slash(stage.channel, "help")
        async with live_page(stage) as page:
            await page.act("send_message", content="We met on 9 November 1989.")
            assert await page.shows("Thursday")
            newest = stage.channel.history(viewer=stage.you)[-1]
            assert (await page.state())["targetId"] == str(newest.id)
