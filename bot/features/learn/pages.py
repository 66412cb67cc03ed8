"""The passages that lessons and reference pages share."""

from typing import NamedTuple

from bot.kit.games.questions import weekday_key, worked_date
from bot.kit.screens.text import lines, small, subheading
from core.calendars import Date
from core.calendars.names import Year
from core.messages import layout, msg
from core.methods import METHODS, Part
from core.methods.aids import LEAP_CHANGES
from core.methods.mental import part_thoughts, uses_doomsdays
from core.quiz import Drill

EXAMPLE = Date(1969, 8, 27)
LEAP_EXAMPLE = Date(2028, 1, 3)

SEVENS = msg("Sevens: {numbers}", numbers=" ".join(map(str, range(7, 100, 7))))
EARLIER_DATE = msg("Is your date before the doomsday? First add sevens to it: the weekday stays the same.")
YEAR_RULES = {
    "table": msg(
        "Take the year's **last two digits** as one number, and add **a quarter** of it, rounded down."
    ),
    "doomsday": msg(
        "Take the year's last two digits, and add up:\n"
        "1. how many **twelves** fit in them\n2. what is **left over**\n3. how many **fours** fit in that"
    ),
    "odd11": msg(
        "Take the year's last two digits.\n1. If odd, **add 11**.\n2. **Halve** it.\n"
        "3. If odd, **add 11**.\n4. Count **up to a multiple of 7**. Already on one? That is 0."
    ),
    "zeller": msg("K is the year's last two digits. The year code is **K + K ÷ 4**, rounded down."),
    "sakamoto": msg("Take the whole year, and add **year ÷ 4**, rounded down."),
}


class Page(NamedTuple):
    title: str
    text: str
    drills: tuple[Drill, ...] = ()


def worked_year(year: int, method: str, part: Part = Part.YEAR) -> str:
    thoughts = part_thoughts(part, Date(year, 3, 1), method)
    return lines(subheading(Year(year)), *(thought.text for thought in thoughts))


def sevens_page(method: str, plan: str) -> Page:
    text = lines(
        plan,
        "",
        msg("Weekdays repeat every 7 days, so you can always **take away sevens**: 27 − 21 leaves 6."),
        small(SEVENS),
        "",
        msg("What is left of your total names the day:"),
        weekday_key(method),
    )
    return Page(msg("Count in sevens"), text)


def example_page(method: str, recipe: str) -> Page:
    return Page(
        msg("Put it together"), lines(recipe, worked_date(EXAMPLE, method)), (Drill.LAST, Drill.DATES)
    )


def leap_example_page(method: str) -> Page:
    if METHODS[method].from_march:
        trap = msg("January and February count with **the year before**. Leap years need nothing more.")
    else:
        trap = LEAP_CHANGES[uses_doomsdays(method)]
    return Page(msg("A leap-year January"), lines(trap, worked_date(LEAP_EXAMPLE, method)), (Drill.DATES,))


def why_page(opening: str, *reasons: str) -> Page:
    julian = small(msg("For dates in the old Julian calendar, `/weekday` shows the changes."))
    return Page(
        msg("Why it works"),
        lines(opening, *(layout("- {}", reason) for reason in reasons), "", julian),
        (Drill.DATES,),
    )
