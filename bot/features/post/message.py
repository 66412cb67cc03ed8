"""A composed post as a Discord message: how it mentions its role when it is sent, and when it is edited."""

from dataclasses import replace
from typing import Any, NamedTuple

import discord

from bot.kit import live_cards
from bot.kit.channel_checks import role_text
from bot.kit.screens.replies import Reply
from bot.kit.screens.text import lines
from bot.kit.screens.voice import Voice


class Post(NamedTuple):
    """`reply` is the card without its mention. The mention of `role` goes under the card's opening text."""

    reply: Reply
    voice: Voice
    role: discord.Role | None

    @property
    def digest(self) -> str:
        return live_cards.digest(self._card, self.voice)

    def to_send(self) -> dict[str, Any]:
        """A card's push notification is blank, so a post that pings is plain until its first edit."""
        reply = replace(self._card, kind=None) if self.role else self.reply
        return reply.to_send(self.voice) | {"allowed_mentions": self._mentions}

    def to_edit(self) -> dict[str, Any]:
        """An edit drops any mention that it does not allow again. Discord notifies nobody of an edit."""
        return self._card.to_edit(self.voice) | {"allowed_mentions": self._mentions}

    @property
    def _card(self) -> Reply:
        mention = role_text(self.role.guild.id, self.role.id) if self.role else None
        return replace(self.reply, text=lines(self.reply.text, mention))

    @property
    def _mentions(self) -> discord.AllowedMentions:
        mentions = discord.AllowedMentions.none()
        if role := self.role:
            mentions.everyone, mentions.roles = role.is_default(), [] if role.is_default() else [role]
        return mentions
