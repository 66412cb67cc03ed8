"""What the developer portal has been told, and which commands Discord holds."""

from typing import cast

import discord

from bot.app import create_bot
from bot.host.check.report import Report
from bot.host.config import Config
from bot.host.login import ENDPOINT_PROBLEM
from bot.kit.client import POSTING_PERMISSIONS
from bot.kit.connection.sync import INSTALL_NAMES, differences, held_commands, missing_installs, our_commands
from bot.kit.connection.translator import CommandTranslator
from bot.store import Store


def check_application(report: Report, application: discord.AppInfo) -> None:
    with report.step("Install contexts"):
        missing = missing_installs(application)
        for install in missing:
            report.fail(f"Tick {INSTALL_NAMES[install]} under Installation in the developer portal.")
        if application.bot_require_code_grant:
            report.fail("The invite link won't work. Turn off Requires OAuth2 Code Grant under Bot.")
        elif not missing:
            report.ok("servers and users")
    with report.step("Default Install Settings"):
        _check_add_app_button(report, application)
    with report.step("Interactions"):
        if application.interactions_endpoint_url:
            report.fail(ENDPOINT_PROBLEM)
        else:
            report.ok("come over the gateway")


def _check_add_app_button(report: Report, application: discord.AppInfo) -> None:
    for_servers = application.guild_integration_config
    asked = (for_servers and for_servers.oauth2_install_params) or application.install_params
    if asked is None or application.custom_install_url:
        report.note("Discord's Add App button does not use them. Share the invite link that `run` logs.")
    elif "bot" in asked.scopes and (
        asked.permissions >= POSTING_PERMISSIONS or asked.permissions.administrator
    ):
        report.ok("Add App adds the bot with its permissions")
    else:
        report.fail(
            "A server that uses Add App would get no daily post. Under Installation, Guild Install, add the "
            "scope bot, with View Channels, Send Messages, Send Messages in Threads and Read Message History."
        )


async def check_commands(report: Report, client: discord.Client, config: Config, *, has_run: bool) -> None:
    assert client.application
    # Only its list of commands is wanted, and it is never started.
    async with create_bot(config, cast(Store, None)) as bot:
        await bot.tree.set_translator(CommandTranslator())
        ours = await our_commands(bot.tree, missing_installs(client.application))
    held = await held_commands(client)
    if not (changed := differences(ours, held)):
        report.ok(f"all {len(ours)} are registered")
    elif not held and not has_run:
        report.note("None is registered yet. `weekday-bot run` does that as it starts.")
    else:
        report.fail(
            f"Discord's differ from this version's: {', '.join(changed)}. Start or restart the bot (the "
            "process with shard 0), and stop any other program that uses this token."
        )
