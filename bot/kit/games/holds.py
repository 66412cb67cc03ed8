"""Keeps `bot.open_questions` in step with the timed games."""

import datetime

from bot.kit.client import WeekdayBot
from bot.store.play import games
from core.quiz import Game, Mode
from core.quiz.days import millis

# A press can be stored a few seconds after Discord stamped it.
_OVERLAP_MS = 10_000
_SWEEP_MS = 600_000


def keep(bot: WeekdayBot, game: Game) -> None:
    if game.closes_at is None:
        return
    if game.finished_at is None:
        on_screen = game.pending if game.mode is Mode.SHEET else game.pending[:1]
        bot.open_questions.hold(game.user_id, game.id, on_screen, game.closes_at)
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
                keep(bot, game)
            self._loaded_at = at
        if at - self._swept_at > _SWEEP_MS:
            bot.open_questions.sweep(at)
            self._swept_at = at
