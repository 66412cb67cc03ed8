"""Players' streaks, and the bot's own downtime, which excuses a missed day."""

from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection, bindparam, func, select

from bot.store.engine.statements import among, insert_new, replaced, upsert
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

_STREAKS = select(streaks.c.user_id, *(streaks.c[name] for name in Streak._fields)).where(
    among(streaks.c.user_id, "users")
)
_LOCKED_STREAKS = _STREAKS.order_by(streaks.c.user_id).with_for_update()
_MINE = games.c.user_id == bindparam("user")
_LAST_RUN = (
    select(games.c.streak, games.c.day, games.c.finished_at, games.c.zone)
    .where(_MINE, games.c.day > 0, games.c.streak > 0)
    .order_by(games.c.day.desc())
    .limit(1)
)
_BEST = select(func.max(games.c.streak)).where(_MINE)
_OUTAGES = select(outages.c.began_at, outages.c.ended_at).where(outages.c.ended_at > bindparam("since"))


def load(connection: Connection, user_id: int, *, lock: bool = False) -> Streak:
    return load_all(connection, [user_id], lock=lock)[user_id]


def load_all(connection: Connection, user_ids: list[int], *, lock: bool = False) -> dict[int, Streak]:
    rows = connection.execute(_LOCKED_STREAKS if lock else _STREAKS, {"users": user_ids})
    stored = {row.user_id: Streak(*row[1:])._replace(zones=frozenset(row.zones.split())) for row in rows}
    return {each: stored[each] if each in stored else _from_runs(connection, each) for each in user_ids}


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


def _save(connection: Connection, by_player: Mapping[int, Streak]) -> None:
    rows = [
        streak._asdict() | {"user_id": user_id, "zones": " ".join(sorted(streak.zones))}
        for user_id, streak in by_player.items()
    ]
    upsert(connection, streaks, replaced, rows)


def missed(connection: Connection, streak: Streak, day: int, at: int, zones: Collection[str]) -> int:
    if not days_missed(streak, day, at, zones, ()):
        return 0
    down = connection.execute(_OUTAGES, {"since": streak.seen_at - _TWO_DAYS_MS})
    return days_missed(streak, day, at, zones, [Outage(*row) for row in down])


def count_runs(
    connection: Connection, runs: Sequence[Game], zones: Mapping[int, Collection[str]]
) -> dict[int, Streak]:
    """`zones` and the streaks are by player."""
    before, after = load_all(connection, [run.user_id for run in runs], lock=True), {}
    for run in runs:
        assert run.day and run.finished_at  # noqa: PT018
        streak, clocks = before[run.user_id], {run.zone, *zones[run.user_id]}
        gap = missed(connection, streak, run.day, run.started_at, clocks)
        after[run.user_id] = after_run(streak, gap, run.day, run.finished_at, clocks)
    _save(connection, after)
    return after


def count_look(connection: Connection, user_id: int, at: int, zones: Collection[str]) -> None:
    _save(connection, {user_id: after_look(load(connection, user_id, lock=True), at, zones)})


def beat(connection: Connection, shard: int, at: int) -> None:
    """The process can serve now. If it has not said so for a while, it was down."""
    last = connection.scalar(select(heartbeats.c.at).filter_by(shard=shard))
    if last is None:
        insert_new(connection, heartbeats, {"shard": shard, "at": at})
        return
    if at - last >= _SHORTEST_OUTAGE_MS:
        insert_new(connection, outages, {"shard": shard, "began_at": last, "ended_at": at})
    connection.execute(heartbeats.update().filter_by(shard=shard).values(at=max(at, last)))
