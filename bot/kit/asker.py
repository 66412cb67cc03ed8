"""Who is asking, from where, and with which settings. None of this touches the database."""

from zoneinfo import ZoneInfo

import discord

from bot.errors import UserError
from bot.kit.client import Interaction
from bot.kit.screens.voice import own_locale
from bot.store.people.members import Membership
from bot.zones import today_in, zones_named
from core.calendars import CALENDAR_CHOICES, Date
from core.messages import msg
from core.methods import DEFAULT_METHOD, METHODS
from core.quiz.days import millis
from core.reading import Context, Order


def server_id(interaction: Interaction) -> int | None:
    """The server, if the bot is in it. A user install elsewhere counts as outside any server."""
    if interaction.is_user_integration() and not interaction.is_guild_integration():
        return None
    # A server can install the commands without the bot. We would never hear of it leaving, so store nothing.
    return interaction.guild_id if interaction.client.get_guild(interaction.guild_id or 0) else None


def require_server(interaction: Interaction, command: str) -> int:
    """The server's ID, or a refusal that names `command`, which is passed with its slash and backticks."""
    if (guild_id := server_id(interaction)) is None:
        link = interaction.client.invite_link
        raise UserError(
            msg("{command} works only in a server that has [added me](<{link}>).", command=command, link=link)
        )
    return guild_id


def membership(interaction: Interaction) -> Membership | None:
    guild_id = server_id(interaction)
    return None if guild_id is None else Membership(guild_id, interaction.user.display_name)


def moment(interaction: Interaction) -> int:
    """When the user acted, in milliseconds."""
    return millis(interaction.client.clock.when(interaction))


def personal_zone(interaction: Interaction, user_id: int | None = None) -> ZoneInfo:
    """The zone of "today": the player's, else the server's, else UTC."""
    settings = interaction.client.settings
    own = settings.of_player(user_id or interaction.user.id).zone
    return ZoneInfo(own or settings.server_zone(server_id(interaction)) or "UTC")


def today(interaction: Interaction) -> Date:
    return today_in(personal_zone(interaction), interaction.client.clock.when(interaction))


def quiz_zone(interaction: Interaction, user_id: int | None = None, home: int = 0) -> ZoneInfo:
    """The zone of the quiz day: the server's, or outside a server the player's, else UTC.

    `home` is a server that a reminder's button names. It takes the place of the one that the player is in.
    """
    settings = interaction.client.settings
    if (guild_id := home or server_id(interaction)) is not None:
        return ZoneInfo(settings.server_zone(guild_id) or "UTC")
    return ZoneInfo(settings.of_player(user_id or interaction.user.id).zone or "UTC")


def clocks(interaction: Interaction) -> set[str]:
    """The zones by which a player may be counting their days."""
    return {personal_zone(interaction).key, quiz_zone(interaction).key}


def method_for(interaction: Interaction, asked: str | None = None, user_id: int | None = None) -> str:
    """The method asked for, else the user's favourite."""
    method = asked or interaction.client.settings.of_player(user_id or interaction.user.id).method
    return method if method in METHODS else DEFAULT_METHOD


def reading_context(
    interaction: Interaction, calendar: str | None = None, *, written: discord.Message | None = None
) -> Context:
    """In a message `written` last week, "tomorrow" is counted from the day it was sent."""
    zone = personal_zone(interaction)
    order = interaction.client.settings.of_player(interaction.user.id).date_order
    now = interaction.client.clock.when(written or interaction)
    return Context(
        today=today_in(zone, now),
        locale=own_locale(interaction),
        order=Order(order) if order else None,
        zone=zone,
        calendar=CALENDAR_CHOICES.get(calendar or ""),
        now=now,
        zones_named=zones_named,
    )
