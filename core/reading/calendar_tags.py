"""A calendar that the text names at either end: "Julian", "N.S.", "in England", "in new style"."""

from core.calendars import CHANGEOVERS, Calendar, Changeover
from core.messages import layout, msg
from core.reading.complaints import NoRule
from core.reading.grammar import Readings, Scope
from core.reading.model import Asked, Reading
from core.reading.old_style import LAST_SWITCH
from core.reading.tokens import Kind, Tokens

_CALENDARS = tuple(Calendar)
_COUNTRIES = tuple(CHANGEOVERS.values())
_TAGS = (Kind.CALENDAR, Kind.COUNTRY)
_TOWARDS = (Kind.RANGE, Kind.IN)
_LINKS = (Kind.IN, Kind.OF)


def without_tag(scope: Scope, tokens: Tokens) -> Tokens:
    """The tokens without their calendar or country, which is put in force."""
    if len(tokens) > 2 and tokens[0].kind in _LINKS and tokens[1].kind is Kind.COUNTRY:
        tokens = tokens[1:]
    if len(tokens) < 2 or not (tokens[0].kind in _TAGS or tokens[-1].kind in _TAGS):
        return tokens
    tag, rest = (tokens[0], tokens[1:]) if tokens[0].kind in _TAGS else (tokens[-1], tokens[:-1])
    calendar = _CALENDARS[tag.value] if tag.kind is Kind.CALENDAR else _COUNTRIES[tag.value]
    if scope.calendar not in (None, calendar):
        scope.note(msg("The date says {calendar}, so I ignored your choice.", calendar=calendar.label))
    scope.calendar = calendar
    scope.old_style = calendar is Calendar.JULIAN and tag.text.startswith("o")
    return rest[:-1] if rest[-1].kind in _LINKS else rest


def without_target(scope: Scope, tokens: Tokens) -> tuple[Tokens, Calendar | None]:
    """Takes off the calendar that the date is to be turned into, and puts the other in force.

    "In the Julian calendar" says what a date is in, but "to Julian" and "in old style" ask to convert it.
    """
    if len(tokens) < 3 or tokens[-1].kind is not Kind.CALENDAR or tokens[-2].kind not in _TOWARDS:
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
    scope.answer(Asked.IN_CALENDAR, *(each.date.in_calendar(target) for each in readings))
    return [
        Reading(each.date.in_calendar(target), layout("= {} ({})", each.date, each.date.calendar.label))
        for each in readings
    ]


def check_country(scope: Scope, tokens: Tokens, readings: Readings, has_time: bool) -> None:
    """A country picks the calendar of an old date. Beside a modern one it may be there for its clocks."""
    is_typed = isinstance(scope.calendar, Changeover) and scope.calendar is not scope.context.calendar
    if not is_typed or readings[0].date.calendar is Calendar.JULIAN:
        return
    has_holiday = any(token.kind is Kind.HOLIDAY for token in tokens)
    is_timed = has_time and readings[0].date.year > LAST_SWITCH
    if scope.depends_on_zone or scope.year_was_missing or has_holiday or is_timed:
        raise NoRule
