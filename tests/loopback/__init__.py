"""A stand-in for Discord on 127.0.0.1, for tests and benchmarks that need the real process.

    async with FakeDiscord(guilds=3) as discord, BotProcess(discord) as bot:
        await bot.ready()
        alice = discord.member("alice")
        reply = await alice.slash("weekday", date="31 January 1883")
        working = await alice.press(reply.message, "Show working")
        assert await bot.stop() == 0

It follows Discord's developer documentation and has not been compared with the live service.
"""

from tests.loopback.actor import Actor
from tests.loopback.interactions import NoReply, Reply, ReplyType
from tests.loopback.messages import Message
from tests.loopback.process import BotProcess
from tests.loopback.server import FakeDiscord, unreachable_api_url
from tests.loopback.waiting import until
from tests.loopback.world import ADMIN_PERMISSIONS, MEMBER_PERMISSIONS, Channel, Guild

__all__ = [
    "ADMIN_PERMISSIONS",
    "MEMBER_PERMISSIONS",
    "Actor",
    "BotProcess",
    "Channel",
    "FakeDiscord",
    "Guild",
    "Message",
    "NoReply",
    "Reply",
    "ReplyType",
    "unreachable_api_url",
    "until",
]
