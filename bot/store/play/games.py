"""Games and their answers, in every mode."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, bindparam, func, select, true

from bot.store.engine.batches import Obstructed
from bot.store.engine.statements import added, among, insert_all, insert_all_new, insert_new, upsert
from bot.store.people.members import Membership, record_member
from bot.store.play import boards
from bot.store.schema import answers, games, progress
from bot.store.schema.player_tables import drill_totals
from core.calendars import Date
from core.quiz import Answer, Drill, Game, Mode, Span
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
_LOCKED_GAMES = select(games).where(among(games.c.id, "games")).order_by(games.c.id).with_for_update()
_MOVE = games.update().where(_THIS_GAME, games.c.position == bindparam("was"), games.c.finished_at.is_(None))
_ANSWERS = select(*ANSWER_COLUMNS).where(answers.c.game_id == bindparam("game")).order_by(answers.c.position)


class Move(NamedTuple):
    """Answers, with the game that they lead to and the server where they were given."""

    after: Game
    given: Sequence[Answer]
    guild_id: int | None = None


class Tally(NamedTuple):
    """Answers to add to a player's totals."""

    user_id: int
    day: int
    drill: Drill
    given: Sequence[Answer]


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


def _game_row(game: Game, race_id: int | None = None) -> dict[str, Any]:
    return {
        "mode": game.mode.value,
        "race_id": race_id,
        "pending": pack_dates(game.pending),
        "first_year": game.span.first,
        "last_year": game.span.last,
        "drill": game.drill.value,
        **{name: getattr(game, name) for name in _AS_STORED},
    }


def insert_game(connection: Connection, game: Game, race_id: int | None = None) -> Game | None:
    """None if the player already has a game for that race."""
    game_id = insert_new(connection, games, _game_row(game, race_id))
    return None if game_id is None else replace(game, id=game_id)


def insert_runs(connection: Connection, runs: Sequence[Game]) -> dict[int, Game]:
    """By player, leaving out those who already have a run for that quiz day."""
    inserted = insert_all_new(connection, games, [_game_row(run) for run in runs], "user_id", "id")
    ids = {row.user_id: row.id for row in inserted}
    return {run.user_id: replace(run, id=ids[run.user_id]) for run in runs if run.user_id in ids}


def start(connection: Connection, game: Game, membership: Membership | None = None) -> Game:
    """Begin a practice, sprint or sheet."""
    started = insert_game(connection, game)
    assert started, "only daily runs and races are unique"
    if membership:
        record_member(connection, game.user_id, membership)
    return started


def load(connection: Connection, game_id: int) -> Game | None:
    row = connection.execute(_GAME, {"game": game_id}).first()
    return game_from(row) if row else None


def lock(connection: Connection, game_ids: list[int]) -> dict[int, Game]:
    return {row.id: game_from(row) for row in connection.execute(_LOCKED_GAMES, {"games": game_ids})}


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


def save_moves(connection: Connection, moves: Sequence[Move]) -> bool:
    """Store the moves of different players. False, changing nothing, if other presses came first."""
    if not moves:
        return True
    moved = connection.execute(_MOVE, [_moving(move) for move in moves]).rowcount
    if not moved:
        return False
    if moved < len(moves):
        raise Obstructed
    insert_all(connection, answers, [answer_row(move.after, each) for move in moves for each in move.given])
    add_totals(connection, [tally_of(move.after, move.given) for move in moves])
    for after, given, guild_id in moves:
        # A sprint's best is kept press by press, so one that is never finished still counts.
        if after.mode in (Mode.SPRINT, Mode.SHEET) and any(answer.correct for answer in given):
            boards.keep_best(connection, after, guild_id)
    return True


def _moving(move: Move) -> dict[str, Any]:
    after = move.after
    values = {name: getattr(after, name) for name in _MOVING}
    return {"game": after.id, "was": move.given[0].position, "pending": pack_dates(after.pending), **values}


def answer_row(game: Game, answer: Answer) -> dict[str, Any]:
    named_weekday = game.drill.asks_weekday and answer.given is not None
    owner = {"game_id": game.id, "user_id": game.user_id, "named_weekday": named_weekday}
    return answer._asdict() | owner | {"date": answer.date.day_number}


def tally_of(game: Game, given: Sequence[Answer]) -> Tally:
    return Tally(game.user_id, game.day or day_at(given[0].at, game.zone), game.drill, given)


def add_totals(connection: Connection, tallies: Iterable[Tally]) -> None:
    """An answer is right here only if it needed no hint. A blank does not count."""
    weekdays, drills = [], []
    for user_id, day, drill, given in tallies:
        named = [answer for answer in given if answer.given is not None]
        totals = {"user_id": user_id, "asked": len(named), "score": sum(answer.unaided for answer in named)}
        if named and drill.asks_weekday:
            took = sum(min(answer.took, LONGEST_THINK_MS) for answer in named)
            weekdays.append(totals | {"day": day, "took": took})
        elif named:
            drills.append(totals)
    upsert(connection, progress, added, weekdays)
    upsert(connection, drill_totals, added, drills)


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
