"""Starting and loading games, in every mode. `recording.py` saves their answers."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, and_, bindparam, func, or_, select, true

from bot.store.engine.statements import insert_all_new
from bot.store.engine.together import Batch, Lookup
from bot.store.schema import answers, games
from core.calendars import Date
from core.methods.mental import Known
from core.quiz import Answer, Drill, Game, Mode, Span
from core.quiz.modes import RULES, Deal

_AS_STORED = (
    "user_id", "day", "zone", "method", "position", "score", "score_ms", "streak",
    "started_at", "asked_at", "closes_at", "finished_at", "hints", "challenge_id",
)  # fmt: skip
ANSWER_COLUMNS = tuple(answers.c[name] for name in Answer._fields)

IS_DAILY_RUN = and_(
    or_(*(games.c.mode == mode.value for mode, rules in RULES.items() if rules.deal is Deal.DAILY)),
    # Every run has a day. Saying so lets the database use the index of runs.
    games.c.day > 0,
)
_THIS_GAME = games.c.id == bindparam("game")
_GAME = select(games).where(_THIS_GAME)
_LOCKED_GAME = Lookup(select(games).order_by(games.c.id).with_for_update(), games.c.id)
_ANSWERS = select(*ANSWER_COLUMNS).where(answers.c.game_id == bindparam("game")).order_by(answers.c.position)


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
        known=Known(row.known),
        **{name: getattr(row, name) for name in _AS_STORED},
    )


def answers_from(rows: Iterable[Sequence[Any]]) -> list[Answer]:
    return [Answer(position, Date.from_day_number(date), *rest) for position, date, *rest in rows]


def _game_row(game: Game, race_id: int | None) -> dict[str, Any]:
    return {
        "mode": game.mode.value,
        "race_id": race_id,
        "pending": pack_dates(game.pending),
        "first_year": game.span.first,
        "last_year": game.span.last,
        "drill": game.drill.value,
        "known": game.known.value,
        **{name: getattr(game, name) for name in _AS_STORED},
    }


async def insert(batch: Batch, game: Game, race_id: int | None = None) -> Game | None:
    """None if the player already has a game for that quiz day, that race or that challenge."""
    game_id = await batch.share(_insert_all, _game_row(game, race_id))
    return None if game_id is None else replace(game, id=game_id)


def _insert_all(connection: Connection, rows: list[dict[str, Any]]) -> list[int | None]:
    ids = {new.user_id: new.id for new in insert_all_new(connection, games, rows, "user_id", "id")}
    return [ids.get(row["user_id"]) for row in rows]


def load(connection: Connection, game_id: int) -> Game | None:
    row = connection.execute(_GAME, {"game": game_id}).first()
    return game_from(row) if row else None


async def lock(batch: Batch, game_id: int) -> Game | None:
    rows = await batch.rows(_LOCKED_GAME, game_id)
    return game_from(rows[0]) if rows else None


def latest(
    connection: Connection, user_id: int, mode: Mode, count: int, *where: ColumnElement[bool]
) -> list[Game]:
    """The player's games of one mode, newest first. Those with a quiz day are left out, to fit an index."""
    mine = select(games).filter_by(user_id=user_id, mode=mode.value, day=None).where(*where)
    rows = connection.execute(mine.order_by(games.c.started_at.desc()).limit(count))
    return [game_from(row) for row in rows]


def answers_of(connection: Connection, game_id: int) -> list[Answer]:
    return answers_from(connection.execute(_ANSWERS, {"game": game_id}))


def answers_since(connection: Connection, game_id: int, position: int) -> list[Answer]:
    return answers_from(connection.execute(_ANSWERS.where(answers.c.position >= position), {"game": game_id}))


def asking_now(connection: Connection, at: int, moved_since: int) -> list[Game]:
    """The unexpired games that keep a date from `/weekday`. With `moved_since`, those changed since then."""
    timed = games.c.mode.in_([mode.value for mode, rules in RULES.items() if rules.holds_back])
    moved = func.coalesce(games.c.finished_at, games.c.asked_at) >= moved_since
    wanted = select(games).where(games.c.closes_at >= at, timed, moved)
    if not moved_since:
        wanted = wanted.where(games.c.finished_at.is_(None))
    return [game_from(row) for row in connection.execute(wanted)]


def save_hints(connection: Connection, game: Game) -> None:
    connection.execute(games.update().where(games.c.id == game.id).values(hints=game.hints))


def set_shared(connection: Connection, game_id: int, at: int | None) -> bool:
    """False if it was already shared. An `at` of None undoes a share that Discord did not post."""
    unshared = games.c.shared_at.is_(None) if at else true()
    update = games.update().where(games.c.id == game_id, unshared)
    return bool(connection.execute(update.values(shared_at=at)).rowcount)


def resume(connection: Connection, game_id: int, at: int) -> None:
    """Start the clock on the question after a miss."""
    connection.execute(games.update().filter_by(id=game_id, asked_at=None).values(asked_at=at))


def save_draft(connection: Connection, game_id: int, rows: Sequence[str]) -> None:
    """Keep what was typed into a sheet that could not be read."""
    connection.execute(games.update().where(games.c.id == game_id).values(draft="\n".join(rows)))


def draft(connection: Connection, game_id: int) -> list[str]:
    text = connection.scalar(select(games.c.draft).where(games.c.id == game_id))
    return text.split("\n") if text else []
