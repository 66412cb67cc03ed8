"""The database stopped, frozen, locked or full: players hear the truth in time, and all recovers unaided."""

import asyncio
from contextlib import asynccontextmanager
from pathlib import Path

import psutil
import pytest
from sqlalchemy import make_url

from tests.loopback import BotProcess, ReplyType
from tests.postgres import frozen, new_database, running_postgres, shut_down
from tests.process.database import assert_totals_agree, outside_engine, sql, stored_answers
from tests.process.players import player_at
from tests.process.probes import free_port, health
from tests.process.restarting import connected

PASSWORD = "made-up-database-password"
MORE_THAN_THE_POOL = 12
# These wait for the bot's deadlines, so those are only doubled, as is Discord's.
SLOW_MOTION = 2
pytestmark = pytest.mark.slow_motion(SLOW_MOTION)


@pytest.fixture(scope="module")
def postgres(postgres_installed):
    """A server of its own, since these tests stop it."""
    with running_postgres(durable=False) as server:
        yield server


@pytest.fixture
async def postgres_url(postgres):
    # The server trusts local users, and so takes any password.
    url = make_url(await new_database(postgres)).set(password=PASSWORD)
    return url.render_as_string(hide_password=False)


@asynccontextmanager
async def locked(url, *tables):
    async with outside_engine(url).connect() as other:
        await other.exec_driver_sql(f"LOCK TABLE {', '.join(tables)}" if tables else "BEGIN IMMEDIATE")
        yield


@asynccontextmanager
async def full(bot, url):
    """No file may grow past the write-ahead log's size, which leaves room for the bot's own log."""
    process = psutil.Process(bot.pid)
    before = process.rlimit(psutil.RLIMIT_FSIZE)
    async with outside_engine(url).connect() as other:
        # The bot empties that log whenever no reader holds it, which would make room.
        await other.exec_driver_sql("BEGIN")
        await other.exec_driver_sql("SELECT count(*) FROM games")
        await sql(url, "INSERT INTO installation VALUES ('padding', hex(zeroblob(100000)))")
        size = (await asyncio.to_thread(Path(f"{make_url(url).database}-wal").stat)).st_size
        process.rlimit(psutil.RLIMIT_FSIZE, (size, before[1]))
        yield
        process.rlimit(psutil.RLIMIT_FSIZE, before)


async def ride_out(discord, bot, outage, *, cause):
    url = bot.config["database_url"]
    await connected(discord, bot)
    await discord.member("bob").slash("settings", order="dmy")
    # At every stage of a run, the last answer included.
    players = [await player_at(discord, n % 5, f"player{n}") for n in range(MORE_THAN_THE_POOL)]
    await bot.ready()
    before = await stored_answers(url)

    async with outage:
        assert await health(bot) == (503, ["database"])
        # The outage ends the moment that the last of these is refused, while its work may still be waiting.
        weekday, setting, *presses = await asyncio.gather(
            discord.member("bob").slash("weekday", date="03/04/2025"),
            discord.member("bob").slash("settings", timezone="Reykjavik"),
            *(player.answer(off_by=1) for player in players),
        )
    assert "Thursday" in weekday.text.splitlines()[0]  # day first, as Bob set it
    assert "database" in setting.text
    for press in presses:
        assert "was not saved" in press.text
        assert press.ephemeral

    for press in await asyncio.gather(*(player.answer() for player in players)):
        assert press.type is ReplyType.UPDATE
    # Had a refused press been stored after all, its wrong answer would be here.
    stored = await stored_answers(url)
    assert stored == {key: given for player in players for key, given in player.acknowledged.items()}
    assert len(stored) == len(before) + len(players)
    assert await sql(url, "SELECT zone FROM players") == [(None,)]
    await assert_totals_agree(url)
    assert await health(bot) == (200, [])

    assert await bot.stop() == 0
    assert any(each in bot.output for each in cause.split("|"))
    assert bot.output.count("The database can't write") == 1
    assert "The database can write again" in bot.output
    for unwanted in ("Traceback", discord.token, "interaction-token", PASSWORD, "03/04/2025", "Reykjavik"):
        assert unwanted not in bot.output


def bot_on(discord, url):
    return BotProcess(discord, database_url=url, health_port=free_port(), log_level="DEBUG")


async def test_sqlite_locked(discord, sqlite_url):
    async with bot_on(discord, sqlite_url) as bot:
        await ride_out(discord, bot, locked(sqlite_url), cause="database is locked|no answer")


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="needs limits on another process")
async def test_sqlite_full(discord, sqlite_url):
    async with bot_on(discord, sqlite_url) as bot:
        await ride_out(discord, bot, full(bot, sqlite_url), cause="disk")


async def test_postgres_shut_down(discord, postgres, postgres_url):
    async with bot_on(discord, postgres_url) as bot:
        await ride_out(discord, bot, shut_down(postgres), cause="No such file|Connection refused")


async def test_postgres_frozen(discord, postgres, postgres_url):
    async with bot_on(discord, postgres_url) as bot:
        await ride_out(discord, bot, frozen(postgres), cause="no answer")


async def test_postgres_failing_in_the_middle_of_things(discord, postgres, postgres_url):
    async with bot_on(discord, postgres_url) as bot:
        await connected(discord, bot)
        alice = await player_at(discord, 2)

        # Connections that died while idle cost nobody a press.
        ours = "application_name = 'weekday-bot' AND datname = current_database()"
        await sql(postgres_url, f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {ours}")
        assert (await alice.answer()).type is ReplyType.UPDATE

        # A slow read and a stuck write share the three seconds.
        async with locked(postgres_url, "answers"):
            async with locked(postgres_url, "games"):
                press = asyncio.create_task(alice.answer(off_by=1))
                await asyncio.sleep(1.3 * SLOW_MOTION)
            assert "was not saved" in (await press).text
        await alice.answer()

        # The last answer is stored, and only its result page can't be read.
        async with locked(postgres_url, "courses"):
            assert "was saved" in (await alice.answer()).text
        assert len(await stored_answers(postgres_url)) == 5
        assert "5/5" in (await alice.answer(off_by=1)).text
        await assert_totals_agree(postgres_url)

        async with frozen(postgres):
            assert "database" in (await alice.open()).text
            assert await bot.stop() == 0
        assert "Traceback" not in bot.output
