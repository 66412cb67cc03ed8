"""The one Starter question that a quiet server's post carries. It takes one tap, and nothing is stored."""

from dataclasses import dataclass
from random import Random

from discord import ButtonStyle

from bot.kit.actions import Action
from bot.kit.client import Interaction
from bot.kit.games.questions import buttons, weekday_key, worked_text
from bot.kit.links import PlayDaily
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.replies import card, send
from bot.kit.screens.text import lines, small, subheading
from core.calendars import Date
from core.messages import msg
from core.methods import DEFAULT_METHOD
from core.methods.mental import known_text, think
from core.quiz import Answer, Drill, Span
from core.quiz.divisions import Division
from core.quiz.drills import WEEKDAY_CHOICES, question

_KNOWN = Division.STARTER.known


@dataclass(frozen=True)
class AnswerWarmUp(Action):
    route = "warm-up"
    date: Date
    given: int


def warm_up(day: int) -> list[Control]:
    date = Span(1900, 2099).draw(Random(day))
    text = lines(
        subheading(msg("Try one: {date}", date=date)),
        known_text(date, DEFAULT_METHOD, _KNOWN),
        small(msg("Add the key and the day. Then take away sevens.")),
    )
    return [
        text,
        *buttons(WEEKDAY_CHOICES, lambda given: AnswerWarmUp(date, given)),
        weekday_key(DEFAULT_METHOD, small),
    ]


async def answer(interaction: Interaction, action: AnswerWarmUp) -> None:
    """The working is in the method that the post showed, whatever the presser's own."""
    date, asked = action.date, question(action.date, Drill.DATES, DEFAULT_METHOD)
    given = Answer(0, date, action.given, action.given == asked.right, 0, 0)
    working = worked_text(
        asked, Drill.DATES, given, DEFAULT_METHOD, think(date, DEFAULT_METHOD, _KNOWN), _KNOWN
    )
    next_step = (
        msg("✅ Right! Today's quiz has five more.") if given.correct else msg("Today's quiz has five more.")
    )
    play = PlayDaily().button(msg("Play"), ButtonStyle.primary)
    await send(interaction, card(CardKind.DAILY, lines(working, "", next_step), [play]))
