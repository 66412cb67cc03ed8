"""The refusals that several rules share. Each names the cause and gives an example that works."""

from core.calendars import Calendar, Date
from core.calendars.names import YearMonthDay
from core.messages import joined, msg
from core.reading.model import Period
from core.refusals import Advised, Incomplete, NotADate


def try_this(example: object) -> str:
    return msg("Try “{example}”.", example=example)


def try_either(first: object, second: object) -> str:
    return msg("Try “{first}” or “{second}”.", first=first, second=second)


EXAMPLE = try_this(Date(1883, 1, 31))
TRY_ITS_DATE = msg("Try its date: “{date}”.", date=Date(2024, 4, 10))


def advised(cause: str, advice: str = EXAMPLE) -> str:
    return Advised.of(cause, advice)


def cause_and_advice(complaint: str) -> tuple[object, ...]:
    """The two halves of a complaint, or the whole of one that has no halves."""
    return complaint.values if isinstance(complaint, Advised) else (complaint,)


UNREADABLE = advised(
    msg("I couldn't read that as a date."),
    # Translators: here and in every other “example”, use words that the bot reads in your language.
    msg("Try “{date}”, “2025-03-04” or “next Friday”.", date=Date(1883, 1, 31)),
)


class NoRule(NotADate):
    """No rule fits these meanings of the words; other meanings may still do."""

    def __init__(self) -> None:
        super().__init__(UNREADABLE)


def several_dates() -> NotADate:
    return NotADate(advised(msg("That looks like a range or several dates, and I take one at a time.")))


def not_an_event() -> NotADate:
    cause = msg("I couldn't read that as a date. I know dates and holidays, not events.")
    return NotADate(advised(cause, msg("Try “{date}” or “Christmas 2030”.", date=Date(1969, 7, 20))))


def early_thai_year() -> NotADate:
    cause = msg(
        "I read Buddhist-era years from 2484 on, written in full: before that the Thai year did "
        "not begin in January."
    )
    return NotADate(advised(cause, msg("Try the Western year: “{date}”.", date=Date(1927, 12, 5))))


def missing_month() -> Incomplete:
    return Incomplete(advised(msg("That has no month.")))


def week_without_day(advice: str) -> Incomplete:
    return Incomplete(advised(msg("That is a week, with no day."), advice))


def missing_day(period: Period, calendar: Calendar | None) -> Incomplete:
    first = YearMonthDay(period.year, period.month or 1, 1)
    cause = (
        msg("That is a month, with no day.") if period.month else msg("That is a year, with no day or month.")
    )
    message = advised(cause, try_this(joined(" ", (first, calendar.label)) if calendar else first))
    return Incomplete(message, year=period.year, month=period.month, calendar=calendar)
