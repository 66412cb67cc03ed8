"""Whether the bot can post in a channel, judged from the cache so that it costs no failed request."""

import re
from typing import Any

import discord

from bot.kit.client import Interaction
from bot.kit.connection.requests import is_outside_thread
from bot.kit.screens.text import bold
from bot.store.posts.servers import Server
from core.messages import Listed, msg

CHANNEL_TYPES = [
    discord.ChannelType.text,
    discord.ChannelType.news,
    discord.ChannelType.voice,
    discord.ChannelType.public_thread,
    discord.ChannelType.private_thread,
    discord.ChannelType.news_thread,
]
# Translators: Discord's own names for its permissions.
_VIEW = msg("View Channel")
_SEND = msg("Send Messages")
_SEND_IN_THREADS = msg("Send Messages in Threads")
_HISTORY = msg("Read Message History")
_CONNECT = msg("Connect")
_UNKNOWN_CHANNEL, _NO_ACCESS, _THREAD_ARCHIVED, _THREAD_LOCKED = 10003, 50001, 50083, 160005
_REFUSED = "discord-error-"
# Up to 6920ad2, `Server.paused` held an English sentence with the code in it, and such rows may remain.
_RELEASED_NOTE = re.compile(r"Discord refused (?:my|the) post \(code (\d+)\)")


def _permissions(guild: discord.Guild, channel: discord.abc.GuildChannel) -> discord.Permissions:
    # A text channel's own method drops Mention Everyone when Send Messages is denied. Posting in a thread
    # needs no Send Messages, so the general method is used.
    return discord.abc.GuildChannel.permissions_for(channel, guild.me)


def posting_problem(guild: discord.Guild, channel_id: int, parent_id: int | None = None) -> str | None:
    """A thread is judged by its parent, as it leaves the cache while it is archived."""
    thread = guild.get_thread(channel_id)
    parent_id = thread.parent_id if thread else parent_id
    channel = guild.get_channel(parent_id or channel_id)
    if channel is None:
        # Discord's list leaves out the channels that the bot may not view, as well as the deleted ones.
        return msg(
            "I can't see {channel}. Give me **View Channel** there. If it was deleted, pick another.",
            channel=f"<#{parent_id or channel_id}>",
        )
    allowed = _permissions(guild, channel)
    needs = [
        (_VIEW, allowed.view_channel),
        (_SEND_IN_THREADS, allowed.send_messages_in_threads) if parent_id else (_SEND, allowed.send_messages),
        (_HISTORY, allowed.read_message_history),
        (_CONNECT, allowed.connect or not isinstance(channel, discord.VoiceChannel | discord.StageChannel)),
    ]
    if lacking := tuple(bold(name) for name, has in needs if not has):
        return msg("I need {permissions} in {channel}.", permissions=Listed(lacking), channel=channel.mention)
    if thread and thread.locked and not allowed.manage_threads:
        return _locked(channel_id)
    return None


def problem_of(guild: discord.Guild, server: Server) -> str | None:
    return posting_problem(guild, server.channel_id or 0, server.parent_id)


def _locked(thread_id: int | None) -> str:
    return msg("{thread} is locked. Unlock it, or pick another channel.", thread=f"<#{thread_id}>")


def _private(thread_id: int | None) -> str:
    return msg("{thread} is private. Mention me there to add me.", thread=f"<#{thread_id}>")


def _picked(interaction: Interaction, channel_id: int) -> Any:
    data: Any = interaction.data
    return data["resolved"]["channels"][str(channel_id)]


def parent_of_picked(interaction: Interaction, channel_id: int) -> int | None:
    picked = _picked(interaction, channel_id)
    return int(picked["parent_id"]) if "thread_metadata" in picked else None


async def picked_thread_problem(interaction: Interaction, guild: discord.Guild, server: Server) -> str | None:
    """Whether a thread that has just been picked is locked or private, which the cache may not know."""
    parent = guild.get_channel(server.parent_id or 0)
    if parent is None or server.channel_id is None or _permissions(guild, parent).manage_threads:
        return None
    picked = _picked(interaction, server.channel_id)
    if picked["thread_metadata"].get("locked"):
        return _locked(server.channel_id)
    is_private = picked["type"] == discord.ChannelType.private_thread.value
    if is_private and await is_outside_thread(interaction.client, server.channel_id):
        return _private(server.channel_id)
    return None


def refusal_note(code: int) -> str:
    """What `Server.paused` holds once Discord has refused a post with this error code."""
    return f"{_REFUSED}{code}"


def _refusal_code(note: str) -> int | None:
    if note.startswith(_REFUSED):
        return int(note.removeprefix(_REFUSED))
    return int(released[1]) if (released := _RELEASED_NOTE.match(note)) else None


def refusal(server: Server) -> str | None:
    """Why Discord refused the last post. `problem_of` finds the other causes of a pause."""
    if (code := _refusal_code(server.paused or "")) is None:
        return None
    if code == _UNKNOWN_CHANNEL:
        return msg("The channel was deleted.")
    if code in (_THREAD_ARCHIVED, _THREAD_LOCKED):
        return _locked(server.channel_id)
    if code == _NO_ACCESS and server.parent_id:
        return _private(server.channel_id)
    return msg("Discord refused my post (code {code}). Check my permissions there.", code=code)


def ping_problem(guild: discord.Guild, server: Server) -> str | None:
    role = guild.get_role(server.role_id or 0)
    channel = guild.get_channel(server.parent_id or server.channel_id or 0)
    if role is None:
        return msg("The role to ping was deleted.")
    if channel is None or _permissions(guild, channel).mention_everyone:
        return None
    if role.is_default():
        return msg("To ping everyone I need **Mention Everyone** in {channel}.", channel=channel.mention)
    if not role.mentionable:
        return msg("I can't ping {role}. In its settings, allow anyone to mention it.", role=role.mention)
    return None


def role_text(guild_id: int, role_id: int) -> str:
    return "@everyone" if role_id == guild_id else f"<@&{role_id}>"
