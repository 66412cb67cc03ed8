"""Every failed command or press ends here, so that the user always hears back."""

import logging
import traceback
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import aiohttp
import discord

from bot.errors import UserError
from bot.kit.screens.cards import Control
from bot.kit.screens.replies import Reply, send
from bot.kit.screens.voice import voice_for
from bot.store import StoreUnavailable
from core.messages import joined, message_of, msg
from core.refusals import Refusal

log = logging.getLogger(__name__)

NETWORK_ERRORS = (discord.HTTPException, discord.RateLimited, aiohttp.ClientError, OSError)
# Discord's codes for an interaction that has expired or been answered. Another reply would fail too.
_BEYOND_REPLY = {10062, 40060, 50027, 10015}


def nothing_changed(problem: str) -> UserError:
    """A refusal of one option, which says that the options that came with it were not saved either."""
    return UserError(joined(" ", (problem, msg("Nothing was changed."))))


class FollowUpNeeded(UserError):
    """A refusal that comes with the controls to put it right."""

    def __init__(self, message: str, controls: Sequence[Control]) -> None:
        super().__init__(message)
        self.controls = controls


async def explain(interaction: discord.Interaction[Any], error: BaseException, what: str) -> None:
    if isinstance(error, discord.app_commands.CommandInvokeError):
        error = error.original
    if isinstance(error, discord.HTTPException) and error.code in _BEYOND_REPLY:
        log.warning("The reply to %s came too late or twice (Discord's code %s)", what, error.code)
        return
    if isinstance(error, UserError | Refusal):
        message = message_of(error)
    elif isinstance(error, StoreUnavailable):
        message = _store_message(interaction, error)
    elif isinstance(error, discord.app_commands.TransformerError):
        message = msg("I can't use that choice. Pick one from the list.")
    else:
        log.error("%s failed", what, exc_info=error, extra={"private": user_text(interaction)})
        message = msg("Something went wrong on my side. Please try again.")
    with suppress(*NETWORK_ERRORS):
        await _tell_privately(
            interaction, Reply(message, error.controls if isinstance(error, FollowUpNeeded) else ())
        )


def _store_message(interaction: discord.Interaction[Any], error: StoreUnavailable) -> str:
    if interaction.type is discord.InteractionType.application_command:
        return msg("I can't reach my database just now. Try again in a moment.")
    if error.already_saved:
        return msg("That press was saved, but I can't reach my database to go on. Press again in a moment.")
    if error.maybe_saved:
        return msg("That press may not have been saved: I can't reach my database. Press again in a moment.")
    return msg("That press was not saved: I can't reach my database. Press again in a moment.")


async def _tell_privately(interaction: discord.Interaction[Any], reply: Reply) -> None:
    thinking = interaction.response.type is discord.InteractionResponseType.deferred_channel_message
    if thinking and not (await interaction.original_response()).flags.ephemeral:
        # A public placeholder can't be made private, so it gives way to a new message.
        await interaction.delete_original_response()
        await interaction.followup.send(ephemeral=True, **reply.to_send(voice_for(interaction)))
    else:
        await send(interaction, reply)


def tidy_autocomplete_failure(record: logging.LogRecord) -> bool:
    """Rewrite discord.py's log of a failed suggestion, which has the user's ID and perhaps their text."""
    error = record.exc_info and record.exc_info[1]
    if error and "autocomplete" in str(record.msg) and isinstance(record.args, tuple):
        record.exc_info, command = None, record.args[0]
        if isinstance(error, NETWORK_ERRORS):
            record.levelno, record.levelname = logging.WARNING, "WARNING"
            record.msg, record.args = "The suggestions for /%s came too late, or were not taken", (command,)
        else:
            frames = "".join(traceback.format_tb(error.__traceback__))
            record.msg = "The suggestions for /%s failed with %s:\n%s"
            record.args = (command, type(error).__name__, frames)
    return True


def user_text(interaction: discord.Interaction[Any]) -> list[str]:
    """What people typed, which an exception's message might repeat. The log hides these.

    Very short texts are left out, as hiding them would garble the whole traceback.
    """
    return sorted((text for text in _typed_in(interaction.data) if len(text) > 3), key=len, reverse=True)


def _typed_in(data: object) -> Iterator[str]:
    if isinstance(data, list):
        for item in data:
            yield from _typed_in(item)
    elif isinstance(data, dict):
        for key, item in data.items():
            if key in ("value", "content") and isinstance(item, str):
                yield item
            else:
                yield from _typed_in(item)
