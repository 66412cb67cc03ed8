"""The question and its answer pad."""

from collections.abc import Callable
from dataclasses import dataclass
from random import SystemRandom
from typing import Any

import discord
from discord.app_commands import Choice

from bot.errors import UserError
from bot.kit.actions import Action
from bot.kit.asker import personal_zone
from bot.kit.client import Interaction
from bot.kit.replies import Reply
from bot.store import games
from bot.wording import needs_calendar_named
from bot.zones import today_in
from core.calendars import Date
from core.quiz import CLASSIC_SPAN, Game, Span
from core.quiz.spans import read_span
from core.refusals import Refusal

rng = SystemRandom()
_ROW_LENGTH = 4  # five buttons would wrap on a phone
_RANGES = ("this year", "this century", "1900-1999", f"{CLASSIC_SPAN.first}-{CLASSIC_SPAN.last}")


@dataclass(frozen=True)
class Press(Action):
    route = "answer"
    game: int
    position: int
    given: int

    def is_for(self, game: Game, at: int) -> bool:
        """False for a double click, a stale button, or a game that is over."""
        return game.is_open(at) and self.position == game.position and self.given in game.question.choices


def buttons(choices: dict[int, str], action: Callable[[int], Action]) -> list[discord.ui.Item[Any]]:
    return [
        action(value).button(label, row=index // _ROW_LENGTH)
        for index, (value, label) in enumerate(choices.items())
    ]


def calendar_note(date: Date) -> str:
    return "Gregorian calendar" if needs_calendar_named(date) else ""


def question_page(game: Game, *below: str) -> Reply:
    """The lines `below` keep their number from one question to the next, so the pad stays under the thumb."""
    question = game.question
    prompt = question.prompt
    if game.span.first < 1583:
        prompt = f"{prompt} (Gregorian)" if prompt else "-# Gregorian calendar"
    return Reply(
        "\n".join(filter(None, (f"## {question.subject}", prompt, *below))),
        buttons(question.choices, lambda given: Press(game.id, game.position, given)),
    )


async def own_game(interaction: Interaction, game_id: int) -> Game:
    game = await interaction.client.store.read(games.load, game_id)
    if game is None:
        raise UserError("That game has been deleted. Start another with `/quiz`.")
    if game.user_id != interaction.user.id:
        raise UserError("That is someone else's game. Start your own with `/quiz`.")
    return game


def span_option(interaction: Interaction, text: str) -> Span:
    today = today_in(personal_zone(interaction), interaction.client.clock.when(interaction))
    return read_span(text, today.year)


async def suggest_ranges(interaction: Interaction, text: str) -> list[Choice[str]]:
    typed = text.strip().lower()[:100]
    names = [name for name in _RANGES if typed in name]
    try:
        own = [] if typed in names else [Choice(name=str(span_option(interaction, typed)), value=typed)]
    except Refusal:
        own = []
    return [*own, *(Choice(name=name, value=name) for name in names)]
