"""The one page that teaches each lesson, with an example from the player's own year."""

from collections.abc import Callable, Iterator

from discord import ButtonStyle

from bot.features.learn.actions import Begin, ShowLadder
from bot.features.learn.pages import EARLIER_DATE, EXAMPLE, SEVENS, YEAR_RULES, worked_year
from bot.features.learn.tables import century_line, in_threes, month_line, month_lines
from bot.kit.games.questions import weekday_key, worked_date
from bot.kit.screens.cards import CardKind, Control
from bot.kit.screens.levels import LEVEL_NAMES
from bot.kit.screens.replies import Reply, card
from bot.kit.screens.text import CONTINUE, START, heading, lines, small
from core.calendars import Date
from core.calendars.names import Month, Year
from core.course.ladder import Lesson, next_leap_year
from core.course.memory import CENTURIES
from core.course.rounds import Purpose
from core.messages import Capitalised, joined, msg
from core.methods import Part
from core.methods.aids import LEAP_CHANGES, LEAP_RULE, century_aid, month_aid
from core.methods.mental import Known, code, key_text, uses_doomsdays

BACK = msg("Back")
_TAKE_SEVENS = msg("When a number is 7 or more, **take away sevens**: 7, 14, 21 or 28.")
_ADD_THREE = msg(
    "Each month has a **code** to learn. I give you the year's **key**. Add the code to it, then the day."
)
_COUNT_ON = msg(
    "Each month has a **doomsday** to learn. They all fall on the same weekday: the year's **key**. "
    "Add how many days after the doomsday your date is."
)
# Examples are late in the month, so that there are sevens to take away.
_DAY = 25

Passages = Iterator[str | None]


def _month(_lesson: Lesson, method: str, today: Date) -> Passages:
    yield msg("Each weekday has a number:")
    yield from (weekday_key(method), "")
    if not uses_doomsdays(method):
        yield msg("I give you one number: the month's **key**. Add the day of the month to it.")
        yield _TAKE_SEVENS
        yield worked_date(Date(today.year, today.month, _DAY), method, Known.MONTH, today.year)
        return
    yield msg("I give you the weekday of one date, the **doomsday**. Add how many days later your date is.")
    yield _TAKE_SEVENS
    # February's doomsday is its last day, so the example of a later date is then from March.
    yield worked_date(Date(today.year, today.month + (today.month == 2), _DAY), method, Known.CODES)
    yield from ("", EARLIER_DATE, worked_date(Date(today.year, today.month, 2), method, Known.CODES))


def _leap_note(method: str, today: Date) -> str | None:
    if not today.in_leap_year:
        return None
    return joined(
        " ", (msg("{year} is a leap year.", year=Year(today.year)), LEAP_CHANGES[uses_doomsdays(method)])
    )


def _months(lesson: Lesson, method: str, today: Date) -> Passages:
    months = [fact.number for fact in lesson.facts]
    yield from (_COUNT_ON if uses_doomsdays(method) else _ADD_THREE, "")
    for month, following in zip(months, [*months[1:], None], strict=True):
        yield month_line(month, method)
        # An aid that several months share is shown once, after the last of them.
        if following is None or month_aid(following, method) != month_aid(month, method):
            yield small(month_aid(month, method))
    yield _leap_note(method, today) if 1 in months else None
    yield worked_date(Date(today.year, months[-1], _DAY), method, Known.YEAR)


def _year(_lesson: Lesson, method: str, today: Date) -> Passages:
    yield msg("Now all twelve months. Remember this year's key, and you can do any date this year.")
    yield from (key_text(today.year, method), "", month_lines(method, with_leap=False))
    yield None if uses_doomsdays(method) else small(in_threes(method))
    yield _leap_note(method, today)


def _leap(_lesson: Lesson, method: str, today: Date) -> Passages:
    yield from (LEAP_RULE, "", LEAP_CHANGES[uses_doomsdays(method)])
    yield worked_date(Date(next_leap_year(today), 1, _DAY), method, Known.YEAR)


