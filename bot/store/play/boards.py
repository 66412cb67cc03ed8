"""Reading the leaderboards. `standings.py` writes them."""

import math
from typing import Any, NamedTuple

from sqlalchemy import BigInteger, Connection, Select, Text, and_, bindparam, case, func, select, true

from bot.store.engine.statements import among
from bot.store.schema import members, standings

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


class BoardPage(NamedTuple):
    number: int
    pages: int
    lines: list[Line]
    own: Rank | None


_GUILD = bindparam("guild", type_=BigInteger)
_BOARD = bindparam("board", type_=Text)
_USER = bindparam("user", type_=BigInteger)
_HIDDEN = select(members.c.user_id).where(members.c.guild_id == _GUILD, members.c.hidden == true())
ON_SERVERS_BOARDS = and_(standings.c.guild_id == _GUILD, standings.c.user_id.not_in(_HIDDEN))
_ON_BOARD = and_(ON_SERVERS_BOARDS, standings.c.board == _BOARD)
_TOTALS = (standings.c.score, standings.c.score_ms, standings.c.games)
_STANDING = select(*_TOTALS).where(_ON_BOARD, standings.c.user_id == _USER)
_SIZE = select(func.count()).where(_ON_BOARD)


_TIED_ABOVE = _SIZE.where(
    standings.c.score == bindparam("score"),
    standings.c.score_ms == bindparam("ms"),
    standings.c.user_id < _USER,
)


def _ranks_query() -> Select[*tuple[Any, ...]]:
    """Ranks some players while counting the board only a few times, however many they are.

    Of players with the same score, the fastest counts everyone ahead. Each of the others counts only those
    between the player before and themselves, and these counts are added up.
    """
    time_before = func.lag(standings.c.score_ms).over(
        partition_by=standings.c.score, order_by=standings.c.score_ms
    )
    players = select(standings.c.user_id, *_TOTALS, time_before.label("time_before"))
    own = players.where(_ON_BOARD, among(standings.c.user_id, "users")).subquery()
    higher = _SIZE.where(standings.c.score > own.c.score).scalar_subquery()
    faster = _SIZE.where(
        standings.c.score == own.c.score,
        standings.c.score_ms >= func.coalesce(own.c.time_before, 0),
        standings.c.score_ms < own.c.score_ms,
    ).scalar_subquery()
    counted = case((own.c.time_before.is_(None), higher), else_=0) + faster
    ahead = func.sum(counted).over(partition_by=own.c.score, order_by=own.c.score_ms)
    return select(own.c.user_id, ahead, _SIZE.scalar_subquery(), *(own.c[name] for name in Standing._fields))


_RANKS = _ranks_query()
_SOME = (
    select(standings.c.user_id, *_TOTALS).where(_ON_BOARD).limit(bindparam("size")).offset(bindparam("skip"))
)
_FROM_THE_TOP = _SOME.order_by(standings.c.score.desc(), standings.c.score_ms, standings.c.user_id)
_FROM_THE_END = _SOME.order_by(standings.c.score, standings.c.score_ms.desc(), standings.c.user_id.desc())
_BOARD_TOTALS = (
    select(standings.c.board, func.count(), func.sum(standings.c.score))
    .where(ON_SERVERS_BOARDS, among(standings.c.board, "keys"))
    .group_by(standings.c.board)
)
_NAMES = select(members.c.user_id, members.c.name).where(
    members.c.guild_id == _GUILD, among(members.c.user_id, "users")
)


def standing(connection: Connection, guild_id: int, board: str, user_id: int) -> Standing | None:
    row = connection.execute(_STANDING, {"guild": guild_id, "board": board, "user": user_id}).first()
    return Standing(*row) if row else None


def ranks(connection: Connection, user_ids: list[int], guild_id: int, board: str) -> list[Rank | None]:
    """Most right answers first, then least time. Exact ties share a place."""
    rows = connection.execute(_RANKS, {"guild": guild_id, "board": board, "users": user_ids})
    found = {user_id: Rank(int(ahead) + 1, size, Standing(*totals)) for user_id, ahead, size, *totals in rows}
    return [found.get(user_id) for user_id in user_ids]


def rank(connection: Connection, guild_id: int, board: str, user_id: int) -> Rank | None:
    return ranks(connection, [user_id], guild_id, board)[0]


def lines(
    connection: Connection, guild_id: int, board: str, size: int, skip: int = 0, of: int = 0
) -> list[Line]:
    """`of` is the board's size, if known. A page in its second half is then read from the end, for speed."""
    # The line above the page is fetched too, to see whether the page begins in the middle of a tie.
    above = min(skip, 1)
    first, wanted = skip - above, {"guild": guild_id, "board": board}
    if skip > of / 2 > 0:
        end = min(skip + size, of)
        backwards = connection.execute(_FROM_THE_END, wanted | {"size": end - first, "skip": of - end})
        fetched = backwards.all()[::-1]
    else:
        fetched = connection.execute(_FROM_THE_TOP, wanted | {"size": size + above, "skip": first}).all()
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
            tie = {"score": totals.score, "ms": totals.score_ms, "user": user_id}
            place = skip + 1 - connection.execute(_TIED_ABOVE, wanted | tie).scalar_one()
        else:
            place = skip + index + 1
        found.append(Line(place, user_id, names.get(user_id, ""), totals))
    return found


def sums(connection: Connection, guild_id: int, keys: list[str]) -> dict[str, tuple[int, int]]:
    """How many players each of these boards has, and their right answers. Empty boards are left out."""
    rows = connection.execute(_BOARD_TOTALS, {"guild": guild_id, "keys": keys})
    return {key: (players, score) for key, players, score in rows}


def page(connection: Connection, guild_id: int, board: str, number: int, user_id: int) -> BoardPage:
    """Pages count from 1; one past the end gives the last."""
    own = rank(connection, guild_id, board, user_id)
    players = own.of if own else connection.execute(_SIZE, {"guild": guild_id, "board": board}).scalar_one()
    pages = max(math.ceil(players / PAGE_SIZE), 1)
    number = min(max(number, 1), pages)
    shown = lines(connection, guild_id, board, PAGE_SIZE, (number - 1) * PAGE_SIZE, players)
    return BoardPage(number, pages, shown, own)
