"""Keeping Discord's list of commands the same as ours, and knowing their IDs."""

import logging
from collections.abc import Iterable
from typing import Any

import discord
from discord import app_commands
from discord.http import Route

from bot.kit.failures import NETWORK_ERRORS

log = logging.getLogger(__name__)

Payload = dict[str, Any]

GUILD_INSTALL, USER_INSTALL = 0, 1
INSTALL_NAMES = {GUILD_INSTALL: "Guild Install", USER_INSTALL: "User Install"}
_PRIVATE_CHANNEL = 2
_SLASH_COMMAND = 1
# Only the fields that we set are compared. Discord adds others, such as `id` and `version`.
_COMPARED = (
    "type", "name", "name_localizations", "description", "description_localizations", "options", "choices",
    "value", "required", "autocomplete", "channel_types", "min_value", "max_value", "min_length",
    "max_length", "default_member_permissions", "contexts", "integration_types", "nsfw",
)  # fmt: skip


def missing_installs(application: discord.AppInfo) -> set[int]:
    """The installation contexts that are not ticked in the developer portal."""
    configs = {
        GUILD_INSTALL: application.guild_integration_config,
        USER_INSTALL: application.user_integration_config,
    }
    missing = {install for install, config in configs.items() if config is None}
    # Every app has at least one. If both seem to be missing, Discord has simply not told us.
    return missing if len(missing) < len(configs) else set()


async def our_commands(tree: app_commands.CommandTree[Any], missing: set[int]) -> list[Payload]:
    """The commands with their translations, for an app that lacks the `missing` installation contexts."""
    assert tree.translator, "the bot sets its translator first"
    commands = [
        await command.get_translated_payload(tree, tree.translator) for command in tree.get_commands()
    ]
    for command in commands:
        command["integration_types"] = [each for each in command["integration_types"] if each not in missing]
        if USER_INSTALL in missing:
            command["contexts"] = [each for each in command["contexts"] if each != _PRIVATE_CHANNEL]
    return [command for command in commands if command["integration_types"]]


async def held_commands(client: discord.Client) -> list[Payload]:
    # discord.py's own call leaves the translations out.
    route = Route("GET", "/applications/{application_id}/commands", application_id=client.application_id)
    held: list[Payload] = await client.http.request(route, params={"with_localizations": "true"})
    return held


def differences(ours: Iterable[Payload], held: Iterable[Payload]) -> list[str]:
    """The names of the commands that Discord lacks, has otherwise, or has and should not."""
    one, other = (
        {(command["name"], command["type"]): _essence(command) for command in commands}
        for commands in (ours, held)
    )
    return sorted({name for name, kind in one | other if one.get((name, kind)) != other.get((name, kind))})


def _essence(entry: Payload) -> Payload:
    """Discord leaves out defaults, gives permissions as text, and keeps sets in any order."""
    essence = {}
    for field in _COMPARED:
        value = entry.get(field)
        if value is None or value is False or value in ("", [], {}):
            continue
        if field in ("options", "choices"):
            value = [_essence(nested) for nested in value]
        elif isinstance(value, list):
            value = sorted(value)
        essence[field] = str(value) if field == "default_member_permissions" else value
    return essence


class CommandSync:
    def __init__(self, tree: app_commands.CommandTree[Any], ids: dict[str, int]) -> None:
        self._tree = tree
        self._ids = ids
        # The installation contexts that were missing at the last sync, or None before it.
        self._synced_without: set[int] | None = None

    async def run(self) -> None:
        client = self._tree.client
        try:
            held = await held_commands(client)
            self._learn_ids(held)
            # A sync replaces the whole list, so one process does it for all.
            if 0 in (client.shard_ids or [0]) and self._synced_without != set():
                await self._sync(held)
        except NETWORK_ERRORS as error:
            log.warning("Could not sync the commands, and will try again in five minutes: %s", error)

    async def _sync(self, held: list[Payload]) -> None:
        client = self._tree.client
        first = self._synced_without is None
        missing = missing_installs(client.application if first else await client.application_info())
        if missing == self._synced_without:
            return
        try:
            await self._replace(held, missing)
        except discord.HTTPException as error:
            if missing or error.status != 400:
                raise
            log.warning("Discord refused the commands, so trying them for servers only: %s", error)
            missing = {USER_INSTALL}
            await self._replace(held, missing)
        self._synced_without = missing
        for install in missing:
            log.warning(
                "%s is not ticked on the app's Installation page, so the commands work only %s. "
                "Tick it, and they follow within five minutes.",
                INSTALL_NAMES[install],
                "with server installs" if install == USER_INSTALL else "with user installs",
            )

    async def _replace(self, held: list[Payload], missing: set[int]) -> None:
        client = self._tree.client
        ours = await our_commands(self._tree, missing)
        if differences(ours, held):
            self._learn_ids(await client.http.bulk_upsert_global_commands(client.application_id, ours))
            log.info("Synced %d commands", len(ours))

    def _learn_ids(self, held: list[Payload]) -> None:
        self._ids.clear()
        self._ids.update({each["name"]: int(each["id"]) for each in held if each["type"] == _SLASH_COMMAND})
