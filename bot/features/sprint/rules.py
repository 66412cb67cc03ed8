"""The pages that a sprint and a sheet start from."""

from dataclasses import dataclass

from discord import ButtonStyle

from bot.kit.actions import Action
from bot.kit.asker import moment
from bot.kit.client import Interaction
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card, show
from bot.kit.screens.text import START, bold, heading, lines, small
from bot.store.play import games
from core.messages import msg
from core.quiz import Mode
from core.quiz.sheet import NUMBERING

SHEET = msg("Sheet")
NEW_SHEET = -1


@dataclass(frozen=True)
class StartSprint(Action):
    """Starts a sprint. With a `challenge`, it has the dates of that shared sprint."""

    route = "sprint"
    challenge: int = 0


@dataclass(frozen=True)
class OpenSheet(Action):
    """Reopens `game`. `NEW_SHEET` starts a sheet, and so does 0 unless there is an open one to offer."""

    route = "sheet"
    game: int = 0
    challenge: int = 0


@dataclass(frozen=True)
class ShowRules(Action):
    route = "sheet-rules"
    mode: str = Mode.SHEET.value


def rules_page(mode: Mode, challenge_id: int = 0) -> Reply:
    controls: list[Control]
    if mode is Mode.SPRINT:
        text = lines(
            heading(msg("Sprint")), msg("60 seconds of dates from 1600 to 2099. Your second mistake ends it.")
        )
        controls = [StartSprint(challenge_id).button(START, ButtonStyle.primary)]
        if not challenge_id:
            controls += [ShowRules().button(SHEET), small(msg("Too quick for buttons? Type a sheet."))]
    else:
        text = lines(
            heading(SHEET),
            msg("25 dates from 1600 to 2099. Type one digit for each:"),
            bold(NUMBERING),
            small(msg("A dash skips a date. The clock runs until you submit.")),
            small(msg("If you close the form, press Start to get it back.")),
        )
        controls = [OpenSheet(0, challenge_id).button(START, ButtonStyle.primary)]
    if challenge_id:
        controls.append(small(msg("You get the same dates as everyone else, and one try.")))
    return card(CardKind.GAME, text, controls)


async def offer_to_reopen(interaction: Interaction) -> Reply | None:
    """Discord doesn't say when a form is closed, so the offer is made when the player comes back."""
    for game in await interaction.client.store.read(games.latest, interaction.user.id, Mode.SHEET, 1):
        if game.is_open(moment(interaction)):
            text = lines(heading(SHEET), msg("You have a sheet open, and its clock is running."))
            reopen = OpenSheet(game.id).button(msg("Open it"), ButtonStyle.primary)
            return card(CardKind.GAME, text, [reopen, OpenSheet(NEW_SHEET).button(msg("New sheet"))])
    return None


async def show_rules(interaction: Interaction, action: ShowRules) -> None:
    if action.mode == Mode.SPRINT:
        await show(interaction, rules_page(Mode.SPRINT))
    else:
        await show(interaction, await offer_to_reopen(interaction) or rules_page(Mode.SHEET))
