"""A refusal, with a button where the text holds something that can be answered."""

from dataclasses import dataclass, replace

import discord

from bot.kit.actions import Action
from bot.kit.links import ShowCalendar
from bot.kit.screens.replies import Reply
from bot.kit.screens.text import lines
from bot.kit.screens.wording import date_text
from core.calendars import Date
from core.calendars.names import Year, YearMonth
from core.messages import message_of, msg
from core.reading import Context
from core.reading.complaints import cause_and_advice
from core.reading.salvage import dates_within
from core.refusals import Incomplete, NotADate, Refusal


@dataclass(frozen=True)
class AskAbout(Action):
    """`/weekday` for a date, with the options that came with the refused text."""

    route = "weekday"
    date: Date
    method: str = ""
    calendar: str = ""
    working: int = 0
    private: int = 0


def refusal_reply(refusal: Refusal, text: str, context: Context, options: AskAbout) -> Reply:
    cause, *advice = cause_and_advice(message_of(refusal))
    primary, secondary = discord.ButtonStyle.primary, discord.ButtonStyle.secondary
    if isinstance(refusal, NotADate) and (dates := dates_within(text, context)):
        buttons = [
            replace(options, date=date).button(date_text(date), secondary if at else primary)
            for at, date in enumerate(dates)
        ]
        return Reply(lines(cause, msg("Did you mean this date?")), buttons)
    if not isinstance(refusal, Incomplete) or refusal.year is None:
        return Reply(lines(cause, *advice))
    # A month or a year has no weekday, but it does have a calendar.
    period = YearMonth(refusal.year, refusal.month) if refusal.month else Year(refusal.year)
    offer = ShowCalendar(refusal.year, refusal.month or 0, refusal.calendar or options.calendar)
    return Reply(lines(cause, *advice), [offer.button(msg("Calendar for {period}", period=period), primary)])
