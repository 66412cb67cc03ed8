"""Showing a result to the channel, once, with no date and no answer."""

from dataclasses import dataclass
from http import HTTPStatus

import discord

from bot.errors import UserError
from bot.kit.actions import Action
from bot.kit.asker import moment
from bot.kit.client import Interaction
from bot.kit.games.pad import own_game
from bot.kit.limits import Limit
from bot.kit.screens.text import score_text
from bot.store import StoreUnavailable
from bot.store.play import games
from core.messages import msg
from core.quiz import Game

SHARE = msg("Share")
PLAY = msg("Play")
_ALREADY_ANSWERED = 40060


@dataclass(frozen=True)
class Share(Action):
    route = "share"
    game: int


def run_score(game: Game) -> str:
    """The score and time of a finished daily run or sheet."""
    return score_text(f"{game.score}/{game.position}", game.score_ms)


def has_audience(interaction: Interaction) -> bool:
    """False in a DM with the bot, where nobody else would see a share."""
    return interaction.guild_id is not None or interaction.context.private_channel


async def share(interaction: Interaction, action: Share) -> None:
    bot, at = interaction.client, moment(interaction)
    sharers = {mode: screens.share for mode, screens in bot.game_screens.items() if screens.share}
    game = await own_game(interaction, action.game, *sharers)
    if game.is_open(at):
        raise UserError(msg("Finish that game first."))
    if not has_audience(interaction):
        raise UserError(msg("Only you would see it here. Use `/quiz daily` in a server to share your quiz."))
    bot.spend(Limit.SHARES, interaction)
    if not await bot.store.write(games.set_shared, game.id, at):
        raise UserError(msg("You've already shared that result."))
    try:
        await sharers[game.mode](interaction, game)
    except (discord.HTTPException, StoreUnavailable) as error:
        if not interaction.response.is_done() and not _may_have_posted(error):
            await bot.store.patient().write(games.set_shared, game.id, None)
        raise


def _may_have_posted(error: Exception) -> bool:
    """Discord can post a message and still answer 500. The retry then fails as already answered."""
    return isinstance(error, discord.HTTPException) and (
        error.status >= HTTPStatus.INTERNAL_SERVER_ERROR or error.code == _ALREADY_ANSWERED
    )
