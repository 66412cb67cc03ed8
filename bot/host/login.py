"""Logging in to Discord, and what a host is told when that fails."""

from collections.abc import Iterator
from contextlib import contextmanager

import aiohttp
import discord

from bot.errors import HostError
from bot.host.config import Config
from bot.kit.connection.requests import send_requests_to

LOGIN_SECONDS = 60
ENDPOINT_PROBLEM = (
    "The app has an Interactions Endpoint URL, so Discord sends every command there instead of to this bot. "
    "Clear it under General Information in the developer portal."
)
_TOKEN_HELP = "Get one at https://discord.com/developers/applications: your app, Bot, Reset Token."


def prepare_login(config: Config) -> None:
    if not config.token.get_secret_value():
        raise HostError(
            f"No token. Set DISCORD_TOKEN, here or in .env, or token in config.toml. {_TOKEN_HELP}"
        )
    if config.api_base_url:
        send_requests_to(str(config.api_base_url))


@contextmanager
def discord_errors_explained() -> Iterator[None]:
    try:
        yield
    except (discord.LoginFailure, discord.ConnectionClosed) as error:
        raise HostError(_why_refused(error)) from None
    except discord.HTTPException as error:
        raise HostError(f"Discord answered with status {error.status}. Try again later.") from None
    except (discord.GatewayNotFound, discord.RateLimited):
        raise HostError("Discord is not taking connections just now. Try again later.") from None
    except (aiohttp.ClientError, OSError) as error:
        cause = str(error) or "no answer"
        raise HostError(f"Can't reach Discord ({cause}). Check the network and try again.") from None


def _why_refused(error: discord.LoginFailure | discord.ConnectionClosed) -> str:
    if isinstance(error, discord.LoginFailure) or error.code == 4004:
        return f"Discord rejected the token. {_TOKEN_HELP}"
    if error.code in (4010, 4011):
        return "Discord refused the shards. Raise shard_count, or leave it out."
    return f"Discord closed the connection for good, with code {error.code}."
