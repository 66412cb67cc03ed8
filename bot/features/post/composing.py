"""What the daily post says. It never has a date of the quiz, or an answer."""

import discord

from bot.features.post.message import Post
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
from bot.kit.screens.voice import server_voice
from bot.store.play.boards import Line
from bot.store.posts import summaries
from bot.store.posts.summaries import Summary
from core.calendars import Date
from core.messages import Listed, layout, msg, plural
from core.quiz import Answer
from core.quiz.boards import Board


async def compose(bot: WeekdayBot, guild: discord.Guild, day: int) -> Post:
    summary = await bot.store.read(summaries.summary, guild.id, day)
    return Post(_card(day, summary), server_voice(bot, guild.id), guild.get_role(summary.role_id or 0))


def _result_line(line: Line, answers: list[Answer]) -> str:
    """The name comes last and in one piece, as a long one wraps on a phone."""
    time = clock_text(line.standing.score_ms)
    return layout("{} {} {} {}", place_text(line.place), marks(answers), time, _unbroken(line.name))


def _unbroken(name: str) -> str:
    plain = plain_name(name)
    return plain.replace(" ", "\xa0") if " " in plain else plain


def _card(day: int, summary: Summary) -> Reply:
    streak = plural("🔥 Server streak: {count} day", "🔥 Server streak: {count} days", summary.streak)
    text = lines(
        heading(msg("Daily quiz")),
        msg("Five dates for {date}.", date=Date.from_day_number(day)),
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
