"""A calendar that the text names at either end: "Julian", "N.S.", "in England", "in new style"."""

from dataclasses import replace

from core.calendars import CHANGEOVERS, Calendar, Changeover
from core.messages import Listed, layout, msg, text_of
from core.reading.complaints import NoRule
from core.reading.grammar import Readings, Scope
from core.reading.model import Asked, Question
from core.reading.tokens import Kind, Token, Tokens

_CALENDARS = tuple(Calendar)
_COUNTRIES = tuple(CHANGEOVERS.values())
_TAGS = (Kind.CALENDAR, Kind.COUNTRY)
_LINKS = (Kind.IN, Kind.OF)


def _put_in_force(scope: Scope, tag: Token) -> None:
    calendar = _CALENDARS[tag.value] if tag.kind is Kind.CALENDAR else _COUNTRIES[tag.value]
    label = calendar.label
    if isinstance(scope.calendar, Changeover) and scope.calendar is not calendar:
        scope.note(
            msg("The date says {calendar}, so I used that instead of the chosen country.", calendar=label)
        )
    elif scope.calendar not in (None, calendar):
        scope.note(
            msg("The date says {calendar}, so I used that instead of the chosen calendar.", calendar=label)
        )
    scope.calendar = calendar
    scope.old_style = calendar is Calendar.JULIAN and tag.text.startswith("o")


def without_tag(scope: Scope, tokens: Tokens) -> Tokens:
    """Puts the calendar or country in force."""
    if len(tokens) > 2 and tokens[0].kind in _LINKS and tokens[1].kind is Kind.COUNTRY:
        tokens = tokens[1:]
    if len(tokens) < 2 or not (tokens[0].kind in _TAGS or tokens[-1].kind in _TAGS):
        return tokens
    tag, rest = (tokens[0], tokens[1:]) if tokens[0].kind in _TAGS else (tokens[-1], tokens[:-1])
    _put_in_force(scope, tag)
    return rest[:-1] if rest[-1].kind in _LINKS else rest


def without_target(scope: Scope, tokens: Tokens) -> tuple[Tokens, Calendar | None]:
    """Takes off the calendar that the date is to be turned into, and puts the other in force.

    "In the Julian calendar" says what a date is in, but "to Julian" and "in old style" ask to convert it.
    """
    if (
        len(tokens) < 3
        or tokens[-1].kind is not Kind.CALENDAR
        or tokens[-2].kind not in (Kind.RANGE, Kind.IN)
    ):
        return tokens, None
    *rest, link, tag = tokens
    if any(token.kind in (Kind.NAMED_MONTH, Kind.NAMED_CALENDAR) for token in rest):
        return [*rest, tag], None  # a date of another calendar is converted anyway
    is_tagged = rest[0].kind in _TAGS or rest[-1].kind in _TAGS
    if not (is_tagged or link.kind is Kind.RANGE or tag.text.endswith("style")):
        return tokens, None
    if not is_tagged:
        scope.calendar = _CALENDARS[1 - tag.value]
    return rest, _CALENDARS[tag.value]


def converted(scope: Scope, readings: Readings, target: Calendar) -> Readings:
    if scope.question:
        raise NoRule
    turned = [
        replace(
            each,
            date=each.date.in_calendar(target),
            label=layout("= {} ({})", each.date, each.date.calendar.label),
        )
        for each in readings
    ]
    scope.question = Question(
        Asked.IN_CALENDAR, text_of(Listed(tuple(each.date for each in turned), either=True))
    )
    return turned


def check_country(scope: Scope, tokens: Tokens, readings: Readings) -> None:
    """A country in the text picks a calendar, but not what day it is there or whose holidays count."""
    if not isinstance(scope.calendar, Changeover) or scope.calendar is scope.context.calendar:
        return
    if readings[0].date.calendar is Calendar.GREGORIAN and (
        scope.depends_on_zone or scope.year_was_missing or any(token.kind is Kind.HOLIDAY for token in tokens)
    ):
        raise NoRule
