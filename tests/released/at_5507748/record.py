"""Play for two days on 5507748, and write what it stored and posted. See ../recording.py."""

import asyncio
import tempfile
from pathlib import Path

from tests.play import answer, play_daily, right_label
from tests.released.recording import Recording, gather
from tests.world import open_world


class TwoDays(Recording):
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
        await world.go_to("2026-01-02 10:00")


async def record(file):
    async with open_world(f"sqlite:///{file}") as world:
        recording = TwoDays(world)
        await recording.first_day(await gather(world))
        await recording.pages()
        await recording.second_day()
        await recording.last_seconds()
    recording.save(Path(__file__).parent, file)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(record(Path(scratch, "bot.sqlite3")))
