"""Whether each daily post can go out, by the same rules as `/setup`, from what the HTTP API says."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import discord

from bot.check.report import Report
from bot.features.setup import checks
from bot.kit.limits import Pacer
from bot.store.servers import Server

# What a bot that is running at full rate leaves of Discord's 50.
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
        guild = await _fetch_guild(client, pacer, server)
    except (discord.Forbidden, discord.NotFound):
        return (
            f"The bot is no longer in server {server.guild_id}. Invite it back, or run it to end that post."
        )
    problem = checks.problem_of(guild, server)
    if not problem and server.parent_id and not guild.get_thread(server.channel_id or 0):
        problem = "The thread was deleted, or is private without the bot."
    if not problem and server.role_id:
        problem = checks.ping_problem(guild, server)
    if not problem:
        return None
    plain = _MENTION.sub(lambda mention: _named(guild, mention), problem).replace("**", "")
    return f"{guild.name} ({guild.id}): {plain} A moderator there can put it right, and see so in /setup."


def _named(guild: discord.Guild, mention: re.Match[str]) -> str:
    found = guild.get_channel_or_thread(int(mention[2])) or guild.get_role(int(mention[2]))
    return mention[1] + (found.name if found else mention[2])


async def _fetch_guild(client: discord.Client, pacer: Pacer, server: Server) -> discord.Guild:
    """With the parts that the gateway would have sent."""
    assert client.user
    http = client.http
    await pacer.turn()
    data: Any = await http.get_guild(server.guild_id, with_counts=False)
    await pacer.turn()
    data["channels"] = await http.get_all_guild_channels(server.guild_id)
    await pacer.turn()
    data["members"] = [await http.get_member(server.guild_id, client.user.id)]
    if server.parent_id and server.channel_id:
        await pacer.turn()
        with suppress(discord.Forbidden, discord.NotFound):
            data["threads"] = [await http.get_channel(server.channel_id)]
    return discord.Guild(data=data, state=client._connection)
