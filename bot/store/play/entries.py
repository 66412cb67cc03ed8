"""The servers on whose boards a daily run counts."""

from sqlalchemy import Connection, select

from bot.store.engine.statements import insert_new, replaced
from bot.store.engine.together import Batch, Lookup
from bot.store.people import marks, members
from bot.store.people.members import Membership
from bot.store.play import boards, divisions, standings
from bot.store.posts import edits
from bot.store.schema import entries, servers
from bot.store.schema.server_tables import news, server_days
from core.quiz import Game
from core.quiz.boards import Board
from core.quiz.days import GRACE_MS, day_ends
from core.quiz.divisions import board_keys
from core.quiz.weeks import STREAK_MILESTONES

# The lock makes a post that is being claimed wait for this result, or this result for the post.
_ENTERED = Lookup(
    select(entries.c.guild_id, entries.c.closes_at, servers.c.zone)
    .join(servers, servers.c.guild_id == entries.c.guild_id)
    .order_by(entries.c.guild_id)
    .with_for_update(read=True, of=servers),
    entries.c.game_id,
)
_SERVERS = Lookup(select(entries.c.guild_id), entries.c.game_id)


def _closes_at(run: Game, zone: str) -> int:
    assert run.day is not None
    return day_ends(run.day, zone) + GRACE_MS


async def enter(batch: Batch, run: Game, membership: Membership, at: int, zone: str) -> None:
    """Make a run count in the server where it was just opened, whose quiz day follows `zone`."""
    await members.record_member(batch, run.user_id, membership)
    closes_at = _closes_at(run, zone)
    if at > closes_at or await marks.has_played(batch, run.user_id, run.day or 0):
        return
    entry = {"game_id": run.id, "guild_id": membership.guild_id, "closes_at": closes_at}
    if run.finished_at is None:
        await batch.upsert(entries, replaced, entry)
    elif insert_new(batch.connection, entries, entry) is not None:
        await batch.rows(_ENTERED, run.id)  # for its lock
        await count(batch, run, [membership.guild_id])


async def still_open(batch: Batch, run: Game) -> list[int]:
    """The servers where a run that has just ended was in time. It is withdrawn from the others."""
    assert run.finished_at is not None
    in_time = []
    for guild_id, closes_at, zone, _ in await batch.rows(_ENTERED, run.id):
        # Entries made by the first release have no closing time.
        if run.finished_at <= (closes_at or _closes_at(run, zone or "UTC")):
            in_time.append(guild_id)
        else:
            batch.connection.execute(entries.delete().filter_by(game_id=run.id, guild_id=guild_id))
    return in_time


async def count(batch: Batch, run: Game, guild_ids: list[int]) -> None:
    """Add a run to these servers' boards. Do this last, as it locks their posts against other players."""
    if not guild_ids:
        return
    await standings.add_to_servers(batch, run, guild_ids)
    streak = run.streak if run.streak in STREAK_MILESTONES else None
    division = run.division if (await divisions.load(batch, run.user_id)).moved_up_day == run.day else None
    if streak or division:
        told = {"day": run.day, "user_id": run.user_id, "streak": streak, "division": division}
        await batch.insert_missing(news, *(told | {"guild_id": guild_id} for guild_id in guild_ids))
    for guild_id in guild_ids:
        await batch.once(_show_on_posts, guild_id, run.day or 0)


async def servers_of(batch: Batch, run: Game) -> list[int]:
    return [row.guild_id for row in await batch.rows(_SERVERS, run.id)]


def _show_on_posts(connection: Connection, guild_id: int, day: int) -> None:
    this_day = {"guild_id": guild_id, "day": day}
    is_first = insert_new(connection, server_days, this_day) is not None
    # A player whom a moderator removed does not keep the server's streak going.
    if is_first and not boards.sums(connection, guild_id, board_keys(Board.TODAY, day)):
        connection.execute(server_days.delete().filter_by(**this_day))
    edits.touch(connection, guild_id, day)
