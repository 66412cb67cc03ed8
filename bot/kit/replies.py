"""A reply as a value, and the ways to deliver it."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import discord

MAX_CONTENT = 2000


@dataclass(frozen=True, slots=True)
class Upload:
    name: str
    content: bytes
    alt_text: str = ""

    def file(self) -> discord.File:
        return discord.File(io.BytesIO(self.content), self.name, description=self.alt_text[:1024] or None)


@dataclass(frozen=True, slots=True)
class Reply:
    text: str
    controls: Sequence[discord.ui.Item[Any]] = ()
    upload: Upload | None = None

    @property
    def content(self) -> str:
        return self.text if len(self.text) <= MAX_CONTENT else self.text[: MAX_CONTENT - 1] + "…"

    def view(self) -> discord.ui.View:
        view = discord.ui.View(timeout=None)
        for control in self.controls:
            view.add_item(control)
        # Presses are routed by custom_id, and discord.py keeps no stopped view in memory.
        view.stop()
        return view

    def files(self) -> list[discord.File]:
        return [self.upload.file()] if self.upload else []


async def send(interaction: discord.Interaction[Any], reply: Reply, *, private: bool = True) -> None:
    """Answer with a new message. After a "thinking" defer, that defer has already settled `private`."""
    extras: dict[str, Any] = {"view": reply.view()} if reply.controls else {}
    if reply.upload:
        extras["files"] = reply.files()
    if not interaction.response.is_done():
        await interaction.response.send_message(reply.content, ephemeral=private, **extras)
    elif interaction.response.type is discord.InteractionResponseType.deferred_channel_message:
        await replace(interaction, reply)
    else:
        await interaction.followup.send(reply.content, ephemeral=private, **extras)


async def replace(interaction: discord.Interaction[Any], reply: Reply) -> None:
    """Answer a press by rewriting the message that it was on."""
    response = interaction.response
    edit = interaction.edit_original_response if response.is_done() else response.edit_message
    await edit(content=reply.content, view=reply.view(), attachments=reply.files())


async def show(interaction: discord.Interaction[Any], reply: Reply) -> None:
    """Turn the page of a private message; from a command or a public message, open a private one."""
    if interaction.message is not None and interaction.message.flags.ephemeral:
        await replace(interaction, reply)
    else:
        await send(interaction, reply)
