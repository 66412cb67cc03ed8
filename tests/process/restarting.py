"""Getting a bot to the point where it answers, without the waits that only matter to Discord."""

from tests.loopback import until
from tests.loopback.process import PATIENCE
from tests.process.database import forget_identifies


async def connected(discord, bot):
    """Wait for a lone bot to take interactions, which it does two seconds before it logs "Ready"."""
    await until(lambda: discord.gateway.connected_shards or bot.exit_code is not None, within=PATIENCE)
    assert bot.exit_code is None


async def restart(discord, bot):
    await until(lambda: not discord.gateway.connected_shards)
    await forget_identifies(bot.config["database_url"])
    await bot.start()
    await connected(discord, bot)
