"""An interaction's first response, sent without asking for the message back.

discord.py always asks for it and parses it, which is a tenth of the work of a reply. Nothing here needs it.
"""

from collections.abc import Iterable
from typing import Any

import discord
from discord.app_commands import Choice
from discord.http import MultipartParameters, Route
from discord.webhook.async_ import (
    async_context,
    interaction_message_response_params,
    interaction_response_params,
)


async def respond(
    interaction: discord.Interaction[Any], kind: discord.InteractionResponseType, **message: Any
) -> None:
    """`message` is as for `send_message` or `edit_message`, with `flags` in place of `ephemeral`."""
    body = interaction_message_response_params(
        type=kind.value, previous_allowed_mentions=interaction.client.allowed_mentions, **message
    )
    await _post(interaction, kind, body)


async def suggest(interaction: discord.Interaction[Any], choices: Iterable[Choice[str]]) -> None:
    """Answer an autocomplete. discord.py then ignores what its callback returns."""
    kind = discord.InteractionResponseType.autocomplete_result
    body = interaction_response_params(kind.value, {"choices": [choice.to_dict() for choice in choices]})
    await _post(interaction, kind, body)


async def _post(
    interaction: discord.Interaction[Any], kind: discord.InteractionResponseType, body: MultipartParameters
) -> None:
    path, http = "/interactions/{webhook_id}/{webhook_token}/callback", interaction.client.http
    await async_context.get().request(
        Route("POST", path, webhook_id=interaction.id, webhook_token=interaction.token),
        session=interaction._session,
        proxy=http.proxy,
        proxy_auth=http.proxy_auth,
        payload=body.payload,
        multipart=body.multipart,
        files=body.files,
    )
    interaction.response._response_type = kind
