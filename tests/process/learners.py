"""People working through `/learn` by its main button, who remember which answers the bot acknowledged."""

import random
from contextlib import suppress

from discord import ButtonStyle

from tests.loopback import ReplyType
from tests.play import right_label

_ANSWERS = 30  # a few rounds


class Learner:
    """They get most dates right, and guess at anything else."""

    def __init__(self, actor):
        self.actor = actor
        self.page = None
        self.acknowledged = {}  # the choice made, by (the round's start, position)
        self.passed = set()  # the rounds that they were told they had passed

    @property
    def finished(self):
        return len(self.acknowledged) >= _ANSWERS

    async def step(self):
        if self.page is None:
            self.page = (await self.actor.slash("learn")).message
        elif pad := [each for each in self.page.controls if each["custom_id"].startswith("round:")]:
            await self._answer(pad)
        else:
            main = next(each for each in self.page.controls if each.get("style") == ButtonStyle.primary.value)
            self.page = (await self.actor.press(self.page, main["custom_id"])).message
        if self.acknowledged and ("✅ Passed" in self.page.text or "🎉" in self.page.text):
            self.passed.add(max(self.acknowledged)[0])

    async def _answer(self, pad):
        # The same choice on a second try, since the first may have been stored.
        mind = random.Random(pad[0]["custom_id"])
        button = mind.choice(pad)
        with suppress(ValueError):
            label = right_label(self.page.text, off_by=mind.random() < 0.15)
            button = next((each for each in pad if each["label"] == label), button)
        reply = await self.actor.press(self.page, button["custom_id"])
        if reply.type is ReplyType.UPDATE:
            started_at, position, given = map(int, button["custom_id"].split(":")[2:])
            self.acknowledged[started_at, position] = given