def _beside(_lesson: Lesson, method: str, today: Date) -> Passages:
    yield msg("**Next year:** add 1 to this year's key, or 2 if next year is a leap year.")
    yield msg("**Last year:** take away 1, or 2 if this year is a leap year. If that goes below 0, add 7.")
    yield ""
    yield from (key_text(today.year + move, method) for move in (-1, 0, 1))
    yield worked_date(Date(today.year + 1, 7, _DAY), method, Known.THIS_YEAR, today.year)


def _step(_lesson: Lesson, method: str, today: Date) -> Passages:
    yield msg("To work out any year's key, first find its **year code**.")
    yield from (YEAR_RULES[method], "")
    yield msg("Do the dividing before you take away any sevens.")
    yield small(SEVENS)
    yield from (worked_year(today.year // 100 * 100 + years, method) for years in (14, 69))


def _century(_lesson: Lesson, method: str, today: Date) -> Passages:
    yield msg("Add the **century code** to the year code: that is the year's key. Go on as before.")
    yield worked_date(Date(today.year // 100 * 100 + 45, 8, _DAY), method, Known.CENTURY)


def _birthdays(_lesson: Lesson, method: str, _today: Date) -> Passages:
    yield msg("Know two centuries, and you can do anyone's birthday.")
    yield from (century_line(century, method) for century in (19, 20))
    yield worked_date(EXAMPLE, method)


def _centuries(_lesson: Lesson, method: str, _today: Date) -> Passages:
    yield from (century_line(century, method) for century in CENTURIES)
    yield from (small(century_aid(method)), "")
    yield msg("1700, 1800 and 1900 are not leap years. 1600 and 2000 are.")
    yield worked_date(Date(1789, 7, 14), method)


def _codes(lesson: Lesson, method: str, _today: Date) -> Passages:
    yield msg("The fastest players don't work out the year code. They know all 100 by heart.")
    pairs = [f"{fact.number:02} → {code(Part.YEAR, fact.date, method)}" for fact in lesson.facts]
    yield "\n".join(["```", *map("    ".join, zip(pairs[:5], pairs[5:], strict=True)), "```"])
    yield small(msg("The code goes up by 1 each year, and by 2 in a leap year. After 6 comes 0."))


_PAGES: dict[str, Callable[[Lesson, str, Date], Passages]] = {
    "month": _month,
    "months": _months,
    "year": _year,
    "leap": _leap,
    "beside": _beside,
    "step": _step,
    "century": _century,
    "birthdays": _birthdays,
    "centuries": _centuries,
    "codes": _codes,
}
_TITLES = {
    "leap": msg("Leap years"),
    "beside": msg("Last year and next"),
    "step": msg("Year codes"),
    "birthdays": msg("Birthdays"),
}


def lesson_title(lesson: Lesson) -> str:
    numbers = [fact.number for fact in lesson.facts]
    if lesson.topic == "months":
        return joined(", ", (Capitalised(Month(month, short=True)) for month in sorted(numbers)))
    if lesson.topic == "codes":
        return msg("Years {span}", span=f"{numbers[0]:02}–{numbers[-1]:02}")
    return _TITLES.get(lesson.topic, LEVEL_NAMES[lesson.level])


def pass_mark_text(mark: int, total: int) -> str:
    return msg("To pass: {mark} of {total}, without hints.", mark=mark, total=total)


def lesson_page(lesson: Lesson, method: str, today: Date, *, is_begun: bool = False) -> Reply:
    text = lines(heading(lesson_title(lesson)), *_PAGES[lesson.topic](lesson, method, today))
    controls: list[Control] = [
        Begin(Purpose.LESSON, method, lesson.key).button(
            CONTINUE if is_begun else START, ButtonStyle.primary
        ),
        ShowLadder(method).button(BACK),
        small(pass_mark_text(lesson.pass_mark, lesson.size)),
    ]
    return card(CardKind.LESSON, text, controls)
