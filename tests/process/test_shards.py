"""Several real processes on one PostgreSQL."""

import asyncio
from contextlib import asynccontextmanager

from discord.utils import snowflake_time

from tests.loopback import BotProcess, FakeDiscord, until
from tests.loopback.rate_limits import GLOBAL_PER_SECOND
from tests.process.database import (
    assert_totals_agree,
    outside_engine,
    posts_are_settled,
    schedule_posts,
    sql,
    stored_answers,
)
from tests.process.players import player_at

MIGRATION_TABLE = "CREATE TABLE alembic_version (version_num text)"


@asynccontextmanager
async def started_together(discord, url, *shard_ids):
    """Both are held up at the first table of an empty database, so that their migrations do meet."""
    config = {"database_url": url, "shard_count": discord.shards}
    waiting = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"

    async def both_wait():
        return len(await sql(url, waiting)) == 2

    async with outside_engine(url).connect() as other:
        await other.exec_driver_sql(MIGRATION_TABLE)
        async with (
            BotProcess(discord, shard_ids=[shard_ids[0]], **config) as first,
            BotProcess(discord, shard_ids=[shard_ids[1]], **config) as second,
        ):
            await until(both_wait, within=60)
            await other.rollback()
            await asyncio.gather(first.ready(), second.ready())
            assert (first.output + second.output).count("Migrated") == 1
            earlier, later = discord.gateway.identifies
            assert later.time - earlier.time >= 5
            yield first, second
            assert "Traceback" not in first.output + second.output


async def test_two_processes_with_a_shard_each(postgres_url):
    async with (
        FakeDiscord(guilds=160, shards=2) as discord,
        started_together(discord, postgres_url, 0, 1) as (_, second),
    ):
        assert discord.gateway.connected_shards == [0, 1]
        assert len(discord.commands.syncs) == 1
        assert "Synced" not in second.output

        here, there = (discord.member("alice", guild) for guild in discord.guilds[:2])

        async def day_comes_first_there():
            return "Thursday" in (await there.slash("weekday", date="03/04/2025")).text.splitlines()[0]

        assert not await day_comes_first_there()
        await here.slash("settings", order="dmy")
        await until(day_comes_first_there)

        await schedule_posts(postgres_url, discord.guilds)
        # A run begun through one process goes on through the other.
        alice = await player_at(discord, 2)
        alice.actor = there
        assert "Date 3 of 5" in (await alice.open()).text
        await alice.finish()
        assert "5/5" in alice.page.text

        await until(lambda: posts_are_settled(postgres_url), within=90)
        assert {len(guild.channel("quiz").messages) for guild in discord.guilds} == {1}
        # A stall in the stand-in can bunch requests into a 429, but can't make a shard finish sooner.
        claimed = dict(await sql(postgres_url, "SELECT guild_id, tried_at FROM posts"))
        for guilds in (discord.guilds[0::2], discord.guilds[1::2]):
            began = min(claimed[guild.id] for guild in guilds) / 1000
            ended = snowflake_time(max(guild.channel("quiz").messages[0].id for guild in guilds)).timestamp()
            assert len(guilds) / (ended - began) <= GLOBAL_PER_SECOND / 2


async def test_two_overlapping_copies_of_one_shard(postgres_url):
    async with FakeDiscord(guilds=20) as discord, started_together(discord, postgres_url, 0, 0) as copies:
        assert discord.gateway.connected_shards == [0, 0]
        # Held, so that each copy finds posts due while the other is in the middle of them.
        sending = discord.hold("POST /channels/*/messages", times=20)
        await schedule_posts(postgres_url, discord.guilds)
        await until(lambda: sending.hits == 20)
        sending.clear()
        await until(lambda: posts_are_settled(postgres_url))

        players = await asyncio.gather(*(player_at(discord, 5, f"player{n}") for n in range(4)))
        for copy in copies:
            assert await copy.stop() == 0

        assert [len(guild.channel("quiz").messages) for guild in discord.guilds] == [1] * 20
        # The database kept the second send back; it did not take Discord's nonces.
        assert discord.requests["POST /channels/{channel}/messages"] == 20
        assert any(refusal.code == 40060 for refusal in discord.refusals)
        assert all("5/5" in player.page.text for player in players)
        assert len(await stored_answers(postgres_url)) == 20
        await assert_totals_agree(postgres_url)
