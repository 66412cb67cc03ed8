import discord
from simcord.backend.models import Overwrite

from bot.store.posts import servers
from tests.servers import add_bot_to, finish_run

_DIVISIONS = ("starter", "learner", "classic")


async def visit(tour):
    world = tour.world
    await world.store.write(servers.change, world.guild.id, {"language": tour.locale})
    await world.bot.settings.refresh()
    await add_bot_to(world, world.guild, world.channel)
    page = await tour.see(
        "new setup", await tour.press(await tour.see("hello", world.channel.last_message), "setup")
    )
    form = await tour.press(page, "setup:ask-zone")
    await tour.you.submit_modal(form, {"zone": "Europe/London"})
    page = await tour.see("setup on", await tour.pick(page, "setup:channel", world.channel))
    await tour.press(page, "setup:post")
    await tour.see("fresh post", world.channel.last_message)
    await tour.see("already posted", (await tour.press(page, "setup:post")).followups[0])
    await tour.see("empty board", await tour.slash("leaderboard"))

    players = [world.ann, world.bob, tour.you, *(world.join(f"Player {number}") for number in range(9))]
    await world.go_to("2026-01-04 10:00")
    for number, player in enumerate(players[:3]):
        await finish_run(world, player, wrong=number, division=_DIVISIONS[number // 2 * 2])
    role = world.guild.create_role("Quizzers", mentionable=True)
    await tour.slash("setup", role=role)
    await world.go_to("2026-01-05 10:00")
    await world.tick()
    post = await tour.see("post that pings", world.channel.last_message)
    for number, player in enumerate(players):
        await finish_run(
            world,
            player,
            wrong=number // 3,
            hinted=number % 2,
            seconds=3 + number,
            division=_DIVISIONS[2 if number else 1],
        )
    await finish_run(world, world.join("Zoe"), division="starter")
    await world.tick()
    await tour.see("live post", next(each for each in world.channel.history() if each.id == post.id))
    page = await tour.see("board", await tour.slash("leaderboard"))
    page = await tour.see("all time", await tour.pick(page, "pick-board", "all"))
    await tour.see("second page", await tour.press(page, "board-page:all:2"))
    await tour.see("sprint board", await tour.pick(page, "pick-board", "sprint"))

    await world.go_to("2026-01-13 10:00")
    await world.tick()
    quiet = await tour.see("quiet post", world.channel.last_message)
    await tour.see("warm-up", await tour.press(quiet, "warm-up"))
    await tour.see("setup, not pinging", await tour.slash("setup"))
    await finish_run(world, tour.you)

    page = await tour.see("privacy", await tour.slash("privacy"))
    await tour.see("export", await tour.press(page, "export"))
    page = await tour.see("delete", await tour.press(page, "delete:ask"))
    await tour.see("deleted", await tour.press(page, "delete:confirm"))
    await tour.see("unranked", await tour.slash("leaderboard", board="week"))

    await tour.see("which zone", await tour.slash("setup", timezone="CST", restore=world.bob))
    await tour.see("restored", await tour.slash("setup", remove=world.bob, restore=world.bob))
    await tour.see("taken off", await tour.slash("setup", remove=tour.you))
    await tour.see("removed", await tour.slash("leaderboard", board="yesterday"))
    denied = discord.Permissions(send_messages=True, read_message_history=True).value
    world.env.backend.set_overwrite(world.channel.id, Overwrite(world.bot.user.id, 1, 0, denied))
    await world.env.settle()
    page = await tour.see("setup paused", await tour.slash("setup"))
    await tour.see("refused", await tour.press(page, "setup:on"))
    await tour.see("setup off", await tour.press(page, "setup:off"))
    await tour.see("bad time", await tour.slash("setup", time="25"))
