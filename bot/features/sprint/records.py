"""What a sprint and a sheet both end on: the personal best, and the buttons."""

import discord
from discord import ButtonStyle

from bot.kit.actions import Action
from bot.kit.asker import server_id
from bot.kit.client import Interaction
from bot.kit.games.review import LEADERBOARD, Review
from bot.kit.games.sharing import SHARE, Share, has_audience
from bot.kit.links import ShowBoard
from bot.kit.options import MAX_CHOICES
from bot.kit.screens.cards import Control
from bot.kit.screens.text import AGAIN, dotted, lines, rank_text, score_text, small
from bot.store.play.results import Result
from core.messages import msg, plural, text_of
from core.quiz import Game


def sprint_score(game: Game) -> str:
    return plural("{count} date", "{count} dates", game.score)


def _is_best(game: Game, result: Result) -> bool:
    return result.best is not None and result.best[:2] == (game.score, game.score_ms)


def best_text(interaction: Interaction, game: Game, result: Result) -> str | None:
    """How a sprint or sheet stands against the player's best, and where that best ranks."""
    if game.challenge_id:
        note = small(msg("Your result goes on the card. Shared dates set no personal best."))
        return lines(rank_text(result.rank) if result.rank else None, note)
    if result.best is None:
        return None
    best = score_text(result.best.score, result.best.score_ms)
    record = msg("🏆 Personal best") if _is_best(game, result) else msg("Best: {score}", score=best)
    if server_id(interaction) is None:
        return lines(record, small(msg("To get on a server's board, use `/quiz sprint` there.")))
    return dotted(record, rank_text(result.rank) if result.rank else None)


def record_controls(interaction: Interaction, game: Game, result: Result, again: Action) -> list[Control]:
    """A result's controls. The menu comes first, so that a late press meant for the pad starts nothing."""
    misses = [
        discord.SelectOption(label=text_of(answer.date), value=str(answer.position))
        for answer in result.answers
        if not answer.correct
    ]
    controls: list[Control] = (
        [Review(game.id).menu(misses[:MAX_CHOICES], msg("Review a miss"))] if misses else []
    )
    controls.append(again.button(AGAIN, ButtonStyle.primary))
    if game.score and not game.challenge_id and not result.is_shared and has_audience(interaction):
        controls.append(Share(game.id).button(SHARE))
    if result.rank and game.best_board:
        controls.append(ShowBoard(game.best_board).button(LEADERBOARD))
    return controls
