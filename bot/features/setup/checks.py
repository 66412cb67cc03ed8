"""Whether the bot can post in a channel, judged from the cache so that it costs no failed request."""

import discord

from bot.kit.client import POSTING_PERMISSIONS

CHANNEL_GONE = "The channel was deleted."
_NAMES = {"read_messages": "View Channel"}


def posting_problem(guild: discord.Guild, channel_id: int) -> str | None:
    channel = guild.get_channel(channel_id)
    if channel is None:
        return CHANNEL_GONE
    lacking = POSTING_PERMISSIONS & ~channel.permissions_for(guild.me)
    names = [f"**{_NAMES.get(name, name.replace('_', ' ').title())}**" for name, needed in lacking if needed]
    return f"I need {', '.join(names)} in {channel.mention}." if names else None


def ping_problem(guild: discord.Guild, channel_id: int, role_id: int) -> str | None:
    role, channel = guild.get_role(role_id), guild.get_channel(channel_id)
    if role is None:
        return "The role to ping was deleted."
    if channel is None or channel.permissions_for(guild.me).mention_everyone:
        return None
    if role.is_default():
        return f"To ping everyone I need **Mention Everyone** in {channel.mention}."
    if not role.mentionable:
        return f"I can't ping {role.mention}. In its settings, allow anyone to mention it."
    return None


def role_text(guild_id: int, role_id: int) -> str:
    return "@everyone" if role_id == guild_id else f"<@&{role_id}>"
