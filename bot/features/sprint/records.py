"""What a sprint and a sheet both end on: the personal best, the buttons, and the card to share."""

import discord
from discord import ButtonStyle

from bot.features.sprint.rules import ShowRules
from bot.kit.actions import Action
from bot.kit.games.review import LEADERBOARD, Review
from bot.kit.games.sharing import PLAY, SHARE, Share, run_score
from bot.kit.links import ShowBoard
from bot.kit.options import MAX_CHOICES
from bot.kit.screens.cards import Control, Kind
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import AGAIN, bold, dotted, heading, lines, marks, rank_text, score_text
from bot.store.play.results import Result
from core.messages import msg, plural, text_of
from core.quiz import Answer, Game, Mode
from core.quiz.boards import Board
from core.quiz.sheet import ROW_LENGTH

_MOST_MARKS = 50


def sprint_score(game: Game) -> str:
    return plural("{count} date", "{count} dates", game.score)


def _is_best(game: Game, result: Result) -> bool:
    return result.best is not None and result.best[:2] == (game.score, game.score_ms)


def best_text(game: Game, result: Result) -> str | None:
    """How a sprint or sheet stands against the player's best, and where that best ranks."""
    if result.best is None:
        return None
    best = score_text(result.best.score, result.best.score_ms)
    record = msg("🏆 Personal best") if _is_best(game, result) else msg("Best: {score}", score=best)
    return dotted(record, rank_text(result.rank) if result.rank else None)


def record_controls(game: Game, result: Result, again: Action) -> list[Control]:
    """Under a sprint or sheet. The menu comes first, so that a press meant for the pad starts nothing."""
    misses = [
        discord.SelectOption(label=text_of(answer.date), value=str(answer.position))
        for answer in result.answers
        if not answer.correct
    ]
    controls: list[Control] = (
        [Review(game.id).menu(misses[:MAX_CHOICES], msg("Review a miss"))] if misses else []
    )
    controls.append(again.button(AGAIN, ButtonStyle.primary))
    if _is_best(game, result) and not result.is_shared:
        controls.append(Share(game.id).button(SHARE))
    if result.rank:
        controls.append(ShowBoard(Board(game.mode)).button(LEADERBOARD))
    return controls


def shared_card(name: str, game: Game, answers: list[Answer]) -> Reply:
    if game.mode is Mode.SHEET:
        title, score, width = msg("🏆 Best sheet"), run_score(game), ROW_LENGTH
    else:
        title, score, width = msg("🏆 Best sprint"), sprint_score(game), 10
    grid = (
        marks(answers[start : start + width]) for start in range(0, min(len(answers), _MOST_MARKS), width)
    )
    text = lines(heading(title), dotted(name, bold(score)), *grid)
    return card(Kind.GAME, text, [ShowRules(game.mode).button(PLAY, ButtonStyle.primary)])
