"""The morning rush: a thousand players of one server open and finish the daily quiz under its live post."""

import asyncio
import time
from dataclasses import dataclass, field
from functools import partial

from sqlalchemy import Connection, select

from benchmarks import baseline
from benchmarks.databases import KINDS, empty_database
from benchmarks.timing import HEADINGS, Timings, ask_steadily, collector_paused, verdict
from bot.features.daily.choice import StartDaily
from bot.store import Store, open_store
from bot.store.schema import answers, standings
from core.quiz.boards import Board
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.divisions import Division
from tests.loopback import ADMIN_PERMISSIONS, Actor, BotProcess, FakeDiscord, Guild
from tests.play import WEEKDAYS, right_label

PLAYERS = 1000
RATES = (100, 200, 300, 400, 500, 600, 800, 1000)
TARGET_RATE = 400
TARGET_P99_MS = 500
PRESSES_EACH = 2 + DAILY_QUESTIONS  # the command, and Start on the page of divisions
PLAYING_AT_ONCE = 500


@dataclass
class Player:
    actor: Actor
    misses: int
    division: Division
    turns: list[int] = field(default_factory=list)  # the places of their presses among everyone's
    given: list[int] = field(default_factory=list)

    @property
    def score(self) -> int:
        return DAILY_QUESTIONS - self.misses

    def expected_at(self, position: int) -> str:
        if position < 0:
            return "The clock starts with the first date"
        if position < DAILY_QUESTIONS:
            return f"Date {position + 1} of"
        return f"## {self.score}/{DAILY_QUESTIONS} in"

    async def play(self, start: float, rate: int, timings: Timings) -> None:
        send = partial(self.actor.slash, "quiz daily")
        for position, turn in enumerate(self.turns, -1):
            page = await timings.send_at(start + turn / rate, send)
            if page is None:
                return
            if self.expected_at(position) not in page.content:
                timings.faults.append(page.content)
                return
            if position < 0:
                # Start, as it would be after picking this division from the menu.
                next(each for each in page.message.controls if each.get("label") == "Start")["custom_id"] = (
                    StartDaily(self.division).custom_id
                )
                send = partial(self.actor.press, page.message, "Start")
            elif position < DAILY_QUESTIONS:
                label = right_label(page.content, off_by=position < self.misses)
                self.given.append(WEEKDAYS.index(label) + 1)
                send = partial(self.actor.press, page.message, label)


def gather_players(discord: FakeDiscord, guild: Guild, count: int) -> list[Player]:
    """They arrive one after another, so that openings, answers and results are mixed."""
    players = [
        Player(discord.member(f"{guild.name} player {n}", guild), n % 3, list(Division)[n // 3 % 3])
        for n in range(count)
    ]
    gap = PLAYING_AT_ONCE // DAILY_QUESTIONS
    presses = sorted((n + press * gap, n) for n in range(count) for press in range(PRESSES_EACH))
    for turn, (_, n) in enumerate(presses):
        players[n].turns.append(turn)
    return players


def stored_wrongly(connection: Connection, guild: Guild, players: list[Player]) -> list[str]:
    given: dict[int, list[int]] = {}
    for row in connection.execute(select(answers.c.user_id, answers.c.given).order_by(answers.c.position)):
        given.setdefault(row.user_id, []).append(row.given)
    board = select(standings).filter_by(guild_id=guild.id).where(standings.c.board.endswith(Board.ALL.key()))
    totals = {row.user_id: (row.score, row.games) for row in connection.execute(board)}
    return [
        f"Pressed {player.given}, stored {given.get(player.actor.id)}, ranked {totals.get(player.actor.id)}"
        for player in players
        if (given.get(player.actor.id), totals.get(player.actor.id)) != (player.given, (player.score, 1))
    ]


async def rush(discord: FakeDiscord, bot: BotProcess, store: Store, guild: Guild, rate: int) -> Timings:
    players, timings = gather_players(discord, guild, PLAYERS), Timings()
    moderator = discord.member("moderator", guild, permissions=ADMIN_PERMISSIONS)
    panel = await moderator.slash("setup", channel=guild.channel("quiz"))
    await moderator.press(panel.message, "Post now")
    with collector_paused():
        cpu, start = bot.cpu_seconds, time.perf_counter() + 0.1
        await asyncio.gather(*(player.play(start, rate, timings) for player in players))
        cpu = bot.cpu_seconds - cpu
    discord.interactions.forget()
    if not timings.faults:
        timings.faults += await store.read(stored_wrongly, guild, players)
    print_row(rate, timings, cpu)
    return timings


def print_row(rate: int, timings: Timings, cpu_seconds: float) -> None:
    cpu_us = cpu_seconds / len(timings.waits) * 1e6
    print(f"  {rate:>5,} a second{'':<8}{timings.columns()}{cpu_us:>13,.0f}{timings.complaint()}", flush=True)


def print_heading(name: str) -> None:
    print(f"\n{name:<24}{HEADINGS}{'bot CPU µs':>13}")


async def measure_baseline() -> None:
    async with FakeDiscord() as discord, BotProcess(discord, command=baseline.COMMAND) as bot:
        await bot.ready()
        with collector_paused():
            cpu = bot.cpu_seconds
            timings = await ask_steadily(discord.member(), RATES[0], until=lambda sent: sent == 2000)
        print_heading("Baseline's /weekday")
        print_row(RATES[0], timings, bot.cpu_seconds - cpu)


async def measure(kind: str) -> bool:
    async with (
        empty_database(kind) as url,
        open_store(url) as store,
        FakeDiscord(guilds=len(RATES)) as discord,
        BotProcess(discord, database_url=url) as bot,
    ):
        await bot.ready()
        print_heading(kind)
        highest = 0
        for guild, rate in zip(discord.guilds, RATES, strict=True):
            if not (await rush(discord, bot, store.patient(), guild, rate)).holds(TARGET_P99_MS):
                break
            highest = rate
    return verdict(
        f"  Highest rate that holds: {highest:,}", f"at least {TARGET_RATE}", highest >= TARGET_RATE
    )


def main() -> bool:
    print(
        f"{PLAYERS:,} new players at each rate. It holds if p99 is under {TARGET_P99_MS} ms, no press\n"
        "takes 3 s, every page is right and every answer is stored once."
    )
    asyncio.run(measure_baseline())
    verdicts = [asyncio.run(measure(kind)) for kind in KINDS]
    return all(verdicts)
