"""The command, and the sprint that is played with buttons."""

import asyncio
import datetime
from contextlib import suppress

from discord import app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.features.sprint.records import best_text, record_controls, sprint_score
from bot.features.sprint.rules import SHEET, StartSprint, rules_page
from bot.kit.asker import moment, server_id
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.games.pad import own_game, question_page, start_game
from bot.kit.games.review import answer_line
from bot.kit.screens.cards import Kind
from bot.kit.screens.replies import Reply, card, replace, send
from bot.kit.screens.text import countdown, dotted, heading, lines, small
from bot.store.play import results
from core.messages import msg
from core.quiz import Answer, Game, Mode
from core.quiz.days import millis
from core.quiz.game import SPRINT_MISTAKES

# A press made in time may still be on its way.
_LAST_PRESS_MS = 1000


@app_commands.command(name="sprint", description=msg("As many dates as you can in 60 seconds"))
@app_commands.describe(form=msg("Buttons, or a sheet to type"))
@app_commands.choices(form=[Choice(name=msg("Buttons"), value="buttons"), Choice(name=SHEET, value="sheet")])
async def command(interaction: Interaction, form: str = "buttons") -> None:
    await send(interaction, rules_page(Mode.SHEET if form == "sheet" else Mode.SPRINT))


class Sprints:
    """Keeps each sprint's latest press, through which its private message is ended when time is up.

    After a restart a sprint ends at its next press instead.
    """

    def __init__(self) -> None:
        self._running: dict[int, tuple[int, Interaction]] = {}

    async def start(self, interaction: Interaction, _action: StartSprint) -> None:
        await self.show(interaction, await start_game(interaction, Mode.SPRINT), None)

    async def show(self, interaction: Interaction, game: Game, _answer: Answer | None) -> None:
        if game.is_open(moment(interaction)):
            await replace(interaction, _question(game))
            self._running[game.id] = (game.closes_at or 0, interaction)
        else:
            self._running.pop(game.id, None)
            await _show_result(interaction, game)

    async def end_due(self, _bot: WeekdayBot, now: datetime.datetime) -> None:
        deadline = millis(now) - _LAST_PRESS_MS
        over = [game_id for game_id, (closes_at, _) in self._running.items() if closes_at <= deadline]
        await asyncio.gather(*(_end(self._running.pop(game_id)[1], game_id) for game_id in over))


async def _end(interaction: Interaction, game_id: int) -> None:
    # The player may have dismissed the message, or deleted their data.
    with suppress(*NETWORK_ERRORS, UserError):
        await _show_result(interaction, await own_game(interaction, game_id))


def _question(game: Game) -> Reply:
    lives = "❤️" * (SPRINT_MISTAKES - game.mistakes) + "🖤" * game.mistakes
    ends = msg("Ends {when}", when=countdown(game.closes_at or 0))
    return question_page(game, small(dotted(lives, sprint_score(game))), small(ends))


async def _show_result(interaction: Interaction, game: Game) -> None:
    result = await interaction.client.store.read_for(results.result, game, server_id(interaction))
    text = lines(
        heading(sprint_score(game)),
        msg("Time's up.") if game.finished_at is None else msg("Ended by a second mistake."),
        best_text(game, result),
        *(answer_line(answer) for answer in result.answers if not answer.correct),
    )
    await replace(interaction, card(Kind.GAME, text, record_controls(game, result, StartSprint())))
