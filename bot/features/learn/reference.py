"""Paging through a method's reference."""

from discord import ButtonStyle

from bot.features.learn.actions import ShowLadder, SwitchCourse, TurnMethodPage
from bot.features.learn.courses import course
from bot.features.learn.lessons import BACK
from bot.kit.actions import chosen
from bot.kit.asker import method_for
from bot.kit.client import Interaction
from bot.kit.games.questions import NEXT
from bot.kit.links import DRILL_NAMES, StartPractice
from bot.kit.options import method_options
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import Reply, card, show
from bot.kit.screens.text import dotted, heading, lines, method_text, small
from core.messages import layout, msg


def reference_page(method: str, index: int) -> Reply:
    pages = course(method)
    # An old button may name a page that no longer exists.
    index = max(0, min(index, len(pages) - 1))
    page, is_last = pages[index], index == len(pages) - 1
    back = TurnMethodPage(method, index - 1) if index else ShowLadder(method)
    controls: list[Control] = [back.button(BACK)]
    if is_last:
        controls.append(ShowLadder(method).button(msg("My progress"), ButtonStyle.primary))
    else:
        controls.append(TurnMethodPage(method, index + 1).button(NEXT, ButtonStyle.primary))
    controls += [
        StartPractice(method, drill.value).button(layout("🎯 {}", DRILL_NAMES[drill]), row=1)
        for drill in page.drills
    ]
    controls.append(SwitchCourse().menu(method_options(method)))
    place = dotted(method_text(method), f"{index + 1}/{len(pages)}")
    return card(CardKind.LESSON, lines(heading(page.title), page.text, small(place)), controls)


async def turn_page(interaction: Interaction, action: TurnMethodPage) -> None:
    await show(interaction, reference_page(method_for(interaction, action.method), action.page))


async def switch_course(interaction: Interaction, _action: SwitchCourse) -> None:
    await show(interaction, reference_page(method_for(interaction, chosen(interaction)), 0))
