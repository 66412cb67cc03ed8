"""`/quiz race`: rounds on a clock, played by a whole channel."""

from bot.features.race import cards, command, presses, rounds
from bot.kit.client import WeekdayBot
from bot.kit.games.pad import QUIZ
from bot.kit.jobs import Job


def setup(bot: WeekdayBot) -> None:
    QUIZ.add_command(command.command, override=True)
    bot.handle(cards.JoinRace, presses.join)
    bot.handle(cards.BeginRace, presses.begin)
    bot.handle(cards.RacePress, presses.press)
    bot.handle(cards.StopRace, presses.stop)
    bot.handle(cards.Rematch, command.rematch)
    bot.jobs.append(Job("races", 0.5, rounds.run_due, overlaps=True))
    bot.on_starting.append(rounds.hold_open_rounds)
