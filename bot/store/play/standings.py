"""Writing the leaderboards: each player's totals, or their best game."""

from typing import Any

from sqlalchemy import Connection, and_, bindparam, or_, select

from bot.store.engine.statements import added, replaced, upsert
from bot.store.engine.together import Batch, Lookup
from bot.store.play.boards import PERSONAL, Standing
from bot.store.play.games import IS_DAILY_RUN
from bot.store.schema import entries, games, standings
from core.quiz import Game
from core.quiz.boards import FORM_RUNS, Board

_RUNS_COUNTED = Lookup(
    select(standings.c.guild_id, standings.c.games).where(standings.c.board == bindparam("key")),
    standings.c.user_id,
)
_LAST_RUNS = (
    select(games.c.score, games.c.score_ms)
    .join(entries)
    .where(games.c.user_id == bindparam("user"), entries.c.guild_id == bindparam("guild"))
    .where(IS_DAILY_RUN, games.c.known == bindparam("shown"), games.c.finished_at.is_not(None))
    .order_by(games.c.day.desc())
    .limit(FORM_RUNS)
)


def _row(game: Game, guild_id: int, board: Board) -> dict[str, Any]:
    key = {"guild_id": guild_id, "board": game.board_key(board), "user_id": game.user_id}
    return key | Standing(game.score, game.score_ms, 1)._asdict()


async def add_to_servers(batch: Batch, game: Game, guild_ids: list[int]) -> None:
    boards = game.rules.boards
    await batch.upsert(standings, added, *(_row(game, each, board) for each in guild_ids for board in boards))
    if Board.FORM in boards:
        for row in await batch.rows(_RUNS_COUNTED, game.user_id, key=game.board_key(Board.FORM)):
            if row.games > FORM_RUNS:
                _drop_oldest_run(batch.connection, game, row.guild_id)


def _drop_oldest_run(connection: Connection, game: Game, guild_id: int) -> None:
    runs = connection.execute(
        _LAST_RUNS, {"guild": guild_id, "user": game.user_id, "shown": game.known.value}
    ).all()
    form = Standing(sum(run.score for run in runs), sum(run.score_ms for run in runs), len(runs))
    upsert(connection, standings, replaced, _row(game, guild_id, Board.FORM) | form._asdict())


async def add_to_own_record(batch: Batch, game: Game) -> None:
    """A player's own record has one total, whichever divisions their runs were in."""
    await batch.upsert(standings, added, _row(game, PERSONAL, Board.ALL) | {"board": Board.ALL.key()})


def _if_better(old: Any, new: Any) -> dict[str, Any]:
    better = or_(new.score > old.score, and_(new.score == old.score, new.score_ms < old.score_ms))
    return {"set_": {"score": new.score, "score_ms": new.score_ms}, "where": better}


async def keep_best(batch: Batch, game: Game, board: Board, guild_id: int | None) -> None:
    """Record the game if it is the player's best anywhere, or their best in this server."""
    places = (PERSONAL,) if guild_id is None else (PERSONAL, guild_id)
    await batch.upsert(standings, _if_better, *(_row(game, place, board) for place in places))
