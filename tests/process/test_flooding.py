"""One user asking for pictures as fast as they can."""

import asyncio

from tests.loopback import BotProcess
from tests.process.players import player_at
from tests.process.restarting import connected

LIMIT = 10


async def test_a_flood_of_pictures_meets_the_limit_while_others_are_answered(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        flooder = (await player_at(discord, 1, "flooder")).actor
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
        assert len(flood) - len(refused) == LIMIT
        for reply in refused:
            assert f"The limit is {LIMIT} pictures a minute" in reply.text
            assert reply.ephemeral
