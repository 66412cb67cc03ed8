"""Players' streaks, and the bot's own downtime, which excuses a missed day."""

import json
from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import Connection, Row, bindparam, func, select

from bot.store.engine.statements import insert_new, replaced, upsert
from bot.store.engine.together import Batch, Lookup
from bot.store.play.games import IS_DAILY_RUN
from bot.store.schema.player_tables import games, heartbeats, outages, streaks
from core.quiz import Game
from core.quiz.days import DAY_MS, local_time
from core.quiz.streaks import DAYS_FOR_A_FREEZE, MOST_FREEZES, History, Outage, PlayedDay, Streak, days_missed

# Shorter gaps between heartbeats are restarts and hiccups.
_SHORTEST_OUTAGE_MS = 5 * 60_000

_COLUMNS = select(streaks.c.history, *(streaks.c[name] for name in Streak._fields))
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


async def load(batch: Batch, user_id: int) -> Streak:
    for row in await batch.rows(_STREAK, user_id):
        return _streak_in(row)
    return _from_runs(batch.connection, user_id)


def _streak_in(row: Row[Any]) -> Streak:
    return Streak(*row[1:-1])._replace(zones=frozenset(row.zones.split()))


def _packed(value: Streak | PlayedDay) -> dict[str, Any]:
    return value._asdict() | {"zones": " ".join(sorted(value.zones))}


def _unpacked(fields: dict[str, Any]) -> dict[str, Any]:
    return fields | {"zones": frozenset(fields["zones"].split())}


async def _lock_history(batch: Batch, user_id: int) -> History:
    """A streak that an earlier version stored is taken as settled, so an upgrade can't shorten it."""
    for row in await batch.rows(_LOCKED_STREAK, user_id):
        if row.history is None:
            return History(_streak_in(row))
        settled, *recent = map(_unpacked, json.loads(row.history))
        return History(Streak(**settled), tuple(PlayedDay(**each) for each in recent))
    return History(_from_runs(batch.connection, user_id))


def _from_runs(connection: Connection, user_id: int) -> Streak:
    """Rebuild a streak that is older than the `streaks` table, with the freezes that it would have earned."""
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


async def _save(batch: Batch, user_id: int, history: History, down: Sequence[Outage]) -> Streak:
    streak, packed = history.streak(down), [_packed(history.settled), *map(_packed, history.recent)]
    await batch.upsert(
        streaks, replaced, _packed(streak) | {"user_id": user_id, "history": json.dumps(packed)}
    )
    return streak


def _outages_after(connection: Connection, moments: list[int]) -> list[list[Outage]]:
    """Everyone gets the outages since the earliest moment, as extra old ones change nobody's streak."""
    rows = connection.execute(_OUTAGES, {"since": min(moments) - 2 * DAY_MS})
    return [[Outage(*row) for row in rows]] * len(moments)


def _earliest(history: History, at: int) -> int:
    return history.settled.seen_at or min((each.began_at for each in history.recent), default=at)


def missed(connection: Connection, streak: Streak, day: int, at: int, zones: Collection[str]) -> int:
    """The days that a run begun now would find missed."""
    return days_missed(streak, day, at, zones, _outages_after(connection, [streak.seen_at or at])[0])


async def count_run(batch: Batch, run: Game, zones: Collection[str]) -> Streak:
    history = await _lock_history(batch, run.user_id)
    down = await batch.share(_outages_after, _earliest(history, run.started_at))
    return await _save(batch, run.user_id, history.with_run(PlayedDay.of(run, zones), down), down)


async def count_look(batch: Batch, run: Game, at: int, zones: Collection[str]) -> None:
    history = await _lock_history(batch, run.user_id)
    down = await batch.share(_outages_after, _earliest(history, at))
    await _save(batch, run.user_id, history.with_look(run.day or 0, at, zones), down)


def beat(connection: Connection, shard: int, at: int, shard_count: int | None = None) -> None:
    """Record that the shard is up. A long gap since its last heartbeat is stored as an outage.

    With no `shard_count`, this shard is taken to be the last one.
    """
    # A shard that no longer exists is not down. If its number comes back, it starts afresh.
    connection.execute(heartbeats.delete().where(heartbeats.c.shard >= (shard_count or shard + 1)))
    last = connection.scalar(select(heartbeats.c.at).filter_by(shard=shard)) or at
    if at - last >= _SHORTEST_OUTAGE_MS:
        insert_new(connection, outages, {"shard": shard, "began_at": last, "ended_at": at})
    upsert(connection, heartbeats, replaced, {"shard": shard, "at": max(at, last)})
