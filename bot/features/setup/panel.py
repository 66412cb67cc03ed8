"""The panel of `/setup`."""

from collections.abc import Sequence
from typing import Any

import discord
from discord import ButtonStyle

from bot.kit.asker import moment
from bot.kit.channel_checks import CHANNEL_TYPES, ping_problem, problem_of, refusal, role_text
from bot.kit.client import Interaction
from bot.kit.links import Adjust
from bot.kit.options import language_options
from bot.kit.personal_panels import time_text, zone_lines
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import countdown, heading, lines, plain_name, small
from bot.store.people import members
from bot.store.posts import servers, summaries
from bot.store.posts.schedule import minute_of, next_post, post_day
from bot.store.posts.servers import Server
from core.messages import Count, joined, layout, msg
from core.quiz.weeks import QUIET_DAYS_TO_STOP_PINGING

_REMOVED_LISTED = 10


def _warning(text: str) -> str:
    return layout("⚠️ {}", text)


async def page(
    interaction: Interaction, guild: discord.Guild, server: Server, news: Sequence[str] = ()
) -> Reply:
    """`news` says what the command has just done, above the settings."""
    is_on = server.next_post_at is not None and server.channel_id is not None
    problem = (problem_of(guild, server) or refusal(server)) if is_on else None
    has_next_step = server.channel_id is not None
    if problem:
        status = lines(heading(msg("Daily post: paused")), _warning(problem))
        steps = [("on", msg("Try again")), ("off", msg("Turn off"))]
    elif is_on:
        next_at, is_todays_out = await _next_post(interaction, server)
        has_next_step = not is_todays_out
        status = lines(heading(msg("Daily post: on")), _schedule(server, next_at))
        steps = [("post", msg("Post now")), ("off", msg("Turn off"))]
    elif server.channel_id:
        status, steps = heading(msg("Daily post: off")), [("on", msg("Turn on"))]
    else:
        status, steps = lines(heading(msg("Daily post: off")), msg("Pick a channel to turn it on.")), []
    # The first button is highlighted as the next step. Until there is a zone, that is setting one.
    steps.insert(len(steps) if server.zone else 0, ("ask-zone", msg("Time zone")))
    has_next_step = has_next_step or not server.zone
    buttons = [
        Adjust(change).button(
            label, ButtonStyle.primary if has_next_step and not index else ButtonStyle.secondary
        )
        for index, (change, label) in enumerate(steps)
    ]
    zone = (
        zone_lines(interaction, server.zone)
        if server.zone
        else _warning(msg("Set your time zone, so that the quiz follows your clock. For now I use UTC."))
    )
    controls: list[Control] = [
        *buttons,
        small(msg("Where and when to post")),
        _channel_menu(guild, server),
        _time_menu(server),
        small(msg("Language of posts and public replies")),
        # Translators: the choice of no fixed language.
        Adjust("language").menu(language_options(server.language, msg("Automatic"))),
    ]
    if server.role_id:
        pings = msg("Pings {role}", role=role_text(guild.id, server.role_id))
        trouble = ping_problem(guild, server)
        if not trouble and is_on and await _is_quiet(interaction, server):
            trouble = msg(
                "Nobody has played for a week, so I won't ping {role} until someone does.",
                role=role_text(guild.id, server.role_id),
            )
        controls += [_warning(trouble) if trouble else pings, Adjust("no-ping").button(msg("Stop pinging"))]
    if removed := await _removed(interaction, guild.id):
        controls.append(removed)
    return card(CardKind.PANEL, lines(*news, status, zone), controls)


async def _is_quiet(interaction: Interaction, server: Server) -> bool:
    today = post_day(server, moment(interaction))
    quiet_days = await interaction.client.store.read(summaries.quiet_days, server.guild_id, today)
    return quiet_days >= QUIET_DAYS_TO_STOP_PINGING


async def _next_post(interaction: Interaction, server: Server) -> tuple[int, bool]:
    """When the next post goes out, and whether today's has."""
    now, store = moment(interaction), interaction.client.store
    is_out = await store.read(servers.has_posted, server.guild_id, post_day(server, now))
    return await store.read(next_post, server, now), is_out


def _schedule(server: Server, next_at: int) -> str:
    where = {"channel": f"<#{server.channel_id}>", "time": time_text(minute_of(server))}
    return lines(
        msg("In {channel} at {time} every day.", **where),
        small(msg("Next post {when}.", when=countdown(next_at))),
    )


def _channel_menu(guild: discord.Guild, server: Server) -> discord.ui.Item[Any]:
    current = guild.get_channel_or_thread(server.channel_id or 0)
    return discord.ui.ChannelSelect(
        custom_id=Adjust("channel").custom_id,
        channel_types=CHANNEL_TYPES,
        placeholder=msg("Channel or thread"),
        default_values=[discord.Object(current.id)] if current else [],
    )


def _time_menu(server: Server) -> discord.ui.Item[Any]:
    current = minute_of(server)
    return Adjust("time").menu(
        discord.SelectOption(label=time_text(minute), default=minute == current)
        for minute in sorted({*range(0, 24 * 60, 60), current})
    )


async def _removed(interaction: Interaction, guild_id: int) -> str | None:
    names, nameless = await interaction.client.store.read(members.removed, guild_id)
    listed: list[object] = [*map(plain_name, names[:_REMOVED_LISTED])]
    if more := len(names) - len(listed) + nameless:
        listed.append(layout("+{}", Count(more)))
    if not listed:
        return None
    return lines(
        msg("Off the boards: {names}", names=joined(", ", listed)),
        # Translators: write restore as you translated the option of that name.
        small(msg("To put someone back, use `/setup` with **restore**.")),
    )
