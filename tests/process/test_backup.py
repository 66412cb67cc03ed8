"""`weekday-bot backup` beside a busy bot, and a bot that carries on from the restored copy."""

import asyncio
import resource
import sys

import pytest

from bot.store import open_store
from tests.loopback import BotProcess
from tests.postgres import new_database
from tests.process.database import assert_totals_agree, stored_answers
from tests.process.players import Crowd, player_at
from tests.process.restarting import connected, restart


async def run_command(discord, url, *arguments):
    command = (sys.executable, "-m", "bot", *arguments)
    async with BotProcess(discord, command=command, database_url=url) as process:
        assert await process.exited() == 0


@pytest.fixture
async def new_url(database_url, tmp_path, request):
    """Another, empty database of the same kind."""
    if database_url.startswith("sqlite"):
        return f"sqlite:///{tmp_path / 'restored.sqlite3'}"
    return await new_database(request.getfixturevalue("postgres"))


async def test_runs_carry_on_from_a_backup_taken_under_load(discord, database_url, new_url, tmp_path):
    file, crowd = tmp_path / "backup.sqlite3", Crowd(discord, size=4)
    async with BotProcess(discord, database_url=database_url) as bot:
        await connected(discord, bot)
        alice = await player_at(discord, 3)
        async with crowd.playing():
            await crowd.answers(30)
            before = crowd.acknowledged | alice.acknowledged
            await run_command(discord, database_url, "backup", file)
            await crowd.answers(10)
        assert await bot.stop() == 0

        await run_command(discord, new_url, "restore", file)
        assert before.items() <= (await stored_answers(new_url)).items()
        await assert_totals_agree(new_url)

        bot.config["database_url"] = new_url
        await restart(discord, bot)
        await alice.finish()
        assert "5/5" in alice.page.text
        newcomer = await player_at(discord, 5, "newcomer")
        assert "5/5" in newcomer.page.text
        await assert_totals_agree(new_url)


async def test_a_backup_with_no_room_names_the_backup_and_leaves_no_file(
    database_url, tmp_path, pytestconfig
):
    async with open_store(database_url):
        pass
    folder = tmp_path / "backups"
    folder.mkdir()
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-B", "-m", "bot", "backup", folder / "saved"),
        env={"WEEKDAY_DATABASE_URL": database_url, "PYTHONPATH": str(pytestconfig.rootpath)},
        cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
        stderr=asyncio.subprocess.PIPE,
    )
    _, said = await process.communicate()
    assert process.returncode == 1
    assert said.decode().startswith(f"weekday-bot: Can't write {folder / 'saved'}")
    assert not [*folder.iterdir()]
