"""`weekday-bot run`: start up, stay up, and stop cleanly."""

import asyncio
import gc
import logging
import signal
from collections.abc import Iterable
from contextlib import AsyncExitStack, suppress

from bot.app import create_bot
from bot.errors import HostError
from bot.host.config import Config
from bot.host.environment import SettingWarning
from bot.host.heap import keep_heap_small
from bot.host.login import ENDPOINT_PROBLEM, LOGIN_SECONDS, discord_errors_explained, prepare_login
from bot.host.logs import start_logging
from bot.kit.client import WeekdayBot
from bot.kit.jobs import run_jobs, stop_jobs
from bot.store import StoreUnavailable, open_store
from core.reading import warm_up

log = logging.getLogger(__name__)

# Leaves time to close everything within the ten seconds that Docker allows.
_FINISHING_SECONDS = 5


def run(config: Config, warnings: Iterable[SettingWarning] = ()) -> int:
    start_logging(config.log_level, secrets=[config.token.get_secret_value()])
    for warning in warnings:
        log.warning("%s", warning.text)
    prepare_login(config)
    keep_heap_small()
    with suppress(asyncio.CancelledError):
        asyncio.run(_serve(config))
    log.info("Stopped")
    return 0


def cancel_on_signals() -> None:
    """Let SIGTERM and Ctrl-C cancel the current task, once, so that its clean-up can finish."""
    task = asyncio.current_task()
    assert task is not None
    # Windows has no such handlers; there asyncio cancels the task on Ctrl-C by itself.
    with suppress(NotImplementedError):
        for number in (signal.SIGTERM, signal.SIGINT):
            task.get_loop().add_signal_handler(number, lambda: task.cancelling() or task.cancel())


async def _serve(config: Config) -> None:
    cancel_on_signals()
    async with AsyncExitStack() as stack:
        store = await stack.enter_async_context(open_store(config.database_url.get_secret_value()))
        bot = await stack.enter_async_context(create_bot(config, store))
        if config.health_port:
            from bot.host.health import serve_health

            await stack.enter_async_context(serve_health(bot, config.health_host, config.health_port))
        try:
            with discord_errors_explained():
                await _connect(bot, config.token.get_secret_value())
        except StoreUnavailable as error:
            raise HostError(f"Can't use the database: {error}.") from None


async def _connect(bot: WeekdayBot, token: str) -> None:
    async with asyncio.timeout(LOGIN_SECONDS):
        await bot.login(token)
    if bot.application and bot.application.interactions_endpoint_url:
        log.error("%s", ENDPOINT_PROBLEM)
    log.info("Invite the bot to a server: %s", bot.invite_link)
    warm_up()
    # What is loaded by now lives for ever, so the collector need not keep walking it.
    gc.collect()
    gc.freeze()
    # At the default of 700, the collector keeps going through requests that are still under way.
    gc.set_threshold(20_000)
    jobs = asyncio.create_task(run_jobs(bot))
    # discord.py swallows a cancellation that comes while it is reconnecting, so it gets a task of its own.
    connection = asyncio.create_task(bot.connect())
    try:
        await asyncio.shield(connection)
    finally:
        log.info("Stopping")
        await asyncio.gather(bot.finish_interactions(_FINISHING_SECONDS), stop_jobs(jobs, _FINISHING_SECONDS))
        while connection.cancel():
            await asyncio.wait([connection], timeout=0.5)
        await asyncio.wait([jobs])
