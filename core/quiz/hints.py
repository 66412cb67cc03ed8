"""Hints, one step at a time. They stop short of the weekday."""

from core.calendars import Date
from core.messages import labelled, layout, msg
from core.methods import Part
from core.methods.aids import LEAP_CHANGES, LEAP_RULE, century_aid, month_aid
from core.methods.mental import Known, Thought, part_thoughts, think, uses_doomsdays
from core.quiz.drills import Drill, worked_for


def thoughts_for(
    date: Date, drill: Drill, method: str, known: Known = Known.NOTHING, this_year: int = 0
) -> list[Thought]:
    """The mental steps that answer a question. The leap drill has none."""
    if drill is Drill.LEAP:
        return []
    if drill is Drill.LAST:
        return think(date, method, Known.CODES)
    if drill.asks_weekday:
        return think(date, method, known, this_year)
    return part_thoughts(Part(drill.value), worked_for(drill, date), method)


def aid_for(date: Date, drill: Drill, method: str) -> str | None:
    if drill is Drill.MONTH:
        return month_aid(date.month, method)
    return century_aid(method) if drill is Drill.CENTURY else None


def hints_for(
    date: Date, drill: Drill, method: str, known: Known = Known.NOTHING, this_year: int = 0
) -> list[str]:
    """
    >>> hints_for(Date(1969, 8, 27), Drill.LAST, "table")[-1]
    'Work out 2 + 2 + 6. If that is 7 or more, take away sevens.'
    """
    if drill is Drill.LEAP:
        return [LEAP_RULE]
    *steps, last = thoughts_for(date, drill, method, known, this_year)
    if aid := aid_for(date, drill, method):
        is_leap_month = drill is Drill.MONTH and date.month <= 2 and date.in_leap_year
        # A memory aid is no help to someone who has not learnt it, so a plainer hint follows it.
        return [aid, *([LEAP_RULE, LEAP_CHANGES[uses_doomsdays(method)]] if is_leap_month else [last.text])]
    if drill.picks_weekday or last.result != last.value:
        finish: str = msg("Work out {sum}. If that is 7 or more, take away sevens.", sum=last.task)
    else:
        finish = labelled(last.label, layout("{} = ?", last.task)) if last.is_sum else last.text
    return [*(step.text for step in steps), finish]
