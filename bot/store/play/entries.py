"""The servers on whose boards a daily run counts."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, select

from bot.store.engine.statements import among, insert_all_new, insert_new, replaced, upsert
from bot.store.people import marks, members
from bot.store.people.members import Membership
from bot.store.play import boards
from bot.store.play.boards import PERSONAL, Counted
from bot.store.posts import edits
from bot.store.schema import entries, servers
from bot.store.schema.server_tables import server_days
from core.quiz import Game
from core.quiz.days import GRACE_MS, day_ends

# The lock makes a post that is being claimed wait for this result, or this result for the post.
_ENTERED = (
    select(entries.c.game_id, entries.c.guild_id, entries.c.closes_at, servers.c.zone)
    .join(servers, servers.c.guild_id == entries.c.guild_id)
    .where(among(entries.c.game_id, "games"))
    .order_by(entries.c.guild_id)
    .with_for_update(read=True, of=servers)
)


class Visit(NamedTuple):
    """A run is opened, finished or not, at a moment in a server whose quiz day follows `zone`."""

    run: Game
    membership: Membership
    at: int
    zone: str


def _closes_at(run: Game, zone: str) -> int:
    assert run.day is not None
    return day_ends(run.day, zone) + GRACE_MS


def enter(connection: Connection, visits: Sequence[Visit]) -> None:
    members.record_members(connection, {visit.run.user_id: visit.membership for visit in visits})
    replays = marks.played_among(connection, [(visit.run.user_id, visit.run.day or 0) for visit in visits])
    unfinished, counted = [], []
    for run, membership, at, zone in visits:
        closes_at = _closes_at(run, zone)
        if at > closes_at or run.user_id in replays:
            continue
        entry = {"game_id": run.id, "guild_id": membership.guild_id, "closes_at": closes_at}
        if run.finished_at is None:
            unfinished.append(entry)
        elif insert_new(connection, entries, entry) is not None:
            counted.append(Counted(run, membership.guild_id))
    upsert(connection, entries, replaced, unfinished)
    if counted:
        connection.execute(_ENTERED, {"games": [each.run.id for each in counted]})
        boards.add_runs(connection, counted)
        show_on_posts(connection, counted)


def count_finished(connection: Connection, runs: Sequence[Game]) -> list[Counted]:
    """Count each in its player's own record, and in each server where its day is open. Returns the latter."""
    by_id, in_time = {run.id: run for run in runs}, []
    for game_id, guild_id, closes_at, zone in connection.execute(_ENTERED, {"games": list(by_id)}).all():
        run = by_id[game_id]
        assert run.finished_at is not None
        # Entries made by the first release have no closing time.
        if run.finished_at <= (closes_at or _closes_at(run, zone or "UTC")):
            in_time.append(Counted(run, guild_id))
        else:
            connection.execute(entries.delete().filter_by(game_id=game_id, guild_id=guild_id))
    boards.add_runs(connection, [*(Counted(run, PERSONAL) for run in runs), *in_time])
    return in_time


def show_on_posts(connection: Connection, counted: Sequence[Counted]) -> None:
    """Do this last: whoever else finishes there waits for these rows until the commit."""
    days = sorted({(each.guild_id, each.run.day or 0) for each in counted})
    insert_all_new(connection, server_days, [{"guild_id": guild_id, "day": day} for guild_id, day in days])
    for guild_id, day in days:
        edits.touch(connection, guild_id, day)
