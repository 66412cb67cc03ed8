"""Play on 5507748, and write what it stored (database.sql) and what it posted (messages.json).

In a checkout of that commit: PYTHONPATH=. python PATH/TO/record.py
The dates asked are random and the tests quote some of them, so keep the recording that is here.
"""

import asyncio
import copy
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import discord

from tests.play import answer, play_daily, right_label
from tests.world import open_world

DATABASE = Path(__file__).with_name("database.sql")
MESSAGES = Path(__file__).with_name("messages.json")
STOPPED_AT = "2026-01-02 10:00"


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
    await world.env.settle()
    return SimpleNamespace(pinged=pinged, others=others)


class Recording:
    def __init__(self, world):
        self.world, self.messages = world, {}

    def keep(self, name, page, by="ann"):
        message = self.world.env.backend.get_message(
            self.world.channel.id, getattr(page, "response", page).id
        )
        fields = ("id", "timestamp", "content", "flags", "components", "interaction_metadata")
        self.messages[name] = {
            "by": by,
            **{field: copy.deepcopy(getattr(message, field)) for field in fields},
        }
        return page

    async def click(self, page, label, by="ann"):
        return await getattr(self.world, by).click(page.response, label=label)

    async def after(self, seconds):
        await self.world.wait(seconds)
        await self.world.tick()
        return self.world.channel.history(viewer=self.world.guild.owner)[-1]

    async def first_day(self, cast):
        world, keep, slash = self.world, self.keep, self.world.slash
        page = await slash(
            "setup", by=world.mod, channel=world.channel, time="9:00", timezone="Europe/London"
        )
        page = keep("setup off", await self.click(page, "Turn off", "mod"), "mod")
        await self.click(page, "Turn on", "mod")
        keep("settings", await slash("settings", timezone="Europe/Dublin", order="dmy", method="zeller"))
        await world.go_to("2026-01-01 09:00")
        keep("yesterday's post", await self.after(0))
        for number, player in enumerate((world.ann, world.bob, *cast.others)):
            await play_daily(world, player, wrong=min(number, 2), seconds=2 + number)
        keep("setup on", await slash("setup", by=world.mod, role=cast.pinged, remove=cast.others[-1]), "mod")
        keep("board", await slash("leaderboard", board="all"))

        keep("finished race", await slash("quiz race", rounds=1))
        question = await self.after(5)
        await world.bob.click(question, label=right_label(question.content))
        await self.after(22)
        keep("race answer", question)

        page = await self.click(keep("sprint rules", await slash("quiz sprint")), "Start")
        for off_by in (0, 1, 1):
            await world.wait(1)
            page = await answer(world.ann, page, off_by)
        keep("sprint result", page)
        form = await self.click(keep("sheet rules", await slash("quiz sprint", form="sheet")), "Start")
        await world.wait(30)
        keep("sheet result", await world.ann.submit_modal(form, {"row1": "12345"}))

    async def pages(self):
        world, keep, slash = self.world, self.keep, self.world.slash
        page = keep("weekday", await slash("weekday", date="31 January 1883"))
        keep("working", await self.click(page, "Show working"))
        keep("a month", await slash("weekday", date="March 1900"))
        said = await world.bob.send(world.channel, "Was it 20 July 1969 or 9 November 1989?")
        keep("dates in a message", await world.ann.context_menu(world.channel, "What day was that?", said))
        keep("year", await slash("calendar", when="1500"))
        page = keep("first lesson", await slash("learn", method="table"))
        for _ in range(2):
            page = await self.click(page, "Next")
        keep("third lesson", page)
        page = keep("privacy", await slash("privacy", by=world.bob), "bob")
        keep("sure?", await self.click(await slash("privacy", by=world.bob), "Delete…", "bob"), "bob")

    async def second_day(self):
        world, keep, slash = self.world, self.keep, self.world.slash
        await world.go_to("2026-01-02 09:00")
        keep("today's post", await self.after(0))
        result = keep("daily result", await play_daily(world, world.ann, wrong=1))
        keep("shared", await self.click(result, "Share"), "bob")
        keep("practice miss", await answer(world.ann, await slash("quiz practice"), off_by=1))
        keep("drill", await slash("quiz practice", drill="month"))
        keep("stats", await slash("stats"))
        keep("practice", await answer(world.ann, await slash("quiz practice")))

    async def last_seconds(self):
        """What is under way when the bot is stopped."""
        world, keep, slash = self.world, self.keep, self.world.slash
        await world.go_to("2026-01-02 09:59:50")
        page = await slash("quiz daily", by=world.bob)
        for _ in range(2):
            await world.wait(1)
            page = await answer(world.bob, page)
        keep("half-played run", page, "bob")
        keep("sprint", await answer(world.ann, await self.click(await slash("quiz sprint"), "Start")))
        form = await self.click(await slash("quiz sprint", form="sheet"), "Start")
        keep("unreadable sheet", await world.ann.submit_modal(form, {"row1": "12x45"}))
        self.messages["unreadable sheet"]["form"] = form.modal
        keep("race", await slash("quiz race", rounds=2))
        question = keep("race round", await self.after(5))
        await world.wait(1)
        await world.bob.click(question, label=right_label(question.content))
        await world.go_to(STOPPED_AT)


async def record(file):
    async with open_world(f"sqlite:///{file}") as world:
        recording = Recording(world)
        await recording.first_day(await gather(world))
        await recording.pages()
        await recording.second_day()
        await recording.last_seconds()
        return recording.messages


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        messages = asyncio.run(record(Path(folder, "bot.sqlite3")))
        with closing(sqlite3.connect(Path(folder, "bot.sqlite3"))) as database:
            DATABASE.write_text("\n".join(database.iterdump()) + "\n", encoding="utf-8")
    lines = (f"{json.dumps(name)}: {json.dumps(each, ensure_ascii=False)}" for name, each in messages.items())
    MESSAGES.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
