"""The Discord client, and what it holds for the features."""

import asyncio
import datetime
import logging
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple, TypeVar

import discord
from discord import app_commands

from bot.errors import UserError
from bot.host.config import Config
from bot.kit.actions import Action
from bot.kit.clock import Clock
from bot.kit.connection.gateway import Connecting
from bot.kit.connection.sync import CommandSync
from bot.kit.connection.translator import CommandTranslator
from bot.kit.failures import explain, tidy_autocomplete_failure
from bot.kit.jobs import Job, guarded
from bot.kit.limits import Limit, Limiter, Pacer
from bot.store import Store
from bot.store.people.mirror import SettingsMirror
from bot.store.posts.servers import Server
from core.messages import msg
from core.quiz import Answer, Game, Mode
from core.quiz.open_questions import OpenQuestions

log = logging.getLogger(__name__)
logging.getLogger("discord.app_commands.tree").addFilter(tidy_autocomplete_failure)

# Reading history lets the bot see whether a post went out before a crash or a restore.
POSTING_PERMISSIONS = discord.Permissions(
    view_channel=True, send_messages=True, send_messages_in_threads=True, read_message_history=True
)
# Of Discord's 50 a second for the whole bot, this leaves room for retries and jitter.
_CALLS_PER_SECOND = 42

AnyAction = TypeVar("AnyAction", bound=Action)


class Tree(app_commands.CommandTree["WeekdayBot"]):
    async def on_error(self, interaction: "Interaction", error: app_commands.AppCommandError, /) -> None:
        command = interaction.command
        await explain(interaction, error, f"/{command.qualified_name}" if command else "an unknown command")


class GameScreens(NamedTuple):
    """What a mode shows after a press on its pad, and how it shares a result in the channel."""

    after_press: Callable[["Interaction", Game, Answer | None], Awaitable[None]] | None = None
    share: Callable[["Interaction", Game], Awaitable[None]] | None = None


class WeekdayBot(Connecting):
    # The daily post supplies this, for the button on `/setup`.
    post_now: Callable[["WeekdayBot", discord.Guild, Server], Awaitable[None]]

    def __init__(self, config: Config, store: Store, clock: Clock) -> None:
        discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
        super().__init__(
            store,
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            shard_count=config.shard_count,
            shard_ids=config.shard_ids,
        )
        self.tree = Tree(
            self,
            allowed_installs=app_commands.AppInstallationType(guild=True, user=True),
            allowed_contexts=app_commands.AppCommandContext(
                guild=True, dm_channel=True, private_channel=True
            ),
        )
        self.config = config
        self.clock = clock
        # Discord gives each command an ID when they are synced. It makes `/name` in a reply clickable.
        self.command_ids: dict[str, int] = {}
        self._command_sync = CommandSync(self.tree, self.command_ids)
        self.open_questions = OpenQuestions()
        self.settings = SettingsMirror(store)
        share = len(config.shard_ids) / config.shard_count if config.shard_ids and config.shard_count else 1
        self.pacer = Pacer(_CALLS_PER_SECOND * share)
        # There is one thread, so that pictures take one core at most however many are wanted.
        self._drawing_thread = ThreadPoolExecutor(1, "pictures")
        self.jobs: list[Job[WeekdayBot]] = [
            Job("settings", 3, lambda _bot, _now: self.settings.refresh()),
            Job("command sync", 300, lambda _bot, _now: self._command_sync.run()),
        ]
        self.on_joining: list[Callable[[WeekdayBot, discord.Guild], Awaitable[None]]] = []
        self.on_starting: list[Callable[[WeekdayBot, datetime.datetime], Awaitable[None]]] = []
        self.game_screens: dict[Mode, GameScreens] = {}
        self._limiter = Limiter()
        self._routes: dict[str, tuple[type[Action], Callable[[Interaction, Any], Awaitable[None]]]] = {}

    @property
    def invite_link(self) -> str:
        return discord.utils.oauth_url(self.application_id or 0, permissions=POSTING_PERMISSIONS)

    def handle(
        self, action: type[AnyAction], handler: Callable[["Interaction", AnyAction], Awaitable[None]]
    ) -> None:
        if action.route in self._routes:
            raise ValueError(f"two actions have the route {action.route}")
        self._routes[action.route] = (action, handler)

    def spend(self, limit: Limit, interaction: "Interaction") -> None:
        self._limiter.spend(limit, interaction.user.id, self.clock.now().timestamp())

    async def run_due(self, now: datetime.datetime) -> None:
        """Run every job once."""
        for job in self.jobs:
            await job.run_due(self, now)

    async def setup_hook(self) -> None:
        await self.settings.refresh()
        for step in self.on_starting:
            await step(self, self.clock.now())
        await self.tree.set_translator(CommandTranslator())
        await self._command_sync.run()

    async def on_ready(self) -> None:
        log.info("Ready as %s in %d servers, on shards %s", self.user, len(self.guilds), list(self.shards))

    async def on_guild_join(self, guild: discord.Guild) -> None:
        for step in self.on_joining:
            await guarded(step(self, guild), f"Joining server {guild.id}")

    async def on_interaction(self, interaction: "Interaction") -> None:
        """Route a press, a choice from a menu, or a form to its handler."""
        # DynamicItem would leave a press unanswered once its button has left the message, and has no forms.
        data: Any = interaction.data
        route, *parts = data["custom_id"].split(":")
        try:
            self.spend(Limit.PRESSES, interaction)
            try:
                kind, handler = self._routes[route]
                action = kind.unpack(parts)
            except (KeyError, TypeError, ValueError):
                raise UserError(msg("That button no longer works. Run the command again.")) from None
            await handler(interaction, action)
        except Exception as error:
            await explain(interaction, error, f"the {route} control")

    async def draw(self, picture: Callable[[], bytes]) -> bytes:
        """Make a picture, or another file, off the event loop."""
        return await asyncio.get_running_loop().run_in_executor(self._drawing_thread, picture)

    async def close(self) -> None:
        self._drawing_thread.shutdown(wait=False, cancel_futures=True)
        await super().close()


Interaction = discord.Interaction[WeekdayBot]
