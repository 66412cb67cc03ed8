"""Markdown, mentions and long text, as they leave the process. The stand-in refuses an overlong reply."""

import re

from core.quiz.divisions import Division
from tests.loopback import BotProcess
from tests.process.players import Player, player_at
from tests.process.restarting import connected

# Escaping doubles the last five, which makes the longest page that a board can have.
NAMES = ["@everyone", "<@12345>", "**loud** ||x||", "[a](https://b.c)", "'; DROP TABLE games;--"]
NAMES += [mark * 32 for mark in "*`\\@<"]
LIVE = re.compile(r"@everyone|<@\d|\*\*loud|\|\||https://|```")


def assert_inert(message):
    assert not LIVE.search(message.text), message.text
    assert message.allowed_mentions["parse"] == []


async def test_names_stay_text_on_every_page_that_shows_them(discord, database_url, monkeypatch):
    # Everyone is on one board.
    monkeypatch.setattr(Player, "division", Division.CLASSIC)
    async with BotProcess(discord, database_url=database_url) as bot:
        await connected(discord, bot)
        for name in NAMES:
            player = await player_at(discord, 5, name)
            shared = await player.actor.press(player.page, "Share")
            assert "5/5" in shared.text
            assert_inert(shared.message)
            stats = await (await player.actor.slash("stats")).finished()
            assert "1-day streak" in stats.text
            assert_inert(stats.message)
        board = await player.actor.slash("leaderboard")
        assert board.text.count("**5** in") == len(NAMES)
        assert_inert(board.message)


async def test_typed_dates_stay_text(discord):
    async with BotProcess(discord) as bot:
        await connected(discord, bot)
        eve = discord.member("eve")
        for typed in (*NAMES, "4 July 1776 @everyone", "1 May " * 1000):
            for command, option in (("weekday", "date"), ("calendar", "when"), ("quiz practice", "range")):
                refusal = await eve.slash(command, **{option: typed})
                assert refusal.ephemeral
                assert_inert(refusal.message)
        found = await eve.message_command("What day was that?", "@everyone **loud** ||4 July 1776|| " * 100)
        assert "Thursday" in found.text
        assert_inert(found.message)
        assert "ERROR" not in bot.output
