"""`/learn`: a ladder of lessons from one month to any date, reviews, and each method's reference pages."""

from bot.features.learn import actions, command, reference, rounds
from bot.kit.client import WeekdayBot
from bot.kit.links import OpenCourse


def setup(bot: WeekdayBot) -> None:
    bot.tree.add_command(command.learn)
    bot.handle(OpenCourse, command.open_course)
    bot.handle(actions.ShowLadder, command.show_ladder)
    bot.handle(actions.Continue, command.go_on)
    bot.handle(actions.OpenLesson, command.open_lesson)
    bot.handle(actions.OpenTest, command.open_test)
    bot.handle(actions.Begin, rounds.begin_round)
    bot.handle(actions.BeginReview, rounds.begin_review)
    bot.handle(actions.AnswerInRound, rounds.press)
    bot.handle(actions.Hint, rounds.hint)
    bot.handle(actions.Next, rounds.leave_miss)
    bot.handle(actions.TurnMethodPage, reference.turn_page)
    bot.handle(actions.SwitchCourse, reference.switch_course)
