"""`GET /health`: 200 when the gateway and the database both work, else 503."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from aiohttp import web

from bot.errors import HostError
from bot.kit.client import WeekdayBot


@asynccontextmanager
async def serve_health(bot: WeekdayBot, host: str, port: int) -> AsyncIterator[None]:
    async def health(_request: web.Request) -> web.Response:
        checks = {"gateway": bot.connected, "database": await bot.store.is_healthy()}
        return web.json_response(checks, status=200 if all(checks.values()) else 503)

    app = web.Application()
    app.router.add_get("/health", health)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError as error:
            raise HostError(
                f"Can't serve health checks on {host} port {port}: {error.strerror}. "
                "Change health_port or health_host."
            ) from None
        yield
    finally:
        await runner.cleanup()
