"""Why a date was not answered. Messages are for users and never repeat raw input."""

from typing import ClassVar


class Refusal(ValueError):
    """Input that has no answer. `code` is the error code of `ask --json`."""

    code: ClassVar[str]


class NotADate(Refusal):
    code = "not_a_date"


class Incomplete(Refusal):
    """A date without its day or month. If it names a period, the fields hold what was given."""

    code = "incomplete"

    def __init__(
        self, message: str, *, year: int | None = None, month: int | None = None, calendar: str | None = None
    ) -> None:
        super().__init__(message)
        self.year = year
        self.month = month
        self.calendar = calendar


class NoSuchDate(Refusal):
    """`nearest` is a date close to the impossible one, where there is such a date."""

    code = "no_such_date"
    nearest: object = None


class OutOfRange(Refusal):
    code = "out_of_range"


class TooLong(Refusal):
    code = "too_long"
