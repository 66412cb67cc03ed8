"""The daily post: composing it, sending it once a day, and keeping it up to date."""

from bot.features.post import editing, sending, warm_up
from bot.kit.client import WeekdayBot
from bot.kit.jobs import Job


def setup(bot: WeekdayBot) -> None:
    bot.post_now = sending.post_now
    bot.handle(warm_up.AnswerWarmUp, warm_up.answer)
    bot.jobs.append(Job("daily posts", 3, sending.run_due))
    bot.jobs.append(Job("post edits", 3, editing.run_due))
