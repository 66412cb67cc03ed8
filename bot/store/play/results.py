"""What the last page of a game shows."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, select

from bot.store.engine.statements import among
from bot.store.people import marks
from bot.store.play import boards, course, streaks
from bot.store.play.boards import PERSONAL, Rank, Standing
from bot.store.play.games import ANSWER_COLUMNS, answers_from
from bot.store.schema import answers, games
from core.quiz import Answer, Game
from core.quiz.boards import Board
from core.quiz.streaks import Streak

_ANSWERS = (
    select(answers.c.game_id, *ANSWER_COLUMNS)
    .where(among(answers.c.game_id, "games"))
    .order_by(answers.c.game_id, answers.c.position)
)
_SHARED = select(games.c.id).where(among(games.c.id, "games"), games.c.shared_at.is_not(None))


class Ending(NamedTuple):
    """A game that is over, as seen in a server by a player who uses `method`."""

    game: Game
    guild_id: int | None
    method: str

    @property
    def user_id(self) -> int:
        return self.game.user_id

    @property
    def board(self) -> str:
        return Board.TODAY.key(self.game.day) if self.game.day else Board(self.game.mode).key()


class Result(NamedTuple):
    """`rank` is on the server's board for the game; `best` is the player's best sprint or sheet."""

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


def result(connection: Connection, game: Game, guild_id: int | None) -> Result:
    return _results(connection, [Ending(game, guild_id, game.method)])[0]


def outcomes(connection: Connection, endings: Sequence[Ending]) -> list[Outcome]:
    results = list(zip(endings, _results(connection, endings), strict=True))
    current = streaks.load_all(connection, [each.user_id for each in endings])
    places = course.places(connection, {each.user_id: each.method for each in endings})
    unranked = [each for each, shown in results if each.guild_id is not None and shown.rank is None]
    replays = marks.played_among(connection, [(each.user_id, each.game.day or 0) for each in unranked])
    return [
        Outcome(shown, current[each.user_id], places[each.user_id], each.user_id in replays)
        for each, shown in results
    ]


def _results(connection: Connection, endings: Sequence[Ending]) -> list[Result]:
    wanted = {"games": [each.game.id for each in endings]}
    given = defaultdict(list)
    for game_id, *answer in connection.execute(_ANSWERS, wanted):
        given[game_id].append(answer)
    ranks, shared = _ranks(connection, endings), set(connection.scalars(_SHARED, wanted))
    return [
        Result(
            answers_from(given[each.game.id]),
            ranks.get(each.user_id),
            None if each.game.day else boards.standing(connection, PERSONAL, each.board, each.user_id),
            each.game.id in shared,
        )
        for each in endings
    ]


def _ranks(connection: Connection, endings: Sequence[Ending]) -> dict[int, Rank]:
    by_board = defaultdict(list)
    for each in endings:
        if each.guild_id is not None:
            by_board[each.guild_id, each.board].append(each.user_id)
    ranks: dict[int, Rank] = {}
    for (guild_id, board), user_ids in by_board.items():
        ranks |= boards.ranks(connection, guild_id, board, user_ids)
    return ranks
