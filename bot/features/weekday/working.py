"""The private page of working, with its menu of methods."""

from dataclasses import dataclass

from bot.kit.actions import Action, chosen
from bot.kit.asker import method_for
from bot.kit.client import Interaction
from bot.kit.links import PickWorking, ShowWorking
from bot.kit.options import method_options
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import Reply, card, send, show
from bot.kit.screens.text import heading, lines
from bot.kit.screens.wording import date_text, working_text
from core.calendars import Date
from core.methods import work_out


@dataclass(frozen=True)
class SwitchMethod(Action):
    route = "method"
    date: Date


def _page(date: Date, method: str) -> Reply:
    working = work_out(date, method)
    return card(
        CardKind.WORKING,
        lines(heading(working.weekday), date_text(date), "", working_text(working)),
        [SwitchMethod(date).menu(method_options(method))],
    )


async def show_working(interaction: Interaction, action: ShowWorking) -> None:
    await send(interaction, _page(action.date, method_for(interaction, action.method)))


async def pick_working(interaction: Interaction, _action: PickWorking) -> None:
    await show_working(interaction, ShowWorking.unpack(chosen(interaction).split(":")[1:]))


async def switch_method(interaction: Interaction, action: SwitchMethod) -> None:
    await show(interaction, _page(action.date, method_for(interaction, chosen(interaction))))
