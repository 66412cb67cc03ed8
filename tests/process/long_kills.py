"""The long kill test, run by hand: `python -m tests.process.long_kills 1000`.

The real process is sent SIGKILL at random moments while simulated people play daily runs in every division,
challenges, lessons and races. After every kill, whatever it acknowledged must be stored once, and every
total must add up. Half of the kills are on SQLite and half on PostgreSQL, side by side. It tests a dying
process, not a power cut.
"""

import argparse
import asyncio
import random
import signal
import tempfile
import time
from collections import Counter
from contextlib import asynccontextmanager, suppress

from tests.loopback import BotProcess, FakeDiscord, NoReply, until
from tests.postgres import new_database, running_postgres
from tests.process import ledger
from tests.process.learners import Learner
from tests.process.players import Challenger, Crowd
from tests.process.racers import Track
from tests.process.restarting import connected, restart

TRACKS = 8
# Races move on only once the bot is ready, two seconds after it takes presses. So every fourth life is long.
LONG_EVERY = 4


class Trial:
    def __init__(self, discord, url):
        self.discord, self.url = discord, url
        self.crowd = Crowd(discord, size=8)
        self.learners = Crowd(discord, size=3, kind=Learner)
        self.challengers = Crowd(discord, size=3, kind=Challenger)
        self.tracks = [Track(discord, guild) for guild in discord.guilds[1:]]
        self.counts = Counter()
        self._settled = set()

    @asynccontextmanager
    async def racing(self):
        async def keep_going(track):
            while True:
                with suppress(NoReply):
                    await track.step()

        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(keep_going(track)) for track in self.tracks]
            yield
            for task in tasks:
                task.cancel()

    async def live_and_die(self, bot, is_long):
        async with self.racing():
            if is_long:
                await bot.ready()
            async with self.crowd.playing(), self.learners.playing(), self.challengers.playing():
                await asyncio.sleep(random.uniform(0.05, 0.6))
                self.counts["kills with a reply owed"] += self.discord.interactions.owed > 0
                assert await bot.stop(signal.SIGKILL) == -signal.SIGKILL, "it had ended by itself"
        assert "Traceback" not in bot.output
        self.counts["kills"] += 1
        # Discord allows 1,000 sessions a day.
        self.discord.gateway.identifies.clear()
        self.discord.gateway.drop(resumable=False)
        self.discord.interactions.forget()

    async def check(self, *, everyone=False):
        """Those who had finished by an earlier check are left until the last."""

        def unsettled(all_of_them, is_done):
            some = [each for each in all_of_them if everyone or id(each) not in self._settled]
            self._settled.update(id(each) for each in some if is_done(each))
            return some

        await until(lambda: ledger.at_rest(self.url))
        for track in self.tracks:
            track.read_posts()
        await ledger.check_runs(self.url, unsettled(self.crowd.players, lambda player: player.finished))
        await ledger.check_lessons(self.url, unsettled(self.learners.players, lambda each: each.finished))
        await ledger.check_challenges(
            self.url, unsettled(self.challengers.players, lambda each: each.finished)
        )
        await ledger.check_races(self.url, unsettled(self.heats, lambda heat: heat.is_over))

    @property
    def heats(self):
        return [heat for track in self.tracks for heat in track.heats]

    def report(self):
        counts = self.counts + Counter(
            {
                "daily answers": len(self.crowd.acknowledged),
                "lesson answers": sum(len(each.acknowledged) for each in self.learners.players),
                "lessons passed": sum(len(each.passed) for each in self.learners.players),
                "answers in sprints and challenges": len(self.challengers.acknowledged),
                "race presses": sum(len(heat.acknowledged) for heat in self.heats),
                "podiums": sum(heat.is_over for heat in self.heats),
            }
        )
        return ", ".join(f"{count:,} {name}" for name, count in counts.items())


async def try_on(name, url, kills):
    async with FakeDiscord(guilds=1 + TRACKS) as discord, BotProcess(discord, database_url=url) as bot:
        trial = Trial(discord, url)
        await connected(discord, bot)
        for number in range(1, kills + 1):
            await trial.live_and_die(bot, is_long=number % LONG_EVERY == 0)
            await trial.check()
            await restart(discord, bot)
            if number % 25 == 0 and number < kills:
                print(f"{name} so far: {trial.report()}", flush=True)
        async with asyncio.timeout(180):
            await asyncio.gather(
                *(each.finish() for each in (trial.crowd, trial.learners, trial.challengers, *trial.tracks))
            )
        await bot.stop()
        await trial.check(everyone=True)
        print(f"{name}: {trial.report()}; nothing lost or doubled", flush=True)


async def main(kills, postgres, folder):
    began = time.monotonic()
    async with asyncio.TaskGroup() as group:
        group.create_task(try_on("SQLite", f"sqlite:///{folder}/bot.sqlite3", kills - kills // 2))
        group.create_task(try_on("PostgreSQL", await new_database(postgres), kills // 2))
    print(f"{time.monotonic() - began:.0f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kills", type=int)
    kills = parser.parse_args().kills
    with running_postgres() as postgres, tempfile.TemporaryDirectory() as folder:
        asyncio.run(main(kills, postgres, folder))
