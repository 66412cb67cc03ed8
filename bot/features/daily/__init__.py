"""`/quiz daily`: five dates, the same for everyone, once a day."""

from bot.features.daily import choice, command, result, uptime
from bot.kit.client import GameScreens, WeekdayBot
from bot.kit.games.pad import QUIZ
from bot.kit.jobs import Job
from bot.kit.links import OpenDivisions, PlayDaily, PlayDailyIn
from core.quiz import Mode


def setup(bot: WeekdayBot) -> None:
    QUIZ.add_command(command.command, override=True)
    bot.game_screens[Mode.DAILY] = GameScreens(command.show, result.share)
    bot.handle(PlayDaily, command.play_daily)
    bot.handle(PlayDailyIn, command.play_daily_in)
    bot.handle(choice.StartDaily, command.start)
    bot.handle(choice.PickDivision, choice.pick)
    bot.handle(OpenDivisions, choice.open_page)
    bot.jobs.append(Job("heartbeat", 1, uptime.Heartbeat().run_due))
