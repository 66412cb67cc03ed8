"""`weekday-bot check` against the stand-in: it finds each fault, gives its remedy, and changes nothing."""

import asyncio
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from discord import Permissions
from discord.http import Route

from bot.cli import main
from bot.kit.client import POSTING_PERMISSIONS
from bot.store import open_store
from bot.store.admin import migrate
from bot.store.admin.opening import connect
from bot.store.admin.urls import parse_url
from bot.store.posts import servers
from tests.loopback import BotProcess, unreachable_api_url
from tests.process.database import sql
from tests.process.restarting import connected


@pytest.fixture
def check(discord, monkeypatch, tmp_path, capsys):
    """Gives the exit status, the lines that failed, and all that was printed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Route, "BASE", discord.api_url)

    async def run(**settings):
        for key, value in ({"token": discord.token, "api_base_url": discord.api_url} | settings).items():
            monkeypatch.setenv(f"WEEKDAY_{key.upper()}", value)
        before = discord.requests.copy(), len(discord.gateway.identifies)
        status = await asyncio.to_thread(main, ["check"])
        assert all(route.startswith("GET ") for route in discord.requests - before[0])
        assert len(discord.gateway.identifies) == before[1]
        output = capsys.readouterr().out
        assert discord.token not in output
        return status, [line for line in output.splitlines() if line.startswith("FAIL")], output

    return run


async def test_before_the_first_run_all_is_well_and_nothing_is_made(check, database_url, tmp_path):
    status, failures, output = await check(database_url=database_url)
    assert (status, failures) == (0, [])
    assert "is new" in output
    assert "privacy_policy_url" in output
    assert not [*tmp_path.glob("*")]
    if database_url.startswith("postgres"):
        assert not await sql(database_url, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'")


async def test_every_fault_is_found_in_one_go(check, discord, sqlite_url, tmp_path):
    guild = discord.guilds[0]
    posts = {guild.id: guild.channel("rules").id, guild.id + 100: 1}
    async with open_store(sqlite_url) as store:
        for guild_id, channel_id in posts.items():
            await store.write(servers.change, guild_id, {"channel_id": channel_id, "next_post_at": 0})
    discord.application["integration_types_config"] = {"0": {}}
    discord.application["interactions_endpoint_url"] = "https://example.org/old"
    before = {file: file.read_bytes() for file in tmp_path.glob("*")}

    status, failures, _ = await check(database_url=sqlite_url)
    remedies = [
        "Tick User Install",
        "Clear it",
        "restart the bot",
        "Send Messages in #rules",
        "Invite it back",
    ]
    assert status == 1
    for remedy, failure in zip(remedies, failures, strict=True):
        assert remedy in failure
    assert {file: file.read_bytes() for file in tmp_path.glob("*")} == before


async def test_without_user_installs_the_bot_serves_servers_and_says_so(check, discord, sqlite_url):
    discord.application["integration_types_config"] = {"0": {}}
    discord.application["interactions_endpoint_url"] = "https://example.org/old"
    async with BotProcess(discord, database_url=sqlite_url) as bot:
        await connected(discord, bot)
        assert "Wednesday" in (await discord.member().slash("weekday", date="31 January 1883")).text
        assert "User Install is not ticked" in bot.output
        assert "Interactions Endpoint URL" in bot.output
        assert discord.refusals == []

    guild = discord.guilds[0]
    async with open_store(sqlite_url) as store:
        await store.write(servers.change, guild.id, {"channel_id": guild.channel().id, "next_post_at": 0})
    _, failures, output = await check(database_url=sqlite_url)
    assert len(failures) == 2
    assert "are registered" in output
    assert "1 of 1 daily posts can go out" in output
    await sql(sqlite_url, "UPDATE servers SET channel_id = 1")
    assert "Give me View Channel" in (await check(database_url=sqlite_url))[1][-1]


@pytest.mark.parametrize(
    ("scopes", "permissions", "failures"),
    [
        (["applications.commands"], 0, 1),
        (["applications.commands", "bot"], Permissions(send_messages=True).value, 1),
        (["applications.commands", "bot"], POSTING_PERMISSIONS.value, 0),
        (["bot"], Permissions(administrator=True).value, 0),
    ],
)
async def test_add_app_must_add_the_bot_with_its_permissions(check, discord, scopes, permissions, failures):
    settings = {"scopes": scopes, "permissions": str(permissions)}
    discord.application["integration_types_config"]["0"] = {"oauth2_install_params": settings}
    status, failed, _ = await check()
    assert status == failures
    assert ["Default Install Settings" in line for line in failed] == [True] * failures


async def test_a_released_database_is_read_and_not_migrated(check, sqlite_url):
    async with connect(parse_url(sqlite_url), lambda connection: migrate.build(connection, "0001")):
        pass
    status, _, output = await check(database_url=sqlite_url)
    assert (status, "will migrate" in output) == (0, True)
    assert await sql(sqlite_url, "SELECT * FROM alembic_version") == [("0001",)]


@pytest.mark.parametrize(
    ("settings", "remedy"),
    [
        ({"token": ""}, "Set DISCORD_TOKEN"),
        ({"token": "was.reset.since"}, "Reset Token"),
        ({"shard_ids": "0,1"}, "needs shard_count"),
        ({"db_url": "sqlite:///other"}, "Did you mean WEEKDAY_DATABASE_URL?"),
        ({"database_url": "sqlite:///notes.txt"}, "restore a backup"),
        ({"database_url": "sqlite:///notes.txt/bot.sqlite3"}, "change database_url"),
        ({"database_url": "sqlite:///newer"}, "Upgrade the bot"),
    ],
)
async def test_one_fault_gives_one_remedy(check, settings, remedy):
    await asyncio.to_thread(Path("notes.txt").write_text, "Not a database. " * 100)
    with closing(sqlite3.connect("newer")) as newer:
        newer.executescript("CREATE TABLE alembic_version AS SELECT '9999' AS version_num")
    status, [failure], _ = await check(**settings)
    assert status == 1
    assert remedy in failure


async def test_no_network(check):
    _, [failure], _ = await check(api_base_url=unreachable_api_url())
    assert "Check the network" in failure
