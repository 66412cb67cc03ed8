"""What each release's record.py shares with the tests: the same people, and the way a message is kept.

A record.py runs on its own release, with a checkout of that commit first on the path:

    PYTHONPATH=CHECKOUT:. python tests/released/at_COMMIT/record.py

The dates asked are random and the tests quote some of them, so keep the recordings that are here.
"""

import copy
import json
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import discord

_PICTURES = 12


async def gather(world):
    """Everyone, made in one known millisecond so that their IDs are the same in every version."""
    await world.wait(1)
    world.guild = guild = world.env.create_guild("Released")
    world.channel = guild.create_text_channel("quiz")
    managers = guild.create_role("Mod", permissions=discord.Permissions(manage_guild=True))
    pinged = guild.create_role("Players", mentionable=True)
    world.ann, world.bob, world.mod = (
        world.join("Ann"),
        world.join("Bob"),
        world.join("Mod", roles=[managers]),
    )
    others = [world.join(f"Player{number}") for number in range(10)]
    world.newcomer, world.bobs_dm = world.join("Newcomer"), world.bob.user.dm_channel
    await world.env.settle()
    return SimpleNamespace(pinged=pinged, others=others)


def _without_pictures(components):
    """The files are not kept, and a message can't point to a file that it lacks."""
    return [
        part | ({"components": _without_pictures(part["components"])} if "components" in part else {})
        for part in components
        if part["type"] != _PICTURES
    ]


class Recording:
    def __init__(self, world):
        self.world, self.messages = world, {}

    def keep(self, name, page, by="ann", **extra):
        """`by` is who will press its buttons. With `in_dm=True`, the message is in Bob's DM."""
        channel = self.world.bobs_dm if extra.get("in_dm") else self.world.channel
        message = self.world.env.backend.get_message(channel.id, getattr(page, "response", page).id)
        fields = ("id", "timestamp", "content", "flags", "components", "interaction_metadata")
        kept = {field: copy.deepcopy(getattr(message, field)) for field in fields}
        self.messages[name] = {"by": by, **kept, "components": _without_pictures(kept["components"]), **extra}
        return page

    async def click(self, page, label, by="ann"):
        return await getattr(self.world, by).click(getattr(page, "response", page), label=label)

    async def after(self, seconds):
        """The channel's newest public message, once the clock has moved on and the jobs have run."""
        await self.world.wait(seconds)
        await self.world.tick()
        return self.world.channel.history(viewer=self.world.guild.owner)[-1]

    def save(self, folder, database_file):
        with closing(sqlite3.connect(database_file)) as database:
            (folder / "database.sql").write_text("\n".join(database.iterdump()) + "\n", encoding="utf-8")
        lines = (
            f"{json.dumps(name)}: {json.dumps(each, ensure_ascii=False)}"
            for name, each in self.messages.items()
        )
        (folder / "messages.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
