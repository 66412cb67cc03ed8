"""A player's own data: see what is kept, export it, delete it."""

import gzip
import io
import tempfile
from dataclasses import dataclass
from typing import IO

from discord import ButtonStyle, app_commands

from bot.kit.actions import Action
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.replies import Reply, Upload, replace, send
from bot.store import privacy as privacy_store

_LARGEST_UPLOAD = 9 * 1024 * 1024


@dataclass(frozen=True)
class Export(Action):
    route = "export"


@dataclass(frozen=True)
class Delete(Action):
    """`step` is ask, confirm or cancel."""

    route = "delete"
    step: str


def _overview() -> Reply:
    return Reply(
        "### Your data\nI keep your Discord ID, your name in servers where you play, "
        "your settings, and your games and answers.\nI keep no messages, and no dates that you ask about.",
        [Export().button("Export"), Delete("ask").button("Delete…", ButtonStyle.danger)],
    )


@app_commands.command(description="Export or delete your data")
async def privacy(interaction: Interaction) -> None:
    await send(interaction, _overview())


async def export(interaction: Interaction, _action: Export) -> None:
    bot = interaction.client
    bot.spend(Limit.EXPORTS, interaction)
    await interaction.response.defer(ephemeral=True, thinking=True)
    with tempfile.TemporaryFile() as spool:
        text = io.TextIOWrapper(spool, encoding="utf-8", write_through=True)
        await bot.store.patient().read(privacy_store.export_player, interaction.user.id, text)
        name = "weekday-bot.json" if spool.tell() <= _LARGEST_UPLOAD else "weekday-bot.json.gz"
        content = await bot.draw(lambda: _contents(spool, zipped=name.endswith(".gz")))
    await send(interaction, Reply("Everything I keep about you.", upload=Upload(name, content)))


def _contents(spool: IO[bytes], *, zipped: bool) -> bytes:
    spool.seek(0)
    if not zipped:
        return spool.read()
    packed = io.BytesIO()
    with gzip.GzipFile(fileobj=packed, mode="wb") as archive:
        archive.writelines(spool)
    return packed.getvalue()


async def delete(interaction: Interaction, action: Delete) -> None:
    bot = interaction.client
    if action.step == "ask":
        question = (
            "### Delete all your data?\nYour streak, scores and settings go, in every server. "
            "This can't be undone."
        )
        choices = [
            Delete("confirm").button("Delete it all", ButtonStyle.danger),
            Delete("cancel").button("Keep it"),
        ]
        await replace(interaction, Reply(question, choices))
    elif action.step == "confirm":
        await interaction.response.defer()
        await bot.store.patient().write(privacy_store.delete_player, interaction.user.id)
        await bot.store.patient().write(privacy_store.erase_leftovers)
        await bot.settings.refresh()
        await replace(interaction, Reply("Deleted. I keep nothing about you now."))
    else:
        await replace(interaction, _overview())
