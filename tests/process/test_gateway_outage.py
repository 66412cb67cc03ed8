"""What happened while the bot had no session, and suggestions that Discord no longer wants."""

import asyncio

from tests.loopback import BotProcess, FakeDiscord
from tests.loopback.process import PATIENCE
from tests.process.database import forget_identifies, sql
from tests.process.restarting import connected


async def removed_are(url, guilds):
    async with asyncio.timeout(PATIENCE):
        while await sql(url, "SELECT guild_id FROM servers WHERE removed_at IS NOT NULL") != [  # noqa: ASYNC110
            (guild.id,) for guild in guilds
        ]:
            await asyncio.sleep(0.1)


async def test_removals_and_returns_are_noticed_on_reconnecting(sqlite_url):
    async with FakeDiscord(guilds=4) as discord, BotProcess(discord, database_url=sqlite_url) as bot:
        await bot.ready()
        _, leaves, returns, is_down = discord.guilds
        rows = ", ".join(f"({guild.id})" for guild in discord.guilds)
        await sql(sqlite_url, f"INSERT INTO servers (guild_id) VALUES {rows}")
        await discord.gateway.remove_guild(returns)
        await removed_are(sqlite_url, [returns])

        await forget_identifies(sqlite_url)
        leaves.has_bot, returns.has_bot, returns.available, is_down.available = False, True, True, False
        discord.gateway.drop(resumable=False)
        await removed_are(sqlite_url, [leaves])


async def test_a_late_autocomplete_is_logged_without_the_user(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        alice = discord.member()
        discord.fail("POST /interactions/*", code=10062)
        typing = asyncio.create_task(alice.autocomplete("settings", timezone="Reykj"))
        await bot.logged("The suggestions for /settings came too late")
        typing.cancel()
        for private in (str(alice.id), "Reykj", "Traceback"):
            assert private not in bot.output
