"""Why a date was not answered. Messages are for users and never repeat raw input."""

from typing import ClassVar

from core.messages import Layout


class Advised(Layout):
    """A refusal's message in two sentences. Its `values` are the cause and the advice."""

    __slots__ = ()

    @classmethod
    def of(cls, cause: str, advice: str) -> "Advised":
        text = cls(f"{cause} {advice}")
        text.template, text.values = "{} {}", (cause, advice)
        return text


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
