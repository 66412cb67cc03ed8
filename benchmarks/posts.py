"""2,500 daily posts due at once, with posts to edit and reminders to send, while people ask for weekdays."""

import asyncio
import itertools
import time
from collections.abc import Callable

from sqlalchemy import Connection, func, select

from benchmarks.databases import empty_database
from benchmarks.timing import HEADINGS, ask_steadily, collector_paused, verdict
from bot.store import Store, open_store
from bot.store.engine.together import alone
from bot.store.people.members import Membership, record_member
from bot.store.play import standings
from bot.store.posts import edits, servers
from bot.store.schema import posts, reminders
from bot.store.schema import servers as server_rows
from core.quiz import Game, Mode
from core.quiz.days import day_at
from tests.loopback import BotProcess, FakeDiscord, Guild
from tests.loopback.world import Channel

SERVERS = 2500
EDITED = 500  # other servers, whose posts are out
REMINDERS = 1000
RESULT_SECONDS = 20  # between results in each of those
TARGET_SECONDS = 90
COMMANDS_A_SECOND = 50
TARGET_P99_MS = 100
QUIET_SECONDS = 5  # longer than the scheduler's round, in which a second post would show
SHARD_SIZE = 2500


def now() -> int:
    return round(time.time() * 1000)


def add_result(connection: Connection, guild: Guild, user_id: int, name: str, day: int) -> None:
    alone(connection, record_member, user_id, Membership(guild.id, name))
    run = Game(user_id, Mode.DAILY, (), 0, 0, score=5, day=day)
    alone(connection, standings.add_to_servers, run, [guild.id])
    edits.touch(connection, guild.id, day)


def set_up(connection: Connection, guilds: list[Guild], today: int) -> None:
    """Each has a channel, a role to ping and a result from yesterday to count."""
    for number, guild in enumerate(guilds, 1):
        wanted = {"channel_id": guild.channel("quiz").id, "role_id": guild.role("Quizzers").id}
        servers.change(connection, guild.id, {"post_minute": 0, **wanted})
        add_result(connection, guild, number, f"{guild.name} ace", today - 1)


def make_due(connection: Connection, guilds: list[Guild], dms: list[Channel]) -> None:
    at = now()
    due = server_rows.c.guild_id.in_([guild.id for guild in guilds])
    connection.execute(server_rows.update().where(due).values(next_post_at=at))
    reminder = {"minute": at // 60_000 % (24 * 60), "locale": "en-US", "due_at": at, "ignored": 0}
    for dm in dms:
        connection.execute(reminders.insert(), {"user_id": dm.id - 1, "channel_id": dm.id, **reminder})


async def keep_playing(store: Store, guilds: list[Guild], today: int, is_over: Callable[[], bool]) -> int:
    """Returns how many have played in each server."""
    for played in itertools.count(1):
        for guild in guilds:
            await store.write(add_result, guild, guild.id + played, f"player {played}", today)
        if await reached(is_over, RESULT_SECONDS):
            break
    return played


async def reached(condition: Callable[[], bool], seconds: float) -> bool:
    give_up = time.monotonic() + seconds
    while not condition() and time.monotonic() < give_up:  # noqa: ASYNC110 - the bot is another process
        await asyncio.sleep(0.5)
    return condition()


def count_recorded(connection: Connection) -> int:
    return connection.execute(select(func.count(posts.c.message_id))).scalar_one()


def has_one_post(guild: Guild, saying: str) -> bool:
    messages = guild.channel("quiz").messages
    return len(messages) == 1 and saying in messages[0].content.replace("\xa0", " ")


async def measure(kind: str, posting: int = SERVERS, edited: int = EDITED, reminded: int = REMINDERS) -> bool:
    total = posting + edited
    shards, today = -(-total // SHARD_SIZE), day_at(now(), "UTC")
    async with (
        empty_database(kind) as url,
        open_store(url) as opened,
        FakeDiscord(guilds=total, shards=shards, max_concurrency=shards) as discord,
    ):
        store, live, guilds = opened.patient(), discord.guilds[:edited], discord.guilds[edited:]
        dms = [discord.posts.open_dm(discord.dm(f"player {number}").channel) for number in range(reminded)]
        channels = [guild.channel("quiz") for guild in guilds]
        await store.write(set_up, discord.guilds, today)
        async with BotProcess(discord, database_url=url) as bot:
            await bot.ready()
            await store.write(make_due, live, [])
            await reached(lambda: len(discord.posts.all) == edited, TARGET_SECONDS)
            user = discord.member()
            with collector_paused():
                idle = await ask_steadily(user, COMMANDS_A_SECOND, lambda asked: asked == 250)
                due = time.monotonic()

                def is_over() -> bool:
                    is_late = time.monotonic() > due + 2 * TARGET_SECONDS
                    return is_late or all(channel.messages for channel in reversed(channels))

                await store.write(make_due, guilds, dms)
                played, busy = await asyncio.gather(
                    keep_playing(store, live, today, is_over),
                    ask_steadily(user, COMMANDS_A_SECOND, lambda _: is_over()),
                )

            def up_to_date() -> int:
                return sum(has_one_post(guild, f"· {played} ha") for guild in live)

            await reached(lambda: up_to_date() == edited and all(dm.messages for dm in dms), TARGET_SECONDS)
            rest = time.monotonic() - due
            await asyncio.sleep(QUIET_SECONDS)
            recorded = await store.read(count_recorded) - edited

    print(f"{f'/weekday, {COMMANDS_A_SECOND} a second':<24}{HEADINGS}")
    for name, timings in (("before the posts", idle), ("during the posts", busy)):
        print(f"  {name:<22}{timings.columns()}{timings.complaint()}")
    sent = [message.created for channel in channels for message in channel.messages]
    last = max(sent, default=float("inf")) - due
    once = sum(has_one_post(guild, "Weekly goal") for guild in guilds)
    reminded_once = sum(len(dm.messages) == 1 for dm in dms)
    verdicts = [
        verdict(f"Last post after {last:.1f} s", f"within {TARGET_SECONDS} s", last <= TARGET_SECONDS),
        verdict(
            f"{len(sent):,} posts, {recorded:,} recorded, {once:,} servers with exactly one",
            f"{posting:,} each",
            len(sent) == recorded == once == posting,
        ),
        verdict(
            f"After {rest:.0f} s, {up_to_date():,} edited posts show their last result "
            f"and {reminded_once:,} players have one reminder",
            f"{edited:,} and {reminded:,}",
            (up_to_date(), reminded_once) == (edited, reminded),
        ),
        verdict(f"{discord.rate_limited} answers of 429", "none", not discord.rate_limited),
        verdict(
            f"/weekday meanwhile: p99 {busy.percentile(99):.0f} ms",
            f"under {TARGET_P99_MS} ms",
            busy.holds(TARGET_P99_MS) and not idle.faults,
        ),
    ]
    return all(verdicts)


def main() -> bool:
    # Discord's rate limit sets the pace, so a second database would only repeat the figure.
    print(f"{SERVERS:,} servers posting, {EDITED:,} editing and {REMINDERS:,} reminders, on SQLite")
    return asyncio.run(measure("SQLite"))
