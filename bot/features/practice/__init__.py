"""`/quiz practice`: endless and private, on whole dates or on one step of a method."""

from bot.features.practice import command
from bot.kit.client import GameScreens, WeekdayBot
from bot.kit.games.pad import QUIZ
from bot.kit.links import StartPractice
from core.quiz import Mode


def setup(bot: WeekdayBot) -> None:
    QUIZ.add_command(command.command, override=True)
    bot.game_screens[Mode.PRACTICE] = GameScreens(command.show)
    bot.handle(StartPractice, command.start_from_lesson)
    bot.handle(command.NextInPractice, command.next_question)
