"""Ways to remember the codes. Each language has its own, which need only lead to the same number."""

from core.messages import msg
from core.methods.mental import uses_doomsdays

LEAP_RULE = msg(
    "A **leap year** divides by 4. But one ending in 00 must divide by 400: 2000 does, 1900 does not."
)
# The key says whether the method uses doomsdays.
LEAP_CHANGES = {
    False: msg(
        "**Leap correction:** in a leap year, January's code is **6**, not 0. February's is **2**, not 3."
    ),
    True: msg(
        "**Leap correction:** in a leap year, January's doomsday is the **4th**. February's is the **29th**."
    ),
}

_MONTH_CODES = (
    # Translators: a memory aid for January = 0. Invent one that works in your language.
    msg("The year starts from zero."),
    # Translators: a memory aid for February = 3.
    msg("January was four weeks and three days."),
    # Translators: a memory aid for March = 3.
    msg("March is month number three."),
    # Translators: a memory aid for April = 6.
    msg("April showers: a six looks like a raindrop."),
    # Translators: a memory aid for May = 1.
    msg("May Day is the first."),
    # Translators: a memory aid for June = 4.
    msg("June has four letters."),
    # Translators: a memory aid for July = 6.
    msg("Six months are gone when July starts."),
    # Translators: a memory aid for August = 2.
    msg("August has the letter u two times."),
    # Translators: a memory aid for September = 5.
    msg("Its S looks like a five."),
    # Translators: a memory aid for October = 0.
    msg("Its O looks like a zero."),
    # Translators: a memory aid for November = 3.
    msg("Tip its m over and you have a three."),
    # Translators: a memory aid for December = 5.
    msg("Five gold rings for Christmas."),
)
_TWINS = msg("Even months match: 4/4, 6/6, 8/8, 10/10, 12/12.")
# Translators: a memory aid for 9 May and 5 September.
_NINE_TO_FIVE = msg("Work 9 to 5: 9/5 and 5/9.")
# Translators: a memory aid for 11 July and 7 November.
_SEVEN_ELEVEN = msg("Shop at 7-Eleven: 7/11 and 11/7.")
_DOOMSDAYS = {
    1: msg("The 3rd, in three years out of four."),
    2: msg("The last day of February."),
    3: msg("Pi is 3.14: month 3, day 14."),
    **dict.fromkeys((4, 6, 8, 10, 12), _TWINS),
    **dict.fromkeys((5, 9), _NINE_TO_FIVE),
    **dict.fromkeys((7, 11), _SEVEN_ELEVEN),
}


def month_aid(month: int, method: str) -> str | None:
    if uses_doomsdays(method):
        return _DOOMSDAYS[month]
    return _MONTH_CODES[month - 1] if method == "table" else None


def century_aid(method: str) -> str | None:
    if method != "table" and not uses_doomsdays(method):
        return None
    codes = "6, 4, 2, 0" if method == "table" else "2, 0, 5, 3"
    return msg("From the 1600s the codes go {codes}, and then repeat.", codes=codes)
