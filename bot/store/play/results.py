"""What the last page of a game shows, and the page before a daily run."""

from itertools import takewhile
from typing import NamedTuple

from sqlalchemy import Integer, bindparam, func, select

from bot.store.engine.together import Batch, Lookup
from bot.store.people import marks
from bot.store.play import boards, challenges, course, divisions, entries, streaks
from bot.store.play.boards import PERSONAL, Rank, Standing
from bot.store.play.divisions import Placing
from bot.store.play.games import ANSWER_COLUMNS, IS_DAILY_RUN, answers_from
from bot.store.play.recording import Presser
from bot.store.schema import answers, games
from bot.store.schema.course_tables import facts
from core.quiz import Answer, Game
from core.quiz.divisions import Division
from core.quiz.streaks import Streak

_ANSWERS = Lookup(select(*ANSWER_COLUMNS).order_by(answers.c.position), answers.c.game_id)
_SHARED = Lookup(select(games.c.shared_at).where(games.c.shared_at.is_not(None)), games.c.id)
_LAST_DAY = bindparam("last", type_=Integer)
_RUNS_OF_A_WEEK = Lookup(
    select(games.c.known, games.c.score)
    .where(IS_DAILY_RUN, games.c.day.between(_LAST_DAY - 6, _LAST_DAY), games.c.finished_at.is_not(None))
    .order_by(games.c.day.desc()),
    games.c.user_id,
)
_RUN_OF_A_DAY = Lookup(select(games.c.id).where(IS_DAILY_RUN, games.c.day == _LAST_DAY), games.c.user_id)
_FIRST_DUE = Lookup(
    select(func.min(facts.c.due_at).label("due_at"))
    .filter(facts.c.method == bindparam("of"))
    .group_by(facts.c.user_id),
    facts.c.user_id,
)


class Result(NamedTuple):
    """`rank` is on the server's board, or in the game's challenge; `best` is the player's own."""

    answers: list[Answer]
    rank: Rank | None
    best: Standing | None
    is_shared: bool


class Outcome(NamedTuple):
    """What a daily run's last page shows. It is ranked in `guild_id`, and `place` counts lessons passed.

    `scores` are those of the player's latest runs in its division, newest first.
    """

    result: Result
    guild_id: int | None
    streak: Streak
    place: int
    review_due_at: int | None
    next_division: Division | None
    scores: list[int]
    is_replay: bool


async def result(batch: Batch, game: Game, guild_id: int | None) -> Result:
    rules, user_id = game.rules, game.user_id
    board = game.board_key(rules.best_board or rules.boards[0])
    if game.challenge_id:
        rank = challenges.rank_of(batch.connection, game)
    else:
        rank = None if guild_id is None else await batch.share(boards.ranks, user_id, guild_id, board)
    return Result(
        answers_from(row[:-1] for row in await batch.rows(_ANSWERS, game.id)),
        rank,
        boards.standing(batch.connection, PERSONAL, board, user_id) if game.best_board else None,
        bool(await batch.rows(_SHARED, game.id)),
    )


async def outcome(batch: Batch, run: Game, guild_id: int | None, method: str) -> Outcome:
    """Outside a server, the run is ranked in one where it counts."""
    user_id, day = run.user_id, run.day or 0
    if guild_id is None:
        guild_id = min(await entries.servers_of(batch, run), default=None)
    shown = await result(batch, run, guild_id)
    runs = await batch.rows(_RUNS_OF_A_WEEK, user_id, last=day)
    return Outcome(
        shown,
        guild_id,
        await streaks.load(batch, user_id),
        await course.place_with_others(batch, user_id, method),
        next((row.due_at for row in await batch.rows(_FIRST_DUE, user_id, of=method)), None),
        (await divisions.load(batch, user_id)).division,
        [row.score for row in takewhile(lambda row: row.known == run.known, runs)],
        shown.rank is None and await marks.has_played(batch, user_id, day),
    )


class BeforeRun(NamedTuple):
    """`place` counts the lessons passed. `has_begun` says whether the player has opened that day's run."""

    placing: Placing
    place: int
    has_begun: bool
    has_won_a_move: bool


async def before_run(batch: Batch, who: Presser, method: str, day: int) -> BeforeRun:
    placing = await divisions.load(batch, who.user_id)
    return BeforeRun(
        placing,
        await course.place_with_others(batch, who.user_id, method),
        bool(await batch.rows(_RUN_OF_A_DAY, who.user_id, last=day)),
        await divisions.has_won_a_move(batch, who.user_id, placing, day, who.at),
    )
