"""The command, and the sprint that is played with buttons."""

import asyncio
import datetime
from contextlib import suppress

from discord import app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.features.sprint.challenges import start_or_try
from bot.features.sprint.records import best_text, record_controls, sprint_score
from bot.features.sprint.rules import SHEET, ShowRules, StartSprint, show_rules
from bot.kit.asker import moment, server_id
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.failures import NETWORK_ERRORS
from bot.kit.games.pad import own_game, question_page
from bot.kit.games.review import answer_line
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import Reply, card, replace
from bot.kit.screens.text import countdown, dotted, heading, lines, small
from bot.store import StoreUnavailable
from bot.store.play import results
from core.messages import msg
from core.quiz import Answer, Game, Mode
from core.quiz.days import millis
from core.quiz.game import SPRINT_MISTAKES

# A press made in time may still be on its way.
_LAST_PRESS_MS = 1000
# After this, Discord no longer lets a press edit its message.
_TOKEN_MS = 14 * 60_000


@app_commands.command(name="sprint", description=msg("As many dates as you can in 60 seconds"))
@app_commands.describe(form=msg("Buttons, or a sheet to type"))
@app_commands.choices(form=[Choice(name=msg("Buttons"), value="buttons"), Choice(name=SHEET, value="sheet")])
async def command(interaction: Interaction, form: str = "buttons") -> None:
    await show_rules(interaction, ShowRules(Mode.SHEET if form == "sheet" else Mode.SPRINT))


class Sprints:
    """Keeps each sprint's latest press, through which its private message is ended when time is up.

    After a restart a sprint ends at its next press instead.
    """

    def __init__(self) -> None:
        # The key is the message's ID, so that the spare sprint from a double press can't end the one shown.
        self._running: dict[int, tuple[Game, Interaction]] = {}

    async def start(self, interaction: Interaction, action: StartSprint) -> None:
        await self.show(interaction, await start_or_try(interaction, Mode.SPRINT, action.challenge), None)

    async def show(self, interaction: Interaction, game: Game, _answer: Answer | None) -> None:
        assert interaction.message
        if game.is_open(moment(interaction)):
            await replace(interaction, _question(game))
            self._running[interaction.message.id] = (game, interaction)
        else:
            await _show_result(interaction, game)
            self._running.pop(interaction.message.id, None)

    async def end_due(self, _bot: WeekdayBot, now: datetime.datetime) -> None:
        at = millis(now)
        closed_by = at - _LAST_PRESS_MS
        over = [key for key, (game, _) in self._running.items() if (game.closes_at or 0) <= closed_by]
        await asyncio.gather(*(self._end(key, *self._running.pop(key), at) for key in over))

    async def _end(self, message_id: int, game: Game, interaction: Interaction, at: int) -> None:
        try:
            # The player may have dismissed the message, or deleted their data.
            with suppress(*NETWORK_ERRORS, UserError):
                await _show_result(interaction, await own_game(interaction, game.id))
        except StoreUnavailable:
            if at < game.started_at + _TOKEN_MS:
                self._running.setdefault(message_id, (game, interaction))


def _question(game: Game) -> Reply:
    lives = "❤️" * (SPRINT_MISTAKES - game.mistakes) + "🖤" * game.mistakes
    ends = msg("Ends {when}", when=countdown(game.closes_at or 0))
    return question_page(game, small(dotted(lives, sprint_score(game))), small(ends))


async def _show_result(interaction: Interaction, game: Game) -> None:
    result = await interaction.client.store.read_for(results.result, game, server_id(interaction))
    text = lines(
        heading(sprint_score(game)),
        msg("Time's up.") if game.finished_at is None else msg("Ended by a second mistake."),
        best_text(interaction, game, result),
        *(answer_line(answer) for answer in result.answers if not answer.correct),
    )
    await replace(
        interaction, card(CardKind.GAME, text, record_controls(interaction, game, result, StartSprint()))
    )
