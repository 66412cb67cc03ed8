"""A player's own data: see what is kept, export it, delete it."""

import datetime
import gzip
import io
import tempfile
from dataclasses import dataclass
from typing import IO

from discord import ButtonStyle, app_commands

from bot.kit.actions import Action
from bot.kit.asker import moment
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.limits import Limit
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.host_links import host_links
from bot.kit.screens.replies import Reply, Upload, card, replace, send
from bot.kit.screens.text import heading, lines, small
from bot.kit.screens.voice import voice_for
from bot.store.people import marks
from bot.store.people import privacy as privacy_store
from core.messages import msg
from core.quiz.days import millis

_LARGEST_UPLOAD = 9 * 1024 * 1024
_FAIR_PLAY = msg(
    "To stop cheating, deleting can leave a scrambled copy of your ID, with no name or score. "
    "It goes when the daily quizzes and challenges that you opened have ended. "
    "If a moderator took you off a server's boards, it stays until they put you back."
)


@dataclass(frozen=True)
class Export(Action):
    route = "export"


@dataclass(frozen=True)
class Delete(Action):
    """`step` is ask, confirm or cancel."""

    route = "delete"
    step: str


def _overview(interaction: Interaction) -> Reply:
    text = lines(
        heading(msg("Your data")),
        msg("I keep your Discord ID, your name in servers where you play, your settings, games and lessons."),
        msg("I keep no messages, and no dates that you ask about."),
        small(_FAIR_PLAY),
    )
    controls: list[Control] = [
        Export().button(msg("Export")),
        Delete("ask").button(msg("Delete…"), ButtonStyle.danger),
        *host_links(interaction.client.config),
    ]
    return card(CardKind.PANEL, text, controls)


@app_commands.command(description=msg("Export or delete your data"))
async def privacy(interaction: Interaction) -> None:
    await send(interaction, _overview(interaction))


async def export(interaction: Interaction, _action: Export) -> None:
    bot = interaction.client
    bot.spend(Limit.EXPORTS, interaction)
    await interaction.response.defer(ephemeral=True, thinking=True)
    with tempfile.TemporaryFile() as spool:
        text = io.TextIOWrapper(spool, encoding="utf-8", write_through=True)
        await bot.store.patient().read(
            privacy_store.export_player, interaction.user.id, text, moment(interaction)
        )
        name = "weekday-bot.json" if spool.tell() <= _LARGEST_UPLOAD else "weekday-bot.json.gz"
        content = await bot.draw(lambda: _contents(spool, zipped=name.endswith(".gz")))
    await send(interaction, Reply(msg("Everything I keep about you."), upload=Upload(name, content)))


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
        question = lines(
            heading(msg("Delete all your data?")),
            msg(
                "You will lose your streak, scores, lessons and settings, in every server. "
                "This can't be undone."
            ),
            small(_FAIR_PLAY),
        )
        choices = [
            Delete("confirm").button(msg("Delete it all"), ButtonStyle.danger),
            Delete("cancel").button(msg("Keep it")),
        ]
        await replace(interaction, card(CardKind.PANEL, question, choices))
    elif action.step == "confirm":
        # The player's language is about to be deleted with the rest.
        voice = voice_for(interaction)
        await interaction.response.defer()
        store = bot.store.patient()
        has_hashes = await store.write(privacy_store.delete_player, interaction.user.id, moment(interaction))
        bot.open_questions.release_all(interaction.user.id)
        await store.erase_leftovers()
        await bot.settings.refresh()
        kept = (
            lines(msg("All that is left is a scrambled copy of your ID."), small(_FAIR_PLAY))
            if has_hashes
            else msg("I keep nothing about you now.")
        )
        await replace(interaction, card(CardKind.PANEL, lines(heading(msg("Deleted")), kept)), voice=voice)
    else:
        await replace(interaction, _overview(interaction))


async def finish_deletions(bot: WeekdayBot, now: datetime.datetime) -> None:
    if await bot.store.read(marks.any_expired, millis(now)):
        await bot.store.write(marks.drop_expired, millis(now))
    # Deleted rows stay in SQLite's log while a backup reads it. Nothing records that, so always try again.
    await bot.store.erase_leftovers()
