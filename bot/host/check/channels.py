"""Whether each daily post can go out, by the same rules as `/setup`, from what the HTTP API says."""

import re
from collections.abc import Sequence

import discord

from bot.host.check.report import Report
from bot.kit import channel_checks
from bot.kit.connection.requests import fetch_server
from bot.kit.limits import Pacer
from bot.store.posts.servers import Server

# Discord allows 50 calls a second, and a bot that is running may be using 42 of them.
_CALLS_PER_SECOND = 7
_MENTION = re.compile(r"<(#|@)&?(\d+)>")


async def check_channels(report: Report, client: discord.Client, posting: Sequence[Server]) -> None:
    pacer, fine = Pacer(_CALLS_PER_SECOND), 0
    for server in posting:
        if problem := await _problem(client, pacer, server):
            report.fail(problem)
        else:
            fine += 1
    if not posting:
        report.ok("no server has a daily post yet")
    elif fine:
        report.ok(f"{fine} of {len(posting)} daily posts can go out")


async def _problem(client: discord.Client, pacer: Pacer, server: Server) -> str | None:
    try:
        guild = await fetch_server(
            client, server.guild_id, server.parent_id and server.channel_id, pacer.turn
        )
    except (discord.Forbidden, discord.NotFound):
        return (
            f"The bot is no longer in server {server.guild_id}. Invite it back, or run it to end that post."
        )
    problem = channel_checks.problem_of(guild, server)
    if not problem and server.parent_id and not guild.get_thread(server.channel_id or 0):
        problem = "The thread was deleted, or is private without the bot."
    if not problem and server.role_id:
        problem = channel_checks.ping_problem(guild, server)
    if not problem:
        return None
    plain = _MENTION.sub(lambda mention: _named(guild, mention), problem).replace("**", "")
    return f"{guild.name} ({guild.id}): {plain} A moderator there can put it right, and see so in /setup."


def _named(guild: discord.Guild, mention: re.Match[str]) -> str:
    found = guild.get_channel_or_thread(int(mention[2])) or guild.get_role(int(mention[2]))
    return mention[1] + (found.name if found else mention[2])
