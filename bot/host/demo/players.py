"""The demo's simulated players: their past runs, today's run, and their presses in a race."""

import asyncio
from dataclasses import dataclass, field
from random import Random

import simcord

from bot.kit.client import WeekdayBot
from bot.store.people.members import Membership
from bot.store.play import daily, presses, races
from bot.store.play.recording import Presser
from core.methods import work_out
from core.quiz.days import day_at, local_time, millis
from core.quiz.divisions import Division
from core.quiz.race import Phase, Race

HISTORY_DAYS = 40
# Each one's division, chance of a right answer, seconds a date, and seconds until they play today.
_HABITS = {
    "A": (Division.CLASSIC, 0.95, 6, 0),
    "B": (Division.CLASSIC, 0.8, 14, 45),
    "C": (Division.LEARNER, 0.8, 20, 0),
    "D": (Division.STARTER, 0.85, 12, 0),
    "E": (Division.STARTER, 0.6, 25, 20),
}


@dataclass
class SimulatedPlayer:
    actor: simcord.MemberActor
    membership: Membership
    division: Division
    skill: float
    seconds: int
    plays_at: int | None
    rng: Random
    pressed: set[str] = field(default_factory=set)

    def _choice(self, right: int) -> int:
        return right if self.rng.random() < self.skill else right % 7 + 1

    async def _run(self, bot: WeekdayBot, at: int) -> None:
        write, user_id = bot.store.write_for, self.actor.id
        run = await write(
            daily.open_run, daily.Opening(user_id, at, "UTC", self.membership, (), self.division)
        )
        while run and run.finished_at is None:
            at += round(self.seconds * self.rng.uniform(600, 1400))
            asked = (Presser(user_id, self.membership.guild_id, (), at), run.id, run.position)
            if self.rng.random() > self.skill + 0.3:
                await write(presses.hint, *asked, run.method)
            run = (await write(presses.answer, *asked, self._choice(run.question.right), self.rng)).game

    async def play_past_days(self, bot: WeekdayBot) -> None:
        today = day_at(millis(bot.clock.now()), "UTC")
        for day in range(today - HISTORY_DAYS, today):
            if self.rng.random() < self.skill + 0.2:
                await self._run(bot, local_time(day, 12 * 60, "UTC"))

    async def act(self, bot: WeekdayBot, channel: simcord.ChannelHandle) -> None:
        """Play today's quiz when their time comes, and join in any race."""
        at = millis(bot.clock.now())
        if self.plays_at is not None and self.plays_at <= at:
            self.plays_at = None
            await self._run(bot, at)
        if race := await bot.store.read(races.live_in, channel.id):
            await self._race(race, channel, at)

    async def _race(self, race: Race, channel: simcord.ChannelHandle, at: int) -> None:
        if race.phase is Phase.ASKING and race.date and race.asked_at:
            if at < race.asked_at + self.seconds * 400:
                return
            turn = f"race:{race.id}:{race.round}"
            custom_id = f"{turn}:{self._choice(int(work_out(race.date).weekday))}"
        else:
            turn = custom_id = f"join-race:{race.id}"
        if turn not in self.pressed:
            await self._press(channel, custom_id, turn)

    async def _press(self, channel: simcord.ChannelHandle, custom_id: str, turn: str) -> None:
        for message in channel.history(viewer=self.actor):
            if any(getattr(part, "custom_id", None) == custom_id for part in _parts(message.components)):
                await self.actor.click(message, custom_id=custom_id)
                self.pressed.add(turn)


def _parts(components: object) -> list[object]:
    found = list(components) if isinstance(components, list) else []
    return [*found, *(part for each in found for part in _parts(getattr(each, "children", None)))]


async def add_players(env: simcord.Env, bot: WeekdayBot, guild: simcord.GuildHandle) -> list[SimulatedPlayer]:
    players, now = [], millis(bot.clock.now())
    for letter, (division, skill, seconds, delay) in _HABITS.items():
        name = f"Simulated {letter}"
        actor = guild.add_member(env.create_user(f"simulated_{letter.lower()}", global_name=name))
        membership, plays_at = Membership(guild.id, name), now + delay * 1000
        players.append(SimulatedPlayer(actor, membership, division, skill, seconds, plays_at, Random(letter)))
    await asyncio.gather(*(player.play_past_days(bot) for player in players))
    return players
