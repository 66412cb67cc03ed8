"""`/quiz`: one game in five modes, which share a question, an answer pad and a review."""

from discord import app_commands

from bot.features.quiz import daily, pad, practice, race, review, sheet, sprint
from bot.kit.asker import moment
from bot.kit.client import Interaction, WeekdayBot
from bot.kit.links import PlayDaily, StartPractice
from core.quiz import Mode

_MODES = {Mode.DAILY: daily.press, Mode.PRACTICE: practice.press, Mode.SPRINT: sprint.press}

quiz = app_commands.Group(name="quiz", description="Name weekdays in your head")
quiz.add_command(daily.command)
quiz.add_command(practice.command)
quiz.add_command(sprint.command)
quiz.add_command(race.command)


async def _press(interaction: Interaction, press: pad.Press) -> None:
    game = await pad.own_game(interaction, press.game)
    await _MODES[game.mode](interaction, game, press, moment(interaction))


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(quiz)
    bot.handle(pad.Press, _press)
    bot.handle(review.Review, review.show_review)
    bot.handle(PlayDaily, daily.play_daily)
    bot.handle(daily.Share, daily.share)
    bot.handle(StartPractice, practice.start_from_lesson)
    bot.handle(practice.Next, practice.next_question)
    bot.handle(sprint.StartSprint, sprint.start)
    bot.handle(sheet.ShowRules, sheet.show_rules)
    bot.handle(sheet.OpenSheet, sheet.open_sheet)
    bot.handle(sheet.HandIn, sheet.submit)
    race.setup(bot)
