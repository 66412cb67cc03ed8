"""What each method's reference says."""

from collections.abc import Callable
from functools import cache

from bot.features.learn.pages import (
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
_ADD_UP = msg("Add those parts and **the day of the month**, casting out sevens as you go.")
_COUNTS_MOVES = msg("The sum counts how far the weekday has moved.")
_YEARS_MOVE = msg("A **year** is 52 weeks and a day, so it moves it by 1. A **leap day** adds 1 more.")
_CENTURIES_MOVE = msg("A **century** of 36,524 days moves it by 5. Every fourth has one more leap day, so 6.")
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
            msg("A **month code** is the days before that month, mod 7."),
            msg("In a leap **January or February**, the sum has counted a leap day that is still to come."),
        ),
    ]


def _doomsday_course(method: str, *year_reasons: str) -> list[Page]:
    plan = msg(
        "In any year, a few easy dates share one weekday: its **doomsday**. You find it, then count on."
    )
    aids = (small(month_aid(month, method)) for month in (4, 5, 7))
    return [
        sevens_page(method, plan),
        Page(
            msg("The doomsdays"), lines(month_lines(method), *aids, "", LEAP_RULE), (Drill.MONTH, Drill.LEAP)
        ),
        _century_page(
            method, msg("Each century has an **anchor**: the doomsday of its year 00, as a number.")
        ),
        _year_page(method),
        example_page(
            method,
            msg("Anchor plus year code is the year's doomsday. Count on from the one in your month."),
        ),
        leap_example_page(method),
        why_page(
            msg(
                "The doomsdays are whole weeks apart, so they share a weekday. The rest tracks how it moves."
            ),
            _YEARS_MOVE,
            *year_reasons,
            _CENTURIES_MOVE,
        ),
    ]


def _doomsday(method: str) -> list[Page]:
    return _doomsday_course(
        method, msg("**Twelve years** hold 3 leap days, so they move it by 15. Mod 7, that is just 1.")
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
        "Month m adds **13 × (m + 1) ÷ 5**, rounded down."
    )
    return [
        sevens_page(method, msg("You will put the day, month, year and century into one sum.")),
        Page(_MONTH, lines(month_rule, "", zeller_month_lines()), (Drill.MONTH,)),
        _year_page(method),
        _century_page(method, msg("J is the year without its last two digits. It adds **J ÷ 4 + 5 × J**.")),
        example_page(method, _ADD_UP),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            _CENTURIES_MOVE,
            msg("The **month term** grows by 3 after a 31-day month, and by 2 after a 30-day one."),
            _LEAP_DAY_LAST,
        ),
    ]


def _sakamoto(method: str) -> list[Page]:
    year_before = msg("For January and February, use **the year before** from here on.")
    return [
        sevens_page(
            method, msg("You will add up the whole year, its leap days, a month offset and the day.")
        ),
        Page(_MONTH, lines(in_threes(method), "", month_lines(method), "", year_before), (Drill.MONTH,)),
        _year_page(method),
        _century_page(
            method, msg("Take off **year ÷ 100**, and put back **year ÷ 400**. Below 0, add sevens.")
        ),
        example_page(method, _ADD_UP),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            msg("**Leap days** come every 4 years, but not every 100, except every 400."),
            msg(
                "An **offset** is the days before that month, mod 7. From March it is 1 less, "
                "since the year you add has gone up by 1."
            ),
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
