"""People racing in one channel, race after race, who remember what the bot acknowledged."""

import asyncio
import itertools
import random
import re
from dataclasses import dataclass, field

from tests.loopback import ReplyType
from tests.play import right_label

ROUNDS = 2
_RACERS = 6
_numbers = itertools.count()


@dataclass
class Heat:
    """One race. `posts` are the bot's own: its rounds and its podium."""

    id: int
    lobby: object
    racers: list
    is_begun: bool = False
    posts: list = field(default_factory=list)
    joined: set = field(default_factory=set)
    acknowledged: dict = field(default_factory=dict)  # the weekday given, by (user, round)

    @property
    def is_over(self):
        return any(_has(post, "rematch") for post in self.posts)

    @property
    def podium(self):
        """Each name's points."""
        return {name: int(points) for name, points in re.findall(r"(\w+) · \*\*(\d+)", self.posts[-1].text)}


def _has(message, route):
    return next((each for each in message.controls if each["custom_id"].startswith(f"{route}:")), None)


class Track:
    def __init__(self, discord, guild):
        self.heats = []
        self._discord, self._guild = discord, guild
        self._posts_seen = 0

    def read_posts(self):
        posts = self._guild.channel().messages
        if self.heats:
            self.heats[-1].posts += posts[self._posts_seen :]
        self._posts_seen = len(posts)

    async def step(self):
        """One press or command, or a look at the channel."""
        await asyncio.sleep(random.uniform(0, 0.2))
        self.read_posts()
        if not self.heats or self.heats[-1].is_over:
            await self._open()
        else:
            await self._play(self.heats[-1])

    async def finish(self):
        self.read_posts()
        while self.heats and not self.heats[-1].is_over:
            await self._play(self.heats[-1])
            await asyncio.sleep(0.1)
            self.read_posts()

    async def _open(self):
        racers = [self._discord.member(f"racer{next(_numbers)}", self._guild) for _ in range(_RACERS)]
        reply = await racers[0].slash("quiz race", rounds=ROUNDS)
        # Told that the channel has a race, they have found one whose lobby was lost to a kill.
        if stop := _has(reply.message, "stop-race"):
            race = int(stop["custom_id"].split(":")[1])
            if not self.heats or self.heats[-1].id != race:
                joined = {racers[0].id} if _has(reply.message, "join-race") else set()
                self.heats.append(Heat(race, reply.message, racers, joined=joined))

    async def _play(self, heat):
        if heat.posts and (button := _has(heat.posts[-1], "race")):
            await self._answer(heat, heat.posts[-1], int(button["custom_id"].split(":")[2]))
        elif not heat.posts and _has(heat.lobby, "join-race"):
            # The last one is a latecomer.
            racer = next((each for each in heat.racers[:-1] if each.id not in heat.joined), None)
            if racer:
                reply = await racer.press(heat.lobby, "Join")
                if reply.type is ReplyType.UPDATE or "already in" in reply.text:
                    heat.joined.add(racer.id)
            elif not heat.is_begun:
                await heat.racers[0].press(heat.lobby, "Start now")
                heat.is_begun = True

    async def _answer(self, heat, question, number):
        waiting = [each for each in heat.racers if (each.id, number) not in heat.acknowledged]
        if waiting:
            racer = random.choice(waiting)
            # The same choice on a second try, since the first may have been stored.
            label = right_label(question.content, off_by=(racer.id + number) % 3 == 0)
            button = next(each["custom_id"] for each in question.controls if each["label"] == label)
            reply = await racer.press(question, button)
            if reply.type is ReplyType.UPDATE or "first press counts" in reply.text:
                heat.acknowledged[racer.id, number] = int(button.split(":")[3])
