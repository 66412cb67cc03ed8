"""Keeps SimCord's preview page live. It was made to show a server that changes only when the viewer acts.

This uses the preview's private parts, so SimCord's version is held to 3.2.
"""

import asyncio
from collections.abc import Mapping
from typing import Any

import simcord
from simcord.preview import Preview

_MESSAGE_COMMAND = "What day was that?"


class LivePage:
    """SimCord does one thing at a time, so whoever acts in the server holds `turn` meanwhile."""

    def __init__(self, preview: Preview, you: simcord.MemberActor) -> None:
        self.turn = asyncio.Lock()
        self._preview, self._you = preview, you
        self._scrolled_to = 0
        self._act = preview._action
        preview._action = self._take_action  # type: ignore[method-assign, assignment]

    async def _take_action(self, page_id: str | None, action: Mapping[str, Any]) -> dict[str, Any]:
        preview = self._preview
        async with self.turn:
            # Countdowns are drawn from this time, which would otherwise be that of the last redraw.
            preview._advance_presentation_time()
            # SimCord drops a press if anything in the channel has changed since the page was drawn.
            current = {"published_revision": preview._get_page(page_id).revision}
            result = await self._act(page_id, {**action, **current})
            if action.get("kind") == "send_message" and not result["rejected"]:
                await self._ask_about_last_message()
            if self._newest_id() != self._scrolled_to:
                await self.redraw()
            return result

    def _newest_id(self) -> int:
        return self._preview.channel.history(viewer=self._you)[-1].id

    async def redraw(self) -> None:
        """A new message is scrolled into view, so that no reply or race round goes unseen."""
        if (newest := self._newest_id()) != self._scrolled_to:
            self._scrolled_to = newest
            for page in self._preview._pages.values():
                page.target_id, page.window_end_id = newest, None
        await self._preview.refresh()

    async def _ask_about_last_message(self) -> None:
        """The page has no Apps menu, so sending a message stands for choosing the command on it."""
        channel = self._preview.channel
        sent = [message for message in channel.history() if message.author.id == self._you.id]
        await self._you.context_menu(channel, _MESSAGE_COMMAND, sent[-1])
