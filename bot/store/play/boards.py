"""Leaderboards."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import BigInteger, ColumnElement, Connection, Text, and_, bindparam, func, or_, select, true

from bot.store.engine.statements import added, among, replaced, upsert
from bot.store.schema import members, standings
from core.quiz import Game
from core.quiz.boards import DAILY_BOARDS, FORM_RUNS, Board

# Standings under this server ID are a player's own record, from everywhere they play.
PERSONAL = 0
PAGE_SIZE = 10


class Standing(NamedTuple):
    score: int
    score_ms: int
    games: int


class Counted(NamedTuple):
    """A finished daily run, and a server where it counts."""

    run: Game
    guild_id: int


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


def _beats(score: ColumnElement[int], score_ms: ColumnElement[int]) -> ColumnElement[bool]:
    return or_(standings.c.score > score, and_(standings.c.score == score, standings.c.score_ms < score_ms))


_AHEAD = _SIZE.where(_beats(bindparam("score"), bindparam("ms")))
_OWN = standings.alias("own")
_RANKS = select(
    _OWN.c.user_id,
    _SIZE.where(_beats(_OWN.c.score, _OWN.c.score_ms)).scalar_subquery(),
    _SIZE.scalar_subquery(),
    *(_OWN.c[name] for name in Standing._fields),
).where(
    _OWN.c.guild_id == _GUILD,
    _OWN.c.board == _BOARD,
    among(_OWN.c.user_id, "users"),
    _OWN.c.user_id.not_in(_HIDDEN),
)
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
    members.c.guild_id == _GUILD, among(members.c.user_id, "users")
)


def _rows(game: Game, boards: Iterable[tuple[int, str]]) -> list[dict[str, Any]]:
    result = {"user_id": game.user_id, "score": game.score, "score_ms": game.score_ms, "games": 1}
    return [{"guild_id": guild_id, "board": board, **result} for guild_id, board in boards]


def add_runs(connection: Connection, counted: Sequence[Counted]) -> None:
    """Add each run to its server's boards; for PERSONAL, to the all-time record."""
    totals = []
    for run, guild_id in counted:
        assert run.day is not None
        boards = DAILY_BOARDS if guild_id != PERSONAL else (Board.ALL,)
        totals += _rows(run, [(guild_id, board.key(run.day)) for board in boards])
    upsert(connection, standings, added, totals)
    forms = [_form(connection, guild_id, run.user_id) for run, guild_id in counted if guild_id != PERSONAL]
    upsert(connection, standings, replaced, forms)


def _form(connection: Connection, guild_id: int, user_id: int) -> dict[str, Any]:
    runs = connection.execute(_LAST_RUNS, {"guild": guild_id, "user": user_id}).all()
    form = Standing(*map(sum, zip(*runs, strict=True)))
    return {"guild_id": guild_id, "board": Board.FORM.key(), "user_id": user_id, **form._asdict()}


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


def ranks(connection: Connection, guild_id: int, board: str, user_ids: list[int]) -> dict[int, Rank]:
    """Most right answers first, then least time. Exact ties share a place."""
    rows = connection.execute(_RANKS, {"guild": guild_id, "board": board, "users": user_ids})
    return {user_id: Rank(ahead + 1, size, Standing(*totals)) for user_id, ahead, size, *totals in rows}


def rank(connection: Connection, guild_id: int, board: str, user_id: int) -> Rank | None:
    return ranks(connection, guild_id, board, [user_id]).get(user_id)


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
            tie = {"guild": guild_id, "board": board, "score": totals.score, "ms": totals.score_ms}
            place = connection.execute(_AHEAD, tie).scalar_one() + 1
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
