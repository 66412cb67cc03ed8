"""`weekday-bot demo`: the real bot in a simulated server, in the browser. Nothing is kept afterwards."""

import asyncio
import datetime
import tempfile
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import discord
import simcord
from simcord.preview import Preview

from bot.app import create_bot
from bot.features.hello import greet
from bot.host.config import Config
from bot.host.demo.page import LivePage
from bot.host.demo.players import SimulatedPlayer, add_players
from bot.host.logs import start_logging
from bot.host.process import cancel_on_signals
from bot.kit.client import WeekdayBot
from bot.kit.clock import Clock
from bot.kit.connection.requests import use_as_system_channel
from bot.kit.jobs import run_jobs
from bot.store import open_store

_TICK_SECONDS = 0.25
_TIP = (
    "Type **/** below for the commands. This page has no Apps menu, so **What day was that?** "
    "runs on any message that you send. Try: We met on 9 November 1989."
)


class WallClock(Clock):
    """SimCord's own clock stands still, so its interactions are timed by when they arrive."""

    def when(self, event: discord.abc.Snowflake) -> datetime.datetime:
        return self.now()


class Stage(NamedTuple):
    env: simcord.Env
    bot: WeekdayBot
    channel: simcord.ChannelHandle
    you: simcord.MemberActor


@asynccontextmanager
async def simulated_server(clock: Clock) -> AsyncIterator[Stage]:
    with tempfile.TemporaryDirectory() as folder:
        async with open_store(f"sqlite:///{Path(folder, 'demo.sqlite3')}") as store:
            # Only the defaults are used, so that the host's own settings don't reach the demo.
            bot = create_bot(Config.model_construct(), store, clock)
            async with simcord.run(bot, shard_count=1, check_errors=False) as env:
                env.backend.bot_user.name = "Weekday"
                guild = env.create_guild("Weekday demo")
                channel = guild.create_text_channel("general")
                moderator = guild.create_role("Moderator", permissions=discord.Permissions(manage_guild=True))
                you = guild.add_member(env.create_user("player", global_name="Player"), roles=[moderator])
                await env.settle()
                yield Stage(env, bot, channel, you)


async def set_the_scene(stage: Stage) -> list[SimulatedPlayer]:
    """A server that has been playing for weeks, with the bot's hello and today's post."""
    env, bot, channel, you = stage
    assert channel.guild
    players = await add_players(env, bot, channel.guild)
    guild = bot.guilds[0]
    use_as_system_channel(guild, channel.id)
    await greet(bot, guild)
    await you.slash(channel, "weekday", date="31 January 1883")
    panel = await you.slash(channel, "setup", channel=channel, timezone="UTC")
    assert panel.response
    await you.click(panel.response, custom_id="setup:post")
    await _let_play(stage, players)
    await channel.guild.add_member(env.create_user("demo", global_name="Demo")).send(channel, _TIP)
    return players


async def _let_play(stage: Stage, players: list[SimulatedPlayer]) -> None:
    for player in players:
        # The bot may have replaced the message since the player looked at it.
        with suppress(simcord.SetupError):
            await player.act(stage.bot, stage.channel)


def _catch_up(env: simcord.Env, clock: Clock) -> None:
    """Date the page's messages and countdowns by the wall clock. `advance_time` would block its actions."""
    env.backend.advance_clock(max((clock.now() - env.now()).total_seconds(), 0))


async def keep_live(stage: Stage, players: list[SimulatedPlayer], preview: Preview) -> None:
    """The page redraws after its own actions, but has to be told of a race round or a sprint's end."""
    env, page, shown = stage.env, LivePage(preview, stage.you), 0
    while True:
        await asyncio.sleep(_TICK_SECONDS)
        async with page.turn:
            _catch_up(env, stage.bot.clock)
            await _let_play(stage, players)
            changes = sum(not request.path.startswith("/interactions/") for request in env.http_requests)
            changes += sum(len(player.pressed) for player in players)
            if changes != shown:
                await page.redraw()
                shown = changes


async def _serve(open_browser: bool) -> None:
    cancel_on_signals()
    clock = WallClock()
    async with simulated_server(clock) as stage:
        env, bot, channel, you = stage
        _catch_up(env, clock)
        players = await set_the_scene(stage)
        async with env.preview(channel, viewers=[you], layout="channel") as preview:
            print(f"The demo is at {preview.url}\nThe other players and their history are simulated.")
            print("Type / in the message box. Ctrl-C stops it.", flush=True)
            if open_browser:
                # A text-mode browser would not return until it is closed.
                threading.Thread(target=webbrowser.open, args=[preview.url], daemon=True).start()
            tasks = [
                asyncio.create_task(run_jobs(bot)),
                asyncio.create_task(keep_live(stage, players, preview)),
            ]
            try:
                await preview.wait_closed()
            finally:
                for task in tasks:
                    task.cancel()
                await asyncio.wait(tasks)


def run_demo(*, open_browser: bool) -> int:
    start_logging("WARNING")
    with suppress(asyncio.CancelledError):
        asyncio.run(_serve(open_browser))
    return 0
