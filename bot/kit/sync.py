"""Tell Discord about the commands, but only when they have changed."""

import hashlib
import json
import logging
from typing import Any

from discord import app_commands

from bot.kit.failures import NETWORK_ERRORS
from bot.store import Store, installation

log = logging.getLogger(__name__)


async def sync_commands(tree: app_commands.CommandTree[Any], store: Store) -> None:
    # A sync replaces the whole list, so one process does it for all.
    if 0 not in (tree.client.shard_ids or [0]):
        return
    commands = [command.to_dict(tree) for command in tree.get_commands()]
    described = json.dumps([tree.client.application_id, commands], sort_keys=True)
    digest = hashlib.sha256(described.encode()).hexdigest()
    if await store.read(installation.synced_commands) == digest:
        return
    try:
        await tree.sync()
    except NETWORK_ERRORS as error:
        log.warning(
            "Could not sync the commands, and will try again in five minutes. Check that User Install "
            "and Guild Install are both ticked on the app's Installation page. Discord said: %s",
            error,
        )
        return
    await store.write(installation.record_synced_commands, digest)
    log.info("Synced %d commands", len(commands))
