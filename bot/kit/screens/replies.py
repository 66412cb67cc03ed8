"""A reply as a value, and the ways to deliver it. It is put into a language only as it is delivered."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import discord

from bot.kit.connection.callbacks import respond
from bot.kit.connection.views import Components
from bot.kit.screens import cards
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.voice import Voice, voice_for

MAX_CONTENT = 2000


@dataclass(frozen=True, slots=True)
class Upload:
    name: str
    content: bytes
    alt_text: str = ""

    def file(self, voice: Voice) -> discord.File:
        alt_text = voice.language.say(self.alt_text)
        return discord.File(io.BytesIO(self.content), self.name, description=alt_text[:1024] or None)


@dataclass(frozen=True, slots=True)
class Reply:
    """With a `kind` it is a card: its text, then its upload, then its controls. Without, a plain message."""

    text: str
    controls: Sequence[Control] = ()
    upload: Upload | None = None
    kind: CardKind | None = None

    def to_send(self, voice: Voice) -> dict[str, Any]:
        """The arguments for any of discord.py's ways to send a message."""
        content, view, file = self._parts(voice, self.kind)
        arguments = {"content": content, "view": view if self.kind or self.controls else None, "file": file}
        return {name: value for name, value in arguments.items() if value is not None}

    def to_edit(self, voice: Voice, *, was_card: bool = False) -> dict[str, Any]:
        """The arguments for editing a message into this. A plain one can become a card, but never back."""
        content, view, file = self._parts(voice, self.kind or (CardKind.PANEL if was_card else None))
        return {
            "content": content,
            "embeds": [],
            "view": view,
            "attachments": [file] if file else [],
            # An edit does not inherit the message's own setting.
            "allowed_mentions": discord.AllowedMentions.none(),
        }

    def _parts(
        self, voice: Voice, kind: CardKind | None
    ) -> tuple[str | None, Components, discord.File | None]:
        file = self.upload.file(voice) if self.upload else None
        if kind:
            return None, cards.card(kind, self.text, file, self.controls, voice), file
        texts = (self.text, *(control for control in self.controls if isinstance(control, str)))
        content = "\n".join(map(voice.say, texts))
        return cards.clipped(content, MAX_CONTENT), cards.plain_rows(self.controls, voice), file


def card(kind: CardKind, text: str, controls: Sequence[Control] = (), upload: Upload | None = None) -> Reply:
    return Reply(text, controls, upload, kind)


async def send(
    interaction: discord.Interaction[Any], reply: Reply, *, private: bool = True, voice: Voice | None = None
) -> None:
    """Answer with a new message. After a "thinking" defer, that defer has already settled `private`."""
    voice = voice or voice_for(interaction, private=private)
    if not interaction.response.is_done():
        flags = {"flags": discord.MessageFlags(ephemeral=True)} if private else {}
        await respond(
            interaction, discord.InteractionResponseType.channel_message, **flags, **reply.to_send(voice)
        )
    elif interaction.response.type is discord.InteractionResponseType.deferred_channel_message:
        await interaction.edit_original_response(**reply.to_edit(voice))
    else:
        await interaction.followup.send(ephemeral=private, **reply.to_send(voice))


async def replace(interaction: discord.Interaction[Any], reply: Reply, *, voice: Voice | None = None) -> None:
    """Answer a press by rewriting the message that it was on."""
    response, message = interaction.response, interaction.message
    voice = voice or voice_for(interaction, private=message is None or message.flags.ephemeral)
    edit = reply.to_edit(voice, was_card=message is not None and message.flags.components_v2)
    if response.is_done():
        await interaction.edit_original_response(**edit)
    else:
        await respond(interaction, discord.InteractionResponseType.message_update, **edit)


async def show(interaction: discord.Interaction[Any], reply: Reply) -> None:
    """Turn the page of a private message; from a command or a public message, open a private one."""
    if interaction.message is not None and interaction.message.flags.ephemeral:
        await replace(interaction, reply)
    else:
        await send(interaction, reply)
