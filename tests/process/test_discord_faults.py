"""Discord refusing, failing or dropping the line: the scheduler and every other server carry on."""

import asyncio
import signal
from contextlib import suppress

import pytest
from discord import Intents, RateLimited
from discord.http import Route

from bot.kit.connection import gateway, rate_limits
from tests.loopback import BotProcess, FakeDiscord, ReplyType, unreachable_api_url, until
from tests.process.database import expire_claims, posts_are_settled, schedule_posts, sql, stored_answers
from tests.process.players import player_at
from tests.process.restarting import connected, restart


def posting_to(guild):
    return f"POST /channels/{guild.channel('quiz').id}/messages"


def post_counts(guilds):
    return [len(guild.channel("quiz").messages) for guild in guilds]


async def is_recorded(url, guild):
    return await sql(url, f"SELECT 1 FROM posts WHERE guild_id = {guild.id} AND message_id IS NOT NULL")


async def test_errors_for_one_server_cost_no_server_its_one_post(sqlite_url):
    async with FakeDiscord(guilds=8) as discord, BotProcess(discord, database_url=sqlite_url) as bot:
        limited, banned, broken, unavailable, lost_reply, *healthy, later = discord.guilds
        discord.fail(posting_to(limited), 429, times=2)
        discord.fail(posting_to(banned), 429, retry_after=45)
        discord.fail(posting_to(broken), 500, after_effect=True)
        discord.fail(posting_to(unavailable), 503)
        discord.fail(posting_to(lost_reply), 503, after_effect=True)
        await connected(discord, bot)
        await schedule_posts(sqlite_url, discord.guilds[:-1])

        await until(lambda: all(post_counts([limited, broken, *healthy])))
        for guild in (banned, unavailable, lost_reply):
            await bot.logged(f"server {guild.id}")
        assert post_counts([banned, unavailable]) == [0, 0]

        # Discord forgets nonces long after discord.py's own retries have ended.
        await until(lambda: is_recorded(sqlite_url, broken))
        discord.posts.forget_nonces()
        await expire_claims(sqlite_url)
        await schedule_posts(sqlite_url, [later])
        await until(lambda: posts_are_settled(sqlite_url))
        assert post_counts(discord.guilds) == [1] * 8
        assert "Traceback" not in bot.output


async def test_a_post_that_hangs_holds_up_no_later_one(sqlite_url):
    async with FakeDiscord(guilds=2) as discord, BotProcess(discord, database_url=sqlite_url) as bot:
        stuck, later = discord.guilds
        hanging = discord.hold(posting_to(stuck))
        await connected(discord, bot)
        await schedule_posts(sqlite_url, [stuck])
        await hanging.reached()
        await schedule_posts(sqlite_url, [later])
        await until(lambda: is_recorded(sqlite_url, later))
        assert "did not get through" not in bot.output


async def test_a_call_given_up_during_a_global_429_does_not_block_all_later_ones(
    discord, monkeypatch, caplog
):
    # In this process, to spare the 45 seconds after which a daily post is given up.
    monkeypatch.setattr(Route, "BASE", discord.api_url)
    monkeypatch.setattr(rate_limits, "LONGEST_WAIT_SECONDS", 0.2)
    discord.fail("POST /channels/*", 429, retry_after=25, is_global=True)
    async with gateway.Connecting(None, intents=Intents.none()) as client:
        await client.login(discord.token)
        channel = client.get_partial_messageable(discord.guilds[0].channel("quiz").id)
        given_up = asyncio.create_task(channel.send("first"))
        await until(lambda: "Global rate limit" in caplog.text)
        given_up.cancel()
        await asyncio.wait_for(channel.send("second"), 10)


