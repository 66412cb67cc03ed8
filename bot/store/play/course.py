"""A player's place in the course, and the rounds that they are playing."""

import json
from collections.abc import Callable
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
    is_waiting,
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
_ROUNDS = select(rounds).where(rounds.c.user_id == _USER).order_by(rounds.c.started_at)
_LOCKED_ROUNDS = _ROUNDS.with_for_update()
_LOCKED_ROUND = _LOCKED_ROUNDS.where(
    rounds.c.purpose == bindparam("kind"), rounds.c.started_at == bindparam("of")
)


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
    """It takes the place of the player's last round of the same lesson, test or review."""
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


def _save_new(connection: Connection, user_id: int, new: Round) -> Round:
    """The player's other rounds of its method and purpose are dropped, unless they are still waiting."""
    rows = connection.execute(_LOCKED_ROUNDS, {"user": user_id}).all()
    reached = place(connection, user_id, new.method)
    for row in rows:
        is_same_kind = (row.method, row.purpose) == (new.method, new.purpose)
        if is_same_kind and not is_waiting(_round_from(row), reached):
            old = rounds.delete().filter_by(user_id=user_id, started_at=row.started_at, purpose=row.purpose)
            connection.execute(old)
    # Buttons name a round by its starting time, so no two of a player's rounds may share one.
    new = replace(new, started_at=max([new.started_at, *(row.started_at + 1 for row in rows)]))
    save_round(connection, user_id, new)
    return new


def start(connection: Connection, user_id: int, new: Round) -> Round:
    """Gives the round to play, which is an older one if the same lesson or test was left half done."""
    if left := resume(connection, user_id, new.purpose, new.method, new.lesson_key, new.started_at):
        return left
    new = _save_new(connection, user_id, new)
    _move_on(connection, user_id, new)
    return new


def waiting(connection: Connection, user_id: int, method: str, *, lock: bool = False) -> list[Round]:
    """The half-done rounds, last played first. A replay of a passed one is listed only if it is first."""
    rows = connection.execute(_LOCKED_ROUNDS if lock else _ROUNDS, {"user": user_id}).all()
    reached = place(connection, user_id, method)
    kept = [_round_from(row) for row in rows if row.method == method and row.purpose != Purpose.REVIEW]
    kept.sort(key=lambda each: max([each.started_at, *(answer.at for answer in each.answers)]), reverse=True)
    return [each for each in kept if is_waiting(each, 0 if each is kept[0] else reached)]


def resume(
    connection: Connection, user_id: int, purpose: Purpose, method: str, lesson: str, at: int
) -> Round | None:
    """The half-done round of that lesson or test, if there is one, with its clock started again."""
    # The lock keeps an answer that arrives meanwhile from being overwritten.
    for left in waiting(connection, user_id, method, lock=True):
        if (left.purpose, left.lesson_key) == (purpose, lesson):
            save_round(connection, user_id, resumed := replace(left, asked_at=at))
            return resumed
    return None


def start_review(
    connection: Connection, user_id: int, method: str, at: int, zone: str, rng: Random
) -> Round | None:
    """None if nothing is due. What an unfinished review did not reach is still due, so none is resumed."""
    memories = facts.load(connection, user_id, method)
    if review := begin_review(method, memories, at, rng):
        facts.save(connection, user_id, method, put_off(memories, at, zone))
        return _save_new(connection, user_id, review)
    return None


def _turn(
    connection: Connection,
    user_id: int,
    purpose: Purpose,
    started_at: int,
    at: int,
    move: Callable[[Round], Round],
) -> Turn | None:
    """None if the round has given way to a newer one, or been deleted."""
    row = connection.execute(
        _LOCKED_ROUND, {"user": user_id, "kind": purpose.value, "of": started_at}
    ).first()
    if row is None:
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
) -> Turn | None:
    def move(before: Round) -> Round:
        if not is_asking(before, position) or given not in before.question(position).choices:
            return before
        after = play(before, given, at)
        alone(
            connection, add_totals, user_id, day_at(at, zone), after.asks[position].drill, after.answers[-1:]
        )
        if fact := after.fact(position):
            facts.rate(connection, user_id, after.method, fact, after.answers[-1], zone)
        if after.passed:
            _move_on(connection, user_id, after)
        return after

    return _turn(connection, user_id, purpose, started_at, at, move)


def hint(
    connection: Connection, user_id: int, purpose: Purpose, started_at: int, position: int, at: int
) -> Turn | None:
    def move(before: Round) -> Round:
        return take_hint(before) if is_asking(before, position) else before

    return _turn(connection, user_id, purpose, started_at, at, move)


def go_on(connection: Connection, user_id: int, purpose: Purpose, started_at: int, at: int) -> Turn | None:
    """Leave a miss for the next question."""

    def move(before: Round) -> Round:
        return replace(before, asked_at=before.asked_at or at)

    return _turn(connection, user_id, purpose, started_at, at, move)
