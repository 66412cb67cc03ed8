"""The health endpoint, and the container's use of it."""

import asyncio
import json
import re
import socket
import sys
from pathlib import Path

import psutil

from tests.loopback import BotProcess, until
from tests.process.probes import free_port, health
from tests.process.restarting import connected

DOCKERFILE = (Path(__file__).parents[2] / "Dockerfile").read_text(encoding="utf-8")


def listening(bot):
    sockets = psutil.Process(bot.pid).net_connections()
    return [tuple(each.laddr) for each in sockets if each.status == psutil.CONN_LISTEN]


async def docker_health_check(port):
    """The exit code of the Dockerfile's own command."""
    program, *arguments = json.loads(re.search(r"^HEALTHCHECK[^\[]*CMD (\[.*\])$", DOCKERFILE, re.M)[1])
    assert program == "python"
    check = await asyncio.create_subprocess_exec(
        sys.executable, *arguments, env={"WEEKDAY_HEALTH_PORT": str(port)}, stderr=asyncio.subprocess.DEVNULL
    )
    return await check.wait()


async def test_it_is_off_by_default(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        assert listening(bot) == []


async def test_it_follows_the_gateway_and_so_does_the_container(discord):
    port = free_port()
    connecting = discord.hold("GATEWAY READY")
    async with BotProcess(discord, health_port=port) as bot:
        await connecting.reached()
        assert listening(bot) == [("127.0.0.1", port)]
        assert await health(bot) == (503, ["gateway"])
        assert await docker_health_check(port) == 1

        connecting.clear()
        await bot.ready()
        assert await health(bot) == (200, [])
        assert await docker_health_check(port) == 0

        reconnecting = discord.hold("GATEWAY HELLO")
        discord.gateway.drop()
        await reconnecting.reached()
        assert await health(bot) == (503, ["gateway"])
        reconnecting.clear()
        await until(lambda: discord.gateway.resumes)
        await bot.logged("connected again")
        assert await health(bot) == (200, [])

        assert await bot.stop() == 0
        assert await docker_health_check(port) == 1


async def test_a_port_in_use_is_named(discord):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        # From the environment, as the Dockerfile gives it.
        async with BotProcess(discord, env={"WEEKDAY_HEALTH_PORT": str(port)}) as bot:
            assert await bot.exited() == 1
            complaint = bot.output.splitlines()[-1]
            assert all(words in complaint for words in (f"port {port}", "in use", "health_port"))
            assert "Traceback" not in bot.output
