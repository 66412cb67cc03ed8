"""The host's own pages, as buttons."""

from typing import Any

import discord

from bot.host.config import Config
from core.messages import msg


def host_links(config: Config) -> list[discord.ui.Button[Any]]:
    """A button for each link that the host has set, on a row of their own."""
    links = ((msg("Privacy policy"), config.privacy_policy_url), (msg("Support"), config.support_url))
    return [discord.ui.Button(label=label, url=str(url), row=1) for label, url in links if url]
