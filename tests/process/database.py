"""Looking into the bot's database from outside, and moving its timers on."""

import datetime
from collections import defaultdict

from sqlalchemy import NullPool
from sqlalchemy.ext.asyncio import create_async_engine

from bot.store.admin.urls import parse_url
from bot.store.play.boards import PERSONAL


def outside_engine(url):
    url = parse_url(url)
    return create_async_engine(
        url.set(drivername="sqlite+aiosqlite") if url.drivername == "sqlite" else url,
        poolclass=NullPool,
        execution_options={"no_parameters": True},
    )


async def sql(url, statement):
    async with outside_engine(url).begin() as connection:
        result = await connection.exec_driver_sql(statement)
        return [tuple(row) for row in result] if result.returns_rows else None


async def stored_answers(url):
    """The weekday given, by (game, position)."""
    rows = await sql(url, "SELECT game_id, position, given FROM answers")
    return {(game, position): given for game, position, given in rows}


async def assert_totals_agree(url):
    """Every running total is what the answers add up to. Each player must have played one run."""
    marks = defaultdict(list)
    for game, correct in await sql(url, "SELECT game_id, correct FROM answers ORDER BY position"):
        marks[game].append(bool(correct))
    progress, standings = [], []
    games = "SELECT id, user_id, position, score, streak, finished_at FROM games"
    for game, user, position, score, streak, finished_at in await sql(url, games):
        finished = len(marks[game]) == 5
        assert (position, score) == (len(marks[game]), sum(marks[game]))
        assert (streak, finished_at is not None) == (int(finished), finished)
        progress += [(user, position, score)] * (position > 0)
        # The player's own record, and the server's five boards.
        standings += [(user, personal, score, 1) for personal in (True, *[False] * 5)] * finished
    assert sorted(await sql(url, "SELECT user_id, asked, score FROM progress")) == sorted(progress)
    boards = f"SELECT user_id, guild_id = {PERSONAL}, score, games FROM standings"
    assert sorted(await sql(url, boards)) == sorted(standings)


async def forget_identifies(url):
    """Spare a restart the five seconds between identifies."""
    await sql(url, "DELETE FROM identify_turns")


async def schedule_posts(url, guilds):
    """Make each server's post due now, in a zone where midnight is far off."""
    zone = f"Etc/GMT{datetime.datetime.now(datetime.UTC).hour - 12:+}"
    rows = ", ".join(f"({guild.id}, '{zone}', {guild.channel('quiz').id}, 0, 0)" for guild in guilds)
    await sql(
        url, f"INSERT INTO servers (guild_id, zone, channel_id, post_minute, next_post_at) VALUES {rows}"
    )


async def expire_claims(url):
    """Make every post due again, recorded or not, as if a minute had passed."""
    await sql(url, "UPDATE servers SET next_post_at = 0 WHERE next_post_at IS NOT NULL")


async def posts_are_settled(url):
    """Whether every scheduled server has its post recorded and waits for tomorrow."""
    soon = round(datetime.datetime.now(datetime.UTC).timestamp() + 3600) * 1000
    recorded = "SELECT guild_id FROM posts WHERE message_id IS NOT NULL"
    return not await sql(
        url,
        f"SELECT 1 FROM servers WHERE channel_id IS NOT NULL "
        f"AND (next_post_at < {soon} OR guild_id NOT IN ({recorded}))",
    )
