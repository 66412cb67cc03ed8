"""The page of divisions, with a worked example. A first run opens on it."""

from dataclasses import dataclass
from typing import NamedTuple

from discord import ButtonStyle, SelectOption

from bot.kit.actions import Action, chosen
from bot.kit.asker import method_for, moment, quiz_zone
from bot.kit.client import Interaction
from bot.kit.games.pad import presser
from bot.kit.games.questions import weekday_key, worked_date
from bot.kit.links import OpenCourse, OpenDivisions
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.levels import level_text
from bot.kit.screens.replies import Reply, card, replace, send
from bot.kit.screens.text import DIVISION_NAMES, START, division_text, heading, lines, small
from bot.store.play import divisions, results
from core.calendars import Date
from core.course.ladder import LADDER_METHODS, levels_passed
from core.messages import msg
from core.quiz.days import day_at
from core.quiz.divisions import Division, suggested

# The example is late in the month, so that there are sevens to take away.
_EXAMPLE = Date(1969, 8, 27)
_SUMMARIES = {
    Division.STARTER: msg("One easy sum. No lessons needed"),
    Division.LEARNER: msg("You know the month codes"),
    Division.CLASSIC: msg("You work it all out"),
}
_HOW_TO = {
    Division.STARTER: msg("I give you a number, the **key**. Add the day, then take away sevens. Like this:"),
    Division.LEARNER: msg("I give you the year's **key**. You do the month and the day. Like this:"),
    Division.CLASSIC: msg("You get the date and nothing else. Like this:"),
}


class WhichQuiz(NamedTuple):
    """A reminder's Play names a server, and a post's Play names a day. The page's controls carry them on."""

    guild: int = 0
    day: int = 0


@dataclass(frozen=True)
class StartDaily(Action):
    route = "start-daily"
    division: str = Division.CLASSIC.value
    guild: int = 0
    day: int = 0


@dataclass(frozen=True)
class PickDivision(Action):
    route = "pick-division"
    guild: int = 0
    day: int = 0


def _quiz_day(interaction: Interaction, quiz: WhichQuiz) -> int:
    zone = quiz_zone(interaction, home=quiz.guild).key
    return max(day_at(moment(interaction), zone), quiz.day)


async def page(interaction: Interaction, quiz: WhichQuiz) -> Reply:
    method, day = method_for(interaction), _quiz_day(interaction, quiz)
    placing, place, has_begun, has_won = await interaction.client.store.read_for(
        results.before_run, presser(interaction), method, day
    )
    passed = levels_passed(place, method)
    division = placing.division or suggested(passed)
    if has_begun:
        opening = msg("Your next quiz is in **{division}**.", division=DIVISION_NAMES[division])
    elif has_won:
        division = division.moved(1)
        opening = msg(
            "🏆 You won last week, so you move up to **{division}**!", division=DIVISION_NAMES[division]
        )
    else:
        opening = msg("Name the weekday of five dates. Everyone gets the same five, and one try.")
    options = (
        SelectOption(
            label=division_text(each), value=each, description=_SUMMARIES[each], default=each is division
        )
        for each in Division
    )
    controls: list[Control] = [
        PickDivision(*quiz).menu(options),
        lines(_HOW_TO[division], worked_date(_EXAMPLE, method, division.known), weekday_key(method, small)),
    ]
    is_ready = passed >= division.level or method not in LADDER_METHODS
    if not has_begun:
        controls.append(StartDaily(division, *quiz).button(START, ButtonStyle.primary))
    if not is_ready:
        controls += [
            OpenCourse().button(msg("Learn how")),
            small(msg("To get ready, finish **{level}**.", level=level_text(division.level))),
        ]
    if not has_begun:
        controls.append(small(msg("The clock starts with the first date.")))
    return card(CardKind.DAILY, lines(heading(msg("Daily quiz")), opening), controls)


async def _choose(interaction: Interaction, division: str, quiz: WhichQuiz) -> None:
    day = _quiz_day(interaction, quiz)
    await interaction.client.store.write(divisions.choose, interaction.user.id, Division(division), day)


async def open_page(interaction: Interaction, action: OpenDivisions) -> None:
    """The page is a new message, so that the result that led here stays on screen."""
    if action.division:
        await _choose(interaction, action.division, WhichQuiz(action.guild))
    await send(interaction, await page(interaction, WhichQuiz(action.guild)))


async def pick(interaction: Interaction, action: PickDivision) -> None:
    quiz = WhichQuiz(action.guild, action.day)
    await _choose(interaction, chosen(interaction), quiz)
    await replace(interaction, await page(interaction, quiz))
