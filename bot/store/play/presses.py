"""Starting a game, and the presses on its pad: each is read, judged and saved in one trip to the database."""

from dataclasses import replace
from random import Random
from typing import NamedTuple

from sqlalchemy import Connection

from bot.store.engine.together import Batch
from bot.store.people.members import Membership, record_member
from bot.store.play import challenges, games, stats
from bot.store.play.recording import Presser, record
from core.calendars import Date
from core.quiz import Answer, Drill, Game
from core.quiz.drills import draw_for
from core.quiz.game import play
from core.quiz.hints import hints_for
from core.quiz.modes import Deal
from core.quiz.weak_spots import draw_weak


class GameTurn(NamedTuple):
    """The game as it now stands. `answer` is None if the press changed nothing."""

    game: Game | None
    answer: Answer | None = None


def _draw(connection: Connection, game: Game, rng: Random) -> Date:
    if game.drill is Drill.WEAK_SPOTS:
        return draw_weak(
            stats.recent_answers(connection, game.user_id, game.asked_at or 0).of_months, game.span, rng
        )
    return draw_for(game.drill, game.span, rng)


async def start(batch: Batch, game: Game, membership: Membership | None, rng: Random) -> Game:
    """Deal a new game its dates and set its time limit, as its rules say.

    A try at a challenge comes with its dates. If the player has had their try, this gives that game.
    """
    rules, connection = game.rules, batch.connection
    dates = game.pending or tuple(_draw(connection, game, rng) for _ in range(rules.questions))
    closes_at = None if rules.time_limit_ms is None else game.started_at + rules.time_limit_ms
    started = await games.insert(batch, replace(game, pending=dates, closes_at=closes_at))
    if membership and rules.best_board:
        await record_member(batch, game.user_id, membership)
    if game.challenge_id:
        await batch.once(challenges.touch, game.challenge_id)
        started = challenges.try_of(connection, game.challenge_id, game.user_id)
    assert started, "only daily runs, races and challenges allow one game each"
    return started


def _takes_press(game: Game, presser: Presser, position: int) -> bool:
    return game.user_id == presser.user_id and game.rules.uses_pad and game.is_asking(position, presser.at)


async def answer(
    batch: Batch, presser: Presser, game_id: int, position: int, given: int, rng: Random
) -> GameTurn:
    """`rng` draws the next date of a game that has no end."""
    game = await games.lock(batch, game_id)
    if not (game and _takes_press(game, presser, position) and given in game.question.choices):
        return GameTurn(game)
    next_date = _draw(batch.connection, game, rng) if game.rules.deal is Deal.ENDLESS else None
    after, judged = play(game, given, presser.at, next_date)
    if saved := await record(batch, presser, game, after, [judged]):
        return GameTurn(saved, judged)
    # SQLite locks no rows, so another process can answer between our reading and our writing.
    return GameTurn(await games.lock(batch, game_id))


async def hint(batch: Batch, presser: Presser, game_id: int, position: int, method: str) -> GameTurn:
    """Show one more hint. A daily run has no method of its own, so its hints are in `method`."""
    game = await games.lock(batch, game_id)
    if game and _takes_press(game, presser, position) and game.rules.has_hints:
        own = method if game.rules.deal is Deal.DAILY else game.method
        game = replace(
            game, hints=min(game.hints + 1, len(hints_for(game.pending[0], game.drill, own, game.known)))
        )
        games.save_hints(batch.connection, game)
    return GameTurn(game)
