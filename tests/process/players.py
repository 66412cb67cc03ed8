"""People playing the daily quiz, who remember which of their answers the bot acknowledged."""

import asyncio
import itertools
import random
from contextlib import asynccontextmanager, suppress
from typing import ClassVar

from core.quiz.divisions import Division
from tests.loopback import NoReply, ReplyType, until
from tests.play import right_label


def _labels(message):
    return [each.get("label") for each in message.controls]


class Player:
    def __init__(self, actor):
        self.actor = actor
        self.page = None
        self.acknowledged = {}  # the weekday given, by (game, position)

    @property
    def finished(self):
        return self.page is not None and "streak" in self.page.text

    @property
    def division(self):
        return random.Random(self.actor.id).choice(list(Division))

    async def open(self):
        reply = await self.actor.slash("quiz daily")
        if "Start" in _labels(reply.message):
            reply = await self.actor.select(reply.message, self.division)
            reply = await self.actor.press(reply.message, "Start")
        if reply.message.controls:
            self.page = reply.message
        return reply

    async def answer(self, off_by=0):
        label = right_label(self.page.text, off_by)
        button = next(each["custom_id"] for each in self.page.controls if each.get("label") == label)
        reply = await self.actor.press(self.page, button)
        if reply.type is ReplyType.UPDATE:
            game, position, given = map(int, button.split(":")[1:4])
            self.acknowledged[game, position] = given
        return reply

    async def step(self):
        if self.page is None:
            await self.open()
        else:
            # The same choice on a second try, since the first may have been stored.
            await self.answer(off_by=random.Random(f"{self.actor.id}{self.page.text}").randrange(2))

    async def finish(self):
        for _ in range(5):
            if not self.finished:
                await self.answer()
        assert self.finished


class Challenger(Player):
    """Plays a sprint and shares it, or tries the latest one that was shared in the channel."""

    cards: ClassVar = {}

    def __init__(self, actor):
        super().__init__(actor)
        self.is_done = False

    @property
    def finished(self):
        return self.is_done

    async def step(self):
        card = self.cards.get(self.actor.channel)
        if self.page is None:
            tries = card and random.Random(self.actor.id).random() < 0.7
            self.page = (
                await (self.actor.press(card, "Beat this") if tries else self.actor.slash("quiz sprint"))
            ).message
        elif "Start" in _labels(self.page):
            await self.actor.press(self.page, "Start")
        elif "Mon" in _labels(self.page):
            before = dict(self.acknowledged)
            await self.answer(off_by="3 dates" in self.page.text)
            if "Time's up" in self.page.text:
                self.acknowledged = before
        else:
            if (
                "Share" in _labels(self.page)
                and not (shared := await self.actor.press(self.page, "Share")).ephemeral
            ):
                # As on Discord, the bot can then edit it by its ID.
                self.actor.channel.messages.append(shared.message)
                self.cards[self.actor.channel] = shared.message
            self.is_done = True


async def player_at(discord, position, name="alice", guild=None):
    """Someone who has opened the quiz and answered `position` dates rightly."""
    player = Player(discord.member(name, guild))
    await player.open()
    for _ in range(position):
        await player.answer()
    assert len(player.acknowledged) == position
    return player


class Crowd:
    """A few players at a time, each followed by a new one. They press again when a press fails."""

    def __init__(self, discord, size=8, kind=Player):
        self.players = []
        self._kind = kind
        self._discord = discord
        self._seats = [None] * size
        self._numbers = itertools.count()

    @property
    def acknowledged(self):
        return {key: given for player in self.players for key, given in player.acknowledged.items()}

    async def answers(self, count):
        """Wait for this many more to be acknowledged."""
        target = len(self.acknowledged) + count
        await until(lambda: len(self.acknowledged) >= target, within=60)

    @asynccontextmanager
    async def playing(self):
        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(self._play(turn)) for turn in range(len(self._seats))]
            yield
            for task in tasks:
                task.cancel()

    async def finish(self):
        """Play out the runs that were begun, on the buttons that their players last saw."""
        for player in self.players:
            while not player.finished:
                await player.step()

    async def _play(self, turn):
        while True:
            if self._seats[turn] is None or self._seats[turn].finished:
                name = f"{self._kind.__name__.lower()}{next(self._numbers)}"
                self._seats[turn] = self._kind(self._discord.member(name))
                self.players.append(self._seats[turn])
            with suppress(NoReply):
                await self._seats[turn].step()
