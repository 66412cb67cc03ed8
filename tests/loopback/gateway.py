"""The websocket over which Discord sends events, as plain JSON text frames."""

import contextlib
import time
import uuid
from collections import deque
from dataclasses import dataclass

from aiohttp import WSMsgType, web
from pydantic_core import to_json

from tests.loopback.world import APPLICATION_ID, BOT

HEARTBEAT, IDENTIFY, RESUME, INVALID_SESSION, HELLO, HEARTBEAT_ACK = 1, 2, 6, 9, 10, 11
AUTHENTICATION_FAILED, INVALID_SHARD, SHARDING_REQUIRED = 4004, 4010, 4011
CLEAN_CLOSES = (1000, 1001)
MAX_GUILDS_PER_SHARD = 2500
REPLAYABLE_EVENTS = 1000


@dataclass(frozen=True)
class Identify:
    time: float  # time.monotonic()
    shard: int
    shard_count: int
    intents: int


class Session:
    """What an IDENTIFY starts. It outlives a dropped connection, collecting events for a RESUME."""

    def __init__(self, socket, shard, shard_count):
        self.id = uuid.uuid4().hex
        self.socket = socket
        self.shard = shard
        self.shard_count = shard_count
        self._sequence = 0
        self._recent = deque(maxlen=REPLAYABLE_EVENTS)

    def serves(self, guild):
        return self.shard == (guild.shard(self.shard_count) if guild else 0)

    async def dispatch(self, event, data):
        self._sequence += 1
        frame = to_json({"op": 0, "t": event, "s": self._sequence, "d": data}).decode()
        self._recent.append(frame)
        if self.socket is not None:
            with contextlib.suppress(ConnectionError):
                await self.socket.send_str(frame)

    def can_resume_from(self, sequence):
        return 0 <= self._sequence - sequence <= len(self._recent)

    async def resume(self, socket, sequence):
        self.socket = None  # events that come during the replay must wait their turn
        while sequence < self._sequence:
            await socket.send_str(self._recent[sequence - self._sequence])
            sequence += 1
        self.socket = socket
        await self.dispatch("RESUMED", {})


class Gateway:
    def __init__(self, token, guilds, faults):
        self.url = None
        self.identifies = []
        self.resumes = []  # the shard of each
        self.close_codes = []  # of each connection that has ended
        self._token = token
        self._guilds = guilds
        self._faults = faults
        self._sessions = {}
        self._transports = {}

    @property
    def connected_shards(self):
        """A shard is listed twice if two processes serve it."""
        return sorted(session.shard for session in self._sessions.values() if session.socket is not None)

    async def dispatch(self, event, data, guild):
        """Send an event to every session of the guild's shard, or of shard 0 if there is no guild."""
        for session in list(self._sessions.values()):
            if session.serves(guild):
                await session.dispatch(event, data)

    def drop(self, shard=None, *, resumable=True):
        """Cut one shard's connections, or all, without a closing handshake."""
        for session in list(self._sessions.values()):
            if shard in (None, session.shard):
                if session.socket is not None:
                    self._transports[session.socket].abort()
                    session.socket = None
                if not resumable:
                    del self._sessions[session.id]

    async def remove_guild(self, guild, *, outage=False):
        """The bot is kicked from the guild or, with `outage`, the guild becomes unavailable."""
        guild.has_bot, guild.available = outage, not outage
        data = {"id": str(guild.id), "unavailable": True} if outage else {"id": str(guild.id)}
        await self.dispatch("GUILD_DELETE", data, guild)

    async def restore_guild(self, guild):
        """The outage ends, or the bot is invited back."""
        after_outage = {"unavailable": False} if guild.has_bot else {}
        guild.has_bot = guild.available = True
        await self.dispatch("GUILD_CREATE", guild.payload() | after_outage, guild)

    def close(self):
        for transport in self._transports.values():
            transport.abort()

    async def connect(self, request):
        socket = web.WebSocketResponse(compress=False)
        await socket.prepare(request)
        self._transports[socket] = request.transport
        close_code = None
        try:
            with contextlib.suppress(ConnectionError):
                close_code = await self._converse(socket)
        finally:
            del self._transports[socket]
            self.close_codes.append(close_code)
            for session in list(self._sessions.values()):
                if session.socket is socket:
                    session.socket = None
                    if close_code in CLEAN_CLOSES:
                        del self._sessions[session.id]
        return socket

    async def _converse(self, socket):
        """Answer the bot until the connection ends; give its close code, if it sent one."""
        await self._faults.wait_if_held("GATEWAY HELLO")
        await socket.send_json({"op": HELLO, "d": {"heartbeat_interval": 41_250}})
        while (frame := await socket.receive()).type is WSMsgType.TEXT:
            message = frame.json()
            op, data = message["op"], message["d"]
            if op == HEARTBEAT:
                await socket.send_json({"op": HEARTBEAT_ACK})
            elif op in (IDENTIFY, RESUME) and data["token"] != self._token:
                await socket.close(code=AUTHENTICATION_FAILED)
            elif op == IDENTIFY:
                await self._identify(socket, data)
            elif op == RESUME:
                await self._resume(socket, data)
        return frame.data if frame.type is WSMsgType.CLOSE else None

    async def _identify(self, socket, data):
        shard, shard_count = data.get("shard", (0, 1))
        self.identifies.append(Identify(time.monotonic(), shard, shard_count, data["intents"]))
        if not 0 <= shard < shard_count:
            await socket.close(code=INVALID_SHARD)
            return
        session = Session(socket, shard, shard_count)
        guilds = [guild for guild in self._guilds if guild.has_bot and session.serves(guild)]
        if len(guilds) > MAX_GUILDS_PER_SHARD:
            await socket.close(code=SHARDING_REQUIRED)
            return

        await self._faults.wait_if_held("GATEWAY READY")
        self._sessions[session.id] = session
        ready = {
            "v": 10,
            "user": BOT.payload(),
            "application": {"id": APPLICATION_ID, "flags": 0},
            "session_id": session.id,
            "resume_gateway_url": self.url,
            "shard": [shard, shard_count],
            "guilds": [{"id": str(guild.id), "unavailable": True} for guild in guilds],
        }
        await session.dispatch("READY", ready)
        for guild in guilds:
            if guild.available:
                await session.dispatch("GUILD_CREATE", guild.payload() | {"unavailable": False})

    async def _resume(self, socket, data):
        session = self._sessions.get(data["session_id"])
        if session is None or not session.can_resume_from(data["seq"]):
            await socket.send_json({"op": INVALID_SESSION, "d": False})
            return
        await session.resume(socket, data["seq"])
        self.resumes.append(session.shard)
