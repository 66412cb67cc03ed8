"""A player's place in the course, and the rounds that they are playing."""

import json
from collections.abc import Callable, Container
from dataclasses import replace
from random import Random
from typing import Any, NamedTuple

from sqlalchemy import BigInteger, Connection, Row, bindparam, select

from bot.store.engine.statements import replaced, upsert
from bot.store.engine.together import Batch, Lookup, alone
from bot.store.play import facts
from bot.store.play.recording import add_totals
from bot.store.schema.course_tables import courses, rounds
from core.calendars import Date
from core.course.ladder import Ask, place_of
from core.course.memory import SITTING, Memories, put_off
from core.course.rounds import (
    Purpose,
    Round,
    begin_review,
    is_asking,
    is_held,
    play,
    reached_after,
    take_hint,
)
from core.methods.mental import Known
from core.quiz import Answer, Drill
from core.quiz.days import day_at

_USER = bindparam("user", type_=BigInteger)
_REACHED = select(courses.c.lesson).where(courses.c.user_id == _USER, courses.c.method == bindparam("of"))
_ALL_REACHED = Lookup(select(courses.c.method, courses.c.lesson), courses.c.user_id)
_THIS_ROUND = (rounds.c.user_id == _USER, rounds.c.purpose == bindparam("kind"))
_ROUND = select(rounds).where(*_THIS_ROUND)
_LOCKED_ROUND = _ROUND.with_for_update()


class Progress(NamedTuple):
    """`place` counts the lessons passed. `due` is the size of the review on offer."""

    has_begun: bool
    place: int
    due: int
    memories: Memories


class Turn(NamedTuple):
    """A round after a press. Once it is over, `progress` says where that leaves the player."""

    round: Round
    progress: Progress | None


def place(connection: Connection, user_id: int, method: str) -> int:
    return alone(connection, place_with_others, user_id, method)


async def place_with_others(batch: Batch, user_id: int, method: str) -> int:
    reached = {row.method: row.lesson for row in await batch.rows(_ALL_REACHED, user_id)}
    return place_of(reached.get(method), method)


def progress(connection: Connection, user_id: int, method: str, at: int) -> Progress:
    reached = connection.scalar(_REACHED, {"user": user_id, "of": method})
    memories = facts.load(connection, user_id, method)
    due = sum(memory.is_due(at) for memory in memories.values())
    return Progress(reached is not None, place_of(reached, method), min(due, SITTING), memories)


def _round_from(row: Row[Any]) -> Round:
    asks = tuple(
        Ask(Drill(drill), Date.from_day_number(day), Known(known), is_fact)
        for drill, day, known, is_fact in json.loads(row.asks)
    )
    answers = tuple(
        Answer(index, asks[index].date, *rest) for index, rest in enumerate(json.loads(row.answers))
    )
    return Round(
        Purpose(row.purpose),
        row.method,
        row.lesson,
        row.this_year,
        asks,
        row.started_at,
        row.asked_at,
        answers,
        row.hints,
    )


def save_round(connection: Connection, user_id: int, current: Round) -> None:
    """It takes the place of the player's last round with that purpose."""
    row = {
        "user_id": user_id,
        "purpose": current.purpose.value,
        "method": current.method,
        "lesson": current.lesson_key,
        "this_year": current.this_year,
        "asks": json.dumps([(drill, date.day_number, *rest) for drill, date, *rest in current.asks]),
        "answers": json.dumps([answer[2:] for answer in current.answers]),
        "hints": current.hints,
        "started_at": current.started_at,
        "asked_at": current.asked_at,
    }
    upsert(connection, rounds, replaced, row)


def _move_on(connection: Connection, user_id: int, current: Round) -> None:
    reached = connection.scalar(_REACHED, {"user": user_id, "of": current.method})
    row = {"user_id": user_id, "method": current.method, "lesson": reached_after(current, reached)}
    upsert(connection, courses, replaced, row)


def start(connection: Connection, user_id: int, new: Round) -> None:
    save_round(connection, user_id, new)
    _move_on(connection, user_id, new)


def resume(
    connection: Connection, user_id: int, purpose: Purpose, method: str, lesson: str, at: int
) -> Round | None:
    """The unfinished round of that lesson, if there is one, with its clock started again."""
    row = connection.execute(_LOCKED_ROUND, {"user": user_id, "kind": purpose.value}).first()
    current = _round_from(row) if row else None
    if current is None or current.is_over or (current.method, current.lesson_key) != (method, lesson):
        return None
    current = replace(current, asked_at=at)
    save_round(connection, user_id, current)
    return current


def start_review(connection: Connection, user_id: int, method: str, at: int, rng: Random) -> Round | None:
    """None if nothing is due. What an unfinished review did not reach is still due, so none is resumed."""
    memories = facts.load(connection, user_id, method)
    if review := begin_review(method, memories, at, rng):
        facts.save(connection, user_id, method, put_off(memories, at))
        save_round(connection, user_id, review)
    return review


def _turn(
    connection: Connection,
    user_id: int,
    purpose: Purpose,
    started_at: int,
    at: int,
    move: Callable[[Round], Round],
) -> Turn | None:
    """None if the round has given way to a newer one, or been deleted."""
    row = connection.execute(_LOCKED_ROUND, {"user": user_id, "kind": purpose.value}).first()
    if row is None or row.started_at != started_at:
        return None
    before = _round_from(row)
    after = move(before)
    if after != before:
        save_round(connection, user_id, after)
    return Turn(after, progress(connection, user_id, after.method, at) if after.is_over else None)


def answer(
    connection: Connection,
    user_id: int,
    purpose: Purpose,
    started_at: int,
    position: int,
    given: int,
    at: int,
    zone: str,
    held_days: Container[int] = (),
) -> Turn | None:
    def move(before: Round) -> Round:
        if is_held(before, position, held_days):
            return before
        if not is_asking(before, position) or given not in before.question(position).choices:
            return before
        after = play(before, given, at)
        alone(
            connection, add_totals, user_id, day_at(at, zone), after.asks[position].drill, after.answers[-1:]
        )
        if fact := after.fact(position):
            facts.rate(connection, user_id, after.method, fact, after.answers[-1])
        if after.passed:
            _move_on(connection, user_id, after)
        return after

    return _turn(connection, user_id, purpose, started_at, at, move)


def hint(
    connection: Connection,
    user_id: int,
    purpose: Purpose,
    started_at: int,
    position: int,
    at: int,
    held_days: Container[int] = (),
) -> Turn | None:
    def move(before: Round) -> Round:
        may_hint = is_asking(before, position) and not is_held(before, position, held_days)
        return take_hint(before) if may_hint else before

    return _turn(connection, user_id, purpose, started_at, at, move)


def go_on(connection: Connection, user_id: int, purpose: Purpose, started_at: int, at: int) -> Turn | None:
    """Leave a miss for the next question."""

    def move(before: Round) -> Round:
        return replace(before, asked_at=before.asked_at or at)

    return _turn(connection, user_id, purpose, started_at, at, move)
