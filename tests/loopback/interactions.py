"""Delivering an interaction to the bot, and the routes by which the bot answers it."""

import asyncio
import time
from enum import IntEnum

from aiohttp import web

from tests.loopback import limits
from tests.loopback.messages import EPHEMERAL, LOADING, Message, serve_message
from tests.loopback.waiting import until
from tests.loopback.wire import ApiError, json_response, read_body
from tests.loopback.world import APPLICATION_ID, snowflake

COMMAND, COMPONENT, AUTOCOMPLETE, MODAL_SUBMIT = 2, 3, 4, 5


class ReplyType(IntEnum):
    MESSAGE = 4
    THINKING = 5
    DEFERRED_UPDATE = 6
    UPDATE = 7
    CHOICES = 8
    MODAL = 9


class NoReply(AssertionError):
    """The user would have seen "The application did not respond"."""


class Reply:
    """The bot's answer to one interaction. Later edits and follow-ups appear here as they arrive."""

    def __init__(self, interaction, channel, source):
        self.interaction = interaction
        self.channel = channel
        self.source = source  # the message whose control was used
        self.type = None
        self.latency = None  # seconds until the first response
        self.message = None  # the one it created or updated
        self.followups = []
        self.choices = None
        self.modal = None
        self.refusals = []  # why Discord turned down any of the bot's attempts

    def __repr__(self):
        return f"<Reply {self.type!r} {self.message or self.choices or self.modal}>"

    content = property(lambda self: self.message.content)
    embeds = property(lambda self: self.message.embeds)
    components = property(lambda self: self.message.components)
    files = property(lambda self: self.message.files)
    ephemeral = property(lambda self: self.message.ephemeral)
    text = property(lambda self: self.message.text)

    async def finished(self):
        """Wait for "thinking…" to give way to the answer."""
        await until(lambda: not self.message.loading)
        return self

    async def followup(self, index=0):
        await until(lambda: len(self.followups) > index)
        return self.followups[index]

    def accept(self, kind, data, uploads):
        self._check_fits_the_interaction(kind)
        deferred = kind in (ReplyType.THINKING, ReplyType.DEFERRED_UPDATE)
        if deferred and (data.get("flags") or 0) & limits.COMPONENTS_V2:
            raise ApiError(50035, detail="a defer cannot carry the V2 flag")
        if kind == ReplyType.MESSAGE:
            message = self.new_message(data)
            message.write(data, uploads)
            self.message = message
        elif kind == ReplyType.THINKING:
            self.message = self.new_message(data)
            self.message.flags |= LOADING
        elif kind == ReplyType.CHOICES:
            limits.check_choices(data["choices"])
            self.choices = data["choices"]
        elif kind == ReplyType.MODAL:
            limits.check_modal(data)
            self.modal = data
        else:
            if kind == ReplyType.UPDATE:
                self.source.edit(data, uploads)
            self.message = self.source
        self.type = kind

    def new_message(self, body):
        interaction = self.interaction
        metadata = {
            "id": interaction["id"],
            "type": interaction["type"],
            "user": interaction.get("member", interaction)["user"],
            "authorizing_integration_owners": interaction["authorizing_integration_owners"],
        }
        extra = {
            "type": 20 if interaction["type"] == COMMAND else 19,
            "application_id": APPLICATION_ID,
            "webhook_id": APPLICATION_ID,
            "interaction_metadata": metadata,
        }
        return Message(self.channel, flags=(body.get("flags") or 0) & EPHEMERAL, extra=extra)

    def callback_payload(self):
        interaction = {"id": self.interaction["id"], "type": self.interaction["type"]}
        resource = {"type": self.type}
        if self.message is not None:
            interaction["response_message_id"] = str(self.message.id)
            interaction["response_message_loading"] = self.message.loading
            interaction["response_message_ephemeral"] = self.message.ephemeral
        if self.type in (ReplyType.MESSAGE, ReplyType.UPDATE):
            resource["message"] = self.message.payload()
        return {"interaction": interaction, "resource": resource}

    def _check_fits_the_interaction(self, kind):
        asked = self.interaction["type"]
        if (
            (kind == ReplyType.CHOICES) != (asked == AUTOCOMPLETE)
            or (kind == ReplyType.MODAL and asked == MODAL_SUBMIT)
            or (kind in (ReplyType.UPDATE, ReplyType.DEFERRED_UPDATE) and self.source is None)
        ):
            raise ApiError(50035, detail=f"{kind.name} does not answer an interaction of type {asked}")


