"""Starting practice, and its pages: a question, a miss and a summary."""

import dataclasses
import statistics

from discord import ButtonStyle, app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.kit.actions import Action
from bot.kit.asker import method_for, moment, today
from bot.kit.client import Interaction
from bot.kit.games.pad import own_game, question_page, span_option, start_game, suggest_ranges
from bot.kit.games.questions import NEXT
from bot.kit.games.review import remedy, worked
from bot.kit.links import DRILL_NAMES, StartPractice
from bot.kit.screens.cards import CardKind
from bot.kit.screens.replies import Reply, card, replace, send
from bot.kit.screens.text import (
    CONTINUE,
    dotted,
    duration_text,
    heading,
    hint_note,
    lines,
    marks,
    method_text,
    progress_bar,
    small,
    tally_text,
)
from bot.store.play import course, divisions, games
from core.course.ladder import levels_passed, taught
from core.messages import layout, msg
from core.methods.mental import Known
from core.quiz import CLASSIC_SPAN, Answer, Drill, Game, Mode, Span
from core.quiz.drills import question
from core.quiz.game import SUMMARY_EVERY, is_summary_due
from core.quiz.spans import century_of


@dataclasses.dataclass(frozen=True)
class NextInPractice(Action):
    """Goes on from the page of a miss or, with `after_summary`, from a summary."""

    route = "next"
    game: int
    after_summary: int = 0


@app_commands.command(name="practice", description=msg("Endless practice, on whole dates or one step"))
@app_commands.describe(span=msg("Years, such as 1900-1999"), drill=msg("Dates, weak spots or one step"))
@app_commands.rename(span="range")
@app_commands.autocomplete(span=suggest_ranges)
@app_commands.choices(drill=[Choice(name=name, value=drill.value) for drill, name in DRILL_NAMES.items()])
async def command(interaction: Interaction, span: str | None = None, drill: str = Drill.DATES.value) -> None:
    await _start(interaction, Drill(drill), method_for(interaction), span)


async def start_from_lesson(interaction: Interaction, action: StartPractice) -> None:
    await _start(interaction, Drill(action.drill), method_for(interaction, action.method), action.years)


async def _default_dates(interaction: Interaction, drill: Drill, method: str) -> tuple[Span, Known]:
    """The years that the player has been taught, and what must be shown for them to manage those."""
    store, user_id, year = interaction.client.store, interaction.user.id, today(interaction).year
    placing = await store.read(divisions.of_player, user_id)
    place = await store.read(course.place, user_id, method)
    span, known = taught(place, method, year)
    # The division stands in for the course if the player skipped that, or chose to play beyond it.
    if placing.division and (
        not place or (placing.chosen_day and placing.division.level > levels_passed(place, method))
    ):
        needs_centuries = drill in (Drill.WEAK_SPOTS, Drill.CENTURY, Drill.LEAP)
        span, known = CLASSIC_SPAN if needs_centuries else century_of(year), placing.division.known
    # A drill needs more than one year, or more than one century, to have something to ask.
    if drill in (Drill.YEAR, Drill.LEAP) and span.first == span.last:
        span = century_of(year)
    if drill is Drill.CENTURY and span.first // 100 == span.last // 100:
        span = Span(1900, 2099)
    return span, known if drill.asks_weekday else Known.NOTHING


async def _start(interaction: Interaction, drill: Drill, method: str, range_text: str | None) -> None:
    if range_text:
        span, known = span_option(interaction, range_text), Known.NOTHING
    else:
        span, known = await _default_dates(interaction, drill, method)
    if span.first < 1 and drill in (Drill.CENTURY, Drill.YEAR):
        raise UserError(msg("That drill doesn't work with BC years. Try 1600-2099."))
    game = await start_game(interaction, Mode.PRACTICE, span=span, drill=drill, method=method, known=known)
    await send(interaction, _question(game))


def _question(game: Game, answer: Answer | None = None) -> Reply:
    """`answer` is the player's answer to the previous question, if they have just given it."""
    if answer:
        asked = question(answer.date, game.drill, game.method)
        about = dotted(
            layout("{} {}", marks([answer]), asked.choices[asked.right]), duration_text(answer.took)
        )
    elif game.drill.asks_weekday or game.drill is Drill.LEAP:
        about = dotted(DRILL_NAMES[game.drill], game.span.text)
    else:
        about = method_text(game.method)
    done = game.position % SUMMARY_EVERY
    tally = tally_text(game.score, game.position) if game.position else None
    place = dotted(progress_bar(done, SUMMARY_EVERY), tally)
    return question_page(game, small(about), small(place), hint_method=game.method)


def _miss(game: Game, answer: Answer) -> Reply:
    go_on = NextInPractice(game.id).button(NEXT, ButtonStyle.primary)
    return card(CardKind.GAME, worked(answer, game, game.method), [go_on])


async def _summary(interaction: Interaction, game: Game) -> Reply:
    store = interaction.client.store
    answers = await store.read(games.answers_since, game.id, game.position - SUMMARY_EVERY)
    typical = duration_text(statistics.median(answer.took for answer in answers))
    text = lines(
        heading(tally_text(sum(answer.unaided for answer in answers), len(answers))),
        marks(answers),
        hint_note(answers),
        msg("Typical time **{time}**", time=typical),
        small(msg("In all: {tally}", tally=tally_text(game.score, game.position))),
    )
    controls = [NextInPractice(game.id, after_summary=1).button(CONTINUE, ButtonStyle.primary)]
    if game.drill.asks_weekday:
        place = await store.read(course.place, game.user_id, game.method)
        controls += [
            action.button(label) for action, label in remedy(answers, game.method, place, game.known)
        ]
    return card(CardKind.GAME, text, controls)


async def show(interaction: Interaction, game: Game, answer: Answer | None) -> None:
    if game.asked_at is not None:
        await replace(interaction, _question(game, answer))
        return
    if answer is None:
        (answer,) = await interaction.client.store.read(games.answers_since, game.id, game.position - 1)
    await replace(interaction, await _summary(interaction, game) if answer.correct else _miss(game, answer))


async def next_question(interaction: Interaction, action: NextInPractice) -> None:
    game = await own_game(interaction, action.game, Mode.PRACTICE)
    if game.asked_at is None and is_summary_due(game) and not action.after_summary:
        await replace(interaction, await _summary(interaction, game))
        return
    await interaction.client.store.write(games.resume, game.id, moment(interaction))
    await replace(interaction, _question(game))
