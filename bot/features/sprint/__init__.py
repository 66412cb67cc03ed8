"""`/quiz sprint`: as many dates as you can in a minute, or a sheet of 25 to type."""

from bot.features.sprint import command, records, rules, sheet
from bot.kit.client import GameScreens, WeekdayBot
from bot.kit.games.pad import QUIZ
from bot.kit.jobs import Job
from core.quiz import Mode


def setup(bot: WeekdayBot) -> None:
    sprints = command.Sprints()
    QUIZ.add_command(command.command, override=True)
    bot.game_screens[Mode.SPRINT] = GameScreens(sprints.show, records.shared_card)
    bot.game_screens[Mode.SHEET] = GameScreens(shared=records.shared_card)
    bot.handle(rules.StartSprint, sprints.start)
    bot.handle(rules.ShowRules, rules.show_rules)
    bot.handle(rules.OpenSheet, sheet.open_sheet)
    bot.handle(sheet.HandIn, sheet.submit)
    bot.jobs.append(Job("sprints", 0.5, sprints.end_due, overlaps=True))