class Interactions:
    # Multiplies the time allowed for a response, and with it the deadlines of each BotProcess.
    slow_motion = 1

    def __init__(self, gateway):
        self.deadline = 3.0 * self.slow_motion  # seconds for the first response
        self._gateway = gateway
        self._replies = {}  # by token
        self._unanswered = {}

    @property
    def owed(self):
        """How many interactions are waiting for their first response."""
        return len(self._unanswered)

    def forget(self):
        """Act as if the 15 minutes that a token lasts had passed. Long runs call it to free memory."""
        self._replies = {token: self._replies[token] for token in self._unanswered}

    async def send(self, interaction, channel, source=None):
        """Deliver an interaction and wait for the first response."""
        interaction["id"] = str(snowflake())
        interaction["token"] = token = f"interaction-token-{interaction['id']}"
        reply = self._replies[token] = Reply(interaction, channel, source)
        answered = self._unanswered[token] = asyncio.get_running_loop().create_future()
        sent = time.perf_counter()
        try:
            async with asyncio.timeout(self.deadline):
                await self._gateway.dispatch("INTERACTION_CREATE", interaction, channel.guild)
                reply.latency = await answered - sent
        except TimeoutError:
            why = "".join(f"; refused with {refusal}" for refusal in reply.refusals)
            raise NoReply(f"No reply within {self.deadline} s to {interaction['data']}{why}") from None
        finally:
            del self._unanswered[token]
        return reply

    def routes(self):
        return [
            web.post("/interactions/{id}/{token}/callback", self._callback),
            web.post("/webhooks/{application}/{token}", self._follow_up),
            web.route("*", "/webhooks/{application}/{token}/messages/{message}", self._existing),
        ]

    async def _callback(self, request):
        body, uploads = await read_body(request)
        token = request.match_info["token"]
        reply, answered = self._replies.get(token), self._unanswered.get(token)
        if reply is not None and reply.type is not None:
            raise ApiError(40060)
        if answered is None or answered.done():
            raise ApiError(10062)
        try:
            reply.accept(ReplyType(body["type"]), body.get("data") or {}, uploads)
        except ApiError as refusal:
            reply.refusals.append(refusal)
            raise
        answered.set_result(time.perf_counter())
        if request.query.get("with_response", "").lower() in ("true", "1"):
            return json_response(reply.callback_payload())
        return web.Response(status=204)

    def _acknowledged(self, request):
        reply = self._replies.get(request.match_info["token"])
        if reply is None:
            raise ApiError(50027)
        if reply.type is None:
            raise ApiError(10015)
        return reply

    async def _follow_up(self, request):
        reply = self._acknowledged(request)
        body, uploads = await read_body(request)
        if reply.message is not None and reply.message.loading:
            # It replaces the placeholder, whose visibility it cannot change.
            reply.message.edit(body, uploads)
            return json_response(reply.message.payload())
        message = reply.new_message(body)
        message.write(body, uploads)
        reply.followups.append(message)
        return json_response(message.payload())

    async def _existing(self, request):
        reply = self._acknowledged(request)
        messages = {str(message.id): message for message in [reply.message, *reply.followups] if message}
        messages["@original"] = reply.message
        return await serve_message(request, messages.get(request.match_info["message"]))
