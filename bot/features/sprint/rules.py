"""The pages that a sprint and a sheet start from."""

from dataclasses import dataclass

from discord import ButtonStyle

from bot.kit.actions import Action
from bot.kit.client import Interaction
from bot.kit.screens.cards import Kind
from bot.kit.screens.replies import Reply, card, show
from bot.kit.screens.text import START, bold, heading, lines, small
from core.messages import msg
from core.quiz import Mode
from core.quiz.sheet import NUMBERING

SHEET = msg("Sheet")


@dataclass(frozen=True)
class StartSprint(Action):
    route = "sprint"


@dataclass(frozen=True)
class OpenSheet(Action):
    """A new sheet, or the one that is `game` with what was typed into it."""

    route = "sheet"
    game: int = 0


@dataclass(frozen=True)
class ShowRules(Action):
    route = "sheet-rules"
    mode: str = Mode.SHEET.value


def rules_page(mode: Mode) -> Reply:
    if mode is Mode.SPRINT:
        text = lines(
            heading(msg("Sprint")),
            msg("60 seconds of dates from 1600 to 2099. Your second mistake ends it."),
            small(msg("Too quick for buttons? Type a sheet.")),
        )
        return card(
            Kind.GAME, text, [StartSprint().button(START, ButtonStyle.primary), ShowRules().button(SHEET)]
        )
    text = lines(
        heading(SHEET),
        msg("25 dates from 1600 to 2099. Type one digit for each:"),
        bold(NUMBERING),
        small(msg("A dash skips a date. The clock runs until you submit.")),
    )
    return card(Kind.GAME, text, [OpenSheet().button(START, ButtonStyle.primary)])


async def show_rules(interaction: Interaction, action: ShowRules) -> None:
    await show(interaction, rules_page(Mode.SPRINT if action.mode == Mode.SPRINT else Mode.SHEET))
