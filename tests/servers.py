"""What the tests of a server's post and boards share."""

from dataclasses import replace

import discord
from simcord.backend import serializers
from simcord.backend.models import Overwrite

from bot.store.people.members import Membership
from core.quiz.days import millis
from core.quiz.divisions import Division
from core.quiz.game import play
from tests.runs import open_run, save_answer
from tests.world import text


def posts(channel):
    return [message for message in channel.history() if text(message).startswith("## Daily quiz")]


async def set_up(world, **options):
    return await world.slash("setup", by=world.mod, **({"channel": world.channel, "time": "09:00"} | options))


async def tick_at(world, *moments):
    for moment in moments:
        await world.go_to(moment)
        await world.tick()


def deny(world, channel=None, **permissions):
    denied = discord.Permissions(**permissions).value
    world.env.backend.set_overwrite((channel or world.channel).id, Overwrite(world.bot.user.id, 1, 0, denied))


async def reconnect_to(world, guild):
    """Discord describes the server afresh, as it does on joining."""
    backend = world.env.backend
    backend.emit("GUILD_DELETE", {"id": str(guild.id)})
    payload = serializers.guild_create_payload(backend, backend.get_guild(guild.id))
    backend.emit("GUILD_CREATE", {key: value for key, value in payload.items() if key != "unavailable"})
    await world.env.settle()


async def add_bot_to(world, guild, system_channel):
    world.env.backend.get_guild(guild.id).system_channel_id = system_channel.id
    await reconnect_to(world, guild)


async def finish_run(world, player, *, wrong=0, hinted=0, seconds=2, division="classic"):
    """A daily run in UTC, put straight into the store: it takes no time, and works in any language."""

    def run_through(connection, at):
        membership = Membership(world.guild.id, player.user.global_name)
        run = open_run(connection, player.id, at, "UTC", membership, (), Division(division))
        for position in range(5):
            given = run.question.right % 7 + 1 if position < wrong else run.question.right
            run = replace(run, hints=int(position >= 5 - hinted))
            run, answer = play(run, given, at + (position + 1) * seconds * 1000)
            save_answer(connection, run, answer)

    await world.store.write(run_through, millis(world.env.now()))
