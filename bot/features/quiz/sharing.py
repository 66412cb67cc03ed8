"""Showing a result to the channel, once, with no date and no answer."""

from dataclasses import dataclass

import discord
from discord import ButtonStyle

from bot.errors import UserError
from bot.features.quiz.pad import own_game
from bot.features.quiz.rules import ShowRules
from bot.kit.actions import Action
from bot.kit.asker import moment
from bot.kit.cards import Kind
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import PlayDaily
from bot.kit.replies import Reply, card, send
from bot.kit.text import bold, dotted, heading, lines, marks, plain_name, score_text, small, streak_text
from bot.store import games
from core.calendars import Date
from core.messages import msg, plural
from core.quiz import Answer, Game, Mode
from core.quiz.sheet import ROW_LENGTH

SHARE = msg("Share")
_PLAY = msg("Play")
_MOST_MARKS = 50


@dataclass(frozen=True)
class Share(Action):
    route = "share"
    game: int


def quiz_name(run: Game) -> str:
    return msg("Quiz of {date}", date=Date.from_day_number(run.day or 0))


def run_score(game: Game) -> str:
    """For a daily run or a sheet, once it is finished."""
    return score_text(f"{game.score}/{game.position}", game.score_ms)


def sprint_score(game: Game) -> str:
    return plural("{count} date", "{count} dates", game.score)


def _shared_card(name: str, game: Game, answers: list[Answer]) -> Reply:
    score = sprint_score(game) if game.mode is Mode.SPRINT else run_score(game)
    who = dotted(name, bold(score))
    if game.mode is Mode.DAILY:
        text = lines(heading(marks(answers)), who, small(streak_text(game.streak)), small(quiz_name(game)))
        return card(Kind.DAILY, text, [PlayDaily(game.day or 0).button(_PLAY, ButtonStyle.primary)])
    width = ROW_LENGTH if game.mode is Mode.SHEET else 10
    grid = [
        marks(answers[start : start + width]) for start in range(0, min(len(answers), _MOST_MARKS), width)
    ]
    title = msg("🏆 Best sheet") if game.mode is Mode.SHEET else msg("🏆 Best sprint")
    return card(
        Kind.GAME,
        lines(heading(title), who, *grid),
        [ShowRules(game.mode).button(_PLAY, ButtonStyle.primary)],
    )


async def share(interaction: Interaction, action: Share) -> None:
    bot, at = interaction.client, moment(interaction)
    game = await own_game(interaction, action.game, Mode.DAILY, Mode.SPRINT, Mode.SHEET)
    if game.is_open(at):
        raise UserError(msg("Finish that game first."))
    answers = await bot.store.read(games.answers_of, game.id)
    bot.spend(Limit.SHARES, interaction)
    if not await bot.store.write(games.set_shared, game.id, at):
        raise UserError(msg("You've already shared that result."))
    try:
        await send(
            interaction, _shared_card(plain_name(interaction.user.display_name), game, answers), private=False
        )
    except discord.HTTPException:
        await bot.store.patient().write(games.set_shared, game.id, None)
        raise
