"""`weekday-bot check`: test all that a first run needs, in one go, and change nothing."""

import asyncio
import logging
from pathlib import Path

import discord

from bot.host.check.application import check_application, check_commands
from bot.host.check.channels import check_channels
from bot.host.check.report import Report
from bot.host.config import Config, read_settings
from bot.host.login import LOGIN_SECONDS, discord_errors_explained, prepare_login
from bot.kit.connection.rate_limits import LONGEST_WAIT_SECONDS, limit_waits
from bot.store.admin.survey import Survey, survey


def check(path: Path | None) -> int:
    # The report says what the libraries would log.
    logging.basicConfig(level=logging.CRITICAL)
    report = Report()
    if config := _check_settings(report, path):
        asyncio.run(_check_the_rest(report, config))
    else:
        report.skipped("The rest", "it needs the settings")
    return report.finish()


def _check_settings(report: Report, path: Path | None) -> Config | None:
    config = None
    with report.step("Settings"):
        settings = read_settings(path)
        config = settings.config
        settings.accepted()
        for warning in settings.warnings:
            report.note(warning.text)
        if unset := [key for key in ("privacy_policy_url", "support_url") if not getattr(config, key)]:
            report.note(f"Set {' and '.join(unset)} before others use the bot: Discord's terms ask for both.")
        report.ok("read")
    return config


async def _check_database(report: Report, config: Config) -> Survey | None:
    found = None
    with report.step("Database"):
        found = await survey(config.database_url.get_secret_value())
        if found.is_new:
            report.ok(f"{found.place} is new, and the first run will set it up")
        else:
            report.ok(found.place if found.is_current else f"{found.place}, which the next run will migrate")
    return found


async def _check_the_rest(report: Report, config: Config) -> None:
    database = await _check_database(report, config)
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    # A plain client is used, because the bot itself would sync its commands as it logged in.
    intents = discord.Intents(guilds=True)
    async with discord.Client(intents=intents, max_ratelimit_timeout=LONGEST_WAIT_SECONDS) as client:
        if not await _logs_in(report, client, config):
            report.skipped("The app, its commands and its channels", "they need the token")
            return
        limit_waits(client)
        assert client.application
        check_application(report, client.application)
        with report.step("Commands"), discord_errors_explained():
            await check_commands(report, client, config, has_run=bool(database and database.is_current))
        if database is None:
            report.skipped("Channels", "they need the database")
            return
        with report.step("Channels"), discord_errors_explained():
            await check_channels(report, client, database.posting)


async def _logs_in(report: Report, client: discord.Client, config: Config) -> bool:
    with report.step("Token"), discord_errors_explained():
        prepare_login(config)
        async with asyncio.timeout(LOGIN_SECONDS):
            await client.login(config.token.get_secret_value())
        report.ok(f"logs in as {client.user}")
        return True
    return False
