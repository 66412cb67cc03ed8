"""The stand-in itself: its parts behind one HTTP server, and the checks that every request passes."""

import socket
from collections import Counter
from dataclasses import dataclass

from aiohttp import web

from tests.loopback.actor import Actor
from tests.loopback.commands import Commands
from tests.loopback.faults import Failure, Faults, Hold
from tests.loopback.gateway import Gateway
from tests.loopback.interactions import Interactions
from tests.loopback.messages import Posts
from tests.loopback.rate_limits import RateLimits
from tests.loopback.wire import API_PREFIX, ApiError, TooManyRequests, json_response
from tests.loopback.world import APPLICATION_ID, BOT, DM, MEMBER_PERMISSIONS, OWNER, Channel, Guild, User

HOST = "127.0.0.1"
TOKEN = "loopback.made-up-for-tests.not-a-discord-token"


@dataclass(frozen=True)
class Refusal:
    route: str
    status: int
    code: int


def unreachable_api_url():
    """An API address on a loopback port that nothing listens on."""
    with socket.socket() as placeholder:
        placeholder.bind((HOST, 0))
        return f"http://{HOST}:{placeholder.getsockname()[1]}{API_PREFIX}"


class FakeDiscord:
    """Discord's HTTP API and gateway on a free loopback port, for the length of an `async with`."""

    def __init__(self, *, guilds=1, shards=1, max_concurrency=1):
        self.token = TOKEN
        self.api_url = None
        self.shards = shards
        self.max_concurrency = max_concurrency
        self.guilds = [Guild(number) for number in range(guilds)]
        self.faults = Faults()
        self.gateway = Gateway(self.token, self.guilds, self.faults)
        # The developer portal's settings, which a test may change.
        self.application = {"integration_types_config": {"0": {}, "1": {}}}
        self.commands = Commands(self.application)
        self.interactions = Interactions(self.gateway)
        self.posts = Posts(self.guilds)
        self.requests = Counter()  # by route, such as "POST /channels/{channel}/messages"
        self.refusals = []  # every error response, injected or earned
        self._rate_limits = RateLimits()

    @property
    def rate_limited(self):
        """How many requests were answered with a 429."""
        return sum(refusal.status == 429 for refusal in self.refusals)

    def member(self, name="alice", guild=None, *, locale="en-US", permissions=MEMBER_PERMISSIONS):
        """Someone in #general of a guild, by default the first."""
        channel = (guild or self.guilds[0]).channel()
        return Actor(self.commands, self.interactions, User.named(name), channel, locale, permissions)

    def dm(self, name="alice", *, locale="en-US"):
        """Someone in a direct message with the bot."""
        user = User.named(name)
        return Actor(self.commands, self.interactions, user, Channel(user.id + 1, name, DM), locale, 0)

    def fail(
        self, pattern, status=None, *, code=0, times=1, after_effect=False, retry_after=0.1, is_global=False
    ):
        """Answer matching requests with an error; with `after_effect`, having carried them out."""
        error = (
            TooManyRequests(retry_after, is_global=is_global)
            if status == 429
            else ApiError(code, status=status)
        )
        return self.faults.add(Failure(pattern, times, error, after_effect))

    def hold(self, pattern, *, times=1):
        """Carry out matching requests but withhold the response until the fault is cleared.

        "GATEWAY HELLO" and "GATEWAY READY" hold up those steps of connecting.
        """
        return self.faults.add(Hold(pattern, times))

    async def __aenter__(self):
        app = web.Application(client_max_size=25 * 1024 * 1024)
        app.router.add_get("/gateway", self.gateway.connect)
        login = [
            web.get("/users/@me", self._bot_user),
            web.get("/oauth2/applications/@me", self._application),
            web.get("/gateway/bot", self._gateway_details),
            web.get("/guilds/{guild}", self._guild),
            web.get("/guilds/{guild}/channels", self._guild_channels),
            web.get(f"/guilds/{{guild}}/members/{BOT.id}", self._bot_member),
        ]
        for route in [*login, *self.commands.routes(), *self.posts.routes(), *self.interactions.routes()]:
            app.router.add_route(route.method, API_PREFIX + route.path, self._guarded(route))
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
        await self._runner.setup()
        await web.TCPSite(self._runner, HOST, 0, backlog=1024).start()
        port = self._runner.addresses[0][1]
        self.api_url = f"http://{HOST}:{port}{API_PREFIX}"
        self.gateway.url = f"ws://{HOST}:{port}/gateway"
        return self

    async def __aexit__(self, *_):
        self.faults.clear()
        self.gateway.close()
        await self._runner.cleanup()

    def _guarded(self, route):
        """Wrap a route's handler in the token check, the rate limits and any faults."""
        uses_bot_token = "{token}" not in route.path

        async def handle(request):
            template = f"{request.method} {route.path}"
            actual = f"{request.method} {request.path.removeprefix(API_PREFIX)}"
            self.requests[template] += 1
            headers = {}
            try:
                if uses_bot_token:
                    if request.headers.get("Authorization") != f"Bot {self.token}":
                        raise ApiError(status=401)
                    headers = self._rate_limits.admit(template, request.match_info.get("channel"))
                if failure := self.faults.failure_for(actual):
                    if failure.after_effect:
                        await route.handler(request)
                    raise failure.error.with_traceback(None)
                response = await route.handler(request)
            except ApiError as error:
                self.refusals.append(Refusal(actual, error.status, error.code))
                response = error.response()
            except ConnectionError:
                return web.Response(status=400)  # the bot was killed in mid-request
            response.headers.update(headers)
            await self.faults.wait_if_held(actual)
            return response

        return handle

    async def _bot_user(self, request):
        return json_response(BOT.payload())

    async def _application(self, request):
        return json_response(
            {
                "id": APPLICATION_ID,
                "name": BOT.name,
                "description": "",
                "icon": None,
                "bot_public": True,
                "bot_require_code_grant": False,
                "owner": OWNER.payload(),
                "verify_key": "0" * 64,
                "flags": 0,
            }
            | self.application
        )

    def _joined(self, request):
        for guild in self.guilds:
            if guild.has_bot and str(guild.id) == request.match_info["guild"]:
                return guild.payload()
        raise ApiError(10004, status=404)

    async def _guild(self, request):
        only_on_the_gateway = ("channels", "members", "threads")
        guild = self._joined(request)
        return json_response({key: value for key, value in guild.items() if key not in only_on_the_gateway})

    async def _guild_channels(self, request):
        return json_response(self._joined(request)["channels"])

    async def _bot_member(self, request):
        return json_response(self._joined(request)["members"][0])

    async def _gateway_details(self, request):
        session_start_limit = {
            "total": 1000,
            "remaining": 1000 - len(self.gateway.identifies),
            "reset_after": 86_400_000,
            "max_concurrency": self.max_concurrency,
        }
        return json_response(
            {"url": self.gateway.url, "shards": self.shards, "session_start_limit": session_start_limit}
        )
