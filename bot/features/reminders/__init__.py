"""The daily reminder: a panel to ask for it, and the job that sends it."""

from bot.features.reminders import panel, sending
from bot.kit.client import WeekdayBot
from bot.kit.jobs import Job
from bot.kit.links import OpenReminder


def setup(bot: WeekdayBot) -> None:
    bot.handle(OpenReminder, panel.open_panel)
    bot.handle(panel.PickTime, panel.pick_time)
    bot.handle(panel.AskZone, panel.open_zone_form)
    bot.handle(panel.SaveReminderZone, panel.submit_zone_form)
    bot.handle(panel.Stop, panel.stop)
    bot.jobs.append(Job("reminders", 10, sending.run_due))
