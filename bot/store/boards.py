"""Leaderboards."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import BigInteger, Connection, Text, and_, bindparam, func, or_, select, true

from bot.store.members import Seat as Seat
from bot.store.members import take_seat as take_seat
from bot.store.schema import members, standings
from bot.store.statements import added, replaced, upsert
from core.quiz import Game
from core.quiz.boards import DAILY_BOARDS, FORM_RUNS, Board

# Standings under this server ID are a player's own record, from everywhere they play.
PERSONAL = 0
PAGE_SIZE = 10


class Standing(NamedTuple):
    score: int
    score_ms: int
    games: int


class Rank(NamedTuple):
    place: int
    of: int
    standing: Standing


class Line(NamedTuple):
    place: int
    user_id: int
    name: str
    standing: Standing


class Page(NamedTuple):
    number: int
    pages: int
    lines: list[Line]
    own: Rank | None


_GUILD, _BOARD, _USER = (
    bindparam("guild", type_=BigInteger),
    bindparam("board", type_=Text),
    bindparam("user", type_=BigInteger),
)
_HIDDEN = select(members.c.user_id).where(members.c.guild_id == _GUILD, members.c.hidden == true())
_ON_BOARD = and_(
    standings.c.guild_id == _GUILD, standings.c.board == _BOARD, standings.c.user_id.not_in(_HIDDEN)
)
_TOTALS = (standings.c.score, standings.c.score_ms, standings.c.games)
_STANDING = select(*_TOTALS).where(_ON_BOARD, standings.c.user_id == _USER)
_SIZE = select(func.count()).where(_ON_BOARD)
_BEATS = or_(
    standings.c.score > bindparam("score"),
    and_(standings.c.score == bindparam("score"), standings.c.score_ms < bindparam("ms")),
)
_AHEAD_AND_SIZE = select(func.count().filter(_BEATS), func.count()).where(_ON_BOARD)
_LINES = (
    select(standings.c.user_id, *_TOTALS)
    .where(_ON_BOARD)
    .order_by(standings.c.score.desc(), standings.c.score_ms, standings.c.user_id)
    .limit(bindparam("size"))
    .offset(bindparam("skip"))
)
# Only a day's key has ten characters, and the keys sort by date.
_LAST_RUNS = (
    select(*_TOTALS)
    .where(standings.c.user_id == _USER, standings.c.guild_id == _GUILD, func.length(standings.c.board) == 10)
    .order_by(standings.c.board.desc())
    .limit(FORM_RUNS)
)
_NAMES = select(members.c.user_id, members.c.name).where(
    members.c.guild_id == _GUILD, members.c.user_id.in_(bindparam("users", expanding=True))
)


def _rows(game: Game, boards: Iterable[tuple[int, str]]) -> list[dict[str, Any]]:
    result = {"user_id": game.user_id, "score": game.score, "score_ms": game.score_ms, "games": 1}
    return [{"guild_id": guild_id, "board": board, **result} for guild_id, board in boards]


def add_run(connection: Connection, run: Game, guild_ids: Sequence[int]) -> None:
    """Add a finished daily run to the boards of each server; for PERSONAL, to the all-time record."""
    assert run.day is not None
    boards = [
        (guild_id, board.key(run.day))
        for guild_id in guild_ids
        for board in (DAILY_BOARDS if guild_id != PERSONAL else (Board.ALL,))
    ]
    upsert(connection, standings, added, _rows(run, boards))
    for guild_id in guild_ids:
        if guild_id != PERSONAL:
            runs = connection.execute(_LAST_RUNS, {"guild": guild_id, "user": run.user_id}).all()
            form = Standing(*map(sum, zip(*runs, strict=True)))
            key = {"guild_id": guild_id, "board": Board.FORM.key(), "user_id": run.user_id}
            upsert(connection, standings, replaced, key | form._asdict())


def _if_better(old: Any, new: Any) -> dict[str, Any]:
    better = or_(new.score > old.score, and_(new.score == old.score, new.score_ms < old.score_ms))
    return {"set_": {"score": new.score, "score_ms": new.score_ms}, "where": better}


def keep_best(connection: Connection, game: Game, guild_id: int | None) -> None:
    """Record a sprint or sheet as the player's best, and their best in this server, where it is."""
    boards = [(place, Board(game.mode).key()) for place in (PERSONAL, guild_id) if place is not None]
    upsert(connection, standings, _if_better, _rows(game, boards))


def standing(connection: Connection, guild_id: int, board: str, user_id: int) -> Standing | None:
    row = connection.execute(_STANDING, {"guild": guild_id, "board": board, "user": user_id}).first()
    return Standing(*row) if row else None


def rank(connection: Connection, guild_id: int | None, board: str, user_id: int) -> Rank | None:
    """Most right answers first, then least time. Exact ties share a place."""
    if guild_id is None or (own := standing(connection, guild_id, board, user_id)) is None:
        return None
    return _rank_of(connection, guild_id, board, own)


def _rank_of(connection: Connection, guild_id: int, board: str, totals: Standing) -> Rank:
    wanted = {"guild": guild_id, "board": board, "score": totals.score, "ms": totals.score_ms}
    ahead, size = connection.execute(_AHEAD_AND_SIZE, wanted).one()
    return Rank(ahead + 1, size, totals)


def lines(connection: Connection, guild_id: int, board: str, size: int, skip: int = 0) -> list[Line]:
    # With the line above, if there is one: only a tie with it takes another pass over the board.
    above = min(skip, 1)
    wanted = {"guild": guild_id, "board": board, "size": size + above, "skip": skip - above}
    fetched = connection.execute(_LINES, wanted).all()
    rows = fetched[above:]
    if not rows:
        return []
    named = connection.execute(_NAMES, {"guild": guild_id, "users": [row.user_id for row in rows]})
    names = dict(named.all())
    found: list[Line] = []
    for index, (user_id, *values) in enumerate(rows):
        totals = Standing(*values)
        if found and found[-1].standing[:2] == totals[:2]:
            place = found[-1].place
        elif above and not found and (fetched[0].score, fetched[0].score_ms) == totals[:2]:
            place = _rank_of(connection, guild_id, board, totals).place
        else:
            place = skip + index + 1
        found.append(Line(place, user_id, names.get(user_id, ""), totals))
    return found


def size(connection: Connection, guild_id: int, board: str) -> int:
    return connection.execute(_SIZE, {"guild": guild_id, "board": board}).scalar_one()


def page(connection: Connection, guild_id: int, board: str, number: int, user_id: int) -> Page:
    """Pages count from 1; one past the end gives the last."""
    own = rank(connection, guild_id, board, user_id)
    pages = max(-(-(own.of if own else size(connection, guild_id, board)) // PAGE_SIZE), 1)
    number = min(max(number, 1), pages)
    return Page(number, pages, lines(connection, guild_id, board, PAGE_SIZE, (number - 1) * PAGE_SIZE), own)
