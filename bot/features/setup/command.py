"""`/setup`: a panel of the server's settings. Each option, and each control, changes one."""

import re
from dataclasses import dataclass
from typing import Any

import discord
from discord import app_commands

from bot.errors import UserError
from bot.features.setup import panel
from bot.kit import channel_checks
from bot.kit.actions import Action, chosen
from bot.kit.asker import moment, require_server
from bot.kit.client import Interaction
from bot.kit.failures import FollowUpNeeded, nothing_changed
from bot.kit.links import Adjust
from bot.kit.personal_panels import ask_zone, typed_zone
from bot.kit.screens.replies import show
from bot.kit.screens.text import bold, lines, plain_name
from bot.kit.zone_options import suggest_zones, zone_option
from bot.language import LOCALES
from bot.store.people import members
from bot.store.people.members import Membership
from bot.store.posts import servers
from bot.store.posts.schedule import scheduled
from bot.store.posts.servers import Server
from core.messages import message_of, msg

_TIME = re.compile(r"(\d{1,2})(?:[:.h]?(\d\d))? ?(?:([ap])\.?m?\.?|h)?")


@dataclass(frozen=True)
class PickServerZone(Action):
    """The menu that asks which zone `/setup` meant. It carries the other options, 0 or "" if not given."""

    route = "setup-zone"
    channel_id: int
    parent_id: int
    minute: str
    role_id: int


class _ChannelId(app_commands.Transformer[Any]):
    """discord.py's own channel options refuse a thread that is not in its cache."""

    @property
    def type(self) -> discord.AppCommandOptionType:
        return discord.AppCommandOptionType.channel

    @property
    def channel_types(self) -> list[discord.ChannelType]:
        return channel_checks.CHANNEL_TYPES

    async def transform(self, _interaction: Interaction, value: discord.abc.Snowflake, /) -> int:
        return value.id


def _managed_guild(interaction: Interaction) -> discord.Guild:
    guild = interaction.client.get_guild(require_server(interaction, "`/setup`"))
    # Admins can open a command to anyone, and buttons have no permissions of their own.
    if not interaction.permissions.manage_guild:
        raise UserError(msg("You need the **Manage Server** permission for that."))
    if guild is None or guild.unavailable:
        raise UserError(msg("I can't see this server yet. Try again in a minute."))
    return guild


def _read_minute(text: str) -> int:
    text = {"noon": "12:00", "midnight": "0:00"}.get(text.strip().lower(), text.strip().lower())
    if match := _TIME.fullmatch(text):
        hour, minute, half = int(match[1]), int(match[2] or 0), match[3]
        if minute < 60 and (1 <= hour <= 12 if half else hour < 24):
            return (hour % 12 + 12 * (half == "p") if half else hour) * 60 + minute
    raise nothing_changed(msg("I can't read that time. Try 09:00 or 18:30."))


def _refuse(problem: str | None) -> None:
    if problem:
        raise nothing_changed(problem)


@app_commands.command(name="setup", description=msg("The daily post, and who is on this server's boards"))
@app_commands.describe(
    channel=msg("Where to post the quiz"),
    time=msg("Local time, such as 09:00"),
    timezone=msg("Type a city near you"),
    role=msg("A role to ping with the post"),
    remove=msg("Take a player off the boards"),
    restore=msg("Put a removed player back"),
)
@app_commands.autocomplete(timezone=suggest_zones)
@app_commands.default_permissions(manage_guild=True)
@app_commands.allowed_installs(guilds=True, users=False)
@app_commands.allowed_contexts(guilds=True, dms=False, private_channels=False)
async def setup_command(
    interaction: Interaction,
    channel: app_commands.Transform[int, _ChannelId] | None = None,
    time: str | None = None,
    timezone: str | None = None,
    role: discord.Role | None = None,
    remove: discord.User | None = None,
    restore: discord.User | None = None,
) -> None:
    guild = _managed_guild(interaction)
    before = await interaction.client.store.read(servers.load, guild.id)
    moved = await _moved(interaction, guild, before, channel) if channel else before
    minute = "" if time is None else str(_read_minute(time))
    options = PickServerZone(channel or 0, moved.parent_id or 0, minute, role.id if role else 0)
    server = _with_options(guild, before, options)
    try:
        if timezone is not None:
            server = server._replace(zone=zone_option(interaction, timezone, options).key)
    except FollowUpNeeded as question:
        # These two don't depend on the zone, and the menu's ID has no room for them.
        news = await _remove_and_restore(interaction, guild, remove, restore)
        raise FollowUpNeeded(lines(*news, message_of(question)), question.controls) from None
    saved = await _save(interaction, before, server, turn_on=channel is not None)
    news = await _remove_and_restore(interaction, guild, remove, restore)
    await show(interaction, await panel.page(interaction, guild, saved, news))


