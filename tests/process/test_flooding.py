"""One user asking for pictures or games as fast as they can."""

import asyncio

from tests.loopback import BotProcess
from tests.process.players import player_at
from tests.process.restarting import connected

PICTURES, GAMES = 10, 20


async def test_a_flood_of_pictures_meets_the_limit_while_others_are_answered(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        flooder = (await player_at(discord, 5, "flooder")).actor
        bob = await player_at(discord, 1, "bob")

        *flood, press, picture = await asyncio.gather(
            *(flooder.slash("calendar", when=str(1900 + n)) for n in range(5)),
            *(flooder.slash("stats") for _ in range(20)),
            *(flooder.slash("calendar", when=f"May {1900 + n}") for n in range(3)),
            bob.answer(),
            bob.actor.slash("calendar", when="August 1914"),
        )
        assert "Date 3 of 5" in press.text
        assert (await picture.finished()).files
        refused = [reply for reply in flood if not (await reply.finished()).files]
        assert len(flood) - len(refused) == PICTURES
        for reply in refused:
            assert f"The limit is {PICTURES} pictures a minute" in reply.text
            assert reply.ephemeral


async def test_a_flood_of_games_meets_the_limit_while_others_are_answered(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        flooder, bob = discord.member("flooder"), await player_at(discord, 1, "bob")

        *flood, press = await asyncio.gather(
            *(flooder.slash("quiz practice") for _ in range(3 * GAMES)), bob.answer()
        )
        assert "Date 3 of 5" in press.text
        refused = [reply for reply in flood if not reply.message.controls]
        assert len(flood) - len(refused) == GAMES
        for reply in refused:
            assert f"The limit is {GAMES} new games a minute" in reply.text
            assert reply.ephemeral
