import discord
from simcord.backend.models import Overwrite

from bot.store.play import races
from core.methods import work_out
from tests.racing import LOBBY, after, now_showing


async def answer(tour, question, player, off_by=0):
    race = await tour.world.store.read(races.live_in, tour.world.channel.id)
    given = (work_out(race.date).weekday - 1 + off_by) % 7 + 1
    await tour.world.wait(1.3)
    return await tour.press(question, f"race:{race.id}:{race.round}:{given}", by=player)


async def visit(tour):
    world = tour.world
    lobby = await tour.slash("quiz race", rounds=2, range="1500-1580")
    await tour.press(lobby, "join-race", by=world.ann)
    await tour.see("lobby", now_showing(world, lobby))
    await tour.see("already in", await tour.press(lobby, "join-race"))
    await tour.press(lobby, "begin-race", by=world.ann)
    await tour.see("busy", await tour.slash("quiz race"))

    question = await after(world, LOBBY)
    await tour.see("lobby closed", now_showing(world, lobby))
    await answer(tour, question, world.ann)
    await answer(tour, question, world.bob, off_by=1)
    await tour.see("round", now_showing(world, question))
    await answer(tour, question, world.bob)
    await tour.see("you pressed", (await answer(tour, question, tour.you)).followups[0])
    await tour.see("answer", await after(world, 0))
    question = await after(world, 5)
    for player in (tour.you, world.ann, world.bob):
        await answer(tour, question, player)
    podium = await tour.see("podium", await after(world, 0))
    await tour.see("over", *await world.press_together(lobby.response, (tour.you, "stop-race:1")))

    await tour.press(podium, "rematch")
    question = await after(world, LOBBY)
    await answer(tour, question, world.ann)
    await tour.see("stopped", await tour.press(question, "stop-race"))

    await tour.slash("quiz race", range="this year")
    for seconds in (LOBBY, 22, 5):
        await after(world, seconds)
    await tour.see("deserted", await after(world, 22))

    denied = discord.Permissions(send_messages=True).value
    world.env.backend.set_overwrite(world.channel.id, Overwrite(world.bot.user.id, 1, 0, denied))
    await tour.see("may not post", await tour.slash("quiz race"))
