"""What the daily post says. It never has a date of the quiz, or an answer."""

import hashlib
import json
from typing import NamedTuple

import discord

from bot.kit.channel_checks import role_text
from bot.kit.client import WeekdayBot
from bot.kit.links import PlayDaily, ShowBoard
from bot.kit.screens.cards import Control, Kind
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import (
    bold,
    clock_text,
    heading,
    lines,
    marks,
    place_text,
    plain_name,
    small,
    standing_line,
    subheading,
)
from bot.kit.screens.voice import Voice, server_voice
from bot.store.play.boards import Line
from bot.store.posts import summaries
from bot.store.posts.summaries import Summary
from core.calendars import Date
from core.messages import Listed, layout, msg, plural
from core.quiz import Answer
from core.quiz.boards import Board


class Post(NamedTuple):
    reply: Reply
    voice: Voice
    role: discord.Role | None

    @property
    def digest(self) -> str:
        """Equal for posts that look the same, so that an edit which would change nothing is not sent."""
        components = self.reply.to_send(self.voice)["view"].to_components()
        return hashlib.blake2s(json.dumps(components).encode(), digest_size=8).hexdigest()


async def compose(bot: WeekdayBot, guild: discord.Guild, day: int) -> Post:
    summary = await bot.store.read(summaries.summary, guild.id, day)
    role = guild.get_role(summary.role_id or 0)
    ping = role_text(guild.id, role.id) if role else None
    return Post(_card(day, summary, ping), server_voice(bot, guild.id), role)


def _result_line(line: Line, answers: list[Answer]) -> str:
    """The name comes last and in one piece, as a long one wraps on a phone."""
    time = clock_text(line.standing.score_ms)
    return layout("{} {} {} {}", place_text(line.place), marks(answers), time, _unbroken(line.name))


def _unbroken(name: str) -> str:
    plain = plain_name(name)
    return plain.replace(" ", "\xa0") if " " in plain else plain


def _card(day: int, summary: Summary, ping: str | None) -> Reply:
    streak = plural("🔥 Server streak: {count} day", "🔥 Server streak: {count} days", summary.streak)
    text = lines(
        heading(msg("Daily quiz")),
        msg("Five dates for {date}.", date=Date.from_day_number(day)),
        ping,
        small(streak) if summary.streak else None,
    )
    # The results go under the buttons, so that Play stays put as they come in.
    controls: list[Control] = [PlayDaily(day).button(msg("Play"), discord.ButtonStyle.primary)]
    if summary.played or summary.podium:
        controls.append(ShowBoard(Board.TODAY).button(msg("Leaderboard")))
    if summary.played:
        played = plural("{count} has played", "{count} have played", summary.played)
        controls.append(lines(subheading(played), *(_result_line(*result) for result in summary.top)))
    if summary.podium:
        controls.append(lines(subheading(msg("Yesterday")), *map(standing_line, summary.podium)))
    if summary.week_winners:
        names = Listed(tuple(bold(_unbroken(line.name)) for line in summary.week_winners))
        controls.append(
            plural(
                "🏆 Last week's winner: {names}",
                "🏆 Last week's winners: {names}",
                len(summary.week_winners),
                names=names,
            )
        )
    return card(Kind.DAILY, text, controls)