@pytest.mark.parametrize("at_once", [False, True])
async def test_a_bucket_that_resets_late_refuses_only_the_calls_beyond_its_quota(
    discord, monkeypatch, at_once
):
    monkeypatch.setattr(Route, "BASE", discord.api_url)
    monkeypatch.setattr("tests.loopback.rate_limits.CHANNEL_BUCKET", (5, 600.0))
    async with gateway.Connecting(None, intents=Intents.none()) as client:
        await client.login(discord.token)
        channel = client.get_partial_messageable(discord.guilds[0].channel("quiz").id)

        async def is_sent():
            with suppress(RateLimited):
                return bool(await asyncio.wait_for(channel.send("hello"), 20))
            return False

        sent = await asyncio.gather(*(is_sent() for _ in range(8))) if at_once else []
        sent += [await is_sent() for _ in range(8 - len(sent))]
    assert (sum(sent), post_counts(discord.guilds), discord.rate_limited) == (5, [5], 0)


async def test_a_crash_between_sending_and_recording_posts_once(discord, database_url):
    (guild,) = discord.guilds
    sent = discord.hold(posting_to(guild))
    async with BotProcess(discord, database_url=database_url) as bot:
        await connected(discord, bot)
        await schedule_posts(database_url, [guild])
        await sent.reached()
        await bot.stop(signal.SIGKILL)

        discord.posts.forget_nonces()
        await expire_claims(database_url)
        await restart(discord, bot)
        await until(lambda: posts_are_settled(database_url))
        (post,) = guild.channel("quiz").messages
        assert "one try" in (await discord.member().press(post, "Play")).text


async def test_a_post_that_is_on_its_way_is_finished_before_the_bot_stops(discord, sqlite_url):
    (guild,) = discord.guilds
    sent = discord.hold(posting_to(guild))
    async with BotProcess(discord, database_url=sqlite_url) as bot:
        await connected(discord, bot)
        await schedule_posts(sqlite_url, [guild])
        await sent.reached()
        stopping = asyncio.create_task(bot.stop())
        await bot.logged("Stopping")
        await asyncio.sleep(0.3)
        sent.clear()
        assert await stopping == 0
        assert await posts_are_settled(sqlite_url)
        assert "Traceback" not in bot.output


async def test_a_run_outlasts_failed_replies_and_dropped_gateways(sqlite_url):
    replying = "POST /interactions/*/callback"
    async with FakeDiscord(guilds=2) as discord, BotProcess(discord, database_url=sqlite_url) as bot:
        await bot.ready()
        alice = await player_at(discord, 0)

        # The answer is stored though its reply expires, so a second press only turns the page.
        discord.fail(replying, code=10062)
        unheard = asyncio.create_task(alice.answer())
        await bot.logged("too late")
        unheard.cancel()
        assert "Date 2 of 5" in (await alice.answer(off_by=1)).text

        discord.fail(replying, 503)
        assert (await alice.answer()).type is ReplyType.UPDATE

        discord.gateway.drop()
        assert (await alice.answer()).type is ReplyType.UPDATE
        assert discord.gateway.resumes == [0]

        discord.gateway.drop(resumable=False)
        await schedule_posts(sqlite_url, discord.guilds[1:])
        await until(lambda: discord.gateway.connected_shards)
        first, second = discord.gateway.identifies
        assert second.time - first.time >= 5
        await alice.finish()
        assert "5/5" in alice.page.text
        assert len(await stored_answers(sqlite_url)) == 5

        await until(lambda: posts_are_settled(sqlite_url))
        assert post_counts(discord.guilds) == [0, 1]
        assert "Traceback" not in bot.output
        assert "interaction-token" not in bot.output


async def test_an_unreachable_gateway_is_one_line_in_the_log(discord):
    discord.gateway.url = unreachable_api_url().replace("http", "ws")
    async with BotProcess(discord) as bot:
        await bot.logged("Failed to connect")
        assert await bot.stop() == 0
        assert "Traceback" not in bot.output
        assert "Unclosed" not in bot.output


async def test_it_stops_when_told_to_in_the_middle_of_reconnecting(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        reconnecting = discord.hold("GATEWAY HELLO")
        discord.gateway.drop()
        await reconnecting.reached()
        assert await bot.stop() == 0
        assert "Traceback" not in bot.output
