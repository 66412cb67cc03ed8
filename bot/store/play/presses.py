"""Presses on games' pads: read, judged and saved in one trip to the database."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from random import Random
from typing import NamedTuple

from sqlalchemy import Connection

from bot.store.play import daily, facts, games, stats
from core.calendars import Date
from core.course.memory import fact_in
from core.quiz import Answer, Drill, Game, Mode, Span
from core.quiz.drills import draw_for
from core.quiz.game import is_summary_due, play
from core.quiz.hints import hints_for
from core.quiz.weak_spots import draw_weak


class Presser(NamedTuple):
    """`zones` are the clocks that they play by: their own, and that of the quiz where they pressed.

    `held_days` are the day numbers that a timed question is asking them.
    """

    user_id: int
    guild_id: int | None
    zones: Collection[str]
    at: int
    held_days: Collection[int] = ()


class PadPress(NamedTuple):
    """`rng` draws the next date of a game that has no end."""

    presser: Presser
    game_id: int
    position: int
    given: int
    rng: Random

    @property
    def user_id(self) -> int:
        return self.presser.user_id


class Turn(NamedTuple):
    """The game as it now stands. `answer` is None if the press changed nothing."""

    game: Game | None
    answer: Answer | None = None


def draw(connection: Connection, user_id: int, drill: Drill, span: Span, rng: Random) -> Date:
    if drill is Drill.WEAK_SPOTS:
        return draw_weak(stats.recent_answers(connection, user_id), span, rng)
    return draw_for(drill, span, rng)


def is_held(game: Game, presser: Presser) -> bool:
    """Whether practice has come to a date that its hints or its verdict would give away."""
    is_weekday_practice = game.mode is Mode.PRACTICE and game.drill.picks_weekday
    return is_weekday_practice and game.pending[0].day_number in presser.held_days


def _is_asking(game: Game, presser: Presser, position: int) -> bool:
    """False for someone else's game, a double click, a stale button, a game that is over, or a held date."""
    is_theirs = game.user_id == presser.user_id and game.mode in (Mode.DAILY, Mode.PRACTICE, Mode.SPRINT)
    is_current = game.is_open(presser.at) and game.position == position and game.asked_at is not None
    return is_theirs and is_current and not is_held(game, presser)


def answer(connection: Connection, presses: Sequence[PadPress]) -> list[Turn]:
    found = games.lock(connection, [press.game_id for press in presses])
    moves = {
        press.user_id: move
        for press in presses
        if (move := _judge(connection, press, found.get(press.game_id)))
    }
    if not games.save_moves(connection, list(moves.values())):
        # SQLite locks no rows, so another process can move a game between our reading and our writing.
        return answer(connection, presses)
    for after, [given], _ in moves.values():
        # Only practice has drills, so no timed game moves the schedule.
        if fact := fact_in(given.date, after.drill, after.method):
            facts.rate(connection, after.user_id, after.method, fact, given)
    zones = {press.user_id: press.presser.zones for press in presses}
    finished = daily.finish(connection, [move.after for move in moves.values()], zones)
    return [
        Turn(finished.get(press.user_id, move.after), move.given[0])
        if (move := moves.get(press.user_id))
        else Turn(found.get(press.game_id))
        for press in presses
    ]


def _judge(connection: Connection, press: PadPress, game: Game | None) -> games.Move | None:
    presser = press.presser
    if not (game and _is_asking(game, presser, press.position) and press.given in game.question.choices):
        return None
    is_endless = game.mode is not Mode.DAILY
    next_date = draw(connection, game.user_id, game.drill, game.span, press.rng) if is_endless else None
    after, given = play(game, press.given, presser.at, next_date)
    if is_summary_due(after):
        after = replace(after, asked_at=None)
    return games.Move(after, [given], presser.guild_id)


def hint(connection: Connection, presser: Presser, game_id: int, position: int, method: str) -> Game | None:
    """A daily run has no method of its own, so its hints are in `method`."""
    game = games.lock(connection, [game_id]).get(game_id)
    if game is None or not _is_asking(game, presser, position) or not game.rules.has_hints:
        return game
    most = len(hints_for(game.pending[0], game.drill, method if game.mode is Mode.DAILY else game.method))
    game = replace(game, hints=min(game.hints + 1, most))
    games.save_hints(connection, game)
    return game
