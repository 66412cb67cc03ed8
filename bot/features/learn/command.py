"""The command, and the controls that page through a course."""

from dataclasses import dataclass
from typing import Any

import discord
from discord import ButtonStyle, app_commands

from bot.features.learn.courses import course
from bot.kit.actions import Action, chosen
from bot.kit.asker import method_for
from bot.kit.client import Interaction
from bot.kit.links import StartPractice
from bot.kit.options import METHOD_CHOICES, method_options
from bot.kit.replies import Reply, show
from core.methods import METHODS
from core.quiz import Drill

_DRILL_LABELS = {
    Drill.DATES: "Try one",
    Drill.CENTURY: "Drill centuries",
    Drill.YEAR: "Drill years",
    Drill.MONTH: "Drill months",
    Drill.LEAP: "Drill leap years",
}


@dataclass(frozen=True)
class TurnPage(Action):
    """Pages count from 0."""

    route = "lesson"
    method: str
    page: int


@dataclass(frozen=True)
class SwitchCourse(Action):
    route = "course"


def _page_reply(method: str, index: int) -> Reply:
    pages = course(method)
    # A button may be older than the course's present length.
    index = max(0, min(index, len(pages) - 1))
    page, is_last = pages[index], index == len(pages) - 1
    controls: list[discord.ui.Item[Any]] = [TurnPage(method, index - 1).button("Back", disabled=index == 0)]
    if not is_last:
        controls.append(TurnPage(method, index + 1).button("Next", ButtonStyle.primary))
    style = ButtonStyle.primary if is_last else ButtonStyle.secondary
    row = 1 if len(page.drills) > 1 else 0
    controls += [
        StartPractice(method, drill.value).button(_DRILL_LABELS[drill], style, row=row)
        for drill in page.drills
    ]
    controls.append(SwitchCourse().menu(method_options(method)))
    place = f"{METHODS[method].name} method · {index + 1} of {len(pages)}"
    return Reply(f"## {page.title}\n{page.text}\n-# {place}", controls)


@app_commands.command(description="Learn to name the weekday of any date in your head")
@app_commands.describe(method="New to this? Start with Table")
@app_commands.choices(method=METHOD_CHOICES)
async def learn(interaction: Interaction, method: str | None = None) -> None:
    await show(interaction, _page_reply(method_for(interaction, method), 0))


async def turn_page(interaction: Interaction, action: TurnPage) -> None:
    await show(interaction, _page_reply(method_for(interaction, action.method), action.page))


async def switch_course(interaction: Interaction, _action: SwitchCourse) -> None:
    await show(interaction, _page_reply(method_for(interaction, chosen(interaction)), 0))
