"""The one function that records answers, in every mode, and the totals that it keeps."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import bindparam

from bot.store.engine.statements import added
from bot.store.engine.together import Batch
from bot.store.play import entries, facts, standings, streaks
from bot.store.play.games import pack_dates
from bot.store.schema import answers, games, progress
from bot.store.schema.player_tables import drill_totals
from core.course.memory import fact_in
from core.quiz import Answer, Drill, Game
from core.quiz.days import day_at
from core.quiz.weak_spots import LONGEST_THINK_MS

_CHANGED_BY_AN_ANSWER = ("position", "score", "score_ms", "asked_at", "finished_at", "hints")
_UPDATE = games.update().where(games.c.id == bindparam("game"))
_UPDATE_IF_UNCHANGED = _UPDATE.where(games.c.position == bindparam("was"), games.c.finished_at.is_(None))


class Presser(NamedTuple):
    """Who pressed, where and when. `zones` are their own time zone and that of the quiz there."""

    user_id: int
    guild_id: int | None
    zones: Collection[str]
    at: int


async def record(
    batch: Batch, presser: Presser, before: Game, after: Game, given: Sequence[Answer]
) -> Game | None:
    """Store answers with all that follows from them. None, changing nothing, if another press came first."""
    changes = {name: getattr(after, name) for name in _CHANGED_BY_AN_ANSWER}
    changes |= {"game": after.id, "was": before.position, "pending": pack_dates(after.pending)}
    if not await batch.update(_UPDATE_IF_UNCHANGED, changes):
        return None
    await batch.insert(answers, *(answer_row(after, answer) for answer in given))
    await add_totals(batch, after.user_id, after.day or day_at(given[0].at, after.zone), after.drill, given)
    for answer in given:
        if fact := fact_in(answer.date, after.drill, after.method):
            facts.rate(batch.connection, after.user_id, after.method, fact, answer, after.zone)
    # A best is kept press by press, so that a game which is never finished still counts.
    if (board := after.best_board) and any(answer.correct for answer in given):
        await standings.keep_best(batch, after, board, presser.guild_id)
    return after if after.finished_at is None else await _count_finished(batch, after, presser)


async def _count_finished(batch: Batch, game: Game, presser: Presser) -> Game:
    guild_ids = []
    if game.rules.boards:
        guild_ids = await entries.still_open(batch, game)
        # This also locks the player's total, which guards their first streak: that has no row to lock yet.
        await standings.add_to_own_record(batch, game)
    if game.rules.keeps_streak:
        game = replace(game, streak=(await streaks.count_run(batch, game, presser.zones)).length)
        await batch.update(_UPDATE, {"game": game.id, "streak": game.streak})
    await entries.count(batch, game, guild_ids)
    return game


def answer_row(game: Game, answer: Answer) -> dict[str, Any]:
    named_weekday = game.drill.asks_weekday and answer.given is not None
    owner = {"game_id": game.id, "user_id": game.user_id, "named_weekday": named_weekday}
    return answer._asdict() | owner | {"date": answer.date.day_number}


async def add_totals(batch: Batch, user_id: int, day: int, drill: Drill, given: Sequence[Answer]) -> None:
    """Add answers to the totals in `/stats`. A hinted answer is not right here, and a blank is left out."""
    named = [answer for answer in given if answer.given is not None]
    totals = {"user_id": user_id, "asked": len(named), "score": sum(answer.unaided for answer in named)}
    if named and drill.asks_weekday:
        took = sum(min(answer.took, LONGEST_THINK_MS) for answer in named)
        await batch.upsert(progress, added, totals | {"day": day, "took": took})
    elif named:
        await batch.upsert(drill_totals, added, totals)
