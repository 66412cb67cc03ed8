"""`/quiz daily`: five dates, the same for everyone, once a day."""

from dataclasses import dataclass

from discord import ButtonStyle, app_commands

from bot.features.quiz.pad import Press, own_game, question_page
from bot.features.quiz.review import Review, answer_line, rank_text
from bot.kit.actions import Action
from bot.kit.asker import method_for, moment, quiz_zone, seat, server_id
from bot.kit.client import Interaction
from bot.kit.limits import Limit
from bot.kit.links import PlayDaily, ShowBoard
from bot.kit.replies import Reply, replace, send
from bot.kit.text import countdown, duration_text, plain_name
from bot.store import daily, games
from core.calendars import Date, Weekday
from core.quiz import Game
from core.quiz.boards import Board
from core.quiz.daily import DAILY_QUESTIONS
from core.quiz.days import day_at, day_ends
from core.quiz.game import play
from core.quiz.slips import likely_slip


@dataclass(frozen=True)
class Share(Action):
    route = "share"
    game: int


@app_commands.command(name="daily", description="Five dates a day, the same for everyone")
async def command(interaction: Interaction) -> None:
    await play_daily(interaction, PlayDaily())


async def play_daily(interaction: Interaction, action: PlayDaily) -> None:
    bot, at = interaction.client, moment(interaction)
    bot.spend(Limit.GAMES, interaction)
    run = await bot.store.write(
        daily.open_run, interaction.user.id, at, quiz_zone(interaction).key, seat(interaction)
    )
    page = await _page(interaction, run, at)
    if action.day and action.day != run.day:
        is_old = action.day < (run.day or 0)
        note = "That post was for an earlier day." if is_old else "Your quiz day is behind that post's."
        if not is_old and run.finished_at is None:
            note = "Finish this day's quiz first."
        page = Reply(f"{page.text}\n-# {note}", page.controls)
    await send(interaction, page)


async def press(interaction: Interaction, run: Game, press: Press, at: int) -> None:
    if press.is_for(run, at):
        saved = await interaction.client.store.write(daily.save_answer, *play(run, press.given, at))
        run = saved or await own_game(interaction, run.id)
    await replace(interaction, await _page(interaction, run, at))


async def _page(interaction: Interaction, run: Game, at: int) -> Reply:
    if run.is_open(at):
        return question_page(run, f"-# Date {run.position + 1} of {DAILY_QUESTIONS} · {_quiz_name(run)}")
    if run.finished_at is None:
        return Reply("That quiz day has ended.", [PlayDaily().button("Play today's", ButtonStyle.primary)])
    result = await interaction.client.store.read(games.result, run, server_id(interaction))
    return _result_page(interaction, run, result, at)


def _quiz_name(run: Game) -> str:
    return f"quiz of {Date.from_day_number(run.day or 0)}"


def _score_text(run: Game) -> str:
    return f"{run.score}/{DAILY_QUESTIONS} in {duration_text(run.score_ms)}"


def _streak_text(run: Game) -> str:
    return f"🔥 {run.streak}-day streak"


def _result_page(interaction: Interaction, run: Game, result: games.Result, at: int) -> Reply:
    standing = _streak_text(run) + (f" · {rank_text(result.rank)}" if result.rank else "")
    lines = [f"## {_score_text(run)}", standing, ""]
    controls = []
    for answer in result.answers:
        number = answer.position + 1
        lines.append(f"`{number}` {answer_line(answer)}")
        if not answer.correct and answer.given:
            slip = likely_slip(answer.date, Weekday(answer.given), method_for(interaction))
            lines.append(
                f"-# You said {Weekday(answer.given).short}." + (f" Likely slip: {slip}" if slip else "")
            )
        style = ButtonStyle.secondary if answer.correct else ButtonStyle.danger
        controls.append(Review(run.id, answer.position).button(str(number), style, row=0))
    zone = quiz_zone(interaction).key
    today = day_at(at, zone)
    controls.append(Share(run.id).button("Share", ButtonStyle.primary, row=1))
    lines += ["", "-# Press a number for its working."]
    if today > (run.day or 0):
        controls.append(PlayDaily().button("Play today's", ButtonStyle.success, row=1))
    else:
        lines.append(f"-# Next quiz {countdown(day_ends(run.day or today, zone))}.")
        if result.rank:
            controls.append(ShowBoard(Board.TODAY).button("Leaderboard", row=1))
    return Reply("\n".join(lines), controls)


async def share(interaction: Interaction, action: Share) -> None:
    run = await own_game(interaction, action.game)
    interaction.client.spend(Limit.SHARES, interaction)
    answers = await interaction.client.store.read(games.answers_of, run.id)
    grid = "".join("🟩" if answer.correct else "🟥" for answer in answers)
    text = f"## {grid}\n{plain_name(interaction.user.display_name)} got **{_score_text(run)}**\n"
    text += f"-# {_streak_text(run)} · {_quiz_name(run)}"
    await send(
        interaction, Reply(text, [PlayDaily(run.day or 0).button("Play", ButtonStyle.primary)]), private=False
    )
