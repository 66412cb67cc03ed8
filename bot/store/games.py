"""Games and their answers, in every mode."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, bindparam, func, select, true

from bot.store import boards
from bot.store.boards import PERSONAL, Rank, Seat, Standing
from bot.store.schema import answers, games, progress
from bot.store.schema.player_tables import drill_totals
from bot.store.statements import added, insert_new, upsert
from core.calendars import Date
from core.quiz import Answer, Drill, Game, Mode, Span
from core.quiz.boards import Board
from core.quiz.days import day_at
from core.quiz.weak_spots import LONGEST_THINK_MS

_AS_STORED = (
    "user_id", "day", "zone", "method", "position", "score", "score_ms", "streak",
    "started_at", "asked_at", "closes_at", "finished_at", "hints",
)  # fmt: skip
_MOVING = ("position", "score", "score_ms", "asked_at", "finished_at", "hints")
ANSWER_COLUMNS = tuple(answers.c[name] for name in Answer._fields)

_THIS_GAME = games.c.id == bindparam("game")
_GAME = select(games).where(_THIS_GAME)
_LOCKED_GAME = _GAME.with_for_update()
_MOVE = games.update().where(_THIS_GAME, games.c.position == bindparam("was"), games.c.finished_at.is_(None))
_SHARED_AT = select(games.c.shared_at).where(_THIS_GAME)
_ADD_ANSWERS = answers.insert()
_ANSWERS = select(*ANSWER_COLUMNS).where(answers.c.game_id == bindparam("game")).order_by(answers.c.position)


class Result(NamedTuple):
    """`rank` is on the server's board for the game; `best` is the player's best sprint or sheet."""

    answers: list[Answer]
    rank: Rank | None
    best: Standing | None
    is_shared: bool


def pack_dates(dates: Iterable[Date]) -> str:
    return " ".join(str(date.day_number) for date in dates)


def unpack_dates(text: str) -> tuple[Date, ...]:
    return tuple(Date.from_day_number(int(number)) for number in text.split())


def game_from(row: Row[Any]) -> Game:
    return Game(
        id=row.id,
        mode=Mode(row.mode),
        pending=unpack_dates(row.pending),
        span=Span(row.first_year, row.last_year),
        drill=Drill(row.drill),
        **{name: getattr(row, name) for name in _AS_STORED},
    )


def answers_from(rows: Iterable[Sequence[Any]]) -> list[Answer]:
    return [Answer(position, Date.from_day_number(date), *rest) for position, date, *rest in rows]


def insert_game(connection: Connection, game: Game, race_id: int | None = None) -> Game | None:
    """None if the player already has a game for that quiz day or race."""
    values = {
        "mode": game.mode.value,
        "race_id": race_id,
        "pending": pack_dates(game.pending),
        "first_year": game.span.first,
        "last_year": game.span.last,
        "drill": game.drill.value,
        **{name: getattr(game, name) for name in _AS_STORED},
    }
    game_id = insert_new(connection, games, values)
    return None if game_id is None else replace(game, id=game_id)


def start(connection: Connection, game: Game, seat: Seat | None = None) -> Game:
    """Begin a practice, sprint or sheet."""
    started = insert_game(connection, game)
    assert started, "only daily runs and races are unique"
    if seat:
        boards.take_seat(connection, game.user_id, seat)
    return started


def load(connection: Connection, game_id: int, *, lock: bool = False) -> Game | None:
    row = connection.execute(_LOCKED_GAME if lock else _GAME, {"game": game_id}).first()
    return game_from(row) if row else None


def answers_of(connection: Connection, game_id: int) -> list[Answer]:
    return answers_from(connection.execute(_ANSWERS, {"game": game_id}))


def answers_since(connection: Connection, game_id: int, position: int) -> list[Answer]:
    return answers_from(connection.execute(_ANSWERS.where(answers.c.position >= position), {"game": game_id}))


def asking_now(connection: Connection, at: int, moved_since: int) -> list[Game]:
    """The timed games whose time has not run out, and that have moved since a moment."""
    timed = games.c.mode.in_([Mode.DAILY.value, Mode.SPRINT.value, Mode.SHEET.value])
    moved = func.coalesce(games.c.finished_at, games.c.asked_at) >= moved_since
    wanted = select(games).where(games.c.closes_at >= at, timed, moved)
    if not moved_since:
        wanted = wanted.where(games.c.finished_at.is_(None))
    return [game_from(row) for row in connection.execute(wanted)]


def result(connection: Connection, game: Game, guild_id: int | None) -> Result:
    board = Board.TODAY.key(game.day) if game.day else Board(game.mode).key()
    return Result(
        answers_of(connection, game.id),
        boards.rank(connection, guild_id, board, game.user_id),
        None if game.day else boards.standing(connection, PERSONAL, board, game.user_id),
        connection.scalar(_SHARED_AT, {"game": game.id}) is not None,
    )


def save_move(
    connection: Connection, after: Game, given: Sequence[Answer], guild_id: int | None = None
) -> bool:
    """Store answers with the game they lead to. False, changing nothing, if another press came first."""
    values = {name: getattr(after, name) for name in _MOVING} | {"pending": pack_dates(after.pending)}
    if not connection.execute(_MOVE, {"game": after.id, "was": given[0].position, **values}).rowcount:
        return False
    connection.execute(_ADD_ANSWERS, [answer_row(after, answer) for answer in given])
    add_progress(connection, after, given)
    # A sprint's best is kept press by press, so one that is never finished still counts.
    if after.mode in (Mode.SPRINT, Mode.SHEET) and any(answer.correct for answer in given):
        boards.keep_best(connection, after, guild_id)
    return True


def answer_row(game: Game, answer: Answer) -> dict[str, Any]:
    named_weekday = game.drill.asks_weekday and answer.given is not None
    owner = {"game_id": game.id, "user_id": game.user_id, "named_weekday": named_weekday}
    return answer._asdict() | owner | {"date": answer.date.day_number}


def add_progress(connection: Connection, game: Game, given: Sequence[Answer]) -> None:
    if named := [answer for answer in given if answer.given is not None]:
        add_totals(connection, game.user_id, game.day or day_at(named[0].at, game.zone), game.drill, named)


def add_totals(connection: Connection, user_id: int, day: int, drill: Drill, given: Sequence[Answer]) -> None:
    """An answer is right here only if it needed no hint."""
    score = sum(answer.unaided for answer in given)
    totals = {"user_id": user_id, "asked": len(given), "score": score}
    if drill.asks_weekday:
        took = sum(min(answer.took, LONGEST_THINK_MS) for answer in given)
        upsert(connection, progress, added, totals | {"day": day, "took": took})
    else:
        upsert(connection, drill_totals, added, totals)


def save_hints(connection: Connection, game: Game) -> None:
    connection.execute(games.update().where(games.c.id == game.id).values(hints=game.hints))


def set_shared(connection: Connection, game_id: int, at: int | None) -> bool:
    """False if it has been shared already. None takes back a share that did not go out."""
    unshared = games.c.shared_at.is_(None) if at else true()
    return bool(
        connection.execute(
            games.update().where(games.c.id == game_id, unshared).values(shared_at=at)
        ).rowcount
    )


def resume(connection: Connection, game_id: int, at: int) -> None:
    """Start the clock on the question after a miss."""
    connection.execute(
        games.update().where(games.c.id == game_id, games.c.asked_at.is_(None)).values(asked_at=at)
    )


def save_draft(connection: Connection, game_id: int, rows: Sequence[str]) -> None:
    """Keep what was typed into a sheet that could not be read."""
    connection.execute(games.update().where(games.c.id == game_id).values(draft="\n".join(rows)))


def draft(connection: Connection, game_id: int) -> list[str]:
    text = connection.scalar(select(games.c.draft).where(games.c.id == game_id))
    return text.split("\n") if text else []
