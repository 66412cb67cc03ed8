"""The least that can answer /weekday: discord.py and dateutil with nothing between them.

The real bot's speed is stated as a fraction of this one's, which holds from machine to machine.
"""

import argparse
import sys
import tomllib
from pathlib import Path

import discord
import yarl
from dateutil import parser
from discord import app_commands

COMMAND = (sys.executable, "-m", "benchmarks.baseline")


def answer(text: str) -> str:
    try:
        return parser.parse(text).strftime("%A, %d %B %Y")
    except (ValueError, OverflowError):
        return "That is not a date."


async def suggest(interaction: discord.Interaction, typed: str) -> list[app_commands.Choice[str]]:
    return [app_commands.Choice(name=answer(typed), value=typed)]


@app_commands.command(description="The weekday of a date")
@app_commands.autocomplete(date=suggest)
async def weekday(interaction: discord.Interaction, date: str) -> None:
    await interaction.response.send_message(answer(date))


class Baseline(discord.AutoShardedClient):
    def __init__(self) -> None:
        super().__init__(intents=discord.Intents(guilds=True), max_messages=None)
        self.tree = app_commands.CommandTree(self)
        self.tree.add_command(weekday)

    async def setup_hook(self) -> None:
        # After a lost session discord.py would otherwise turn to the real gateway.
        _, gateway_url, _ = await self.http.get_bot_gateway()
        discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(gateway_url)
        await self.tree.sync()

    async def on_ready(self) -> None:
        print("Ready", file=sys.stderr)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--config", type=Path, required=True, help="TOML with token and api_base_url")
    config = tomllib.loads(arguments.parse_args().config.read_text(encoding="utf-8"))
    discord.http.Route.BASE = config["api_base_url"]
    Baseline().run(config["token"])


if __name__ == "__main__":
    main()