async def pick_zone(interaction: Interaction, options: PickServerZone) -> None:
    guild = _managed_guild(interaction)
    before = await interaction.client.store.read(servers.load, guild.id)
    server = _with_options(guild, before, options)._replace(zone=typed_zone(interaction, options).key)
    saved = await _save(interaction, before, server, turn_on=bool(options.channel_id))
    await show(interaction, await panel.page(interaction, guild, saved))


def _with_options(guild: discord.Guild, server: Server, options: PickServerZone) -> Server:
    if options.minute:
        server = server._replace(post_minute=int(options.minute))
    if options.channel_id:
        server = server._replace(channel_id=options.channel_id, parent_id=options.parent_id or None)
        _refuse(channel_checks.problem_of(guild, server))
    if options.role_id:
        server = server._replace(role_id=options.role_id)
        _refuse(channel_checks.ping_problem(guild, server) if server.channel_id else None)
    return server


async def _remove_and_restore(
    interaction: Interaction, guild: discord.Guild, remove: discord.User | None, restore: discord.User | None
) -> list[str]:
    """Gives a sentence for each, saying what happened."""
    store = interaction.client.store
    news: list[str] = []
    if remove:
        await store.write(members.set_hidden, remove.id, Membership(guild.id, remove.display_name), True)
        news.append(msg("{name} is now off this server's boards.", name=_name(remove)))
    if restore and (await store.read(members.load, guild.id, restore.id)).hidden:
        await store.write(members.set_hidden, restore.id, Membership(guild.id, restore.display_name), False)
        news.append(msg("{name} is back on this server's boards.", name=_name(restore)))
    elif restore:
        news.append(msg("{name} was not removed, so there is nothing to restore.", name=_name(restore)))
    return news


def _name(player: discord.User) -> str:
    return bold(plain_name(player.display_name))


async def adjust(interaction: Interaction, action: Adjust) -> None:
    guild, bot = _managed_guild(interaction), interaction.client
    before = server = await bot.store.read(servers.load, guild.id)
    match action.change:
        case "ask-zone":
            await ask_zone(interaction, Adjust("zone"), server.zone)
            return
        case "zone":
            server = server._replace(zone=typed_zone(interaction, action).key)
        case "channel":
            server = await _moved(interaction, guild, server, int(chosen(interaction)))
        case "time":
            server = server._replace(post_minute=_read_minute(chosen(interaction)))
        case "language":
            server = server._replace(language=code if (code := chosen(interaction)) in LOCALES else None)
        case "on":
            _refuse(channel_checks.problem_of(guild, server))
        case "off":
            server = server._replace(next_post_at=None, paused=None)
        case "no-ping":
            server = server._replace(role_id=None)
        case "post" if server.next_post_at is not None and not channel_checks.problem_of(guild, server):
            await interaction.response.defer()
            await bot.post_now(bot, guild, server)
            before = server = await bot.store.read(servers.load, guild.id)
    saved = await _save(interaction, before, server, turn_on=action.change in ("on", "channel"))
    await show(interaction, await panel.page(interaction, guild, saved))


async def _moved(interaction: Interaction, guild: discord.Guild, server: Server, channel_id: int) -> Server:
    server = server._replace(
        channel_id=channel_id, parent_id=channel_checks.parent_of_picked(interaction, channel_id)
    )
    _refuse(
        channel_checks.problem_of(guild, server)
        or await channel_checks.picked_thread_problem(interaction, guild, server)
    )
    return server


async def _save(interaction: Interaction, before: Server, server: Server, *, turn_on: bool) -> Server:
    is_retimed = (server.zone, server.post_minute) != (before.zone, before.post_minute)
    if turn_on or (is_retimed and server.next_post_at is not None):
        server = scheduled(before, server, moment(interaction))
    changes = {name: value for name, value in server._asdict().items() if value != getattr(before, name)}
    if not changes:
        return server
    saved = await interaction.client.store.write(servers.change, server.guild_id, changes)
    await interaction.client.settings.refresh()
    return saved
