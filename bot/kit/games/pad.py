"""A game's question and answer pad, and the range of years that it is drawn from."""

from dataclasses import dataclass
from typing import Any

from discord.app_commands import Choice, Group

from bot.errors import UserError
from bot.kit.actions import Action
from bot.kit.asker import clocks, membership, moment, personal_zone, server_id, today
from bot.kit.client import Interaction
from bot.kit.games import fair_play, questions
from bot.kit.games.questions import question_card
from bot.kit.limits import Limit
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import Reply
from bot.kit.screens.text import small
from bot.kit.screens.voice import voice_for
from bot.store.play import games, presses
from bot.store.play.recording import Presser
from core.calendars import Date
from core.messages import msg
from core.methods.mental import Known
from core.quiz import CLASSIC_SPAN, Drill, Game, Mode, Span
from core.quiz.drills import question
from core.quiz.hints import hints_for
from core.quiz.modes import Deal
from core.quiz.spans import read_span
from core.refusals import Refusal

QUIZ = Group(name="quiz", description=msg("Name weekdays in your head"))

# The suggested ranges: the text that `read_span` takes, and the name that the player sees.
_RANGES: dict[str, str] = {"this year": msg("this year"), "this century": msg("this century")}
_RANGES |= {years: years for years in ("1900-1999", f"{CLASSIC_SPAN.first}-{CLASSIC_SPAN.last}")}


@dataclass(frozen=True)
class AnswerInGame(Action):
    route = "answer"
    game: int
    position: int
    given: int


@dataclass(frozen=True)
class HintInGame(Action):
    route = "hint"
    game: int
    position: int


def presser(interaction: Interaction) -> Presser:
    return Presser(interaction.user.id, server_id(interaction), clocks(interaction), moment(interaction))


def question_page(game: Game, *below: str, hint_method: str | None = None) -> Reply:
    """With a `hint_method` the pad has a Hint button, and any key beside the date is in that method."""
    date = game.pending[0]
    hints = hints_for(date, game.drill, hint_method, game.known) if hint_method and game.hints else []
    has_key = game.known is not Known.NOTHING or game.drill is Drill.LAST
    is_daily = game.rules.deal is Deal.DAILY
    return question_card(
        CardKind.DAILY if is_daily else CardKind.GAME,
        question(date, game.drill, hint_method or game.method, game.known),
        [small(msg("Gregorian calendar")) if game.span.first < 1583 else None, *below],
        lambda given: AnswerInGame(game.id, game.position, given),
        HintInGame(game.id, game.position) if hint_method else None,
        hints[: game.hints],
        has_more_hints=not hints or game.hints < len(hints),
        key_of=hint_method if hints or has_key else None,
        explains_hints=is_daily,  # A daily player may have had no lesson yet.
    )


def require_own(interaction: Interaction, game: Game | None, *modes: Mode) -> Game:
    """Check the player and the mode, as a button can name another game once a backup is restored."""
    if game is not None and game.user_id != interaction.user.id:
        raise UserError(msg("That is someone else's game. Start your own with `/quiz daily`."))
    if game is None or (modes and game.mode not in modes):
        raise UserError(msg("That game has been deleted. Start another with `/quiz daily`."))
    return game


async def own_game(interaction: Interaction, game_id: int, *modes: Mode) -> Game:
    return require_own(interaction, await interaction.client.store.read(games.load, game_id), *modes)


def span_option(interaction: Interaction, text: str) -> Span:
    # Phones sometimes submit a suggestion's name, and not its value.
    say = voice_for(interaction).language.say
    values = {say(name).casefold(): value for value, name in _RANGES.items()}
    return read_span(values.get(text.strip().casefold(), text), today(interaction).year)


async def suggest_ranges(interaction: Interaction, text: str) -> list[Choice[str]]:
    typed, say = text.strip().lower()[:100], voice_for(interaction).language.say
    choices = [
        Choice(name=say(name), value=key) for key, name in _RANGES.items() if typed in say(name).lower()
    ]
    if any(choice.name.lower() == typed for choice in choices):
        return choices
    try:
        return [Choice(name=say(span_option(interaction, typed).text), value=typed), *choices]
    except Refusal:
        return choices


async def start_game(
    interaction: Interaction, mode: Mode, dates: tuple[Date, ...] = (), **settings: Any
) -> Game:
    """`settings` are fields of `Game`. The mode's rules supply its time limit, and any missing dates."""
    bot, at = interaction.client, moment(interaction)
    bot.spend(Limit.GAMES, interaction)
    new = Game(interaction.user.id, mode, dates, at, at, zone=personal_zone(interaction).key, **settings)
    game = await bot.store.write_for(presses.start, new, membership(interaction), questions.rng)
    fair_play.track(bot, game)
    return game
