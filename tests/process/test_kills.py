"""However the process ends, an answer that it acknowledged is stored, once."""

import asyncio
import random
import signal

from tests.loopback import BotProcess, ReplyType, until
from tests.process.database import assert_totals_agree, outside_engine, sql, stored_answers
from tests.process.players import Crowd, player_at
from tests.process.restarting import connected, restart

KILLS = 3


async def test_kills_under_load_lose_and_double_nothing(discord, database_url):
    moments, crowd = random.Random(1883), Crowd(discord)
    async with BotProcess(discord, database_url=database_url) as bot:
        await connected(discord, bot)
        alice = await player_at(discord, 2)
        for _ in range(KILLS):
            async with crowd.playing():
                await crowd.answers(moments.randrange(30, 70))
                await asyncio.sleep(moments.uniform(0, 0.05))
                await bot.stop(signal.SIGKILL)
            await restart(discord, bot)
            assert crowd.acknowledged.items() <= (await stored_answers(database_url)).items()
            await assert_totals_agree(database_url)

        await alice.finish()
        assert "5/5" in alice.page.text
        assert "1-day streak" in alice.page.text
        await crowd.finish()
        stored = await stored_answers(database_url)
        assert (crowd.acknowledged | alice.acknowledged).items() <= stored.items()
        assert len(stored) == 5 * (len(crowd.players) + 1)
        await assert_totals_agree(database_url)


async def test_a_graceful_stop_lets_a_press_in_flight_finish(discord, postgres_url):
    waiting = "SELECT 1 FROM pg_locks WHERE NOT granted"
    async with BotProcess(discord, database_url=postgres_url) as bot:
        await connected(discord, bot)
        alice = await player_at(discord, 1)
        async with outside_engine(postgres_url).begin() as other:
            await other.exec_driver_sql("LOCK TABLE answers")
            press = asyncio.create_task(alice.answer())
            await until(lambda: sql(postgres_url, waiting))
            bot.send_signal(signal.SIGTERM)
            await bot.logged("Stopping")

        assert (await press).type is ReplyType.UPDATE
        assert await bot.exited() == 0
        assert await stored_answers(postgres_url) == alice.acknowledged
        assert "Traceback" not in bot.output
