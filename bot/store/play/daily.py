"""Daily runs: one a player a quiz day, counted on each server where it is opened."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from sqlalchemy import Connection, Integer, bindparam, select

from bot.store import installation
from bot.store.engine.statements import among, insert_new
from bot.store.people.members import Membership
from bot.store.play import entries, streaks
from bot.store.play import games as game_store
from bot.store.play.games import Move, game_from, pack_dates, unpack_dates
from bot.store.schema import daily_dates as issued
from bot.store.schema import games
from core.calendars import Date
from core.quiz import Answer, Game, Mode
from core.quiz.daily import daily_dates
from core.quiz.days import GRACE_MS, day_at, day_ends

_MINE = games.c.user_id == bindparam("user")
_DAY = bindparam("quiz_day", type_=Integer)
_ISSUED = select(issued.c.dates).where(issued.c.day == _DAY)
_RUNS_SINCE = select(games).where(among(games.c.user_id, "users"), games.c.day >= _DAY)
_ANY_RUN = select(games.c.day).where(_MINE, games.c.day > 0).limit(1)
_UPDATE = games.update().where(games.c.id == bindparam("game"))
_REOPEN = _UPDATE.returning(games)


class Opening(NamedTuple):
    """A player asks for the quiz whose day follows `zone`. `zones` are their other clocks.

    With `unless_first`, no clock starts for a player who has never had a run.
    """

    user_id: int
    at: int
    zone: str
    membership: Membership | None
    zones: Collection[str] = ()
    unless_first: bool = False

    @property
    def day(self) -> int:
        return day_at(self.at, self.zone)

    @property
    def closes_at(self) -> int:
        return day_ends(self.day, self.zone) + GRACE_MS


def dates_for(connection: Connection, day: int) -> tuple[Date, ...]:
    """Stored on first use, so that not even a new version of the rules changes them."""
    text = connection.scalar(_ISSUED, {"quiz_day": day})
    if text is None:
        dates = daily_dates(installation.quiz_secret(connection), day)
        insert_new(connection, issued, {"day": day, "dates": pack_dates(dates)})
        text = connection.execute(_ISSUED, {"quiz_day": day}).scalar_one()
    return unpack_dates(text)


def open_runs(connection: Connection, openings: Sequence[Opening]) -> list[Game | None]:
    """Each player's run of today, begun if need be; or yesterday's, while that can still be finished."""
    found = _current_runs(connection, openings)
    new = [each for each in openings if each.user_id not in found and _may_begin(connection, each)]
    runs = _begin(connection, new)
    # Another process may have begun it first.
    found |= _current_runs(connection, [each for each in new if each.user_id not in runs])
    for opening in openings:
        if run := found.get(opening.user_id):
            runs[opening.user_id] = _reopen(connection, run, opening)
    opened = [(runs[each.user_id], each) for each in openings if each.user_id in runs]
    entries.enter(
        connection,
        [entries.Visit(run, each.membership, each.at, each.zone) for run, each in opened if each.membership],
    )
    for run, opening in opened:
        if run.finished_at is not None:
            streaks.count_look(connection, run.user_id, opening.at, {opening.zone, *opening.zones})
    return [runs.get(each.user_id) for each in openings]


def open_run(
    connection: Connection,
    user_id: int,
    at: int,
    zone: str,
    membership: Membership | None,
    zones: Collection[str] = (),
) -> Game:
    [run] = open_runs(connection, [Opening(user_id, at, zone, membership, zones)])
    assert run, "our run, or the one that kept it out"
    return run


def _current_runs(connection: Connection, openings: Sequence[Opening]) -> dict[int, Game]:
    if not openings:
        return {}
    yesterday_at_earliest = min(each.day for each in openings) - 1
    wanted = {"users": [each.user_id for each in openings], "quiz_day": yesterday_at_earliest}
    recent = {(row.user_id, row.day): game_from(row) for row in connection.execute(_RUNS_SINCE, wanted)}
    current = {}
    for opening in openings:
        user_id, at, day = opening.user_id, opening.at, opening.day
        yesterday = recent.get((user_id, day - 1))
        if yesterday and yesterday.is_open(at) and at <= day_ends(day - 1, opening.zone) + GRACE_MS:
            current[user_id] = yesterday
        elif today := recent.get((user_id, day)):
            current[user_id] = today
    return current


def _may_begin(connection: Connection, opening: Opening) -> bool:
    return not opening.unless_first or connection.scalar(_ANY_RUN, {"user": opening.user_id}) is not None


def _begin(connection: Connection, openings: Sequence[Opening]) -> dict[int, Game]:
    dates = {day: dates_for(connection, day) for day in sorted({each.day for each in openings})}
    runs = []
    for opening in openings:
        user_id, at, day, zone = opening.user_id, opening.at, opening.day, opening.zone
        runs.append(Game(user_id, Mode.DAILY, dates[day], at, at, opening.closes_at, day=day, zone=zone))
    return game_store.insert_runs(connection, runs)


def _reopen(connection: Connection, run: Game, opening: Opening) -> Game:
    if run.day == opening.day and opening.closes_at > (run.closes_at or 0):
        # Its day ends later here than where it was begun.
        run = replace(run, closes_at=opening.closes_at)
    # The update also locks the row, so a last answer elsewhere and this entry can't miss each other.
    return game_from(connection.execute(_REOPEN, {"game": run.id, "closes_at": run.closes_at}).one())


def finish(
    connection: Connection, moved: Sequence[Game], zones: Mapping[int, Collection[str]]
) -> dict[int, Game]:
    """Count the daily runs that their moves have ended. Gives those by player, with their streaks.

    `zones` are each player's other clocks.
    """
    runs = [game for game in moved if game.mode is Mode.DAILY and game.finished_at is not None]
    if not runs:
        return {}
    # First, as the player's own record is also the lock for a first streak, which has no row yet.
    counted = entries.count_finished(connection, runs)
    grown = streaks.count_runs(connection, runs, zones)
    runs = [replace(run, streak=grown[run.user_id].length) for run in runs]
    connection.execute(_UPDATE, [{"game": run.id, "streak": run.streak} for run in runs])
    entries.show_on_posts(connection, counted)
    return {run.user_id: run for run in runs}


def save_answer(
    connection: Connection, after: Game, answer: Answer, zones: Collection[str] = ()
) -> Game | None:
    """The run as stored, or None if another press came first."""
    if not game_store.save_moves(connection, [Move(after, [answer])]):
        return None
    return finish(connection, [after], {after.user_id: zones}).get(after.user_id, after)
