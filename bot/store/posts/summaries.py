"""What a day's post tells. It is read from the boards, so removed and deleted players are in none of it."""

from typing import NamedTuple

from sqlalchemy import Connection, Integer, and_, bindparam, case, exists, func, select

from bot.store.engine.statements import among
from bot.store.play import boards
from bot.store.play.boards import ON_SERVERS_BOARDS, Line
from bot.store.play.games import ANSWER_COLUMNS, IS_DAILY_RUN, answers_from
from bot.store.schema import answers, games, members, posts, servers, standings
from bot.store.schema.server_tables import news, server_days
from core.calendars import Date
from core.quiz import Answer
from core.quiz.boards import Board
from core.quiz.divisions import Division, board_keys
from core.quiz.weeks import GOAL_WEEKS, goal_after, monday_of

MOST_LEADERS = 7
_MOST_WINNERS = 3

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
    .where(IS_DAILY_RUN, games.c.day == _DAY, among(games.c.user_id, "users"))
    .order_by(answers.c.position)
)
_GOT_IT = func.sum(case((answers.c.correct & ~answers.c.hinted, 1), else_=0))
_MOST_MISSED = (
    select(answers.c.date, _GOT_IT, func.count())
    .select_from(standings.join(games, games.c.user_id == standings.c.user_id).join(answers))
    .where(ON_SERVERS_BOARDS, among(standings.c.board, "keys"), IS_DAILY_RUN, games.c.day == _DAY)
    .group_by(answers.c.date)
    .order_by(_GOT_IT, answers.c.date)
    .limit(1)
)
_NEWS = (
    select(members.c.name, news.c.streak, news.c.division)
    .join(members, and_(members.c.guild_id == news.c.guild_id, members.c.user_id == news.c.user_id))
    .where(news.c.guild_id == bindparam("guild"), news.c.day == _DAY, ~members.c.hidden)
    .order_by(news.c.user_id)
)
_FIRST_DAY = select(func.min(server_days.c.day)).where(server_days.c.guild_id == bindparam("guild"))
_FIRST_POST = select(func.min(posts.c.day)).where(posts.c.guild_id == bindparam("guild"))


class Leaders(NamedTuple):
    """How many have played in one division that day, and the best of them with their answers."""

    players: int
    top: list[tuple[Line, list[Answer]]]


class Week(NamedTuple):
    """A week's right answers from everyone in the server, and that week's goal."""

    score: int
    goal: int


class Missed(NamedTuple):
    date: Date
    got_it: int
    players: int


class News(NamedTuple):
    """A player's `streak` has reached a milestone, or they have moved up to a `division`."""

    name: str
    streak: int | None
    division: str | None


class Summary(NamedTuple):
    """Only a Monday has `last_week`. `winners` are those of a week or a month that ended yesterday."""

    leaders: dict[Division, Leaders]
    streak: int
    quiet_days: int
    week: Week
    last_week: Week | None
    missed: Missed | None
    winners: dict[Board, list[tuple[Division, str]]]
    news: list[News]
    role_id: int | None


def summary(connection: Connection, guild_id: int, day: int) -> Summary:
    wanted, is_monday = {"guild": guild_id, "quiz_day": day}, day == monday_of(day)
    weeks = [board_keys(Board.WEEK, day - 7 * ago) for ago in range(1 + is_monday + GOAL_WEEKS)]
    sums = boards.sums(
        connection, guild_id, [*board_keys(Board.TODAY, day), *(key for keys in weeks for key in keys)]
    )
    scores = [sum(sums[key][1] for key in keys if key in sums) for keys in weeks]
    # A server's first week is usually short, so it is scaled up to seven days.
    first, usual = connection.scalar(_FIRST_DAY, wanted) or day, scores.copy()
    if 0 < (first_week := (monday_of(day) - monday_of(first)) // 7) < len(usual):
        usual[first_week] = usual[first_week] * 7 // (monday_of(first) + 7 - first)
    week, last_week = (Week(scores[ago], goal_after(usual[ago + 1 :][:GOAL_WEEKS])) for ago in (0, 1))
    ended = [board for board in (Board.LAST_MONTH, Board.LAST_WEEK) if board.key(day) != board.key(day - 1)]
    return Summary(
        {
            division: Leaders(sums[key][0], _top(connection, guild_id, key, day))
            for division, key in zip(Division, board_keys(Board.TODAY, day), strict=True)
            if key in sums
        },
        _streak(connection, guild_id, day),
        quiet_days(connection, guild_id, day),
        week,
        last_week if is_monday and last_week.score else None,
        _most_missed(connection, guild_id, day - 1),
        {board: _winners(connection, guild_id, board, day) for board in ended},
        [News(*row) for row in connection.execute(_NEWS, wanted)],
        connection.scalar(_ROLE, {"guild": guild_id}),
    )


def _top(connection: Connection, guild_id: int, key: str, day: int) -> list[tuple[Line, list[Answer]]]:
    top = boards.lines(connection, guild_id, key, MOST_LEADERS)
    rows = connection.execute(_ANSWERS, {"quiz_day": day, "users": [line.user_id for line in top]}).all()
    return [(line, answers_from(row[1:] for row in rows if row[0] == line.user_id)) for line in top]


def _winners(connection: Connection, guild_id: int, board: Board, day: int) -> list[tuple[Division, str]]:
    return [
        (division, line.name)
        for division, key in zip(Division, board_keys(board, day), strict=True)
        for line in boards.lines(connection, guild_id, key, _MOST_WINNERS)
        if line.place == 1 and line.standing.score
    ]


def _most_missed(connection: Connection, guild_id: int, day: int) -> Missed | None:
    wanted = {"guild": guild_id, "quiz_day": day, "keys": board_keys(Board.TODAY, day)}
    for date, got_it, players in connection.execute(_MOST_MISSED, wanted).all():
        if got_it < players:
            return Missed(Date.from_day_number(date), got_it, players)
    return None


def quiet_days(connection: Connection, guild_id: int, day: int) -> int:
    """The whole days before this one since somebody last finished the quiz here, or since the first post."""
    wanted = {"guild": guild_id, "quiz_day": day}
    last_played: int = connection.scalar(_DAYS, wanted) or 0
    first_post: int = connection.scalar(_FIRST_POST, wanted) or day
    return max(day - max(last_played + 1, first_post), 0)


def _streak(connection: Connection, guild_id: int, day: int) -> int:
    """The days in a row on which somebody finished. The streak is not broken while this day is unplayed."""
    wanted = {"guild": guild_id, "quiz_day": day}
    last: int | None = connection.scalar(_DAYS, wanted)
    if last is None or last < day - 1:
        return 0
    first: int = connection.execute(_STREAK_START, wanted).scalar_one()
    return last - first + 1
