"""The pages and passages that every course shares."""

from typing import NamedTuple

from bot.features.learn.tables import added_by, day_table, steps_for
from bot.kit.text import step_lines, working_text
from core.calendars import Date
from core.methods import METHODS, Part, number_text, sum_text, work_out
from core.quiz import Drill

EXAMPLE = Date(1969, 8, 27)
LEAP_EXAMPLE = Date(2028, 1, 3)

LEAP_RULE = "A **leap year** divides by 4. But one ending in 00 must divide by 400: 2000 does, 1900 does not."


class Page(NamedTuple):
    title: str
    text: str
    drills: tuple[Drill, ...] = ()


def sevens_page(method: str, plan: str) -> Page:
    number = EXAMPLE.day
    sevens = ", ".join(map(str, range(7, 71, 7)))
    return Page(
        "Count in sevens",
        f"{plan}\n\n"
        "Weekdays repeat every 7 days, so take away all the sevens you can. "
        "What is left is called **mod 7**.\n"
        f"{number} − {number - number % 7} = {number % 7}, so {number} mod 7 is {number % 7}.\n"
        f"-# Sevens: {sevens}…\n\n"
        f"Your total, mod 7, names the day:\n{day_table(method)}",
    )


def worked_part(part: Part, method: str) -> str:
    """One part of the running example, down to the number it adds."""
    steps = steps_for(part, EXAMPLE, method)
    lines = [f"For **{EXAMPLE.year}**:", *step_lines(steps, reasons=False)]
    terms = [step.value for step in steps if step.term]
    if len(terms) > 1:
        total = added_by(part, EXAMPLE, method)
        lines.append(f"{sum_text(terms)} = {number_text(total)}, and mod 7 that is **{total % 7}**.")
    return "\n".join(lines)


def example_page(method: str, recipe: str) -> Page:
    return Page("Put it together", f"{recipe}\n{_worked(EXAMPLE, method)}", (Drill.DATES,))


def leap_example_page(method: str) -> Page:
    if METHODS[method].from_march:
        trap = "January and February count with **the year before**. Leap years need nothing more."
    else:
        trap = "In January and February, ask first: **is it a leap year?** If so, use the Leap column."
    return Page("A leap-year January", f"{trap}\n{_worked(LEAP_EXAMPLE, method)}", (Drill.DATES,))


def _worked(date: Date, method: str) -> str:
    # Zeller's reasons would double the page, and have a page of their own.
    return f"### {date}\n{working_text(work_out(date, method), reasons=method != 'zeller')}"


def why_page(opening: str, *reasons: str) -> Page:
    points = "\n".join(f"- {reason}" for reason in reasons)
    return Page(
        "Why it works",
        f"{opening}\n{points}\n\nNow try one. Get it right first; speed comes later.\n"
        "-# For dates in the old Julian calendar, `/weekday` shows the changes.",
        (Drill.DATES,),
    )
