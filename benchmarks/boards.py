"""Leaderboards, /stats and /learn on servers of 1,000 to 100,000 players, with up to a million runs."""

import asyncio
import time
from collections import defaultdict
from statistics import median

from sqlalchemy import Connection, select

from benchmarks.databases import KINDS, empty_database
from benchmarks.history import VETERAN_DAYS, player_name, write_history
from benchmarks.timing import collector_paused, finished, verdict
from benchmarks.visits import play_daily
from bot.features.leaderboard import TurnPage
from bot.store import open_store
from bot.store.play.boards import PAGE_SIZE
from bot.store.schema import members, standings
from core.quiz.boards import Board
from core.quiz.days import day_at
from tests.loopback import Actor, BotProcess, FakeDiscord, Reply

# Players, and the days that each has played.
SIZES = {1000: 100, 10_000: 100, 100_000: 10}
SAMPLES = 20
TARGET_MS = 50
PNG = b"\x89PNG"

Ranking = list[tuple[str, int, int]]  # name, score and time, best first


def rankings(connection: Connection, guild_id: int, today: int) -> dict[Board, Ranking]:
    """Sorted here and not by the database, to check the bot's pages against."""
    rows = select(members.c.name, standings).join(
        members, (members.c.guild_id == standings.c.guild_id) & (members.c.user_id == standings.c.user_id)
    )
    found = {}
    for board in Board:
        wanted = rows.where(standings.c.guild_id == guild_id, standings.c.board == board.key(today))
        ranked = sorted(connection.execute(wanted), key=lambda row: (-row.score, row.score_ms, row.user_id))
        found[board] = [(row.name, row.score, row.score_ms) for row in ranked]
    return found


class Requests:
    """Asks for one thing at a time, and keeps the milliseconds that each took."""

    def __init__(self) -> None:
        self.waits: dict[str, list[float]] = defaultdict(list)
        self.faults: list[str] = []

    def check(self, reply: Reply, *expected: str) -> None:
        self.faults += [f"no {text!r} in {reply.content!r}" for text in expected if text not in reply.content]

    def check_page(self, reply: Reply, ranking: Ranking, number: int, viewer: str) -> None:
        own = next((-score, ms) for name, score, ms in ranking if name == viewer)
        place = 1 + sum((-score, ms) < own for _, score, ms in ranking)
        shown = ranking[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
        lines = (f" {name} · **{score:,}**" for name, score, _ in shown)
        self.check(reply, f"Rank {place:,} of {len(ranking):,}", f"Page {number:,} of", *lines)

    async def board(self, viewer: Actor, board: Board, ranking: Ranking) -> None:
        first = await viewer.slash("leaderboard", board=board.value)
        self.waits[f"{board.value}, first page"].append(first.latency * 1e3)
        self.check_page(first, ranking, 1, viewer.user.name)
        # Next, as it would be on the page before the last.
        pages = -(-len(ranking) // PAGE_SIZE)
        first.message.controls[-1]["custom_id"] = TurnPage(board, pages).custom_id
        last = await viewer.press(first.message, "Next")
        self.waits[f"{board.value}, last page"].append(last.latency * 1e3)
        self.check_page(last, ranking, pages, viewer.user.name)

    async def stats(self, viewer: Actor, player: Actor, who: str, days: int) -> None:
        started = time.perf_counter()
        reply = await finished(await viewer.slash("stats", player=player))
        self.waits[f"/stats, {who}: with chart"].append((time.perf_counter() - started) * 1e3)
        self.waits[f"/stats, {who}: first response"].append(reply.latency * 1e3)
        self.check(reply, f"**{days:,}-day streak**")
        if not any(content.startswith(PNG) for content in reply.files.values()):
            self.faults.append(f"no chart with {reply.content!r}")

    async def learn(self, viewer: Actor) -> None:
        reply = await viewer.slash("learn")
        self.waits["/learn"].append(reply.latency * 1e3)
        self.check(reply, "Course complete")


async def fill(url: str, guild_id: int, players: int, today: int) -> None:
    async with open_store(url) as store:
        await store.maintain(
            lambda connection: write_history(connection, guild_id, players, SIZES[players], today, SAMPLES)
        )
        if store.engine.name == "postgresql":
            # As autovacuum would have, over the months.
            await store.patient().read(
                lambda connection: connection.exec_driver_sql("VACUUM ANALYZE").close()
            )


async def measure(kind: str, players: int) -> Requests:
    async with empty_database(kind) as url, FakeDiscord() as discord:
        guild, started = discord.guilds[0], time.time()
        today = day_at(round(started * 1000), "UTC")
        await fill(url, guild.id, players, today)
        print(
            f"{kind}: {players * SIZES[players]:,} runs written in {time.time() - started:.0f} s", flush=True
        )
        async with open_store(url) as store, BotProcess(discord, database_url=url) as bot:
            await bot.ready()
            newcomer, veteran = discord.member("newcomer"), discord.member(player_name(0))
            await play_daily(newcomer)
            ranked = await store.patient().read(rankings, guild.id, today)
            requests = Requests()
            with collector_paused():
                for number in range(1, players, players // SAMPLES):
                    viewer = discord.member(player_name(number))
                    # After only ten days, last month's board may have nobody but the veteran.
                    for board in (each for each in Board if len(ranked[each]) > 1):
                        await requests.board(viewer, board, ranked[board])
                    await requests.learn(viewer)
                    await requests.stats(viewer, newcomer, "newcomer", 1)
                    await requests.stats(viewer, viewer, "regular", SIZES[players])
                    await requests.stats(viewer, veteran, "veteran", VETERAN_DAYS)
            return requests


def main() -> bool:
    results = {(kind, size): asyncio.run(measure(kind, size)) for kind in KINDS for size in SIZES}
    print(f"\nMilliseconds, one request at a time: the median of {SAMPLES} (and the slowest)")
    print(" " * 36 + "".join(f"{kind:>16}" for kind, _ in results))
    print(" " * 36 + "".join(f"{f'{size:,} players':>16}" for _, size in results))
    medians = {}
    for name in next(iter(results.values())).waits:
        columns = [requests.waits[name] for requests in results.values()]
        cells = (f"{median(each):.1f} ({max(each):.0f})" if each else "-" for each in columns)
        print(f"  {name:<34}" + "".join(f"{cell:>16}" for cell in cells))
        medians[name] = max(median(each) for each in columns if each)
    slowest = max(medians, key=medians.__getitem__)
    fast_enough = verdict(
        f"Slowest median: {medians[slowest]:.1f} ms ({slowest})",
        f"under {TARGET_MS} ms",
        medians[slowest] < TARGET_MS,
    )
    if faults := [fault for requests in results.values() for fault in requests.faults]:
        print(f"{len(faults)} WRONG replies, such as: {faults[0]}")
    return fast_enough and not faults
