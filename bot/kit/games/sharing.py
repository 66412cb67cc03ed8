"""Showing a result to the channel, once, with no date and no answer."""

from dataclasses import dataclass

import discord

from bot.errors import UserError
from bot.kit.actions import Action
from bot.kit.asker import moment
from bot.kit.client import Interaction
from bot.kit.games.pad import own_game
from bot.kit.limits import Limit
from bot.kit.screens.replies import send
from bot.kit.screens.text import (
    plain_name,
    score_text,
)
from bot.store.play import games
from core.messages import msg
from core.quiz import Game

SHARE = msg("Share")
PLAY = msg("Play")


@dataclass(frozen=True)
class Share(Action):
    route = "share"
    game: int


def run_score(game: Game) -> str:
    """For a daily run or a sheet, once it is finished."""
    return score_text(f"{game.score}/{game.position}", game.score_ms)


async def share(interaction: Interaction, action: Share) -> None:
    bot, at = interaction.client, moment(interaction)
    cards = {mode: screens.shared for mode, screens in bot.game_screens.items() if screens.shared}
    game = await own_game(interaction, action.game, *cards)
    if game.is_open(at):
        raise UserError(msg("Finish that game first."))
    answers = await bot.store.read(games.answers_of, game.id)
    bot.spend(Limit.SHARES, interaction)
    if not await bot.store.write(games.set_shared, game.id, at):
        raise UserError(msg("You've already shared that result."))
    try:
        await send(
            interaction,
            cards[game.mode](plain_name(interaction.user.display_name), game, answers),
            private=False,
        )
    except discord.HTTPException:
        await bot.store.patient().write(games.set_shared, game.id, None)
        raise
