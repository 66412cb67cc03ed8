"""Looking back at answers: the right day, its working, and the likely slip."""

from dataclasses import dataclass
from typing import Any

import discord

from bot.features.quiz.pad import own_game
from bot.kit.actions import Action, chosen
from bot.kit.asker import method_for
from bot.kit.client import Interaction
from bot.kit.links import ShowWorking
from bot.kit.options import MAX_CHOICES
from bot.kit.replies import Reply, send
from bot.kit.text import duration_text, working_text
from bot.store import games
from bot.store.boards import Rank
from bot.wording import date_text
from core.calendars import Date, Weekday
from core.methods import work_out
from core.quiz import Answer, Game
from core.quiz.slips import likely_slip

_FROM_MENU = -1


@dataclass(frozen=True)
class Review(Action):
    route = "review"
    game: int
    position: int = _FROM_MENU


def lesson(date: Date, given: int | None, method: str) -> str:
    working = work_out(date, method)
    lines = [f"## {working.weekday}", date_text(date)]
    if given is not None and given != working.weekday:
        lines.append(f"❌ You said {Weekday(given)}.")
        if slip := likely_slip(date, Weekday(given), method):
            lines.append(f"**Likely slip:** {slip}")
    return "\n".join([*lines, "", working_text(working)])


def answer_line(answer: Answer) -> str:
    weekday = work_out(answer.date).weekday
    return f"{'✅' if answer.correct else '❌'} {answer.date} · **{weekday.short}**"


def rank_text(rank: Rank) -> str:
    return f"Rank {rank.place:,} of {rank.of:,}"


def best_text(game: Game, result: games.Result) -> str:
    """How a sprint or sheet stands against the player's best, and where that best ranks."""
    best = result.best
    if best is None:
        return ""
    is_best = (best.score, best.score_ms) == (game.score, game.score_ms)
    record = "🏆 Personal best" if is_best else f"Best: {best.score} in {duration_text(best.score_ms)}"
    return f"{record} · {rank_text(result.rank)}" if result.rank else record


def misses_menu(game: Game, answers: list[Answer]) -> list[discord.ui.Item[Any]]:
    options = [
        discord.SelectOption(label=str(answer.date), value=str(answer.position))
        for answer in answers
        if not answer.correct
    ]
    return [Review(game.id).menu(options[:MAX_CHOICES], "Review a miss")] if options else []


async def show_review(interaction: Interaction, review: Review) -> None:
    game = await own_game(interaction, review.game)
    position = int(chosen(interaction)) if review.position == _FROM_MENU else review.position
    answer = (await interaction.client.store.read(games.answers_of, game.id))[position]
    page = lesson(answer.date, answer.given, method_for(interaction))
    await send(interaction, Reply(page, [ShowWorking(answer.date).button("Other methods")]))
