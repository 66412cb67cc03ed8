"""The `/quiz` group, and the buttons that all its games share. Each game adds its own command and screens."""

from bot.kit.asker import method_for
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.games import fair_play, pad, questions, review, sharing
from bot.kit.jobs import Job
from bot.store.play import presses


async def _show(interaction: Interaction, turn: presses.GameTurn) -> None:
    bot = interaction.client
    pages = {mode: screens.after_press for mode, screens in bot.game_screens.items() if screens.after_press}
    game = pad.require_own(interaction, turn.game, *pages)
    fair_play.track(bot, game)
    await pages[game.mode](interaction, game, turn.answer)


async def _press(interaction: Interaction, action: pad.AnswerInGame) -> None:
    pressed = (pad.presser(interaction), action.game, action.position, action.given, questions.rng)
    await _show(interaction, await interaction.client.store.write_for(presses.answer, *pressed))


async def _hint(interaction: Interaction, action: pad.HintInGame) -> None:
    asked = (pad.presser(interaction), action.game, action.position, method_for(interaction))
    await _show(interaction, await interaction.client.store.write_for(presses.hint, *asked))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(pad.QUIZ)
    bot.handle(pad.AnswerInGame, _press)
    bot.handle(pad.HintInGame, _hint)
    bot.handle(review.Review, review.show_review)
    bot.handle(sharing.Share, sharing.share)
    loader = fair_play.Loader()
    bot.on_starting.append(loader.run_due)
    bot.jobs.append(Job("open questions", 3, loader.run_due))
