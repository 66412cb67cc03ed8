"""Messages, and the routes by which the bot posts and edits them in channels."""

import itertools
import time

from aiohttp import web

from tests.loopback import limits
from tests.loopback.wire import ApiError, json_response, read_body
from tests.loopback.world import BOT, LONG_AGO, snowflake
from tests.screens import text_in

EPHEMERAL = 1 << 6
LOADING = 1 << 7


class Message:
    """A message as it stands now; `edits` has the body of each request that changed it."""

    def __init__(self, channel, *, author=BOT, flags=0, extra=None):
        self.id = snowflake()
        self.created = time.monotonic()
        self.channel = channel
        self.author = author
        self.flags = flags
        self.plain_content = ""  # the `content` field, which a card leaves empty
        self.embeds = []
        self.components = []
        self.files = {}
        self.allowed_mentions = None
        self.edits = []
        self.deleted = False
        self._extra = extra or {}

    def __repr__(self):
        return f"<Message {self.text!r}>"

    @property
    def ephemeral(self):
        return bool(self.flags & EPHEMERAL)

    @property
    def loading(self):
        return bool(self.flags & LOADING)

    @property
    def is_card(self):
        return bool(self.flags & limits.COMPONENTS_V2)

    @property
    def content(self):
        """The text of a plain message or of a card."""
        return text_in(self.plain_content, limits.walk(self.components))

    @property
    def text(self):
        """All there is to read: content, embeds and text components."""
        in_embeds = [text for embed in self.embeds for _, text, _ in limits.embed_texts(embed)]
        return "\n".join(filter(None, [self.content, *in_embeds]))

    @property
    def controls(self):
        """The buttons and menus that send an interaction."""
        return [each for each in limits.walk(self.components) if "custom_id" in each]

    def write(self, body, uploads):
        """Take on the fields that `body` names, or none of them if the result breaks a limit."""
        content = body.get("content", self.plain_content) or ""
        embeds = body.get("embeds", self.embeds) or []
        components = body.get("components", self.components) or []
        # The V2 flag can be set, but never cleared.
        flags = self.flags & ~LOADING | (body.get("flags") or 0) & limits.COMPONENTS_V2
        files = self.files
        if "attachments" in body:
            kept = {attachment.get("filename") for attachment in body["attachments"]}
            files = {name: data for name, data in files.items() if name in kept}
        files = files | uploads
        limits.check_message(content, embeds, components, files, flags)
        if flags & limits.COMPONENTS_V2:
            # Nobody sees a card's file unless a component shows it.
            files = {name: data for name, data in files.items() if name in limits.shown_files(components)}

        numbers = itertools.count(1)
        for component in limits.walk(components):
            component.setdefault("id", next(numbers))
        self.plain_content, self.embeds, self.components = content, embeds, components
        self.files, self.flags = files, flags
        self.allowed_mentions = body.get("allowed_mentions")

    def edit(self, body, uploads):
        self.write(body, uploads)
        self.edits.append(body)

    def payload(self):
        return {
            "id": str(self.id),
            "channel_id": str(self.channel.id),
            "type": 0,
            "author": self.author.payload(),
            "content": self.plain_content,
            "embeds": self.embeds,
            "components": self.components,
            "attachments": [self._attachment(number, name) for number, name in enumerate(self.files, 1)],
            "flags": self.flags,
            "timestamp": LONG_AGO,  # discord.py reads the time from the ID instead
            "edited_timestamp": None,
            "mentions": [],
            "mention_roles": [],
            "mention_everyone": False,
            "pinned": False,
            "tts": False,
            **self._extra,
        }

    def _attachment(self, number, name):
        url = f"attachment://{name}"
        size = len(self.files[name])
        return {"id": str(self.id + number), "filename": name, "size": size, "url": url, "proxy_url": url}


async def serve_message(request, message):
    """GET, PATCH or DELETE one message."""
    if message is None or message.deleted:
        raise ApiError(10008)
    if request.method == "DELETE":
        message.deleted = True
        return web.Response(status=204)
    if request.method == "PATCH":
        message.edit(*await read_body(request))
    return json_response(message.payload())


class Posts:
    """What the bot posts in channels by itself, outside any interaction."""

    def __init__(self, guilds):
        self.all = []
        self._channels = {str(channel.id): channel for guild in guilds for channel in guild.channels}
        self._by_nonce = {}

    def forget_nonces(self):
        """Act as if the few minutes for which Discord remembers a nonce had passed."""
        self._by_nonce.clear()

    def open_dm(self, channel):
        """Let the bot post in the channel of a `FakeDiscord.dm`, which is returned."""
        self._channels[str(channel.id)] = channel
        return channel

    def routes(self):
        return [
            web.get("/channels/{channel}", self._describe_channel),
            web.get("/channels/{channel}/messages", self._history),
            web.post("/channels/{channel}/messages", self._create),
            web.route("*", "/channels/{channel}/messages/{message}", self._existing),
        ]

    def _channel(self, request):
        channel = self._channels.get(request.match_info["channel"])
        if channel is None:
            raise ApiError(10003)
        if channel.guild and not channel.guild.has_bot:
            raise ApiError(50001)
        return channel

    async def _describe_channel(self, request):
        return json_response(self._channel(request).payload())

    async def _history(self, request):
        query = request.query
        after, before = int(query.get("after", 0)), int(query.get("before", 1 << 64))
        limit = int(query.get("limit", 50))
        found = [
            each for each in self._channel(request).messages if after < each.id < before and not each.deleted
        ]
        page = found[:limit] if "after" in query else found[-limit:]
        return json_response([message.payload() for message in reversed(page)])

    async def _create(self, request):
        channel = self._channel(request)
        if channel.read_only:
            raise ApiError(50013)
        body, uploads = await read_body(request)
        nonce = str(body.get("nonce") or "")
        limits.check_length("nonce", nonce, 25)
        # A nonce is unique to its author, not to a channel.
        if body.get("enforce_nonce") and (earlier := self._by_nonce.get(nonce)):
            if earlier.deleted:
                raise ApiError(10008)
            return json_response(earlier.payload() | {"nonce": nonce})

        message = Message(channel)
        message.write(body, uploads)
        channel.messages.append(message)
        self.all.append(message)
        if nonce:
            self._by_nonce[nonce] = message
        # Only this response carries the nonce; the channel's history does not.
        return json_response(message.payload() | {"nonce": nonce or None})

    async def _existing(self, request):
        messages = {str(message.id): message for message in self._channel(request).messages}
        return await serve_message(request, messages.get(request.match_info["message"]))
