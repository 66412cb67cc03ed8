"""Ranges and lists of dates."""

from core.calendars import Date
from core.messages import Listed, msg, msg_in, plural, text_of
from core.reading.complaints import NoRule, advised
from core.reading.grammar import Readings, Scope, rule, weekday_of
from core.reading.model import Asked, Reading
from core.reading.sequences import MOST_LISTED, in_sequence, listed
from core.reading.tokens import Kind, Token, Tokens, shape_of, shape_pattern
from core.refusals import Incomplete, NotADate

_DAYS = (Kind.NUMBER, Kind.ORDINAL)
_YEARS = (Kind.LONG_NUMBER, Kind.YEAR, Kind.SHORT_YEAR)
_BARE_DAY = shape_pattern("WEEKDAY? DAY (?P<year>WITHIN? SURE_YEAR)?")
_WITH_MONTH = shape_pattern(
    """WEEKDAY? (?: (?P<day>DAY) (?: OF? MONTH | NUMBER) (?: WITHIN? SURE_YEAR)?
                  | SURE_YEAR? MONTH (?P<second>DAY) (?: WITHIN? SURE_YEAR)?)"""
)
# A count is no date here, or else 今日から3日後 (three days from today) would be a range.
_SHORT_DATE = shape_pattern("(?! COUNT UNIT) [^NAMED_CALENDAR AGO BEYOND]{1,7}")
_HALF_A_YEAR = 183


def _pieces(tokens: Tokens) -> tuple[list[list[Token]], list[bool | None]]:
    """The dates, and what links each to the next: True for a range, False for a list, None for a comma."""
    dashes = sum(token.separator.endswith("-") for token in tokens[1:])
    pieces: list[list[Token]] = [[]]
    links: list[bool | None] = []
    for token in tokens:
        piece = pieces[-1]
        if token.kind in (Kind.AND, Kind.RANGE):
            pieces.append([])
            links.append(token[:2] == (Kind.RANGE, 0))
            continue
        dashed = token.separator.endswith("-") and (dashes == 1 or token.gap == " - ")
        after_weekday = len(piece) == 1 and piece[0].kind is Kind.WEEKDAY
        # A comma before a year is within a date, unless the dates begin with their years.
        before_year = token.kind in _YEARS and "-" not in tokens[-1].gap
        comma = (token.separator.endswith(",") or token.gap == " / ") and not (after_weekday or before_year)
        if piece and (dashed or comma):
            pieces.append([])
            links.append(dashed or None)
        pieces[-1].append(token if pieces[-1] else token._replace(gap=" "))
    return pieces, links


def _with_shared_month(pieces: list[list[Token]], at: int) -> Tokens:
    """A day with no month borrows one: from "16 March" after it, or else from "March 14" before it."""
    piece = pieces[at]
    if not (bare := _BARE_DAY.fullmatch(shape_of(piece))):
        return piece
    day = next(token for token in piece if token.kind in _DAYS)
    for others, group in ((pieces[at + 1 :], "day"), (pieces[:at][::-1], "second")):
        other = next((each for each in others if not _BARE_DAY.fullmatch(shape_of(each))), [])
        if (match := _WITH_MONTH.fullmatch(shape_of(other))) and match[group]:
            place = match.start(group)
            if other[-1].kind in _YEARS and group == "second":
                break  # "May 5 1990-91"
            following = other[place + 1 :]
            if following and following[0].kind is Kind.NUMBER and following[0].separator != ".":
                break  # only "3.-5.2." is sure to have its day first
            shared = [*other[:place], day._replace(kind=other[place].kind, gap=other[place].gap), *following]
            year = piece[slice(*bare.span("year"))]
            return [token for token in shared if token.kind is not Kind.WEEKDAY] + year
    raise NoRule


def _range(scope: Scope, first: Date, last: Date) -> Readings:
    days = range(first.day_number, last.day_number + 1)
    if not days:
        raise NotADate(advised(msg("That range ends before it begins.")))
    scope.note(plural("That is {count} day in all.", "That is {count} days in all.", len(days)))
    dates = [first, last] if days[MOST_LISTED:] else [scope.date_of(number, first) for number in days]
    # Translators: a heading over a range of dates, such as "Wednesday to Friday".
    answer = msg_in(
        "a range of weekdays", "{first} to {last}", first=weekday_of(first), last=weekday_of(last)
    )
    return listed(scope, list(map(Reading, dates)), Asked.SEVERAL_DATES, answer)


@rule("(?P<lead>LEAD | RANGE | OF)? (?P<tokens>(?! BEYOND | LEAD) .{2,})")
def several_dates(scope: Scope, lead: Tokens, tokens: Tokens) -> Readings | None:
    """feb 3-5, from 28 December to 3 January, 5, 12 or 19 January"""
    pieces, links = _pieces(tokens)
    if not links or not all(_SHORT_DATE.fullmatch(shape_of(piece)) for piece in pieces):
        return None
    # "Tomorrow, 13 June" and "2, May 5" are not lists.
    has_numbers = all(any(token.kind in _DAYS for token in piece) for piece in pieces)
    if links == [None] and (not has_numbers or min(map(len, pieces)) == 1):
        return None
    is_range = links == [True] or (links == [False] and bool(lead) and lead[0].kind is Kind.RANGE)
    if True in links and links[1:]:
        return None  # more than one range, or a range within a list
    try:
        dates = [_with_shared_month(pieces, at) for at in range(len(pieces))]
        if is_range and dates != pieces and dates[0][-1].kind not in _YEARS:
            dates[0] = [*dates[0], *(token for token in dates[1][-1:] if token.kind in _YEARS)]
        # Two days of one month are in one year, so "March 16-14" does not run to the next March.
        readings = in_sequence(scope, dates, _HALF_A_YEAR if dates != pieces or not is_range else 0)
    except Incomplete:
        return None
    if is_range:
        return _range(scope, readings[0].date, readings[1].date)
    weekdays = tuple(dict.fromkeys(weekday_of(reading.date) for reading in readings))
    either = any(token[:2] == (Kind.RANGE, 1) for token in tokens)
    how_many = plural("{count} date in all", "{count} dates in all", len(readings))
    answer = how_many if weekdays[3:] else text_of(Listed(weekdays, either))
    return listed(scope, readings, Asked.SEVERAL_DATES, answer)
