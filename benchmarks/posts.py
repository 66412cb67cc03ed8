"""The daily post of 2,500 servers that are all due at once, while people go on asking for weekdays."""

import asyncio
import time

from sqlalchemy import Connection, func, select

from benchmarks.databases import empty_database
from benchmarks.timing import HEADINGS, ask_steadily, collector_paused, verdict
from bot.store import boards, open_store, servers
from bot.store.boards import Seat
from bot.store.schema import posts
from bot.store.schema import servers as server_rows
from core.quiz import Game, Mode
from core.quiz.days import day_at
from tests.loopback import BotProcess, FakeDiscord, Guild

SERVERS = 2500
TARGET_SECONDS = 90
COMMANDS_A_SECOND = 50
TARGET_P99_MS = 100
QUIET_SECONDS = 5  # longer than the scheduler's round, in which a second post would show


def set_up(connection: Connection, guilds: list[Guild], today: int) -> None:
    """Each has a channel, a role to ping and a winner of yesterday to name."""
    for number, guild in enumerate(guilds, 1):
        wanted = {"channel_id": guild.channel("quiz").id, "role_id": guild.role("Quizzers").id}
        servers.change(connection, guild.id, {"post_minute": 0, **wanted})
        boards.take_seat(connection, number, Seat(guild.id, f"{guild.name} ace"))
        boards.add_run(connection, Game(number, Mode.DAILY, (), 0, 0, score=5, day=today - 1), [guild.id])


def make_due(connection: Connection, at: int) -> None:
    connection.execute(server_rows.update().values(next_post_at=at))


def count_recorded(connection: Connection) -> int:
    return connection.execute(select(func.count(posts.c.message_id))).scalar_one()


def has_one_post(guild: Guild) -> bool:
    messages = guild.channel("quiz").messages
    return len(messages) == 1 and f"{guild.name} ace" in messages[0].content


async def measure(kind: str) -> bool:
    async with empty_database(kind) as url, open_store(url) as opened, FakeDiscord(guilds=SERVERS) as discord:
        store, sent = opened.patient(), discord.posts.all
        await store.write(set_up, discord.guilds, day_at(round(time.time() * 1000), "UTC"))
        async with BotProcess(discord, database_url=url) as bot:
            await bot.ready()
            user = discord.member()
            with collector_paused():
                idle = await ask_steadily(user, COMMANDS_A_SECOND, lambda asked: asked == 250)
                due = time.monotonic()
                await store.write(make_due, round(time.time() * 1000))
                busy = await ask_steadily(
                    user,
                    COMMANDS_A_SECOND,
                    lambda _: len(sent) >= SERVERS or time.monotonic() > due + 2 * TARGET_SECONDS,
                )
            await asyncio.sleep(QUIET_SECONDS)
            recorded = await store.read(count_recorded)

    print(f"{f'/weekday, {COMMANDS_A_SECOND} a second':<24}{HEADINGS}")
    for name, timings in (("before the posts", idle), ("during the posts", busy)):
        print(f"  {name:<22}{timings.columns()}{timings.complaint()}")
    last = sent[-1].created - due if sent else float("inf")
    once = sum(map(has_one_post, discord.guilds))
    verdicts = [
        verdict(f"Last post after {last:.1f} s", f"within {TARGET_SECONDS} s", last <= TARGET_SECONDS),
        verdict(
            f"{len(sent):,} posts, {recorded:,} recorded, {once:,} servers with exactly one",
            f"{SERVERS:,} each",
            len(sent) == recorded == once == SERVERS,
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
    print(f"{SERVERS:,} servers, on SQLite")
    return asyncio.run(measure("SQLite"))
