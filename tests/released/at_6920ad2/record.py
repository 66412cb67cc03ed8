"""Play for eight days on 6920ad2, and write what it stored, backed up and posted. See ../recording.py."""

import asyncio
import gzip
import tempfile
from pathlib import Path

from bot.store.transfer import back_up, copy_into

from bot.store import course, games
from core.course.rounds import Purpose
from core.methods import work_out
from tests.play import answer, play_daily, right_label
from tests.postgres import new_database, running_postgres
from tests.released.recording import Recording, gather
from tests.world import controls, open_world, text

HERE = Path(__file__).parent


class EightDays(Recording):
    async def pick(self, page, menu, value, by="ann"):
        [custom_id] = [each["custom_id"] for each in controls(page) if each["custom_id"].startswith(menu)]
        return await getattr(self.world, by).select(page.response, [value], custom_id=custom_id)

    async def rest_of_round(self, page, by="ann"):
        """The `custom_id` of the right answer to each question that the round has left."""
        _, purpose, started_at, position, _ = controls(page)[0]["custom_id"].split(":")
        player = getattr(self.world, by)
        turn = await self.world.store.write(course.go_on, player.id, Purpose(purpose), int(started_at), 0)
        return [
            f"round:{purpose}:{started_at}:{later}:{turn.round.question(later).right}"
            for later in range(int(position), len(turn.round.asks))
        ]

    async def answer_round(self, page, most=99, by="ann"):
        for right in (await self.rest_of_round(page, by))[:most]:
            await self.world.wait(2)
            page = await getattr(self.world, by).click(page.response, custom_id=right)
        return page

    async def first_day(self, cast):
        world, keep, slash, click = self.world, self.keep, self.world.slash, self.click
        keep("new setup", await slash("setup", by=world.mod), "mod")
        keep("server's zone?", await slash("setup", by=world.mod, timezone="USA"), "mod")
        options = {"channel": world.channel, "time": "9:00", "timezone": "Europe/London", "role": cast.pinged}
        page = await slash("setup", by=world.mod, **options)
        page = keep("setup off", await click(page, "Turn off", "mod"), "mod")
        await click(page, "Turn on", "mod")
        keep("settings", await slash("settings", timezone="Europe/Dublin", order="dmy"))
        keep("own zone?", await slash("settings", timezone="CST"))
        page = await click(await slash("settings", by=world.bob), "Reminder", "bob")
        keep("reminder", await self.pick(page, "reminder-time", "600", "bob"), "bob")

        page = await click(keep("new course", await slash("learn")), "Start")
        page = await self.answer_round(await click(keep("lesson", page), "Start"))
        page = await click(keep("level passed", page), "Continue")
        await self.answer_round(await click(page, "Start"))

    async def first_week(self, cast):
        """Ann and Bob play every day, which earns each a freeze. The rest come on the last day."""
        world = self.world
        for day in range(1, 8):
            await world.go_to(f"2026-01-{day:02} 09:00")
            post = await self.after(0)
            for number, player in enumerate((world.ann, world.bob, *(cast.others if day == 7 else ()))):
                await play_daily(world, player, wrong=min(number, 2), seconds=2 + number)
        await self.after(0)
        self.keep("yesterday's post", post)
        self.keep("setup on", await world.slash("setup", by=world.mod, remove=cast.others[-1]), "mod")
        self.keep("board", await world.slash("leaderboard", board="all"))

    async def games(self):
        world, keep, slash, click = self.world, self.keep, self.world.slash, self.click
        await slash("quiz race", rounds=1)
        question = await self.after(30)
        await world.ann.click(question, label=right_label(text(question)))
        keep("podium", await self.after(22))
        keep("race answer", question)

        page = await click(keep("sprint rules", await slash("quiz sprint")), "Start")
        for off_by in (0, 0, 1, 1):
            await world.wait(1)
            page = await answer(world.ann, page, off_by)
        keep("shared sprint", await click(keep("sprint result", page), "Share"), "bob")
        form = await click(keep("sheet rules", await slash("quiz sprint", form="sheet")), "Start")
        await world.wait(30)
        page = await world.ann.submit_modal(form, {"row1": await self.first_row(form)})
        keep("shared sheet", await click(keep("sheet result", page), "Share"), "bob")

    async def first_row(self, form):
        sheet = await self.world.store.read(games.load, int(form.modal["custom_id"].split(":")[1]))
        return "".join(str(int(work_out(date).weekday)) for date in sheet.pending[:5])

    async def pages(self):
        world, keep, slash, click = self.world, self.keep, self.world.slash, self.click
        keep(
            "working",
            await click(keep("weekday", await slash("weekday", date="31 January 1883")), "Show working"),
        )
        said = await world.bob.send(world.channel, "Was it 20 July 1969 or 9 November 1989?")
        keep("dates in a message", await world.ann.context_menu(world.channel, "What day was that?", said))
        keep("year", await slash("calendar", when="1666"))
        keep("help", await slash("help"))
        home = keep("course", await slash("learn"))
        keep("reference", await click(home, "Reference"))
        keep("test", await click(await slash("learn"), "Test out"))
        keep("privacy", await slash("privacy", by=world.bob), "bob")
        keep("sure?", await click(await slash("privacy", by=world.bob), "Delete…", "bob"), "bob")

    async def last_day(self):
        world, keep, slash, click = self.world, self.keep, self.world.slash, self.click
        await world.go_to("2026-01-08 09:00")
        post = await self.after(0)
        result = keep("daily result", await play_daily(world, world.ann, wrong=1))
        keep("shared run", await click(result, "Share"), "mod")
        keep("first rules", await slash("quiz daily", by=world.newcomer), "newcomer")
        keep("practice miss", await answer(world.ann, await slash("quiz practice"), off_by=1))
        keep("stats", await slash("stats"))
        keep("practice", await answer(world.ann, await slash("quiz practice")))

        page = await click(await click(await slash("learn", by=world.mod), "Start", "mod"), "Start", "mod")
        right = (await self.rest_of_round(page, "mod"))[0]
        wrong = next(each["custom_id"] for each in controls(page) if each["custom_id"] != right)
        keep("lesson miss", await world.mod.click(page.response, custom_id=wrong), "mod")
        page = await click(await click(await slash("learn"), "Continue"), "Start")
        page = await self.answer_round(page, most=3)
        keep("half-done lesson", page, rest=await self.rest_of_round(page))

        await world.go_to("2026-01-08 10:00")
        await self.after(0)
        keep("live post", post)
        keep("reminder's DM", world.bobs_dm.history()[-1], "bob", in_dm=True)

    async def last_seconds(self):
        """What is under way when the bot is stopped."""
        world, keep, slash, click = self.world, self.keep, self.world.slash, self.click
        await world.go_to("2026-01-08 10:29:20")
        lobby = keep("lobby", await slash("quiz race", rounds=2), "bob")
        await click(lobby, "Join", "bob")
        question = await self.after(30)
        await world.bob.click(question, label=right_label(text(question)))
        keep("race round", question)
        page = await slash("quiz daily", by=world.mod)
        for _ in range(2):
            page = await answer(world.mod, page)
            await world.wait(1)
        keep("half-played run", page, "mod")
        keep("sprint", await answer(world.ann, await click(await slash("quiz sprint"), "Start")))
        form = await click(await slash("quiz sprint", form="sheet"), "Start")
        page = await world.ann.submit_modal(form, {"row1": "12x45"})
        keep("unreadable sheet", page, form=form.modal, first_row=await self.first_row(form))
        await world.go_to("2026-01-08 10:30")
        await self.after(0)


async def record(folder):
    file, backup = folder / "bot.sqlite3", folder / "backup"
    async with open_world(f"sqlite:///{file}") as world:
        recording, cast = EightDays(world), await gather(world)
        await recording.first_day(cast)
        await recording.first_week(cast)
        for part in (recording.games, recording.pages, recording.last_day, recording.last_seconds):
            await part()
    recording.save(HERE, file)
    # SQLite's backup is a copy of the file, so it is PostgreSQL's that is worth keeping.
    with running_postgres() as server:
        url = await new_database(server)
        await copy_into(url, file)
        await back_up(url, backup)
    (HERE / "backup.gz").write_bytes(gzip.compress(backup.read_bytes(), mtime=0))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(record(Path(scratch)))
