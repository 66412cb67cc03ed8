"""Fair play: `/weekday` and the message command hold back the date that the asker's own timed game shows."""

import datetime

from bot.kit.asker import moment
from bot.kit.client import Interaction, WeekdayBot
from bot.store.play import games
from core.messages import msg
from core.quiz import Game
from core.quiz.days import millis

HELD_BACK = msg("A quiz is asking you that date, so I'll keep its weekday to myself until you've answered.")
UNRANKED_REPLAY = msg("You saw today's quiz before deleting your data, so today's result is not ranked.")

# A press can be stored a few seconds after Discord stamped it.
_OVERLAP_MS = 10_000
_SWEEP_MS = 600_000


def held_days(interaction: Interaction) -> frozenset[int]:
    """The day numbers of the asker's held dates. They are in memory, as `/weekday` never waits for SQL."""
    held = interaction.client.open_questions.held(interaction.user.id, moment(interaction))
    return frozenset(date.day_number for date in held)


def track(bot: WeekdayBot, game: Game) -> None:
    """Call this whenever a game has started or moved on."""
    if game.rules.holds_back and game.finished_at is None:
        bot.open_questions.hold(game.user_id, game.id, game.pending[:1], game.closes_at or 0)
    else:
        bot.open_questions.release(game.user_id, game.id)


class Loader:
    """Loads the games that were open before a restart, and then those that other processes are serving."""

    def __init__(self) -> None:
        self._loaded_at = self._swept_at = 0

    async def run_due(self, bot: WeekdayBot, now: datetime.datetime) -> None:
        at = millis(now)
        if not self._loaded_at or bot.config.shard_ids:
            since = max(self._loaded_at - _OVERLAP_MS, 0)
            for game in await bot.store.patient().read(games.asking_now, at, since):
                track(bot, game)
            self._loaded_at = at
        if at - self._swept_at > _SWEEP_MS:
            bot.open_questions.sweep(at)
            self._swept_at = at
