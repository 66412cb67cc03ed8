"""`weekday-bot run` as a real process: starting, answering, stopping, and saying why it cannot start."""

import re
import signal
import sys
from urllib.parse import parse_qs, urlsplit

import pytest
from discord import Permissions

from tests.loopback import BotProcess, unreachable_api_url
from tests.loopback.process import RUN_THE_BOT
from tests.loopback.world import APPLICATION_ID

GUILDS_INTENT = 1
NORMAL_CLOSURE = 1000
PROGRESS_LINE = re.compile(r"[\d\-:, ]+(INFO|DEBUG) ")


async def assert_stops_cleanly(bot, stop_signal):
    assert await bot.stop(stop_signal) == 0
    assert "Traceback" not in bot.output
    assert "Unclosed" not in bot.output


async def complaint(bot):
    """The one message with which a bot that cannot start gives up."""
    assert await bot.exited() > 0
    assert "Traceback" not in bot.output
    assert "Unclosed" not in bot.output
    lines = [line for line in bot.output.splitlines() if line.strip() and not PROGRESS_LINE.match(line)]
    assert len(lines) == 1
    return lines[0]


async def test_with_only_a_token_it_starts_answers_and_stops(discord):
    async with BotProcess(
        discord, command=RUN_THE_BOT, token=None, env={"DISCORD_TOKEN": discord.token}
    ) as bot:
        await bot.ready()
        assert [identify.intents for identify in discord.gateway.identifies] == [GUILDS_INTENT]

        reply = await discord.member().slash("weekday", date="31 January 1883")
        assert "Wednesday" in reply.text
        assert not reply.ephemeral

        await assert_stops_cleanly(bot, signal.SIGTERM)
        assert discord.gateway.close_codes == [NORMAL_CLOSURE]
        assert discord.refusals == []


async def test_it_logs_an_invite_link_with_the_least_permissions(discord):
    async with BotProcess(discord) as bot:
        await bot.logged("/oauth2/authorize")
        invite = parse_qs(urlsplit(re.search(r"https://\S+/oauth2/authorize\S+", bot.output)[0]).query)
        assert invite["client_id"] == [APPLICATION_ID]
        assert "bot" in invite["scope"][0].split()
        asked = {name for name, wanted in Permissions(int(invite["permissions"][0])) if wanted}
        assert asked == {"read_messages", "send_messages", "send_messages_in_threads", "read_message_history"}


async def test_commands_are_synced_once_and_work_after_a_restart(discord):
    async with BotProcess(discord) as bot:
        await bot.ready()
        assert len(discord.commands.syncs) == 1
        reply = await discord.member().slash("weekday", date="31 January 1883")
        await assert_stops_cleanly(bot, signal.SIGINT)

        await bot.start()
        await bot.ready()
        assert len(discord.commands.syncs) == 1
        working = await discord.member("bob").press(reply.message, "Show working")
        assert working.ephemeral
        assert "136" in working.text


@pytest.mark.parametrize(
    ("stop_signal", "step"),
    [
        (signal.SIGTERM, "GET /users/@me"),
        (signal.SIGINT, "PUT /applications/*/commands"),
        (signal.SIGTERM, "GATEWAY HELLO"),
        (signal.SIGINT, "GATEWAY READY"),
    ],
)
async def test_it_stops_cleanly_while_still_connecting(discord, stop_signal, step):
    hold = discord.hold(step)
    async with BotProcess(discord) as bot:
        await hold.reached()
        await assert_stops_cleanly(bot, stop_signal)


@pytest.mark.parametrize("module", ["pydantic", "discord"])
async def test_it_stops_cleanly_while_still_importing(discord, module):
    script = (
        "import signal, sys; from bot.cli import main; "
        f"sys.addaudithook(lambda event, args: event == 'import' and args[0] == {module!r} "
        "and signal.raise_signal(signal.SIGTERM)); sys.exit(main())"
    )
    async with BotProcess(discord, command=(sys.executable, "-c", script, "run")) as bot:
        assert await bot.exited() == 0
        assert "Traceback" not in bot.output
        assert not discord.requests


async def test_the_token_is_not_logged_even_when_debugging(discord):
    async with BotProcess(discord, log_level="DEBUG") as bot:
        await bot.ready()
        discord.gateway.drop()  # a RESUME carries the token too
        await discord.member().slash("weekday", date="31 January 1883")
        await bot.stop()
        assert discord.gateway.resumes == [0]
        assert discord.token not in bot.output


async def test_a_missing_token(discord):
    async with BotProcess(discord, token=None) as bot:
        assert "DISCORD_TOKEN" in await complaint(bot)
        assert not discord.requests


async def test_a_rejected_token(discord):
    async with BotProcess(discord, token="a-token.that-was.reset", log_level="DEBUG") as bot:
        assert "token" in await complaint(bot)
        assert "a-token.that-was.reset" not in bot.output
        assert [refusal.status for refusal in discord.refusals] == [401]


async def test_no_network(discord):
    async with BotProcess(discord, api_base_url=unreachable_api_url()) as bot:
        assert re.search("reach|connect", await complaint(bot))


@pytest.mark.parametrize(
    ("key", "value"), [("shard_cuont", 2), ("shard_count", "many"), ("log_level", "LOUD")]
)
async def test_a_wrong_config_key_or_value_is_named(discord, key, value):
    async with BotProcess(discord, **{key: value}) as bot:
        assert key in await complaint(bot)
        assert discord.token not in bot.output
        assert not discord.requests
