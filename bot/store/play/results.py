"""What the last page of a game shows."""

from typing import NamedTuple

from sqlalchemy import select

from bot.store.engine.together import Batch, Lookup
from bot.store.people import marks
from bot.store.play import boards, course, streaks
from bot.store.play.boards import PERSONAL, Rank, Standing
from bot.store.play.games import ANSWER_COLUMNS, answers_from
from bot.store.schema import answers, games
from core.quiz import Answer, Game
from core.quiz.streaks import Streak

_ANSWERS = Lookup(select(*ANSWER_COLUMNS).order_by(answers.c.position), answers.c.game_id)
_SHARED = Lookup(select(games.c.shared_at).where(games.c.shared_at.is_not(None)), games.c.id)


class Result(NamedTuple):
    """`rank` is on the server's board for the game; `best` is the player's best game of that mode."""

    answers: list[Answer]
    rank: Rank | None
    best: Standing | None
    is_shared: bool


class Outcome(NamedTuple):
    """Of a daily run. `place` counts the lessons that the player has passed."""

    result: Result
    streak: Streak
    place: int
    is_replay: bool


async def result(batch: Batch, game: Game, guild_id: int | None) -> Result:
    rules, user_id = game.rules, game.user_id
    board = game.board_key(rules.best_board or rules.boards[0])
    return Result(
        answers_from(row[:-1] for row in await batch.rows(_ANSWERS, game.id)),
        None if guild_id is None else await batch.share(boards.ranks, user_id, guild_id, board),
        boards.standing(batch.connection, PERSONAL, board, user_id) if rules.best_board else None,
        bool(await batch.rows(_SHARED, game.id)),
    )


async def outcome(batch: Batch, run: Game, guild_id: int | None, method: str) -> Outcome:
    shown = await result(batch, run, guild_id)
    is_unranked = guild_id is not None and shown.rank is None
    return Outcome(
        shown,
        await streaks.load(batch, run.user_id),
        await course.place_with_others(batch, run.user_id, method),
        is_unranked and await marks.has_played(batch, run.user_id, run.day or 0),
    )
