"""`/quiz sprint`: as many dates as you can in a minute."""

from dataclasses import dataclass

from discord import ButtonStyle, app_commands
from discord.app_commands import Choice

from bot.features.quiz import sheet
from bot.features.quiz.pad import Press, own_game, question_page, rng
from bot.features.quiz.review import answer_line, best_text, misses_menu
from bot.kit.actions import Action
from bot.kit.asker import moment, personal_zone, seat, server_id
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import ShowBoard
from bot.kit.replies import Reply, replace, send
from bot.kit.text import countdown
from bot.store import games
from bot.wording import english_count
from core.quiz import CLASSIC_SPAN, Game, Mode
from core.quiz.boards import Board
from core.quiz.game import SPRINT_MISTAKES, SPRINT_MS, play


@dataclass(frozen=True)
class StartSprint(Action):
    route = "sprint"


@app_commands.command(name="sprint", description="As many dates as you can in 60 seconds")
@app_commands.describe(form="Buttons, or a sheet to type")
@app_commands.choices(form=[Choice(name="Buttons", value="buttons"), Choice(name="Sheet", value="sheet")])
async def command(interaction: Interaction, form: str = "buttons") -> None:
    rules = (
        f"## Sprint\n{SPRINT_MS // 1000} seconds of dates from {CLASSIC_SPAN}.\n"
        "Your second mistake ends it.\n-# Too quick for buttons? Type a sheet."
    )
    start_page = Reply(
        rules, [StartSprint().button("Start", ButtonStyle.primary), sheet.ShowRules().button("Sheet")]
    )
    await send(interaction, sheet.start_page() if form == "sheet" else start_page)


async def start(interaction: Interaction, _action: StartSprint) -> None:
    bot, at = interaction.client, moment(interaction)
    bot.spend(Limit.GAMES, interaction)
    first, zone = CLASSIC_SPAN.draw(rng), personal_zone(interaction).key
    game = Game(interaction.user.id, Mode.SPRINT, (first,), at, at, at + SPRINT_MS, zone=zone)
    await replace(interaction, _question(await bot.store.write(games.start, game, seat(interaction))))


def _question(game: Game) -> Reply:
    lives = "❤️" * (SPRINT_MISTAKES - game.mistakes) + "🖤" * game.mistakes
    return question_page(game, f"-# {lives} {game.score} right · ends {countdown(game.closes_at or 0)}")


async def press(interaction: Interaction, game: Game, press: Press, at: int) -> None:
    store, guild_id = interaction.client.store, server_id(interaction)
    if press.is_for(game, at):
        after, answer = play(game, press.given, at, CLASSIC_SPAN.draw(rng))
        saved = await store.write(games.save_move, after, [answer], guild_id)
        game = after if saved else await own_game(interaction, game.id)
    if game.is_open(at):
        await replace(interaction, _question(game))
    else:
        await replace(interaction, _result_page(game, await store.read(games.result, game, guild_id)))


def _result_page(game: Game, result: games.Result) -> Reply:
    lines = [
        f"## {english_count(game.score, 'date')}",
        "Time's up." if game.finished_at is None else "Ended by a second mistake.",
        best_text(game, result),
        *(answer_line(answer) for answer in result.answers if not answer.correct),
    ]
    # The menu comes first, so that a press meant for the pad doesn't start another sprint.
    controls = [*misses_menu(game, result.answers), StartSprint().button("Again", ButtonStyle.primary)]
    if result.rank:
        controls.append(ShowBoard(Board.SPRINT).button("Leaderboard"))
    return Reply("\n".join(filter(None, lines)), controls)
