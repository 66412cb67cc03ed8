"""Text that reads as English, and remembers how it was made so that it can be said in another language.

Write each sentence whole, as a literal with named values: the catalogues are extracted from the calls of
`msg`, `msg_in` and `plural`. Values stay typed (a `Date`, a `Weekday`, a `Count`) until they are said.
An f-string, a `+` or a `str` method gives a plain English `str`: use `layout` and `joined` instead.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple


class Message(str):
    """`many` is the plural template, and `context` tells apart two uses of the same English words."""

    __slots__ = ("context", "many", "template", "values")
    template: str
    many: str
    context: str
    values: Mapping[str, object]


class Layout(str):
    """Values in a frame of markup, signs and digits, which is the same in every language."""

    __slots__ = ("template", "values")
    template: str
    values: tuple[object, ...]


class Count(NamedTuple):
    """A number whose digits are grouped. A plain `int` is said as bare digits."""

    number: int

    def __str__(self) -> str:
        return f"{self.number:,}"


class Tenths(NamedTuple):
    """A number to one decimal place."""

    number: float

    def __str__(self) -> str:
        return f"{self.number:.1f}"


class Percent(NamedTuple):
    share: float

    def __str__(self) -> str:
        return f"{self.share:.0%}"


class Listed(NamedTuple):
    """Items joined by "and", or with `either` by "or"."""

    items: tuple[object, ...]
    either: bool = False

    def __str__(self) -> str:
        *first, last = map(str, self.items)
        return f"{', '.join(first)} {'or' if self.either else 'and'} {last}" if first else last


class Capitalised(NamedTuple):
    """A value that starts a line. Many languages write weekdays and months in lower case."""

    value: object

    def __str__(self) -> str:
        return capitalise(str(self.value))


def capitalise(text: str) -> str:
    return text[:1].upper() + text[1:]


def _message(text: str, template: str, many: str, context: str, values: Mapping[str, object]) -> Message:
    message = Message(text.format_map(values))
    message.template, message.many, message.context, message.values = template, many, context, values
    return message


@cache
def _fixed(template: str) -> Message:
    return _message(template, template, "", "", {})


def msg(template: str, /, **values: object) -> Message:
    """
    >>> greeting = msg("Rank {place}", place=Count(1200))
    >>> greeting, greeting.template
    ('Rank 1,200', 'Rank {place}')
    """
    return _message(template, template, "", "", values) if values else _fixed(template)


def msg_in(context: str, template: str, /, **values: object) -> Message:
    return _message(template, template, "", context, values)


def plural(one: str, many: str, count: int, /, **values: object) -> Message:
    """
    >>> plural("{count} day", "{count} days", 2)
    '2 days'
    """
    return _message(one if count == 1 else many, one, many, "", {"count": Count(count), **values})


def layout(template: str, /, *values: object) -> Layout:
    """
    >>> layout("**{}** · {}", msg("Yes"), 3)
    '**Yes** · 3'
    """
    text = Layout(template.format(*values))
    text.template, text.values = template, values
    return text


def labelled(label: object, value: object) -> Message:
    # Translators: Only the colon and the spaces around it can change.
    return msg("{label}: {value}", label=label, value=value)


def joined(separator: str, parts: Iterable[object]) -> Layout:
    values = tuple(parts)
    return layout(separator.join(["{}"] * len(values)), *values)


def text_of(value: object) -> str:
    """A typed value, where text is wanted."""
    return value if isinstance(value, str) else layout("{}", value)


def message_of(error: BaseException) -> str:
    """What an exception was raised with. `str(error)` would keep only the English."""
    return error.args[0] if error.args and isinstance(error.args[0], str) else str(error)
