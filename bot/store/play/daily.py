"""Opening daily runs: one a player a quiz day, counted in each server where it is opened."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, Integer, bindparam, select

from bot.store import installation
from bot.store.engine.statements import insert_new
from bot.store.engine.together import Batch, Lookup
from bot.store.people.members import Membership
from bot.store.play import divisions, entries, streaks
from bot.store.play import games as game_store
from bot.store.play.games import IS_DAILY_RUN, game_from, pack_dates, unpack_dates
from bot.store.schema import daily_dates as issued
from bot.store.schema import games
from core.calendars import Date
from core.quiz import Game, Mode
from core.quiz.daily import daily_dates
from core.quiz.days import GRACE_MS, day_at, day_ends
from core.quiz.divisions import Division

_DAY = bindparam("quiz_day", type_=Integer)
_ISSUED = select(issued.c.dates).where(issued.c.day == _DAY)
_RUNS_SINCE = Lookup(select(games).where(IS_DAILY_RUN, games.c.day >= _DAY), games.c.user_id)
_REOPEN = games.update().where(games.c.id == bindparam("game")).returning(games)


class Opening(NamedTuple):
    """A player asks for the quiz whose day follows `zone`. Their streak may also go by `zones`.

    `division` is set if they pressed Start on the page of divisions. Otherwise their stored one is used.
    `posted_day` is set if a post's day is still ahead, because the server's zone has since been moved back.
    """

    user_id: int
    at: int
    zone: str
    membership: Membership | None
    zones: Collection[str] = ()
    division: Division | None = None
    posted_day: int = 0

    @property
    def day(self) -> int:
        return max(day_at(self.at, self.zone), self.posted_day)

    @property
    def closes_at(self) -> int:
        return day_ends(self.day, self.zone) + GRACE_MS


def dates_for(connection: Connection, day: int) -> tuple[Date, ...]:
    """A day's dates are stored on first use, so that an upgrade which draws differently can't change them."""
    text = connection.scalar(_ISSUED, {"quiz_day": day})
    if text is None:
        dates = daily_dates(installation.quiz_secret(connection), day)
        insert_new(connection, issued, {"day": day, "dates": pack_dates(dates)})
        text = connection.execute(_ISSUED, {"quiz_day": day}).scalar_one()
    return unpack_dates(text)


async def open_run(batch: Batch, opening: Opening) -> Game | None:
    """The player's run of today, begun if need be; or yesterday's, while that can still be finished.

    None if the player must see the page of divisions first: they are new, or have won a move up.
    """
    run = await _reopen(batch, opening)
    if run is None:
        placing = await divisions.load(batch, opening.user_id)
        if (division := opening.division) is None:
            has_won = await divisions.has_won_a_move(batch, opening.user_id, placing, opening.day, opening.at)
            if has_won or placing.last_played is None or placing.division is None:
                return None
            division = placing.division
        if run := await _begin(batch, opening, division):
            await divisions.note_run(batch, run, placing, was_chosen=opening.division is not None)
        else:
            # Another process has just begun it.
            run = await _reopen(batch, opening)
    if run and opening.membership:
        await entries.enter(batch, run, opening.membership, opening.at, opening.zone)
    if run and run.finished_at is not None:
        await streaks.count_look(batch, run, opening.at, {opening.zone, *opening.zones})
    return run


async def _begin(batch: Batch, opening: Opening, division: Division) -> Game | None:
    user_id, at, day, zone = opening.user_id, opening.at, opening.day, opening.zone
    dates = await batch.once(dates_for, day)
    return await game_store.insert(
        batch,
        Game(user_id, Mode.DAILY, dates, at, at, opening.closes_at, day=day, zone=zone, known=division.known),
    )


async def _reopen(batch: Batch, opening: Opening) -> Game | None:
    at, day = opening.at, opening.day
    rows = await batch.rows(_RUNS_SINCE, opening.user_id, quiz_day=day - 1)
    recent = {row.day: game_from(row) for row in rows}
    run = recent.get(day - 1)
    can_finish_yesterdays = run and run.is_open(at) and at <= day_ends(day - 1, opening.zone) + GRACE_MS
    if opening.posted_day or not can_finish_yesterdays:
        run = recent.get(day)
    if run is None:
        return None
    # Today may end later here than where the run was begun.
    closes_at = max(run.closes_at or 0, opening.closes_at) if run.day == day else run.closes_at
    # The update also locks the row, so a run that ends elsewhere just now still counts in this server.
    return game_from(batch.connection.execute(_REOPEN, {"game": run.id, "closes_at": closes_at}).one())
