"""`/quiz daily`: five dates, the same for everyone, once a day."""

from bot.features.daily import command, uptime
from bot.kit.client import GameScreens, WeekdayBot
from bot.kit.games.pad import QUIZ
from bot.kit.jobs import Job
from bot.kit.links import PlayDaily, PlayDailyIn
from core.quiz import Mode


def setup(bot: WeekdayBot) -> None:
    QUIZ.add_command(command.command, override=True)
    bot.game_screens[Mode.DAILY] = GameScreens(command.show, command.shared_card)
    bot.handle(PlayDaily, command.play_daily)
    bot.handle(PlayDailyIn, command.play_daily_in)
    bot.handle(command.StartDaily, command.start_first)
    bot.jobs.append(Job("heartbeat", 1, uptime.Heartbeat().run_due))
