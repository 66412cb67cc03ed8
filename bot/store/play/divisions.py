"""Each player's division, and moving up from it."""

from itertools import chain
from typing import NamedTuple

from sqlalchemy import Connection, and_, bindparam, select

from bot.store.engine.statements import replaced
from bot.store.engine.together import Batch, Lookup, alone
from bot.store.play import boards
from bot.store.schema import members, servers, standings
from bot.store.schema.player_tables import divisions
from core.quiz import Game
from core.quiz.boards import Board
from core.quiz.days import day_ends
from core.quiz.divisions import Division
from core.quiz.weeks import PLAYERS_TO_MOVE_UP, monday_of


class Placing(NamedTuple):
    """`division` is that of the player's next run. It is None until they have chosen one."""

    division: Division | None = None
    last_played: Division | None = None
    moved_up_day: int | None = None
    chosen_day: int | None = None


_PLACING = Lookup(select(*(divisions.c[name] for name in Placing._fields)), divisions.c.user_id)
_THEIRS = and_(standings.c.guild_id == members.c.guild_id, standings.c.user_id == members.c.user_id)
_ON_BOARDS = Lookup(
    select(members.c.guild_id, servers.c.zone, standings.c.score, standings.c.score_ms)
    .select_from(members.join(standings, _THEIRS).join(servers, servers.c.guild_id == members.c.guild_id))
    .where(standings.c.board == bindparam("key"), ~members.c.hidden),
    members.c.user_id,
)


async def load(batch: Batch, user_id: int) -> Placing:
    for division, last_played, *days, _ in await batch.rows(_PLACING, user_id):
        return Placing(Division(division), last_played and Division(last_played), *days)
    return Placing()


async def _save(batch: Batch, user_id: int, placing: Placing) -> None:
    await batch.upsert(divisions, replaced, placing._asdict() | {"user_id": user_id})


def of_player(connection: Connection, user_id: int) -> Placing:
    return alone(connection, load, user_id)


def to_show(connection: Connection, guild_id: int, key: str, user_id: int) -> Division:
    """A board opens on a division where the viewer is ranked, else on their own, else on one with players."""
    placing = of_player(connection, user_id)
    own = [each for each in (placing.last_played, placing.division) if each]
    played_in = (
        each
        for each in (*own, *Division)
        if boards.standing(connection, guild_id, each.board_key(key), user_id)
    )
    in_use = (each for each in Division if boards.lines(connection, guild_id, each.board_key(key), 1))
    return next(chain(played_in, own, in_use), Division.STARTER)


def choose(connection: Connection, user_id: int, division: Division, day: int) -> None:
    """A run that has begun keeps the division that it began in."""
    placing = of_player(connection, user_id)._replace(division=division, chosen_day=day)
    alone(connection, _save, user_id, placing)


async def note_run(batch: Batch, run: Game, before: Placing, *, was_chosen: bool) -> None:
    """A run has just begun, either from the page of divisions or straight away."""
    after = before._replace(division=run.division, last_played=run.division)
    if before.last_played and run.division.level > before.last_played.level:
        after = after._replace(moved_up_day=run.day)
    if was_chosen:
        after = after._replace(chosen_day=run.day)
    if after != before:
        await _save(batch, run.user_id, after)


async def has_won_a_move(batch: Batch, user_id: int, placing: Placing, day: int, at: int) -> bool:
    """Whether the player won last week in some server, and has not chosen a division since."""
    division, monday = placing.division, monday_of(day)
    if division is None or division.moved(1) is division or (placing.chosen_day or 0) >= monday:
        return False
    key = division.board_key(Board.LAST_WEEK.key(day))
    for guild_id, zone, score, score_ms, _ in await batch.rows(_ON_BOARDS, user_id, key=key):
        if score and at >= day_ends(monday - 1, zone or "UTC"):
            top = await batch.once(boards.lines, guild_id, key, PLAYERS_TO_MOVE_UP)
            if len(top) == PLAYERS_TO_MOVE_UP and top[0].standing[:2] == (score, score_ms):
                return True
    return False
