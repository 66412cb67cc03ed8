"""What each method's course says."""

from collections.abc import Callable
from functools import cache

from bot.features.learn.pages import (
    LEAP_RULE,
    Page,
    example_page,
    leap_example_page,
    sevens_page,
    why_page,
    worked_part,
)
from bot.features.learn.tables import (
    century_code_table,
    century_sum_table,
    month_table,
    month_values,
    zeller_month_table,
)
from core.methods import Part
from core.quiz import Drill

_REPEATS = "The pattern repeats every 400 years."
_ROUND_DOWN = "Always round down after dividing."
_SHORTCUT = "You may take mod 7 of any part before adding, to keep the numbers small."
_COUNTS_MOVES = "The sum counts how far the weekday has moved."
_YEARS_MOVE = "A **year** is 52 weeks and a day, so it moves it by 1. A **leap day** adds 1 more."
_CENTURIES_MOVE = "A **century** of 36,524 days moves it by 5. Every fourth has one more leap day, so 6."
_LEAP_DAY_LAST = "Starting in **March** puts the leap day last, where it upsets no other month."


def _in_threes(values: list[int]) -> str:
    return " ".join("".join(map(str, values[start : start + 3])) for start in range(0, len(values), 3))


def _table(method: str) -> list[Page]:
    return [
        sevens_page(method, "You will turn a date into five numbers and add them up."),
        Page(
            "The century",
            f"Each century has a code. Learn the 1900s and 2000s first.\n"
            f"{century_code_table(method, 'Code')}\n{_REPEATS}",
            (Drill.CENTURY,),
        ),
        Page(
            "The year",
            "The year gives two numbers: its **last two digits**, and those digits **÷ 4**, rounded down.\n\n"
            f"{worked_part(Part.YEAR, method)}\n\n{_SHORTCUT}",
            (Drill.YEAR,),
        ),
        Page(
            "The month",
            f"Learn the codes like a phone number: **{_in_threes(month_values(method))}**.\n"
            f"{month_table(method, 'Code')}\nIn a leap year, only January and February change.\n\n"
            f"{LEAP_RULE}",
            (Drill.MONTH, Drill.LEAP),
        ),
        example_page(method, "Add those four numbers and **the day of the month**, then take mod 7."),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            _CENTURIES_MOVE,
            "A **month code** is the days before that month, mod 7.",
            "The **Leap column** is 1 less, mod 7: the sum has counted a leap day that is still to come.",
        ),
    ]


def _doomsday_course(method: str, year_rule: str, *year_reasons: str) -> list[Page]:
    return [
        sevens_page(
            method,
            "In any year, a few easy dates share one weekday: its **doomsday**. "
            "You will find that day, then count on to your date.",
        ),
        Page(
            "The doomsdays",
            f"These dates all fall on the year's doomsday.\n{month_table(method, 'Date')}\n"
            "From April, even months match their number. For odd ones from May, "
            f"think “9 to 5 at 7-Eleven”, both ways round.\n\n{LEAP_RULE}",
            (Drill.MONTH, Drill.LEAP),
        ),
        Page(
            "The century",
            "Each century has an **anchor**: the doomsday of its year 00, as a day number.\n"
            f"{century_code_table(method, 'Anchor')}\n{_REPEATS}",
            (Drill.CENTURY,),
        ),
        Page(
            "The year",
            f"{year_rule}\n\n{worked_part(Part.YEAR, method)}\n\n"
            "Add the century's anchor and take mod 7: that is the year's doomsday.",
            (Drill.YEAR,),
        ),
        example_page(
            method,
            "Find the year's doomsday. Add the days from the month's doomsday date to yours, "
            "then take mod 7. If yours is earlier, first move it on by whole weeks.",
        ),
        leap_example_page(method),
        why_page(
            "The doomsdays are whole weeks apart, so they share a weekday. The rest tracks how it moves.",
            _YEARS_MOVE,
            *year_reasons,
            _CENTURIES_MOVE,
        ),
    ]


def _doomsday(method: str) -> list[Page]:
    return _doomsday_course(
        method,
        "Take the year's last two digits, and add up:\n"
        "1. how many **twelves** fit in them\n2. what is **left over**\n3. how many **fours** fit in that",
        "**Twelve years** hold 3 leap days, so they move it by 15. Mod 7, that is just 1.",
    )


def _odd11(method: str) -> list[Page]:
    return _doomsday_course(
        method,
        "Take the year's last two digits.\n1. If odd, **add 11**.\n2. **Halve** it.\n"
        "3. If odd, **add 11**.\n4. Count **up to a multiple of 7**: 0 if it is one.",
        "**Four years** move it on by 5, the same as back by 2. So you halve, then count the other way.",
        "The **11s** make up for the years since the last leap year.",
    )


def _zeller(method: str) -> list[Page]:
    return [
        sevens_page(method, "You will put the day, month, year and century into one sum."),
        Page(
            "The month",
            "The year starts in March. January and February are months 13 and 14 of **the year before**.\n\n"
            f"Month m adds **13 × (m + 1) ÷ 5**. {_ROUND_DOWN}\n{zeller_month_table()}",
            (Drill.MONTH,),
        ),
        Page(
            "The year",
            "K is the year's last two digits.\nIt adds **K + K ÷ 4**.\n\n"
            f"{worked_part(Part.YEAR, method)}\n\n{_SHORTCUT}",
            (Drill.YEAR,),
        ),
        Page(
            "The century",
            "J is the year without its last two digits.\nIt adds **J ÷ 4 + 5 × J**.\n\n"
            f"{worked_part(Part.CENTURY, method)}\n{century_sum_table(method)}\n"
            "January and February 2000 count with 1999, so with the 1900s.",
            (Drill.CENTURY,),
        ),
        example_page(method, "Add those parts and **the day of the month**, q. Then take mod 7."),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            _CENTURIES_MOVE,
            "The **month term** grows by 3 after a 31-day month, and by 2 after a 30-day one.",
            _LEAP_DAY_LAST,
        ),
    ]


def _sakamoto(method: str) -> list[Page]:
    return [
        sevens_page(method, "You will add up the whole year, its leap days, a month offset and the day."),
        Page(
            "The month",
            f"Learn the offsets like a phone number: **{_in_threes(month_values(method))}**.\n"
            f"{month_table(method, 'Offset')}\n"
            "For January and February, use **the year before** from here on.",
            (Drill.MONTH,),
        ),
        Page(
            "The year",
            f"Take the whole year, and add **year ÷ 4**. {_ROUND_DOWN}\n\n"
            f"{worked_part(Part.YEAR, method)}\n\n{_SHORTCUT}",
            (Drill.YEAR,),
        ),
        Page(
            "The century",
            "Take off **year ÷ 100**.\nPut back **year ÷ 400**.\n\n"
            f"{worked_part(Part.CENTURY, method)}\n-# Below zero, add sevens until you reach 0 to 6.\n"
            f"{century_sum_table(method)}",
            (Drill.CENTURY,),
        ),
        example_page(method, "Add those parts and **the day of the month**, then take mod 7."),
        leap_example_page(method),
        why_page(
            _COUNTS_MOVES,
            _YEARS_MOVE,
            "**Leap days** come every 4 years, but not every 100, except every 400.",
            "An **offset** is the days before that month, mod 7. From March it is 1 less, "
            "since the year you add has gone up by 1.",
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
