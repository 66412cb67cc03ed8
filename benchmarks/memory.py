"""Resident memory with 2,500 servers, and whether it grows with use."""

import asyncio
from random import Random

from benchmarks import baseline, visits
from benchmarks.timing import ask_steadily, verdict
from bot.language import LOCALES
from tests.loopback import ADMIN_PERMISSIONS, BotProcess, FakeDiscord, NoReply

SERVERS = 2500
TARGET_MB = 185
# Long enough to fill what is bounded: the last minute's per-user limits, and the allocator's spare room.
WARM_UP = 100_000
INTERACTIONS = 100_000
READINGS = 5
NOISE_MB = 2  # 20 bytes an interaction, less than any object that could be left behind
AT_ONCE = 12
CALLBACK = "POST /interactions/{id}/{token}/callback"


class Crowd:
    """Every visit is by someone new, in any of the servers."""

    def __init__(self, discord: FakeDiscord) -> None:
        self.discord = discord
        self.faults: list[str] = []
        self.visitors = 0
        self._rng = Random(0)

    async def visit(self, visit: visits.Visit, locale: str = "", **who: int) -> None:
        self.visitors += 1
        guild = self._rng.choice(self.discord.guilds)
        # The other visits check English text.
        locale = locale or self._rng.choice([*LOCALES] if visit is visits.abroad else ["en-US", "en-GB"])
        try:
            await visit(
                self.discord.member(f"visitor {self.visitors}", guild, locale=locale, **who), self._rng
            )
        except (visits.WrongReply, NoReply, LookupError, TimeoutError, ValueError) as error:
            self.faults.append(f"{visit.__name__}: {error!r}")

    async def use_everything(self) -> None:
        for visit in (*visits.MIX, visits.race, visits.set_up):
            await self.visit(visit, permissions=ADMIN_PERMISSIONS)
        for locale in LOCALES:
            await self.visit(visits.abroad, locale)

    async def mill_about(self, interactions: int) -> None:
        enough = self.discord.requests[CALLBACK] + interactions

        async def keep_visiting() -> None:
            while self.discord.requests[CALLBACK] < enough and not self.faults:
                await self.visit(*self._rng.choices([*visits.MIX], [*visits.MIX.values()]))

        await asyncio.gather(*(keep_visiting() for _ in range(AT_ONCE)))
        self.discord.interactions.forget()


def reading(name: str, bot: BotProcess) -> float:
    megabytes = bot.rss_bytes / 1e6
    print(f"  {name:<44}{megabytes:>7.1f} MB", flush=True)
    return megabytes


async def watch(bot: BotProcess, sizes: list[float]) -> None:
    """Often enough to catch a picture being drawn."""
    while True:
        sizes.append(bot.rss_bytes / 1e6)
        await asyncio.sleep(0.01)


async def measure_baseline() -> None:
    async with FakeDiscord(guilds=SERVERS) as discord, BotProcess(discord, command=baseline.COMMAND) as bot:
        await bot.ready()
        await ask_steadily(discord.member(), 500, until=lambda sent: sent == 1000)
        reading("baseline, after 1,000 commands", bot)


async def measure() -> bool:
    async with FakeDiscord(guilds=SERVERS) as discord, BotProcess(discord) as bot:
        await bot.ready()
        reading("weekday-bot, connected", bot)
        crowd, sizes = Crowd(discord), []
        watching = asyncio.create_task(watch(bot, sizes))
        await crowd.use_everything()
        reading("every feature and language used", bot)
        await crowd.mill_about(WARM_UP)
        warm = reading(f"warmed up by {WARM_UP:,} interactions", bot)
        step = INTERACTIONS // READINGS
        for done in range(step, INTERACTIONS + 1, step):
            await crowd.mill_about(step)
            latest = reading(f"{done:,} more, {crowd.visitors:,} users so far", bot)
        watching.cancel()
    if crowd.faults:
        print(f"Cut short by a WRONG reply: {crowd.faults[0]}")
        return False
    growth = latest - warm
    verdicts = [
        verdict(f"Largest: {max(sizes):.1f} MB", f"at most {TARGET_MB} MB", max(sizes) <= TARGET_MB),
        verdict(f"Growth: {growth:+.1f} MB", f"none, to within {NOISE_MB} MB", growth <= NOISE_MB),
    ]
    return all(verdicts)


def main() -> bool:
    print(f"Resident size with {SERVERS:,} servers, on SQLite")
    asyncio.run(measure_baseline())
    return asyncio.run(measure())
