"""What each method's reference says."""

from collections.abc import Callable
from functools import cache

from bot.features.learn.pages import (
    EARLIER_DATE,
    EXAMPLE,
    YEAR_RULES,
    Page,
    example_page,
    leap_example_page,
    sevens_page,
    why_page,
    worked_year,
)
from bot.features.learn.tables import century_lines, in_threes, month_lines, zeller_month_lines
from bot.kit.screens.text import lines, small
from core.messages import msg
from core.methods import Part
from core.methods.aids import LEAP_RULE, century_aid, month_aid
from core.quiz import Drill

_CENTURY, _YEAR, _MONTH = msg("The century"), msg("The year"), msg("The month")
_ADD_UP = msg("Century code + year code gives the year's **key**. Add the month code and the day to it.")
_COUNTS_MOVES = msg("The sum counts how far the weekday has moved.")
_YEARS_MOVE = msg(
    "A **year** is 52 weeks and a day, so it moves the weekday by 1. A **leap day** adds 1 more."
)
_CENTURIES_MOVE = msg(
    "A **century** moves it by 5. Every fourth century has an extra leap day, so that is 6."
)
_MONTHS_MOVE = msg("A **month code** is the number of days before that month, with the sevens taken away.")
_LEAP_DAY_LAST = msg("Starting in **March** puts the leap day last, where it upsets no other month.")


def _year_page(method: str) -> Page:
    return Page(_YEAR, lines(YEAR_RULES[method], worked_year(EXAMPLE.year, method)), (Drill.YEAR,))


def _century_page(method: str, rule: str) -> Page:
    aid = century_aid(method)
    ending = small(aid) if aid else worked_year(EXAMPLE.year, method, Part.CENTURY)
    return Page(_CENTURY, lines(rule, "", century_lines(method), ending), (Drill.CENTURY,))


def _table(method: str) -> list[Page]:
    return [
        sevens_page(method, msg("You will turn a date into five numbers and add them up.")),
        _century_page(method, msg("Each century has a code. Learn the 1900s and 2000s first.")),
        _year_page(method),
        Page(
            _MONTH,
            lines(in_threes(method), "", month_lines(method), "", LEAP_RULE),
            (Drill.MONTH, Drill.LEAP),
        ),
        example_page(method, _ADD_UP),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            _CENTURIES_MOVE,
            _MONTHS_MOVE,
            msg("The **leap correction** takes off a leap day that has not come yet."),
        ),
    ]


def _doomsday_course(method: str, *year_reasons: str) -> list[Page]:
    plan = msg(
        "Each year, twelve easy dates fall on the same weekday. They are the **doomsdays**. "
        "You will find that weekday, then count on to your date."
    )
    recipe = lines(
        msg("Century code + year code gives the year's **key**: the weekday of its doomsdays."),
        msg("Add how many days after the doomsday your date is."),
        small(EARLIER_DATE),
    )
    aids = (small(month_aid(month, method)) for month in (4, 5, 7))
    return [
        sevens_page(method, plan),
        Page(
            msg("The doomsdays"), lines(month_lines(method), *aids, "", LEAP_RULE), (Drill.MONTH, Drill.LEAP)
        ),
        _century_page(method, msg("Each century has a code, which some people call its anchor.")),
        _year_page(method),
        example_page(method, recipe),
        leap_example_page(method),
        why_page(
            msg(
                "The doomsdays are whole weeks apart, so they share a weekday. "
                "The codes count how far it moves."
            ),
            _YEARS_MOVE,
            *year_reasons,
            _CENTURIES_MOVE,
        ),
    ]


def _doomsday(method: str) -> list[Page]:
    return _doomsday_course(
        method, msg("**Twelve years** hold 3 leap days, so they move it by 15. Take away sevens: 1 is left.")
    )


def _odd11(method: str) -> list[Page]:
    return _doomsday_course(
        method,
        msg("**Four years** move it on by 5, the same as back by 2. So you halve, then count the other way."),
        msg("The **11s** make up for the years since the last leap year."),
    )


def _zeller(method: str) -> list[Page]:
    month_rule = msg(
        "The year starts in March: January and February are months 13 and 14 of **the year before**. "
        "The code for month m is **13 × (m + 1) ÷ 5**. Round it down, then take away sevens."
    )
    return [
        sevens_page(method, msg("You will put the day, month, year and century into one sum.")),
        Page(_MONTH, lines(month_rule, "", zeller_month_lines()), (Drill.MONTH,)),
        _year_page(method),
        _century_page(
            method,
            msg(
                "J is the year without its last two digits. "
                "The century code is **J\xa0÷\xa04\xa0+\xa05\xa0×\xa0J**, rounded down."
            ),
        ),
        example_page(method, _ADD_UP),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            _CENTURIES_MOVE,
            msg("The **month code** grows by 3 after a 31-day month, and by 2 after a 30-day one."),
            _LEAP_DAY_LAST,
        ),
    ]


def _sakamoto(method: str) -> list[Page]:
    year_before = msg("For January and February, use **the year before** from here on.")
    return [
        sevens_page(method, msg("You will add up the whole year, its leap days, a month code and the day.")),
        Page(_MONTH, lines(in_threes(method), "", month_lines(method), "", year_before), (Drill.MONTH,)),
        _year_page(method),
        _century_page(
            method,
            msg(
                "The century code is **year ÷ 400 − year ÷ 100**, each rounded down. "
                "Add sevens to reach 0 or more."
            ),
        ),
        example_page(method, _ADD_UP),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            msg("**Leap days** come every 4 years. A year ending in 00 has one only if it divides by 400."),
            _MONTHS_MOVE,
            msg("From March the code is 1 less, because the year that you add has gone up by 1."),
            _LEAP_DAY_LAST,
        ),
    ]


_COURSES: dict[str, Callable[[str], list[Page]]] = {
    "table": _table,
    "zeller": _zeller,
    "doomsday": _doomsday,
    "odd11": _odd11,
    "sakamoto": _sakamoto,
}


@cache
def course(method: str) -> tuple[Page, ...]:
    return tuple(_COURSES[method](method))
