"""What a day's post tells: who has played, the server's streak, and the winners before it."""

from typing import NamedTuple

from sqlalchemy import Connection, Integer, bindparam, exists, select

from bot.store.play import boards
from bot.store.play.boards import PAGE_SIZE, Line
from bot.store.play.games import ANSWER_COLUMNS, answers_from
from bot.store.schema import answers, games, servers
from bot.store.schema.server_tables import server_days
from core.quiz import Answer
from core.quiz.boards import Board

_PODIUM = 3
_DAY = bindparam("quiz_day", type_=Integer)
_DAYS = (
    select(server_days.c.day)
    .where(server_days.c.guild_id == bindparam("guild"), server_days.c.day <= _DAY)
    .order_by(server_days.c.day.desc())
    .limit(1)
)
_BEFORE = server_days.alias()
_STREAK_START = _DAYS.where(
    ~exists().where(_BEFORE.c.guild_id == server_days.c.guild_id, _BEFORE.c.day == server_days.c.day - 1)
)
_ROLE = select(servers.c.role_id).where(servers.c.guild_id == bindparam("guild"))
_ANSWERS = (
    select(games.c.user_id, *ANSWER_COLUMNS)
    .join_from(games, answers)
    .where(games.c.day == _DAY, games.c.user_id.in_(bindparam("users", expanding=True)))
    .order_by(answers.c.position)
)


class Summary(NamedTuple):
    """`top` pairs each line with that player's answers. Only a Monday has `week_winners`."""

    played: int
    top: list[tuple[Line, list[Answer]]]
    streak: int
    podium: list[Line]
    week_winners: list[Line]
    role_id: int | None


def summary(connection: Connection, guild_id: int, day: int) -> Summary:
    top = boards.lines(connection, guild_id, Board.TODAY.key(day), PAGE_SIZE)
    played = len(top) if len(top) < PAGE_SIZE else boards.size(connection, guild_id, Board.TODAY.key(day))
    wanted = {"quiz_day": day, "users": [line.user_id for line in top]}
    rows = connection.execute(_ANSWERS, wanted).all() if top else []
    is_monday = Board.WEEK.key(day) != Board.WEEK.key(day - 1)
    week = boards.lines(connection, guild_id, Board.LAST_WEEK.key(day), _PODIUM) if is_monday else []
    return Summary(
        played,
        [(line, answers_from(row[1:] for row in rows if row[0] == line.user_id)) for line in top],
        _streak(connection, guild_id, day),
        boards.lines(connection, guild_id, Board.YESTERDAY.key(day), _PODIUM),
        [line for line in week if line.place == 1],
        connection.scalar(_ROLE, {"guild": guild_id}),
    )


def _streak(connection: Connection, guild_id: int, day: int) -> int:
    """Days in a row on which somebody finished, up to this one or, while it has nobody, the one before."""
    wanted = {"guild": guild_id, "quiz_day": day}
    last: int | None = connection.scalar(_DAYS, wanted)
    if last is None or last < day - 1:
        return 0
    first: int = connection.execute(_STREAK_START, wanted).scalar_one()
    return last - first + 1
