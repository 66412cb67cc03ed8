"""The real bot on a real database, in a server simulated by SimCord."""

import datetime
import json
import os
from contextlib import asynccontextmanager, contextmanager
from unittest import mock

import discord
import simcord
import simcord.http.router
import simcord.interactions
from simcord.backend import serializers

from bot.app import create_bot
from bot.host.config import Config
from bot.kit.clock import Clock
from bot.kit.connection import sync
from bot.store import open_store
from tests.screens import CONTAINER, controls_in, text_in, walk


class SimClock(Clock):
    """SimCord's clock, which starts on Thursday 1 January 2026 at 00:00 UTC."""

    env = None

    def now(self):
        return self.env.now() if self.env else datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)


class Simulation(simcord.Env):
    async def _settle_internal(self, **options):
        """SimCord looks only every 50 ms whether the bot is done, and gives its start five real seconds."""
        await super()._settle_internal(**options | {"idle": 0.002, "timeout": None})


class World:
    def __init__(self, env, store, clock):
        self.env, self.store, self.clock = env, store, clock
        self.locales = {}
        self.requests = []
        self.guild = env.create_guild("Test server")
        self.channel = self.guild.create_text_channel("general")
        self.ann = self.join("Ann")
        self.bob = self.join("Bob")
        self.manager_role = self.guild.create_role("Mod", permissions=discord.Permissions(manage_guild=True))
        self.mod = self.join("Mod", roles=[self.manager_role])

    @property
    def bot(self):
        return self.env.bot

    def join(self, name, **options):
        return self.guild.add_member(self.env.create_user(name.lower(), global_name=name), **options)

    def speaks(self, player, locale):
        """Set the language of a player's Discord app."""
        self.locales[player.id] = locale

    async def slash(self, name, /, by=None, **options):
        return await (by or self.ann).slash(self.channel, name, **options)

    async def press_together(self, message, *presses):
        """Deliver (player, custom_id) presses at once, as Discord can: stale or someone else's, too."""
        backend = self.env.backend
        stored = backend.get_message(self.channel.id, message.id)
        results = []
        for player, pressed in presses:
            record, payload = simcord.interactions.base_payload(
                backend,
                type=3,
                channel_id=self.channel.id,
                guild_id=self.guild.id,
                user_id=player.id,
                data={"custom_id": pressed, "component_type": 2},
            )
            record.source_message_id = stored.id
            backend.emit(
                "INTERACTION_CREATE", payload | {"message": serializers.message_payload(backend, stored)}
            )
            results.append(simcord.InteractionResult(self.env, record))
        await self.env.settle()
        return results

    def second_server(self, player):
        """The same person as a member of another server, and a channel there."""
        guild = self.env.create_guild("Another server")
        manager = guild.create_role("Mod", permissions=discord.Permissions(manage_guild=True))
        return guild.add_member(player.user, roles=[manager]), guild.create_text_channel("general")

    async def count(self, table):
        return await self.store.read(
            lambda connection: connection.exec_driver_sql(f"SELECT count(*) FROM {table}").scalar()
        )

    async def restart(self):
        await self.env.restart_bot(create_bot(Config.model_construct(), self.store, self.clock))

    async def wait(self, seconds):
        await self.env.advance_time(seconds)

    async def go_to(self, moment):
        """Move the clock on to a UTC time such as "2026-03-29 00:30"."""
        target = datetime.datetime.fromisoformat(moment).replace(tzinfo=datetime.UTC)
        await self.wait((target - self.env.now()).total_seconds())

    async def tick(self):
        """Run the background jobs once."""
        with self.env.time_context():
            await self.bot.run_due(self.env.now())
        await self.env.settle()


@contextmanager
def _listening(world):
    """Give players their locales, and keep each request. With REQUESTS_FILE set, add them to that file."""
    base_payload, dispatch = simcord.interactions.base_payload, simcord.http.router.dispatch

    def with_locale(backend, **options):
        record, payload = base_payload(backend, **options)
        return record, payload | {"locale": world.locales.get(options["user_id"], "en-US")}

    def recorded(backend, method, path, **options):
        if options.get("json") is not None:
            world.requests.append({"method": method, "path": path, "body": options["json"]})
        return dispatch(backend, method, path, **options)

    with (
        mock.patch.object(simcord.interactions, "base_payload", with_locale),
        mock.patch.object(simcord.http.router, "dispatch", recorded),
    ):
        yield
    if path := os.environ.get("REQUESTS_FILE"):
        with open(path, "a", encoding="utf-8") as file:
            file.write("".join(json.dumps(request) + "\n" for request in world.requests))


async def _commands_in_english(tree, _missing):
    """Translating them is most of the work of starting. A restart sends them, as a real start does."""
    return [command.to_dict(tree) for command in tree.get_commands()]


@asynccontextmanager
async def open_world(database_url):
    clock = SimClock()
    async with open_store(database_url) as store:
        bot = create_bot(Config.model_construct(), store, clock)
        # Not simcord.run, which must be left from the task that entered it; a fixture has two.
        clock.env = env = Simulation(bot, shard_count=1, check_errors=False, settle_timeout=30)
        with mock.patch.object(sync, "our_commands", _commands_in_english):
            await env.start()
        try:
            world = World(env, store, clock)
            await env.settle()
            with _listening(world):
                yield world
        finally:
            await env.shutdown()


def _message(result):
    return getattr(result, "response", result)


def components(result):
    """Every component of a reply or message, nested ones too, as Discord's dictionaries."""
    return list(walk(row if isinstance(row, dict) else row.to_dict() for row in _message(result).components))


def text(result):
    """What a reply or message says, whether it is plain or a card."""
    return text_in(_message(result).content, components(result))


def is_card(result):
    return any(component["type"] == CONTAINER for component in components(result))


def controls(result):
    return controls_in(components(result))


def labels(result):
    return [control["label"] for control in controls(result) if "label" in control]


def custom_id(result, label):
    return next(control["custom_id"] for control in controls(result) if control.get("label") == label)
