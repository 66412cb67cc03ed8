"""Following a race in its channel."""

from core.quiz.race import LOBBY_MS
from tests.play import right_label
from tests.world import text

LOBBY = LOBBY_MS / 1000


def public(world):
    return world.channel.history(viewer=world.guild.owner)


def now_showing(world, page):
    """A public message as it has been edited since."""
    return next(message for message in public(world) if message.id == getattr(page, "response", page).id)


async def after(world, seconds):
    """The channel's newest public message, once the clock has moved on."""
    await world.wait(seconds)
    await world.tick()
    return public(world)[-1]


async def first_round(world, *joining, **options):
    """Ann starts a race."""
    lobby = await world.slash("quiz race", **options)
    for player in joining:
        await player.click(lobby.response, label="Join")
    return await after(world, LOBBY)


async def press(player, question, off_by=0):
    return await player.click(question, label=right_label(text(question), off_by))
