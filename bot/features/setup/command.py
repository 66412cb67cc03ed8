"""`/setup`: with no options it shows the settings; each option changes one."""

import re
from dataclasses import dataclass

import discord
from discord import ButtonStyle, app_commands

from bot.errors import UserError
from bot.features.setup.checks import ping_problem, posting_problem, role_text
from bot.kit.actions import Action
from bot.kit.asker import moment, require_server
from bot.kit.client import Interaction
from bot.kit.replies import Reply, show
from bot.kit.text import countdown, plain_name, zone_text
from bot.kit.zone_options import suggest_zones, zone_option
from bot.store import members, servers
from bot.store.boards import Seat
from bot.store.servers import Server
from core.quiz.days import day_at, local_time

_DEFAULT_MINUTE = 9 * 60
_HIDDEN_LISTED = 10
_TIME = re.compile(r"(\d{1,2})(?:[:.h]?(\d\d))? ?(?:([ap])\.?m?\.?|h)?")


@dataclass(frozen=True)
class Adjust(Action):
    """`change` is on, off or no-ping."""

    route = "setup"
    change: str


def _managed_guild(interaction: Interaction) -> discord.Guild:
    guild = interaction.client.get_guild(require_server(interaction, "`/setup`"))
    # Admins can open a command to anyone, and buttons have no permissions of their own.
    if not interaction.permissions.manage_guild:
        raise UserError("You need the **Manage Server** permission for that.")
    if guild is None or guild.unavailable:
        raise UserError("I can't see this server yet. Try again in a minute.")
    return guild


def _read_minute(text: str) -> int:
    text = {"noon": "12:00", "midnight": "0:00"}.get(text.strip().lower(), text.strip().lower())
    if match := _TIME.fullmatch(text):
        hour, minute, half = int(match[1]), int(match[2] or 0), match[3]
        if minute < 60 and (1 <= hour <= 12 if half else hour < 24):
            return (hour % 12 + 12 * (half == "p") if half else hour) * 60 + minute
    raise UserError("I can't read that time. Try 09:00, 18:30 or 6pm.")


@app_commands.command(name="setup", description="The daily post, and who is on this server's boards")
@app_commands.describe(
    channel="Where to post the quiz",
    time="Local time, such as 09:00",
    timezone="Type a city near you",
    role="A role to ping with the post",
    remove="Take a player off the boards",
    restore="Put a removed player back",
)
@app_commands.autocomplete(timezone=suggest_zones)
@app_commands.default_permissions(manage_guild=True)
@app_commands.allowed_installs(guilds=True, users=False)
@app_commands.allowed_contexts(guilds=True, dms=False, private_channels=False)
async def setup_command(
    interaction: Interaction,
    channel: discord.TextChannel | None = None,
    time: str | None = None,
    timezone: str | None = None,
    role: discord.Role | None = None,
    remove: discord.User | None = None,
    restore: discord.User | None = None,
) -> None:
    guild, store = _managed_guild(interaction), interaction.client.store
    before = server = await store.read(servers.load, guild.id)
    if channel:
        server = server._replace(channel_id=channel.id)
    if time is not None:
        server = server._replace(post_minute=_read_minute(time))
    if timezone is not None:
        server = server._replace(zone=zone_option(interaction, timezone).key)
    if role:
        server = server._replace(role_id=role.id)
        if server.channel_id and (problem := ping_problem(guild, server.channel_id, role.id)):
            raise UserError(f"{problem} Nothing was changed.")
    if channel or (server != before and before.next_post_at is not None):
        server = _scheduled(guild, before, server, moment(interaction), check=channel is not None)
    saved = await _save(interaction, before, server)
    for player, hidden in ((remove, True), (restore, False)):
        if player:
            await store.write(members.set_hidden, player.id, Seat(guild.id, player.display_name), hidden)
    await show(interaction, await _page(interaction, guild, saved))


async def adjust(interaction: Interaction, action: Adjust) -> None:
    guild = _managed_guild(interaction)
    before = await interaction.client.store.read(servers.load, guild.id)
    if action.change == "on":
        server = _scheduled(guild, before, before, moment(interaction), check=True)
    elif action.change == "off":
        server = before._replace(next_post_at=None, paused=None)
    else:
        server = before._replace(role_id=None)
    await show(interaction, await _page(interaction, guild, await _save(interaction, before, server)))


def _scheduled(guild: discord.Guild, before: Server, server: Server, now: int, *, check: bool) -> Server:
    """The server with its post on. A time already past means tomorrow, unless today's post is still owed."""
    if check and (problem := posting_problem(guild, server.channel_id or 0)):
        raise UserError(f"{problem} Nothing was changed.")
    zone, minute = server.zone or "UTC", _DEFAULT_MINUTE if server.post_minute is None else server.post_minute
    today = day_at(now, zone)
    at = local_time(today, minute, zone)
    owed = server.paused or (
        before.next_post_at is not None and day_at(before.next_post_at, before.zone or "UTC") <= today
    )
    if at < now and not owed:
        at = local_time(today + 1, minute, zone)
    return server._replace(post_minute=minute, next_post_at=at, paused=None)


async def _save(interaction: Interaction, before: Server, server: Server) -> Server:
    changes = {name: value for name, value in server._asdict().items() if value != getattr(before, name)}
    if not changes:
        return server
    saved = await interaction.client.store.write(servers.change, server.guild_id, changes)
    await interaction.client.settings.refresh()
    return saved


async def _page(interaction: Interaction, guild: discord.Guild, server: Server) -> Reply:
    store, now = interaction.client.store, moment(interaction)
    zone = server.zone or "UTC"
    controls = []
    if server.next_post_at is None or server.channel_id is None:
        lines = ["### Daily post: off"]
        if server.channel_id is None:
            lines.append("Turn it on with `/setup channel:`")
        else:
            controls.append(Adjust("on").button("Turn on", ButtonStyle.primary))
    else:
        if problem := posting_problem(guild, server.channel_id) or server.paused:
            lines = ["### Daily post: paused", f"⚠️ {problem}"]
            controls.append(Adjust("on").button("Try again", ButtonStyle.primary))
        else:
            at, day = server.next_post_at, day_at(server.next_post_at, zone)
            if await store.read(servers.has_posted, guild.id, day):
                at = local_time(day + 1, server.post_minute or 0, zone)
            lines = ["### Daily post: on", f"Next post {countdown(at) if at > now else 'in a moment'}."]
        controls.append(Adjust("off").button("Turn off"))
    if server.channel_id and guild.get_channel(server.channel_id):
        lines.append(f"Channel: <#{server.channel_id}>")
    if server.post_minute is not None:
        lines.append("Time: **{:02}:{:02}**".format(*divmod(server.post_minute, 60)))
    lines.append(f"Time zone: **{zone_text(zone)}**")
    if server.role_id:
        problem = ping_problem(guild, server.channel_id or 0, server.role_id)
        lines.append(f"⚠️ {problem}" if problem else f"Pings {role_text(guild.id, server.role_id)}")
        controls.append(Adjust("no-ping").button("Stop pinging"))
    if hidden := (await store.read(members.removed, guild.id))[0]:
        more = f" and {len(hidden) - _HIDDEN_LISTED} more" if len(hidden) > _HIDDEN_LISTED else ""
        lines.append(f"Off the boards: {', '.join(map(plain_name, hidden[:_HIDDEN_LISTED]))}{more}")
        lines.append("-# Undo with `/setup restore:`")
    return Reply("\n".join(lines), controls)
