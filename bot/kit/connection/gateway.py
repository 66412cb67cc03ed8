"""The life of the connection: identifying in turn with other processes, taking interactions, stopping."""

import asyncio
import logging
import time
from typing import Any

import discord
import yarl
from discord.gateway import DiscordWebSocket

from bot.kit.connection.rate_limits import LONGEST_WAIT_SECONDS, limit_waits
from bot.store import Store, StoreUnavailable, installation
from bot.store.engine.database import TimeBudget, current_budget

log = logging.getLogger(__name__)

# Discord wants a reply within three seconds. The rest of them is left for the network, both ways.
_DATABASE_SECONDS = 2.2
_PRESS_TYPES = (discord.InteractionType.component, discord.InteractionType.modal_submit)
# The names that discord.py gives the tasks of commands and of presses.
_INTERACTION_TASKS = ("CommandTree-invoker", "discord.py: on_interaction")
# Discord allows a bucket of shards one identify in five seconds. The rest covers one that is sent late.
_IDENTIFY_GAP_MS = 5500
_IDENTIFY_LATENESS_MS = 250
# Using up the day's identifies resets the token, so a crash loop is slowed well before that.
_FEW_IDENTIFIES_LEFT = 200


class Connecting(discord.AutoShardedClient):
    def __init__(self, store: Store, **options: Any) -> None:
        super().__init__(max_ratelimit_timeout=LONGEST_WAIT_SECONDS, **options)
        self.store = store
        self._identify_buckets = 1
        self._reconnecting: set[int] = set()
        self._taking_interactions = True
        # Commands and presses both start from this parser, so their tasks inherit the time budget set there.
        parsers = self._connection.parsers
        self._parse_interaction = parsers["INTERACTION_CREATE"]
        parsers["INTERACTION_CREATE"] = self._take_interaction
        self._parse_ready = parsers["READY"]
        parsers["READY"] = self._take_ready

    def _take_ready(self, data: Any) -> None:
        """discord.py would keep the servers that removed the bot while it had no session."""
        shard, shard_count = data["shard"]
        listed = {int(guild["id"]) for guild in data["guilds"]}
        for guild in list(self.guilds):
            if (guild.id >> 22) % shard_count == shard and guild.id not in listed:
                self._connection.parse_guild_delete({"id": guild.id})
        self._parse_ready(data)

    def _take_interaction(self, data: Any) -> None:
        if not self._taking_interactions:
            return
        token = current_budget.set(TimeBudget(asyncio.get_running_loop().time() + _DATABASE_SECONDS))
        try:
            self._parse_interaction(data)
        finally:
            current_budget.reset(token)

    def dispatch(self, event: str, /, *args: Any, **kwargs: Any) -> None:
        if event == "interaction":
            if budget := current_budget.get():
                budget.is_answered = args[0].response.is_done
            # The command tree handles the other kinds, and dispatching them too would start a needless task.
            if args[0].type not in _PRESS_TYPES:
                return
        super().dispatch(event, *args, **kwargs)

    async def finish_interactions(self, seconds: float) -> None:
        """Take no more, and give those under way this long to end."""
        self._taking_interactions = False
        if under_way := [task for task in asyncio.all_tasks() if task.get_name() in _INTERACTION_TASKS]:
            await asyncio.wait(under_way, timeout=seconds)

    def serves(self, guild_id: int) -> bool:
        """Whether a server belongs to one of this process's shards."""
        return not self.shard_ids or (guild_id >> 22) % (self.shard_count or 1) in self.shard_ids

    @property
    def connected(self) -> bool:
        return self.is_ready() and not any(shard.is_closed() for shard in self.shards.values())

    async def login(self, token: str) -> None:
        await super().login(token)
        limit_waits(self)

    async def launch_shards(self) -> None:
        advised_shards, url, limit = await self.http.get_bot_gateway()
        # Given a shard count, and on every reconnect, discord.py would ignore the advertised address.
        DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(url)
        self.shard_count = self.shard_count or advised_shards
        self._identify_buckets = limit["max_concurrency"]
        if limit["remaining"] < _FEW_IDENTIFIES_LEFT:
            starts_left = max(limit["remaining"] // self.shard_count, 1)
            wait = limit["reset_after"] / 1000 / starts_left
            log.warning("Only %d connections are left today; waiting %.0f s", limit["remaining"], wait)
            await asyncio.sleep(wait)
        await super().launch_shards()

    async def before_identify_hook(self, shard_id: int | None, *, initial: bool = False) -> None:
        bucket = (shard_id or 0) % self._identify_buckets
        while True:
            now = round(time.time() * 1000)
            try:
                turn = await self.store.write(installation.book_identify, bucket, now, _IDENTIFY_GAP_MS)
            except StoreUnavailable:
                await asyncio.sleep(_IDENTIFY_GAP_MS / 1000)
                return
            await asyncio.sleep(turn / 1000 - time.time())
            # A slow database or a stall can push an identify up against the next process's turn.
            if time.time() * 1000 - turn <= _IDENTIFY_LATENESS_MS:
                return

    async def on_shard_disconnect(self, shard_id: int) -> None:
        if not self.is_closed() and shard_id not in self._reconnecting:
            self._reconnecting.add(shard_id)
            log.info("Shard %d lost its connection and is reconnecting", shard_id)

    async def on_shard_resumed(self, shard_id: int) -> None:
        if shard_id in self._reconnecting:
            self._reconnecting.remove(shard_id)
            log.info("Shard %d is connected again", shard_id)

    on_shard_connect = on_shard_resumed
