"""`/quiz practice`: endless and private, on whole dates or on one step of a method."""

import dataclasses

from discord import ButtonStyle, app_commands
from discord.app_commands import Choice

from bot.errors import UserError
from bot.features.quiz.pad import Press, own_game, question_page, rng, span_option, suggest_ranges
from bot.features.quiz.review import lesson
from bot.kit.actions import Action
from bot.kit.asker import method_for, moment, personal_zone
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import StartPractice
from bot.kit.replies import Reply, replace, send
from bot.kit.text import duration_text, step_lines
from bot.store import games, stats
from core.calendars import Date
from core.methods import METHODS
from core.quiz import CLASSIC_SPAN, Answer, Drill, Game, Mode, Span
from core.quiz.drills import draw_for
from core.quiz.game import play
from core.quiz.weak_spots import draw_weak

_DRILL_NAMES = {
    Drill.DATES: "Whole dates",
    Drill.WEAK_SPOTS: "Weak spots",
    Drill.CENTURY: "Century step",
    Drill.YEAR: "Year step",
    Drill.MONTH: "Month step",
    Drill.LEAP: "Leap years",
}


@dataclasses.dataclass(frozen=True)
class Next(Action):
    route = "next"
    game: int


@app_commands.command(name="practice", description="Endless practice, on whole dates or one step")
@app_commands.describe(span="Years, such as 1900-1999", drill="Dates, weak spots or one step")
@app_commands.rename(span="range")
@app_commands.autocomplete(span=suggest_ranges)
@app_commands.choices(drill=[Choice(name=name, value=drill.value) for drill, name in _DRILL_NAMES.items()])
async def command(interaction: Interaction, span: str | None = None, drill: str = Drill.DATES.value) -> None:
    await _start(interaction, Drill(drill), method_for(interaction), span)


async def start_from_lesson(interaction: Interaction, action: StartPractice) -> None:
    await _start(interaction, Drill(action.drill), method_for(interaction, action.method), None)


async def _start(interaction: Interaction, drill: Drill, method: str, range_text: str | None) -> None:
    bot, at = interaction.client, moment(interaction)
    needs_centuries = drill in (Drill.WEAK_SPOTS, Drill.CENTURY, Drill.LEAP)
    span = (
        CLASSIC_SPAN
        if needs_centuries and not range_text
        else span_option(interaction, range_text or "this century")
    )
    if span.first < 1 and drill in (Drill.CENTURY, Drill.YEAR):
        raise UserError("That drill needs AD years: a BC year is first moved to one. Try 1600-2099.")
    bot.spend(Limit.GAMES, interaction)
    first = await _draw(interaction, drill, span)
    zone = personal_zone(interaction).key
    game = Game(
        interaction.user.id, Mode.PRACTICE, (first,), at, at, zone=zone, span=span, drill=drill, method=method
    )
    await send(interaction, _question(await bot.store.write(games.start, game)))


async def _draw(interaction: Interaction, drill: Drill, span: Span) -> Date:
    if drill is not Drill.WEAK_SPOTS:
        return draw_for(drill, span, rng)
    return draw_weak(
        await interaction.client.store.read(stats.recent_answers, interaction.user.id), span, rng
    )


def _question(game: Game, feedback: str = "") -> Reply:
    uses_method = not game.drill.asks_weekday and game.drill is not Drill.LEAP
    about = (
        f"{METHODS[game.method].name} method" if uses_method else f"{_DRILL_NAMES[game.drill]}, {game.span}"
    )
    tally = f"{game.score} of {game.position} right" if game.position else "Play as long as you like"
    return question_page(game, f"-# {feedback or about}", f"-# {tally}")


def _miss(game: Game, answer: Answer) -> Reply:
    """`game` is as it stood when the question was asked."""
    if game.drill.asks_weekday:
        text = lesson(answer.date, answer.given, game.method)
    else:
        question = game.question
        said = question.choices[answer.given or 0]
        heading = [
            f"## {question.choices[question.right]}",
            question.subject,
            f"-# {question.prompt}",
            f"❌ You said {said}.",
            "",
        ]
        text = "\n".join([*heading, *step_lines(question.steps), question.reason])
    return Reply(text, [Next(game.id).button("Next", ButtonStyle.primary)])


async def press(interaction: Interaction, game: Game, press: Press, at: int) -> None:
    if game.asked_at is not None and press.is_for(game, at):
        after, answer = play(game, press.given, at, await _draw(interaction, game.drill, game.span))
        if await interaction.client.store.write(games.save_move, after, [answer]):
            question = game.question
            praise = (
                f"✅ {question.subject}: {question.choices[question.right]} · {duration_text(answer.took)}"
            )
            await replace(interaction, _question(after, praise) if answer.correct else _miss(game, answer))
            return
        game = await own_game(interaction, game.id)
    await replace(interaction, await _current_page(interaction, game))


async def _current_page(interaction: Interaction, game: Game) -> Reply:
    if game.asked_at is not None:
        return _question(game)
    answer = await interaction.client.store.read(games.answer_at, game.id, game.position - 1)
    return _miss(dataclasses.replace(game, pending=(answer.date,)), answer)


async def next_question(interaction: Interaction, action: Next) -> None:
    game = await own_game(interaction, action.game)
    await interaction.client.store.write(games.resume, game.id, moment(interaction))
    await replace(interaction, _question(game))
