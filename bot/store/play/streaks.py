"""Players' streaks, and the bot's own downtime, which excuses a missed day."""

from collections.abc import Collection

from sqlalchemy import Connection, bindparam, func, select

from bot.store.engine.statements import insert_new, replaced
from bot.store.engine.together import Batch, Lookup
from bot.store.play.games import IS_DAILY_RUN
from bot.store.schema.player_tables import games, heartbeats, outages, streaks
from core.quiz import Game
from core.quiz.days import local_time
from core.quiz.streaks import (
    DAYS_FOR_A_FREEZE,
    MOST_FREEZES,
    Outage,
    Streak,
    after_look,
    after_run,
    days_missed,
)

# Shorter gaps between heartbeats are restarts and hiccups.
_SHORTEST_OUTAGE_MS = 5 * 60_000
_TWO_DAYS_MS = 2 * 86_400_000

_COLUMNS = select(*(streaks.c[name] for name in Streak._fields))
_STREAK = Lookup(_COLUMNS, streaks.c.user_id)
_LOCKED_STREAK = Lookup(_COLUMNS.order_by(streaks.c.user_id).with_for_update(), streaks.c.user_id)
_MINE = games.c.user_id == bindparam("user")
_LAST_RUN = (
    select(games.c.streak, games.c.day, games.c.finished_at, games.c.zone)
    .where(_MINE, IS_DAILY_RUN, games.c.streak > 0)
    .order_by(games.c.day.desc())
    .limit(1)
)
_BEST = select(func.max(games.c.streak)).where(_MINE)
_OUTAGES = select(outages.c.began_at, outages.c.ended_at).where(outages.c.ended_at > bindparam("since"))


async def load(batch: Batch, user_id: int, *, lock: bool = False) -> Streak:
    for row in await batch.rows(_LOCKED_STREAK if lock else _STREAK, user_id):
        return Streak(*row[:-1])._replace(zones=frozenset(row.zones.split()))
    return _from_runs(batch.connection, user_id)


def _from_runs(connection: Connection, user_id: int) -> Streak:
    """A streak from before they had a table, with the freezes that it would have earned."""
    run = connection.execute(_LAST_RUN, {"user": user_id}).first()
    if run is None:
        return Streak()
    best = connection.execute(_BEST, {"user": user_id}).scalar_one()
    # Such a run may have been moved to a zone where its day had not yet begun when it was played.
    seen_at = max(run.finished_at, local_time(run.day, 0, run.zone))
    freezes, in_a_row = divmod(run.streak, DAYS_FOR_A_FREEZE)
    return Streak(
        run.streak, best, run.day, seen_at, frozenset([run.zone]), min(freezes, MOST_FREEZES), in_a_row
    )


async def _save(batch: Batch, user_id: int, streak: Streak) -> None:
    await batch.upsert(
        streaks, replaced, streak._asdict() | {"user_id": user_id, "zones": " ".join(sorted(streak.zones))}
    )


def missed(connection: Connection, streak: Streak, day: int, at: int, zones: Collection[str]) -> int:
    if not days_missed(streak, day, at, zones, ()):
        return 0
    down = connection.execute(_OUTAGES, {"since": streak.seen_at - _TWO_DAYS_MS})
    return days_missed(streak, day, at, zones, [Outage(*row) for row in down])


async def count_run(batch: Batch, run: Game, zones: Collection[str]) -> Streak:
    assert run.day and run.finished_at  # noqa: PT018
    streak, clocks = await load(batch, run.user_id, lock=True), {run.zone, *zones}
    gap = missed(batch.connection, streak, run.day, run.started_at, clocks)
    streak = after_run(streak, gap, run.day, run.finished_at, clocks)
    await _save(batch, run.user_id, streak)
    return streak


async def count_look(batch: Batch, run: Game, at: int, zones: Collection[str]) -> None:
    await _save(batch, run.user_id, after_look(await load(batch, run.user_id, lock=True), at, zones))


def beat(connection: Connection, shard: int, at: int) -> None:
    """The process can serve now. If it has not said so for a while, it was down."""
    last = connection.scalar(select(heartbeats.c.at).filter_by(shard=shard))
    if last is None:
        insert_new(connection, heartbeats, {"shard": shard, "at": at})
        return
    if at - last >= _SHORTEST_OUTAGE_MS:
        insert_new(connection, outages, {"shard": shard, "began_at": last, "ended_at": at})
    connection.execute(heartbeats.update().filter_by(shard=shard).values(at=max(at, last)))
