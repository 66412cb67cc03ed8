"""Asking the health endpoint."""

import socket

import aiohttp


def free_port():
    with socket.socket() as placeholder:
        placeholder.bind(("127.0.0.1", 0))
        return placeholder.getsockname()[1]


async def health(bot):
    """The status, and the names of the checks that failed."""
    url = f"http://127.0.0.1:{bot.config['health_port']}/health"
    async with aiohttp.request("GET", url) as response:
        return response.status, [name for name, passed in (await response.json()).items() if not passed]
