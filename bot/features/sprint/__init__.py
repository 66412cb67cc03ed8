"""`/quiz sprint`: as many dates as you can in a minute, or a sheet of 25 to type."""

from bot.features.sprint import challenges, command, rules, sheet
from bot.kit.client import GameScreens, WeekdayBot
from bot.kit.games.pad import QUIZ
from bot.kit.jobs import Job
from core.quiz import Mode


def setup(bot: WeekdayBot) -> None:
    sprints = command.Sprints()
    QUIZ.add_command(command.command, override=True)
    bot.game_screens[Mode.SPRINT] = GameScreens(sprints.show, challenges.share)
    bot.game_screens[Mode.SHEET] = GameScreens(share=challenges.share)
    bot.handle(rules.StartSprint, sprints.start)
    bot.handle(rules.ShowRules, rules.show_rules)
    bot.handle(rules.OpenSheet, sheet.open_sheet)
    bot.handle(sheet.HandIn, sheet.submit)
    bot.handle(challenges.BeatThis, challenges.beat_this)
    bot.jobs += [
        Job("sprints", 0.5, sprints.end_due, overlaps=True),
        Job("challenge edits", 3, challenges.edit_due),
        Job("closed challenges", 3600, challenges.drop_closed),
    ]
